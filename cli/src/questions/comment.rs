//! `sylva comment`: the changes, their impact and the broken rules, as one comment on a pull request.

use std::collections::BTreeSet;

use anyhow::Result;
use sylva_dataset::{Dataset, Selection};
use sylva_questions::{Affected, Impact, Index, Relation};

use super::{Question, check, patch};
use crate::markdown::{code, plain};
use crate::structure::Diagram;
use crate::table::{count, first_few};
use crate::{changes, console, progress};

/// The length of each list without `--top`.
const SHOWN: usize = 5;
const LISTS: [(Relation, &str); 3] = [
    (Relation::Importer, "Depends on it"),
    (Relation::Cochange, "Often changes with it, and did not"),
    (Relation::Test, "Tests to run"),
];

#[derive(clap::Args)]
#[command(
    mut_arg("json", |json| json.hide(true)),
    mut_arg("top", |top| top.help("The length of each list [default: 5]"))
)]
pub(crate) struct Args {
    /// The branch or revision that the change starts from, or a range such as A..B
    #[arg(long, value_name = "BASE", conflicts_with = "json")]
    diff: String,
    #[command(flatten)]
    question: Question,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { diff, question } = self;
        let (top, source) = (question.top.unwrap_or(SHOWN), patch::repository(&question));
        let (proposal, dataset) = patch::open_diff(&question, &diff)?;
        let proposal = proposal.with_former_importers(
            source,
            &question.analysis.options()?,
            progress::monitor(),
        )?;
        let (index, patch) = (question.index(&dataset)?, proposal.patch());
        let from = patch.base.as_deref().unwrap_or(&diff);
        let mut sections =
            vec![changes::summary(&question, source, from, patch.tip.as_deref(), top)?];
        if !patch.files.is_empty() {
            let impact = index.impact(patch)?;
            let check = check::checked(&question, &index, Some(&proposal))?;
            sections.extend(picture(&dataset, &impact));
            sections.extend((!check.rules.is_empty()).then(|| check::markdown(&check, top)));
            sections.extend(
                (!impact.changed.is_empty() || !impact.affected.is_empty())
                    .then(|| effects(&impact, top)),
            );
            sections.extend(reviewers(&impact, top));
        }
        console::print(
            Vec::from_iter(sections.iter().map(|section| section.trim_end())).join("\n\n"),
        )
    }
}

/// The packages or parts, if the change lies in some.
fn picture(dataset: &Dataset, impact: &Impact) -> Option<String> {
    let structure = Index::new(dataset).structure().ok()?;
    let paths: BTreeSet<&str> = impact.changed.iter().map(String::as_str).collect();
    let changed: Selection =
        dataset.items().ids().filter(|&item| paths.contains(dataset.key(item))).collect();
    let importers: Selection =
        impact.of(Relation::Importer).map(|importer| importer.item).collect();
    let components = structure.outline();
    let is_touched = components
        .iter()
        .flat_map(|component| &component.items)
        .any(|&item| changed.contains(item));
    (is_touched && components.len() > 1).then(|| {
        let diagram = Diagram::new(components).with_change(&changed, &importers);
        format!("### Where it lies\n\n{diagram}\nDark boxes hold the change, and tinted ones import it. Arrows show the main imports.")
    })
}

fn effects(impact: &Impact, top: usize) -> String {
    let mut text =
        format!("### Impact\n\n**Risk: {}**; {}.\n", impact.risk.level, plain(&impact.risk.reason));
    for (relation, title) in LISTS {
        let all: Vec<&Affected> = impact.of(relation).collect();
        if all.is_empty() {
            continue;
        }
        text += &format!("\n<details><summary>{title} ({})</summary>\n\n", count(all.len()));
        for affected in all.iter().take(top) {
            text += &format!("- {}: {}\n", code(&affected.path), plain(&affected.reason));
        }
        if let Some(more @ 1..) = all.len().checked_sub(top) {
            text += &format!("- and {} more\n", count(more));
        }
        text += "\n</details>\n";
    }
    if !impact.changed_tests.is_empty() {
        let tests = first_few(impact.changed_tests.iter().map(|test| code(test)), top.max(1));
        text += &format!("\nIts own tests: {tests}.\n");
    }
    text + &impact
        .warnings
        .iter()
        .map(|warning| format!("\n> {}\n", plain(warning)))
        .collect::<String>()
}

fn reviewers(impact: &Impact, top: usize) -> Option<String> {
    let people = impact.reviewers.iter().take(top);
    let lines: String = people
        .map(|one| format!("- **{}**: {}\n", plain(&one.author), plain(&one.reason)))
        .collect();
    (!lines.is_empty()).then(|| format!("### Who could review\n\n{lines}"))
}
