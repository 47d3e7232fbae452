//! `sylva people`.

use anyhow::Result;
use sylva_dataset::counted;
use sylva_questions::{Contributor, Knowledge, People};

use super::Question;
use crate::console;
use crate::table::{Table, count, first_few, percent};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What the rows of --json are
    #[arg(long, default_value = "author", requires = "json")]
    by: Rows,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rows {
    Author,
    Part,
    /// Code that only people who have left knew
    Lost,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { by, question } = self;
        let dataset = question.open()?;
        let answer = question.index(&dataset)?.people()?;
        match by {
            _ if !question.json => console::print(text(&answer, question.top())),
            Rows::Author => question.print_json(&answer.people),
            Rows::Part => question.print_json(&answer.parts),
            Rows::Lost => question.print_json(&answer.lost),
        }
    }
}

fn text(answer: &People, top: usize) -> String {
    let (active, departed): (Vec<_>, Vec<_>) = answer.people.iter().partition(|one| one.active);
    let mut sections = vec![summary(&answer.whole, active.len(), departed.len())];
    let mut add = |is_empty: bool, table: String| sections.extend((!is_empty).then_some(table));

    let header = ["active", "code", "recent", "last seen", "alone knows", "mostly in"];
    add(
        active.is_empty(),
        Table::new(header, active.iter().take(top).map(|one| person(one))).to_string(),
    );
    let header = ["left", "code", "recent", "last seen", "alone knew", "mostly in"];
    let row = |one: &&Contributor| {
        let [name, share, _, last, sole, parts] = person(one);
        [name, share, String::new(), last, sole, parts]
    };
    add(
        departed.is_empty(),
        Table::new(header, departed.iter().take(top.div_ceil(2)).map(row)).to_string(),
    );

    let header = ["part", "lines", "lost", "bus factor", "active", "left"];
    add(
        answer.parts.len() < 2,
        Table::new(header, answer.parts.iter().take(top.max(12)).map(part)).to_string(),
    );
    let lost = answer.lost.iter().take(top).map(|code| {
        let last = code.last_commit.clone().unwrap_or_default();
        [
            code.path.clone(),
            count(code.files),
            count(code.lines as usize),
            code.author.clone(),
            last,
        ]
    });
    let header = ["known only to people who left", "files", "lines", "by", "last seen"];
    add(answer.lost.is_empty(), Table::new(header, lost).to_string());
    sections.join("\n")
}

fn summary(whole: &Knowledge, active: usize, departed: usize) -> String {
    if active + departed == 0 {
        return "No one is known to have worked on this.".into();
    }
    let mut text = format!("{} active in the last year, {} left.", count(active), count(departed));
    if whole.lost_share > 0.0 {
        let lines = counted(whole.lines as usize, "line");
        text += &format!(
            " Of {lines} of code, {} are known only to people who left.",
            percent(whole.lost_share)
        );
    }
    if whole.bus_factor > 0 {
        let names = first_few(whole.key_people.iter().cloned(), 5);
        text += &format!(
            "\nBus factor {}: over half of what is still known would go with {names}.",
            whole.bus_factor
        );
    }
    text + "\n"
}

fn person(one: &Contributor) -> [String; 6] {
    let sole = if one.sole_files.is_empty() {
        String::new()
    } else {
        counted(one.sole_files.len(), "file")
    };
    let last = one.last_commit.clone().unwrap_or_default();
    [
        one.author.clone(),
        percent(one.share),
        percent(one.recent_share),
        last,
        sole,
        one.parts.join(", "),
    ]
}

fn part(part: &Knowledge) -> [String; 6] {
    let first = |names: &[String], most| names[..names.len().min(most)].join(", ");
    [
        part.part.clone().unwrap_or_default(),
        count(part.lines as usize),
        percent(part.lost_share),
        part.bus_factor.to_string(),
        first(&part.active, 2),
        first(&part.departed, 1),
    ]
}
