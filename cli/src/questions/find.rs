//! `sylva find`.

use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use sylva_questions::Match;

use super::Question;
use crate::exit::misuse;
use crate::{console, input};

/// A longer text is no report, but a log or a file that was piped by mistake.
const MAX_REPORT_BYTES: u64 = 4 << 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to look for: a few words, a name or a path; - reads a bug report from standard input
    #[arg(required = true)]
    words: Vec<String>,
    #[command(flatten)]
    question: Question,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let Self { words, question } = self;
        let query = if words == ["-"] { report(&question.input)? } else { words.join(" ") };
        let Question { input, analysis, .. } = &question;
        // Fitting topics is most of an analysis, and only a filter can ask for them.
        let options = analysis.options()?;
        let needs_topics = question.filter.is_some() || !input::is_source(input);
        let options = if needs_topics { options } else { options.with_topic_model(false) };
        let dataset = input::open(input, analysis, &options)?;
        let mut found = question.index(&dataset)?.search(&query, question.top())?;
        let folders = source_folders(input);
        found.quote(|item| {
            let read = |folder: &&Path| sylva_analysis::read_source(folder, &dataset, item).ok();
            Some(folders.iter().find_map(read)?.text)
        });

        console::warn_all(&found.caveats());
        if found.matches.is_empty() && question.top() > 0 {
            console::note("Nothing uses these words. Try others, or see `sylva topics`.");
        }
        match found.matches.as_slice() {
            matches if question.json => console::print_json(&matches),
            [] => Ok(()),
            matches => console::print(matches.iter().map(lines).collect::<String>()),
        }
    }
}

fn report(input: &Path) -> Result<String> {
    if input == "-" {
        return Err(misuse("standard input cannot be both the query and INPUT; put one in a file"));
    }
    let mut bytes = Vec::new();
    io::stdin().take(MAX_REPORT_BYTES + 1).read_to_end(&mut bytes)?;
    anyhow::ensure!(
        bytes.len() as u64 <= MAX_REPORT_BYTES,
        "the query on standard input is over the limit of 4 MiB; give only the part that matters"
    );
    let text = sylva_dataset::try_decode_text(&bytes);
    Ok(text.context("standard input is not text; give the report as plain text")?.into_owned())
}

/// Where the files may be: the input itself, or the folders in which `sylva map` leaves a map.
fn source_folders(input: &Path) -> Vec<&Path> {
    if input::is_source(input) {
        return vec![input];
    }
    let folders = input.ancestors().skip(usize::from(!input.is_dir())).take(2);
    folders.map(|folder| if folder == "" { Path::new(".") } else { folder }).collect()
}

/// A location that terminals can open, with the evidence, and below it the matching line.
fn lines(found: &Match) -> String {
    let line = found.line.map(|line| format!(":{line}")).unwrap_or_default();
    let names: Vec<&str> = found.owner.iter().chain(&found.symbol).map(String::as_str).collect();
    let location = format!("{}{line}  {}", found.path, names.join("."));
    let mut lines = vec![format!("{:.2}  {}", found.score, location.trim_end())];
    lines.extend(found.excerpt.iter().map(|shown| format!("      {}| {}", shown.line, shown.text)));
    lines.push(format!("      {}", found.reason));
    lines.iter().map(|line| console::safe(line) + "\n").collect()
}
