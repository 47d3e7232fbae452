//! `sylva check`.

mod sarif;

use anyhow::{Result, bail};
use sylva_analysis::{Check, Proposal};
use sylva_dataset::counted;
use sylva_questions::{Index, Level, Violation};

use super::{Question, patch};
use crate::markdown::{code, plain};
use crate::table::count;
use crate::{console, progress};

/// How many places Markdown lists for a rule without `--top`. A comment has a limited size.
const SHOWN_IN_MARKDOWN: usize = 10;
const NO_RULES: &str = "nothing was checked, since sylva.toml has no rules; a first one could be\n\
    [[rules]]\nforbid = \"cycles\"";

#[derive(clap::Args)]
#[command(mut_arg("top", |top| top.help("The most places to list for a rule [default: all, and 10 in Markdown]")))]
pub(crate) struct Args {
    /// Report only what has become worse since the work parted from this branch or revision
    #[arg(long, value_name = "BASE")]
    diff: Option<String>,
    /// Print Markdown, for a pull request
    #[arg(long, conflicts_with_all = ["json", "sarif"])]
    markdown: bool,
    /// Print SARIF, for code scanning
    #[arg(long, conflicts_with = "json")]
    sarif: bool,
    #[command(flatten)]
    question: Question,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { diff, markdown: is_markdown, sarif, question } = self;
        let (proposal, dataset) = match diff {
            Some(base) => patch::open_diff(&question, &base)
                .map(|(proposal, dataset)| (Some(proposal), dataset))?,
            None => (None, question.open()?),
        };
        let mut check = checked(&question, &question.index(&dataset)?, proposal.as_ref())?;
        if check.rules.is_empty() {
            console::warn_all(&[NO_RULES.into()]);
        }
        let errors = check.violations.iter().filter(|found| found.level == Level::Error).count();
        if let Some(top) = question.top.filter(|_| question.json || sarif) {
            check.violations =
                by_rule(&check).flat_map(|found| found.iter().take(top)).cloned().collect();
        }
        let printed = if question.json {
            console::print_json(&check.violations)
        } else if sarif {
            let folder = dataset
                .origins()
                .first()
                .map_or("", |origin| origin.subfolder.trim_end_matches('/'));
            console::print_json(&sarif::log(
                &check,
                &if folder.is_empty() { String::new() } else { format!("{folder}/") },
            ))
        } else if is_markdown {
            console::print(markdown(&check, question.top.unwrap_or(SHOWN_IN_MARKDOWN)))
        } else {
            console::print(text(&check, question.top.unwrap_or(usize::MAX)))
        };
        // A closed pipe must not turn a failed check into a success.
        if errors > 0 {
            bail!("the check failed with {}", counted(errors, "error"));
        }
        printed
    }
}

pub(super) fn checked(
    question: &Question,
    index: &Index<'_>,
    proposal: Option<&Proposal>,
) -> Result<Check> {
    let (source, options) = (patch::repository(question), question.analysis.options()?);
    let check = sylva_analysis::check(source, index, proposal, &options, progress::monitor());
    progress::clear();
    let check = check?;
    console::warn_all(&check.warnings);
    Ok(check)
}

fn place(violation: &Violation) -> String {
    violation
        .line
        .map_or_else(|| violation.path.clone(), |line| format!("{}:{line}", violation.path))
}

fn level(violation: &Violation) -> &'static str {
    if violation.level == Level::Error { "error" } else { "warning" }
}

fn by_rule(check: &Check) -> impl Iterator<Item = &[Violation]> {
    check.violations.chunk_by(|a, b| a.rule_index == b.rule_index)
}

fn verdict(check: &Check) -> String {
    let rules = counted(check.rules.len(), "rule");
    match (by_rule(check).count(), check.is_of_change) {
        _ if check.rules.is_empty() => "No rule was checked.".into(),
        (0, true) => format!("{rules} checked: this change makes nothing worse."),
        (0, false) => format!("{rules} checked: none is broken."),
        (broken, _) => format!(
            "{rules} checked: {broken} broken, in {}.",
            counted(check.violations.len(), "place")
        ),
    }
}

/// A line for each place, as compilers print them.
fn text(check: &Check, top: usize) -> String {
    let line = |found: &Violation| {
        console::safe(&format!(
            "{}: {}: {} [{}]",
            place(found),
            level(found),
            found.reason,
            found.rule
        )) + "\n"
    };
    by_rule(check).flat_map(|found| found.iter().take(top)).map(line).collect::<String>()
        + &verdict(check)
}

pub(super) fn markdown(check: &Check, top: usize) -> String {
    let mut text = format!("### Rules\n\n{}\n", verdict(check));
    for found in by_rule(check) {
        text += &format!("\n**{}** ({})\n\n", plain(found[0].rule.trim()), level(&found[0]));
        for violation in found.iter().take(top) {
            text += &format!("- {} {}\n", code(&place(violation)), plain(&violation.reason));
        }
        if let Some(more @ 1..) = found.len().checked_sub(top) {
            text += &format!("- and {} more\n", count(more));
        }
    }
    text + &check
        .warnings
        .iter()
        .map(|warning| format!("\n> {}\n", plain(warning)))
        .collect::<String>()
}
