//! The answer of a search, with what to doubt in it.

use std::fmt;

use sylva_dataset::ItemId;

use super::query::Query;
use crate::{Excerpt, Match};

const LISTED_WORDS: usize = 8;
const EXCERPT_CHARACTERS: usize = 120;

/// The matches of a search, and what it could not find.
pub struct Findings {
    /// The matches, best first.
    pub matches: Vec<Match>,
    /// The words and names of the query that no item has.
    pub unmatched: Vec<String>,
    /// Whether even the best match has only a small part of the query. Its score is then that part,
    /// and not 1.
    pub is_weak: bool,
    pub(super) query: Query,
    /// For each match, the last line of its best place.
    pub(super) end_lines: Vec<(ItemId, u32)>,
}

impl Findings {
    /// What a reader should know before trusting the matches. Each is a sentence without a final stop.
    pub fn caveats(&self) -> Vec<String> {
        let mut caveats = Vec::new();
        if !self.unmatched.is_empty() {
            let (first, rest) = self.unmatched.split_at(self.unmatched.len().min(LISTED_WORDS));
            let more =
                if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
            caveats.push(format!("nothing matches {}{more}", first.join(", ")));
        }
        let keywords = self.query.terms.list.iter().filter(|term| term.is_keyword);
        let keywords: Vec<&str> = keywords.map(|term| term.word.as_str()).collect();
        let has_name = self.query.names.iter().any(|name| name.is_compound && !name.is_guess);
        if !has_name && !keywords.is_empty() && keywords.len() == self.query.terms.list.len() {
            caveats.push(format!(
                "in code, the keyword {} is found only in names",
                keywords.join(", ")
            ));
        }
        if self.is_weak {
            caveats.push("the best match is weak: it lacks most of the query".into());
        }
        caveats
    }

    /// Gives each match its [`excerpt`](Match::excerpt), from the text of its file, which a map does
    /// not hold. `read` gives that text if it is at hand.
    pub fn quote(&mut self, mut read: impl FnMut(ItemId) -> Option<String>) {
        for found in &mut self.matches {
            let Some(text) = read(found.item) else { continue };
            let end = self.end_lines.iter().find(|(item, _)| *item == found.item);
            let lines = found.line.unwrap_or(1)..=end.map_or(u32::MAX, |&(_, end)| end);
            let mut best = (0.0, None);
            for (number, line) in (1..).zip(text.lines()).filter(|(at, _)| lines.contains(at)) {
                let worth = self.query.worth_of_line(line);
                if worth > best.0 {
                    best = (worth, Some((number, line.trim())));
                }
            }
            found.excerpt = best.1.map(|(line, text)| Excerpt { line, text: shortened(text) });
            found.line = found.line.or(best.1.map(|(line, _)| line));
        }
    }
}

fn shortened(line: &str) -> String {
    let line = line.replace('\t', " ");
    match line.char_indices().nth(EXCERPT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

impl fmt::Debug for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Findings")
            .field("matches", &self.matches)
            .field("unmatched", &self.unmatched)
            .field("is_weak", &self.is_weak)
            .finish_non_exhaustive()
    }
}
