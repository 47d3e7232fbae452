//! The questions, each answered as a table or as JSON.

mod check;
mod comment;
mod experts;
mod find;
mod hotspots;
mod impact;
mod patch;
mod people;
mod trends;

use std::path::{Path, PathBuf};

use anyhow::Result;
pub(crate) use check::Args as Check;
pub(crate) use comment::Args as Comment;
pub(crate) use experts::{Experts, Reviewers};
pub(crate) use find::Args as Find;
pub(crate) use hotspots::Args as Hotspots;
pub(crate) use impact::Args as Impact;
pub(crate) use people::Args as People;
use serde::Serialize;
use sylva_analysis::Match;
use sylva_dataset::{Dataset, Filter};
use sylva_questions::Index;
pub(crate) use trends::Args as Trends;

use crate::options::AnalysisFlags;
use crate::table::{Table, count};
use crate::{console, input};

/// The flags of every question.
#[derive(clap::Args)]
pub(crate) struct Question {
    #[arg(short, long, default_value = ".", help = input::HELP)]
    pub input: PathBuf,
    /// The most answers to give [default: 10; all topics, and all JSON of people, impact, trends, structure and changes]
    #[arg(long, value_name = "N")]
    pub top: Option<usize>,
    /// Answer only with the items that match, such as 'path ~ "src/**" and lines > 100'
    #[arg(long, value_name = "EXPR", value_parser = Filter::parse)]
    pub filter: Option<Filter>,
    /// Print one JSON array, best first
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub analysis: AnalysisFlags,
}

impl Question {
    pub fn open(&self) -> Result<Dataset> {
        input::open(&self.input, &self.analysis, &self.analysis.options()?)
    }

    /// An index whose answers keep to `--filter`.
    pub fn index<'a>(&self, dataset: &'a Dataset) -> Result<Index<'a>> {
        let index = Index::new(dataset);
        let Some(filter) = &self.filter else { return Ok(index) };
        let items = filter.select(dataset.items())?;
        if items.is_empty() {
            console::note("warning: nothing matches --filter");
        }
        Ok(index.within(items))
    }

    fn top(&self) -> usize {
        self.top.unwrap_or(10)
    }

    fn answer<T: Serialize, const N: usize>(
        &self,
        answers: &[T],
        if_none: &str,
        header: [&str; N],
        row: impl FnMut(&T) -> [String; N],
    ) -> Result<()> {
        if answers.is_empty() {
            console::note(if_none);
        }
        match answers {
            _ if self.json => console::print_json(&answers),
            [] => Ok(()),
            _ => console::print(Table::new(header, answers.iter().map(row))),
        }
    }

    fn answer_with_matches(&self, matches: &[Match], if_none: &str) -> Result<()> {
        self.answer(matches, if_none, ["score", "path", "why"], |found| {
            [format!("{:.2}", found.score), found.path.clone(), found.reason.clone()]
        })
    }

    /// Prints an answer that is whole unless `--top` is given.
    pub fn print_json<T: Serialize>(&self, rows: &[T]) -> Result<()> {
        console::print_json(&&rows[..rows.len().min(self.top.unwrap_or(usize::MAX))])
    }

    /// A path as the map knows it, also if it was typed from outside the source or on Windows.
    fn path_in_map(&self, typed: &str) -> String {
        let inside = || {
            let (path, source) =
                (Path::new(typed).canonicalize().ok()?, self.input.canonicalize().ok()?);
            Some(path.strip_prefix(source).ok()?.to_str()?.to_owned())
        };
        let path =
            inside().filter(|_| Path::new(typed).is_absolute() || !self.input.join(typed).exists());
        path.as_deref().unwrap_or(typed).replace(std::path::MAIN_SEPARATOR, "/")
    }

    fn paths_in_map(&self, typed: &[String]) -> Vec<String> {
        typed.iter().map(|path| self.path_in_map(path)).collect()
    }
}

#[derive(clap::Args)]
pub(crate) struct Topics {
    #[command(flatten)]
    question: Question,
}

impl Topics {
    pub fn run(self) -> Result<()> {
        let mut topics = self.question.index(&self.question.open()?)?.topics()?;
        topics.truncate(self.question.top.unwrap_or(usize::MAX));
        let header = ["topic", "label", "items", "words", "main item", "people"];
        self.question.answer(&topics, "There are no topics.", header, |topic| {
            let first = |names: &[String], count: usize, between: &str| {
                names[..names.len().min(count)].join(between)
            };
            let (words, chief, people) = (
                first(&topic.words, 5, " "),
                first(&topic.chief_items, 1, ""),
                first(&topic.people, 2, ", "),
            );
            [topic.topic.to_string(), topic.label.clone(), count(topic.items), words, chief, people]
        })
    }
}

#[derive(clap::Args)]
pub(crate) struct Similar {
    /// A file or folder; the end of its path will do
    path: String,
    #[command(flatten)]
    question: Question,
}

impl Similar {
    pub fn run(self) -> Result<()> {
        let path = self.question.path_in_map(&self.path);
        let matches =
            self.question.index(&self.question.open()?)?.similar(&path, self.question.top())?;
        self.question.answer_with_matches(&matches, "Nothing is like it.")
    }
}
