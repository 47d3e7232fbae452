//! `sylva trends`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::Result;
use sylva_dataset::counted;
use sylva_questions::{Month, Trend, Trends};
use sylva_views::TrendChart;

use super::Question;
use crate::exit::misuse;
use crate::table::{Table, count};
use crate::{console, export, outputs};

const CHART_SIZE: [f32; 2] = [1280.0, 800.0];
/// A PNG has this many pixels for each of the chart's.
const PNG_SCALE: f32 = 1.5;
const TABLE_MONTHS: usize = 12;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Go back this many months [default: 12 in the table, and otherwise all]
    #[arg(long, value_name = "N")]
    months: Option<NonZeroUsize>,
    /// Draw a chart too, to a .png or .svg file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The colors of the chart
    #[arg(long, default_value = "light", value_parser = ["light", "dark"], requires = "output")]
    theme: String,
    #[command(flatten)]
    question: Question,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let output = self
            .output
            .as_deref()
            .map(|path| is_svg(path).map(|is_svg| (path, is_svg)))
            .transpose()?;
        outputs::check(self.output.as_deref().as_slice(), [self.question.input.as_path()])?;
        let dataset = self.question.open()?;
        let trends = self.question.index(&dataset)?.trends()?;
        let months = self.months.map(NonZeroUsize::get);
        if months > Some(trends.whole.months.len()) {
            let all = counted(trends.whole.months.len(), "month");
            console::note(format!(
                "warning: --months reaches further back than the history, of {all}"
            ));
        }
        let chosen = trends.clone().latest(months.unwrap_or(usize::MAX));
        if let Some(first) = trends.whole.months.first().filter(|_| !trends.is_complete) {
            console::note(format!(
                "warning: the map holds only the latest commits, from {} on",
                first.month
            ));
        }
        if let Some((path, is_svg)) = output {
            let drawing = TrendChart::new(dataset.name(), &chosen)
                .with_dark_theme(self.theme == "dark")
                .drawing(CHART_SIZE);
            let bytes = if is_svg {
                drawing.to_svg().into_bytes()
            } else {
                drawing.to_image(PNG_SCALE)?.to_png()?
            };
            export::write_file(path, &bytes)?;
        }
        if self.question.json {
            self.question
                .print_json(&Vec::from_iter(std::iter::once(&chosen.whole).chain(&chosen.parts)))
        } else {
            console::print(text(
                &trends,
                months.unwrap_or(TABLE_MONTHS),
                self.question.top.unwrap_or(usize::MAX),
            ))
        }
    }
}

fn is_svg(path: &Path) -> Result<bool> {
    match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
        Some(ending @ ("svg" | "png")) => Ok(ending == "svg"),
        _ => Err(misuse(format!(
            "cannot draw a chart to {}; end it in .png or .svg",
            path.display()
        ))),
    }
}

fn text(trends: &Trends, months: usize, top: usize) -> String {
    let start = trends.whole.months.len().saturating_sub(months);
    let row = |month: &Month| {
        let [lines, churn] = [month.lines, month.churn].map(number);
        let complexity = month.complexity.map(number).unwrap_or_default();
        [
            month.month.clone(),
            lines,
            complexity,
            churn,
            number(month.commits.into()),
            count(month.people),
        ]
    };
    let by_month = Table::new(
        ["month", "lines", "complexity", "churn", "commits", "people"],
        trends.whole.months[start..].iter().map(row),
    );
    let header =
        ["part", "lines", "change", "complexity", "change", "churn", "by month", "most people"];
    let parts = trends.parts.iter().filter_map(|part| part_row(part, start)).take(top);
    let by_part = Table::new(header, part_row(&trends.whole, start).into_iter().chain(parts));
    format!(
        "{by_month}\nOver these {}:\n\n{by_part}",
        counted(trends.whole.months.len() - start, "month")
    )
}

/// `None` for a part that was gone before the month at `start`.
fn part_row(trend: &Trend, start: usize) -> Option<[String; 8]> {
    let (earlier, months) = trend.months.split_at(start);
    let (before, now) = (earlier.last(), months.last()?);
    let change = |of: fn(&Month) -> Option<u64>| match (before.and_then(of), of(now)) {
        (Some(before @ 1..), Some(now)) => {
            format!("{:+}%", (100.0 * (now as f64 / before as f64 - 1.0)).round() as i64)
        }
        _ => String::new(),
    };
    (now.lines > 0 || before.is_some_and(|month| month.lines > 0)).then(|| {
        [
            trend.part.clone().unwrap_or("all".into()),
            number(now.lines),
            change(|month| Some(month.lines)),
            now.complexity.map(number).unwrap_or_default(),
            change(|month| month.complexity),
            number(months.iter().map(|month| month.churn).sum()),
            sparkline(months),
            count(months.iter().map(|month| month.people).max().unwrap_or(0)),
        ]
    })
}

/// The churn of up to two years, each row on a scale of its own.
fn sparkline(months: &[Month]) -> String {
    const BARS: [char; 9] = ['·', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let months = if months.len() > 24 { &[] } else { months };
    let most = months.iter().map(|month| month.churn).max().unwrap_or(0).max(1);
    months.iter().map(|month| BARS[(8 * month.churn).div_ceil(most) as usize]).collect()
}

fn number(number: u64) -> String {
    count(number as usize)
}
