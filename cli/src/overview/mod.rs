//! `sylva overview`, and its short form that `sylva map` prints.

mod markdown;
mod text;

use anyhow::Result;
use sylva_dataset::{Role, counted};
use sylva_questions::{Grouping, Overview, ProjectRiskKind};
pub(crate) use text::short;

use crate::console;
use crate::questions::Question;
use crate::table::{count, first_few};

const FILES_TO_READ: usize = 10;
const ENTRY_POINTS: usize = 5;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print Markdown, with a diagram of the layers
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
    #[command(flatten)]
    question: Question,
}

pub(crate) fn run(Args { markdown, question }: Args) -> Result<()> {
    let dataset = question.open()?;
    let overview = question.index(&dataset)?.overview(question.top.unwrap_or(FILES_TO_READ));
    match () {
        () if question.json => console::print_json(&overview),
        () if markdown => console::print(markdown::page(&overview, dataset.unit())),
        () => console::print(text::page(&overview, dataset.unit())),
    }
}

/// `312 source files with 58,000 lines of code: Go 98%, Shell 2%`
fn size(overview: &Overview, unit: &str) -> String {
    let source = overview.roles.get(Role::Source.name()) == Some(&overview.source_files);
    let files = counted(
        overview.source_files,
        &if source { format!("source {unit}") } else { unit.into() },
    );
    let lines =
        counted(overview.code_lines as usize, "line") + if source { " of code" } else { "" };
    let languages = overview
        .languages
        .iter()
        .map(|used| format!("{} {:.0}%", used.language, 100.0 * used.share));
    match (overview.code_lines, first_few(languages, 4)) {
        (0, _) => files,
        (_, languages) if languages.is_empty() => format!("{files} with {lines}"),
        (_, languages) => format!("{files} with {lines}: {languages}"),
    }
}

/// `112 test, 9 doc and 14 build files`, if there are any beside the product.
fn others(overview: &Overview, unit: &str) -> Option<String> {
    let roles = Role::ALL
        .iter()
        .filter(|&&role| role != Role::Source && overview.source_files < overview.files);
    let counts: Vec<String> = roles
        .filter_map(|role| Some(format!("{} {role}", count(*overview.roles.get(role.name())?))))
        .collect();
    let files = sylva_dataset::plural(overview.files - overview.source_files, unit);
    match counts.split_last()? {
        (last, []) => Some(format!("{last} {files}")),
        (last, rest) => Some(format!("{} and {last} {files}", rest.join(", "))),
    }
}

fn revision(overview: &Overview) -> Option<String> {
    let commit = overview.commit.as_deref()?;
    let day = overview.date.as_ref().map_or(String::new(), |day| format!(" of {day}"));
    Some(format!("commit {}{day}", commit.get(..9).unwrap_or(commit)))
}

fn layered(overview: &Overview) -> &'static str {
    if overview.layers_of == Grouping::Packages { "package" } else { "part" }
}

fn risk_name(kind: ProjectRiskKind) -> &'static str {
    match kind {
        ProjectRiskKind::Hotspot => "hotspot",
        ProjectRiskKind::BusFactor => "bus factor",
        ProjectRiskKind::LostKnowledge => "lost knowledge",
        ProjectRiskKind::Cycle => "cycle",
        _ => "risk",
    }
}

/// What the overview does not cover, each as a sentence.
fn caveats(overview: &Overview) -> Vec<String> {
    let folders = overview
        .set_aside
        .iter()
        .map(|folder| format!("{} ({})", folder.path, counted(folder.files, "file")));
    let set_aside = (!overview.set_aside.is_empty()).then(|| {
        format!(
            "Set aside as vendored or generated: {}. --keep FOLDER takes one back.",
            first_few(folders, 6)
        )
    });
    set_aside
        .into_iter()
        .chain(overview.notes.iter().map(|note| format!("Note: {note}.")))
        .collect()
}
