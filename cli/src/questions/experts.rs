//! `sylva experts` and `sylva reviewers`.

use anyhow::Result;
use sylva_questions::Expert;

use super::Question;
use super::patch::{PatchFlags, warn_of_new_files};
use crate::console;
use crate::table::{Table, first_few, percent};

#[derive(clap::Args)]
pub(crate) struct Experts {
    /// Files or folders
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<String>,
    #[command(flatten)]
    question: Question,
}

impl Experts {
    pub fn run(self) -> Result<()> {
        let Self { paths, question } = self;
        let dataset = question.open()?;
        warn_of_new_files(&question, &dataset, &paths);
        let people =
            question.index(&dataset)?.experts(&question.paths_in_map(&paths), question.top())?;
        answer(&question, &people, "No one has worked on this, or on anything like it.")
    }
}

#[derive(clap::Args)]
pub(crate) struct Reviewers {
    #[command(flatten)]
    patch: PatchFlags,
    #[command(flatten)]
    question: Question,
}

impl Reviewers {
    pub fn run(self) -> Result<()> {
        let (proposal, dataset) = self.patch.open(&self.question)?;
        let people =
            self.question.index(&dataset)?.reviewers(proposal.patch(), self.question.top())?;
        let if_none = if proposal.patch().files.is_empty() {
            "No file has changed, so there is no one to suggest."
        } else {
            "No one else who is still here has worked on this, or on anything like it."
        };
        answer(&self.question, &people, if_none)
    }
}

pub(super) fn row(expert: &Expert) -> [String; 3] {
    [percent(expert.score), expert.author.clone(), expert.reason.clone()]
}

fn answer(question: &Question, people: &[Expert], if_none: &str) -> Result<()> {
    question.answer(people, if_none, ["share", "author", "why"], row)?;
    let sole = people.iter().filter(|expert| !question.json && !expert.sole_files.is_empty());
    let rows: Vec<_> = sole
        .map(|expert| [expert.author.clone(), first_few(expert.sole_files.iter().cloned(), 3)])
        .collect();
    if rows.is_empty() {
        Ok(())
    } else {
        console::print(format!("\n{}", Table::new(["known only to", "files"], rows)))
    }
}
