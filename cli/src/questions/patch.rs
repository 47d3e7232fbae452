//! From paths or `--diff` to the change that a question is about.

use std::path::Path;

use anyhow::Result;
use sylva_analysis::{Options, Proposal};
use sylva_dataset::Dataset;
use sylva_questions::{Error, Index};

use super::Question;
use crate::options::Given;
use crate::{console, input};

#[derive(clap::Args)]
pub(crate) struct PatchFlags {
    /// The files or folders that the change touches; new files too
    #[arg(value_name = "PATH", required_unless_present = "diff", conflicts_with = "diff")]
    paths: Vec<String>,
    /// Take all that has changed since this branch or revision, committed or not, or a range such as A..B
    #[arg(long, value_name = "BASE")]
    diff: Option<String>,
    /// Do not suggest this person as a reviewer, such as the change's author; can be repeated
    #[arg(long, value_name = "NAME")]
    without: Vec<String>,
}

impl PatchFlags {
    /// The change, and the dataset to ask about it. A source is read as the change leaves it.
    pub fn open(&self, question: &Question) -> Result<(Proposal, Dataset)> {
        let (proposal, dataset) = match &self.diff {
            Some(base) => open_diff(question, base)?,
            None => (Proposal::from_paths(question.paths_in_map(&self.paths)), question.open()?),
        };
        warn_of_new_files(question, &dataset, &self.paths);
        let people = dataset.authorship().map_or(&[][..], |people| people.authors());
        for name in self
            .without
            .iter()
            .filter(|name| !people.iter().any(|one| one.to_lowercase() == name.to_lowercase()))
        {
            console::note(format!("warning: --without: no one on the map is called {name:?}"));
        }
        Ok((proposal.given(&self.without, Proposal::without_author), dataset))
    }
}

/// The change since `base`, and the dataset as the change leaves it.
pub(super) fn open_diff(question: &Question, base: &str) -> Result<(Proposal, Dataset)> {
    let proposal = match &question.analysis.rev {
        Some(tip) if !base.contains("..") && !base.ends_with("^!") => {
            Proposal::from_diff(repository(question), &format!("{base}...{tip}"))?
        }
        _ => Proposal::from_diff(repository(question), base)?,
    };
    let tip = proposal.patch().tip.as_ref().filter(|_| input::is_source(&question.input));
    let options = question.analysis.options()?.given(tip, Options::with_revision);
    Ok((proposal, input::open(&question.input, &question.analysis, &options)?))
}

/// A saved map is taken to be of the repository that the command runs in.
pub(super) fn repository(question: &Question) -> &Path {
    if input::is_source(&question.input) { &question.input } else { Path::new(".") }
}

/// A file that is neither on the map nor on disk may be a slip of the hand.
pub(super) fn warn_of_new_files(question: &Question, dataset: &Dataset, typed: &[String]) {
    let index = Index::new(dataset);
    for path in question
        .paths_in_map(typed)
        .into_iter()
        .filter(|path| sylva_questions::Patch::could_be_new(path))
    {
        let Err(Error::UnknownPath { hint, .. }) = index.resolve(&path) else { continue };
        console::note(if repository(question).join(&path).exists() {
            format!("warning: {path} is not on the map, so it was taken for a new file")
        } else {
            format!(
                "warning: {path} is neither on the map nor on disk, so it was taken for a new file; {hint}"
            )
        });
    }
}
