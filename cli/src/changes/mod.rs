//! `sylva changes`.

mod markdown;

use anyhow::Result;
use sylva_analysis::{AuthorChange, Changes, TopicChange};
use sylva_dataset::counted;

use crate::questions::Question;
use crate::table::{Table, count, first_few};
use crate::{console, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The earlier revision: a tag, hash, branch or date
    from: String,
    /// The later revision [default: HEAD]
    to: Option<String>,
    /// Print Markdown, for a pull request
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
    #[command(flatten)]
    question: Question,
}

pub(crate) fn run(Args { from, to, markdown, question }: Args) -> Result<()> {
    let options = question.analysis.options()?;
    let changes = sylva_analysis::changes(
        &question.input,
        &from,
        to.as_deref(),
        &options,
        progress::monitor(),
    );
    progress::clear();
    let changes = changes?;
    console::warn_all(&changes.warnings);
    let top = question.top.unwrap_or(if question.json { usize::MAX } else { 10 });
    let (shown, rest) = changes.topics.split_at(top.min(changes.topics.len()));
    if question.json {
        console::print_json(&shown)
    } else if markdown {
        console::print(markdown::report(&changes, shown, rest))
    } else {
        console::print(table(&changes, shown, rest))
    }
}

fn table(changes: &Changes, shown: &[TopicChange], rest: &[TopicChange]) -> String {
    let row = |topic: &TopicChange| {
        let [added, removed] = lines(std::slice::from_ref(topic));
        let files = topic.files.first().map(|file| file.path.clone()).unwrap_or_default();
        [
            topic.label.clone(),
            count(topic.files.len()),
            added,
            removed,
            files,
            people(&topic.authors, 2, str::to_owned),
        ]
    };
    let mut text =
        console::safe(&format!("{} to {}: {}", changes.from, changes.to, summary(changes)));
    if !shown.is_empty() {
        let header = ["topic", "files", "added", "removed", "chief file", "people"];
        text += &format!("\n\n{}", Table::new(header, shown.iter().map(row)));
    }
    text + &remainder(rest)
}

fn summary(changes: &Changes) -> String {
    if changes.topics.is_empty() {
        return "no file changed".into();
    }
    let [added, removed] = lines(&changes.topics);
    let files = counted(file_count(&changes.topics), "file");
    let (commits, authors) =
        (counted(changes.commits, "commit"), counted(changes.authors.len(), "author"));
    format!("{files}, {added} {removed} lines, {commits}, {authors}")
}

fn remainder(rest: &[TopicChange]) -> String {
    if rest.is_empty() {
        return String::new();
    }
    let (topics, files) = (counted(rest.len(), "more topic"), counted(file_count(rest), "file"));
    format!("\n{topics} with {files}; raise --top to see them.")
}

fn file_count(topics: &[TopicChange]) -> usize {
    topics.iter().map(|topic| topic.files.len()).sum()
}

fn lines(topics: &[TopicChange]) -> [String; 2] {
    let sum =
        |lines: fn(&TopicChange) -> u64| count(topics.iter().map(lines).sum::<u64>() as usize);
    [format!("+{}", sum(|topic| topic.added)), format!("-{}", sum(|topic| topic.removed))]
}

fn people(authors: &[AuthorChange], most: usize, spell: fn(&str) -> String) -> String {
    first_few(authors.iter().map(|author| spell(&author.author)), most)
}
