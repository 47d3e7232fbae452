//! `sylva changes`.

mod markdown;

use std::path::Path;

use anyhow::Result;
use sylva_analysis::{AuthorChange, Changes, FileChange, PartChange, TopicChange};
use sylva_dataset::counted;

use crate::questions::Question;
use crate::table::{Table, count, first_few};
use crate::{console, ignored, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The earlier revision: a tag, hash, branch or date; or a range such as A..B or X^!
    from: String,
    /// The later revision [default: the work tree]
    to: Option<String>,
    /// How to group the files [default: part, and topic for --json]
    #[arg(long)]
    by: Option<Grouping>,
    /// Print Markdown, for a pull request
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Grouping {
    Part,
    Topic,
}

/// The changes to a part or a topic.
struct Group<'a> {
    name: &'a str,
    files: &'a [FileChange],
    authors: &'a [AuthorChange],
    subjects: &'a [String],
}

impl<'a> Group<'a> {
    fn of_topic(TopicChange { label, files, authors, subjects, .. }: &'a TopicChange) -> Self {
        Self { name: label, files, authors, subjects }
    }

    fn of_part(PartChange { part, files, authors, subjects, .. }: &'a PartChange) -> Self {
        Self { name: part, files, authors, subjects }
    }
}

/// The groups that are shown, and the others.
struct Report<'a> {
    changes: &'a Changes,
    noun: &'static str,
    shown: &'a [Group<'a>],
    rest: &'a [Group<'a>],
}

pub(crate) fn run(Args { from, to, by, markdown, question }: Args) -> Result<()> {
    ignored::warn(&["--unit", "--name"], "changes are listed by file, between named revisions");
    if to.is_some() {
        ignored::warn(&["--rev"], "the later revision is given");
    }
    let changes = read(&question, &question.input, &from, to.as_deref())?;
    let (noun, groups): (_, Vec<Group>) = match by {
        Some(Grouping::Part) if question.json => return question.print_json(&changes.parts),
        _ if question.json => return question.print_json(&changes.topics),
        Some(Grouping::Topic) => ("topic", changes.topics.iter().map(Group::of_topic).collect()),
        _ => ("part", changes.parts.iter().map(Group::of_part).collect()),
    };
    let (shown, rest) = groups.split_at(question.top.unwrap_or(10).min(groups.len()));
    let report = Report { changes: &changes, noun, shown, rest };
    console::print(if markdown { report.markdown() } else { report.table() })
}

/// The changes by part, as Markdown.
pub(crate) fn summary(
    question: &Question,
    source: &Path,
    from: &str,
    to: Option<&str>,
    top: usize,
) -> Result<String> {
    let changes = read(question, source, from, to)?;
    let groups: Vec<Group> = changes.parts.iter().map(Group::of_part).collect();
    let (shown, rest) = groups.split_at(top.min(groups.len()));
    Ok(Report { changes: &changes, noun: "part", shown, rest }.markdown())
}

fn read(question: &Question, source: &Path, from: &str, to: Option<&str>) -> Result<Changes> {
    let options = &question.analysis.options()?;
    let changes = match &question.filter {
        Some(filter) => {
            sylva_analysis::changes_matching(source, from, to, filter, options, progress::monitor())
        }
        None => sylva_analysis::changes(source, from, to, options, progress::monitor()),
    };
    progress::clear();
    let changes = changes?;
    console::warn_all(&changes.warnings);
    Ok(changes)
}

impl Report<'_> {
    fn table(&self) -> String {
        let row = |group: &Group| {
            let [added, removed] = lines(group.files);
            let chief = group.files.first().map(|file| file.path.clone()).unwrap_or_default();
            [
                group.name.into(),
                count(group.files.len()),
                added,
                removed,
                chief,
                people(group.authors, 2, str::to_owned),
            ]
        };
        let mut text = console::safe(&format!(
            "{} to {}: {}",
            self.changes.from,
            self.changes.to,
            self.summary()
        ));
        if !self.shown.is_empty() {
            let header = [self.noun, "files", "added", "removed", "main file", "people"];
            text += &format!("\n\n{}", Table::new(header, self.shown.iter().map(row)));
        }
        let subjects: Vec<_> = (self.shown.iter())
            .flat_map(|group| {
                let names = std::iter::once(group.name).chain(std::iter::repeat(""));
                names.zip(group.subjects).map(|(name, subject)| [name.into(), subject.clone()])
            })
            .collect();
        if !subjects.is_empty() {
            text += &format!("\n{}", Table::new([self.noun, "commits"], subjects));
        }
        text + &self.remainder()
    }

    fn summary(&self) -> String {
        let files: Vec<_> =
            self.shown.iter().chain(self.rest).flat_map(|group| group.files).collect();
        if files.is_empty() {
            return "no file changed".into();
        }
        let ([added, removed], files) =
            (lines(files.iter().copied()), counted(files.len(), "file"));
        let (commits, authors) = (
            counted(self.changes.commits, "commit"),
            counted(self.changes.authors.len(), "author"),
        );
        format!("{files}, {added} {removed} lines, {commits}, {authors}")
    }

    fn remainder(&self) -> String {
        if self.rest.is_empty() {
            return String::new();
        }
        let groups = counted(self.rest.len(), &format!("more {}", self.noun));
        let files = counted(self.rest.iter().map(|group| group.files.len()).sum(), "file");
        format!("\n{groups} with {files}; raise --top to see them.")
    }
}

fn lines<'a>(files: impl IntoIterator<Item = &'a FileChange>) -> [String; 2] {
    let (mut added, mut removed) = (0, 0);
    for file in files {
        added += file.added.unwrap_or(0) as usize;
        removed += file.removed.unwrap_or(0) as usize;
    }
    [format!("+{}", count(added)), format!("-{}", count(removed))]
}

fn people(authors: &[AuthorChange], most: usize, spell: fn(&str) -> String) -> String {
    first_few(authors.iter().map(|author| spell(&author.author)), most)
}
