//! `sylva impact`.

use anyhow::Result;
use sylva_dataset::counted;
use sylva_questions::{Affected, Impact, Relation};

use super::patch::{self, PatchFlags};
use super::{Question, experts};
use crate::table::{Table, count, first_few, percent};
use crate::{console, progress};

const SECTIONS: [(Relation, &str); 4] = [
    (Relation::Importer, "depends on it"),
    (Relation::Indirect, "depends on it through others"),
    (Relation::Cochange, "changes with it"),
    (Relation::Test, "test to run"),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    patch: PatchFlags,
    #[command(flatten)]
    question: Question,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { patch, question } = self;
        let (proposal, dataset) = patch.open(&question)?;
        let options = question.analysis.options()?;
        let proposal = proposal.with_former_importers(
            patch::repository(&question),
            &options,
            progress::monitor(),
        )?;
        let impact = question.index(&dataset)?.impact(proposal.patch())?;
        console::warn_all(&impact.warnings);
        if proposal.patch().files.is_empty() {
            console::note("No file has changed.");
        } else if impact.affected.is_empty() {
            console::note("Nothing else is known to depend on this, or to change with it.");
        }
        match () {
            () if question.json => question.print_json(&impact.affected),
            () if proposal.patch().files.is_empty() => Ok(()),
            () => console::print(text(&impact, question.top())),
        }
    }
}

fn text(impact: &Impact, top: usize) -> String {
    let mut text =
        console::safe(&format!("Risk: {}; {}.", impact.risk.level, impact.risk.reason)) + "\n";
    for (relation, title) in SECTIONS {
        let all: Vec<&Affected> = impact.of(relation).collect();
        let shown = &all
            [..all.len().min(if relation == Relation::Indirect { top.div_ceil(2) } else { top })];
        if !shown.is_empty() {
            let row = |one: &&Affected| [percent(one.score), one.path.clone(), one.reason.clone()];
            text += &format!("\n{}", Table::new(["chance", title, "why"], shown.iter().map(row)));
        }
        if all.len() > shown.len() {
            text += &format!("        and {} more\n", count(all.len() - shown.len()));
        }
    }
    if !impact.changed_tests.is_empty() {
        let (tests, names) =
            (counted(impact.changed_tests.len(), "test"), impact.changed_tests.iter().cloned());
        text += &format!(
            "\nRun the {tests} of the change itself too: {}\n",
            console::safe(&first_few(names, 3))
        );
    }
    if !impact.reviewers.is_empty() {
        text += &format!(
            "\n{}",
            Table::new(["share", "reviewer", "why"], impact.reviewers.iter().map(experts::row))
        );
    }
    text
}
