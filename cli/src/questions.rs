//! The questions, each answered as a table or as JSON.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde::Serialize;
use sylva_analysis::{Expert, Match, Proposal};
use sylva_dataset::{Dataset, Filter};
use sylva_questions::Index;

use crate::options::{AnalysisFlags, Given};
use crate::table::{Table, count};
use crate::{console, input};

/// The flags of every question.
#[derive(clap::Args)]
pub(crate) struct Question {
    #[arg(short, long, default_value = ".", help = input::HELP)]
    pub input: PathBuf,
    /// The most answers to give [default: 10, and all topics]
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
    fn open(&self) -> Result<Dataset> {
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

    fn answer_with_people(&self, people: &[Expert]) -> Result<()> {
        self.answer(
            people,
            "No one else has worked on this, or on anything like it.",
            ["share", "author", "why"],
            |expert| {
                [
                    format!("{:.0}%", 100.0 * expert.score),
                    expert.author.clone(),
                    expert.reason.clone(),
                ]
            },
        )?;
        let sole = people.iter().filter(|expert| !self.json && !expert.sole_files.is_empty());
        let rows: Vec<_> =
            sole.map(|expert| [expert.author.clone(), first_few(&expert.sole_files)]).collect();
        if rows.is_empty() {
            Ok(())
        } else {
            console::print(format!("\n{}", Table::new(["known only to", "files"], rows)))
        }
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

fn first_few(names: &[String]) -> String {
    const SHOWN: usize = 3;
    match names.split_at_checked(SHOWN) {
        Some((first, rest)) if !rest.is_empty() => {
            format!("{} and {} more", first.join(", "), count(rest.len()))
        }
        _ => names.join(", "),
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
        let header = ["topic", "label", "items", "words", "chief item", "people"];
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
pub(crate) struct Find {
    /// What to look for, in your own words
    #[arg(required = true)]
    words: Vec<String>,
    #[command(flatten)]
    question: Question,
}

impl Find {
    pub fn run(self) -> Result<()> {
        let matches = self
            .question
            .index(&self.question.open()?)?
            .find(&self.words.join(" "), self.question.top())?;
        self.question.answer_with_matches(
            &matches,
            "Nothing uses these words. Try others, or see `sylva topics`.",
        )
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

#[derive(clap::Args)]
pub(crate) struct Hotspots {
    #[command(flatten)]
    question: Question,
}

impl Hotspots {
    pub fn run(self) -> Result<()> {
        let Question { input, analysis, .. } = &self.question;
        let dataset = input::open(input, analysis, &analysis.options()?.with_topic_model(false))?;
        let hotspots = sylva_analysis::hotspots(&dataset, self.question.top())?;
        self.question.answer(
            &hotspots,
            "Nothing is both complex and changing.",
            ["score", "path", "why"],
            |spot| [format!("{:.2}", spot.score), spot.path.clone(), spot.reason.clone()],
        )
    }
}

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
        let paths = self.question.paths_in_map(&self.paths);
        let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
        self.question.answer_with_people(&sylva_analysis::experts(
            &self.question.open()?,
            &paths,
            self.question.top(),
        )?)
    }
}

#[derive(clap::Args)]
pub(crate) struct Reviewers {
    /// The files that the change touches; new ones too
    #[arg(value_name = "PATH", required_unless_present = "diff", conflicts_with = "diff")]
    paths: Vec<String>,
    /// Take the files from the commits since this branch or revision, and leave out their authors
    #[arg(long, value_name = "BASE")]
    diff: Option<String>,
    /// Leave out this person, such as the change's author; can be repeated
    #[arg(long, value_name = "NAME")]
    without: Vec<String>,
    #[command(flatten)]
    question: Question,
}

impl Reviewers {
    pub fn run(self) -> Result<()> {
        let input = &self.question.input;
        let proposal = match &self.diff {
            Some(base) => Proposal::from_diff(
                if input::is_source(input) { input } else { Path::new(".") },
                base,
            )?,
            None => Proposal::from_paths(self.question.paths_in_map(&self.paths)),
        };
        let proposal = proposal.given(&self.without, Proposal::without_author);
        self.question.answer_with_people(&sylva_analysis::reviewers(
            &self.question.open()?,
            &proposal,
            self.question.top(),
        )?)
    }
}
