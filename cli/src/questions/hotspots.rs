//! `sylva hotspots`.

use anyhow::Result;
use sylva_questions::{HeatTrend, Hotspot, PartHeat};

use super::Question;
use crate::console;
use crate::table::{Table, count, percent};

const NONE: &str = "Nothing is both complex and changing.";
const PART_HEADER: [&str; 5] = ["part", "heat", "hotspots", "trend", "hottest"];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// List only the files, or only their sums by part [default: both, and the files for --json]
    #[arg(long)]
    by: Option<Rows>,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Rows {
    File,
    Part,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { by, question } = self;
        let dataset = question.open()?;
        let index = question.index(&dataset)?;
        let mut parts = index.hotspots_by_part()?;
        parts.truncate(question.top());
        if by == Some(Rows::Part) {
            return question.answer(&parts, NONE, PART_HEADER, part_row);
        }
        question.answer(
            &index.hotspots(question.top())?,
            NONE,
            ["score", "path", "trend", "why"],
            row,
        )?;
        if by.is_none() && !question.json && parts.len() > 1 {
            console::print(format!("\n{}", Table::new(PART_HEADER, parts.iter().map(part_row))))?;
        }
        Ok(())
    }
}

fn row(spot: &Hotspot) -> [String; 4] {
    [format!("{:.2}", spot.score), spot.path.clone(), trend(spot.trend), spot.reason.clone()]
}

fn part_row(part: &PartHeat) -> [String; 5] {
    [
        part.part.clone(),
        percent(part.share),
        count(part.hotspots),
        trend(part.trend),
        part.hottest.clone(),
    ]
}

fn trend(trend: Option<HeatTrend>) -> String {
    trend.map(|trend| trend.to_string()).unwrap_or_default()
}
