//! Finds the license header of a file, paragraph by paragraph, so that a description in the same
//! comment is kept.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::lines::{LineKind, Lines};

/// A header begins within this many lines.
const LAST_START: usize = 40;
const MAX_LINES: usize = 400;

/// Without one of these, comments that speak of licenses are about the code.
static NOTICE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        "copyright|spdx-|licen[sc]ed (?:under|to)|permission is|free software|public licen\
         |under the terms|licen[sc]e file|(?:mit|bsd|apache|-style) licen|public domain",
    )
});
static LEGAL_TERM: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        "copyright|spdx-|licen[sc]|warrant|redistribut|permission|endorse|rights reserved\
         |misrepresent|this notice|free software|public domain|liable|disclaim|51 franklin",
    )
});

fn pattern(words: &str) -> Regex {
    Regex::new(&format!("(?i-u){words}")).expect("the pattern is valid")
}

/// The comments at the top of a file.
pub struct Header<'a> {
    text: &'a str,
    /// Runs of comment lines that have letters, as byte ranges.
    paragraphs: Vec<Range<usize>>,
}

impl<'a> Header<'a> {
    /// Finds the header of a text with these lines.
    pub fn new(text: &'a str, lines: &Lines) -> Self {
        let mut paragraphs: Vec<Range<usize>> = Vec::new();
        let mut start = 0;
        let top = text.split_inclusive('\n').zip(&lines.kinds).take(MAX_LINES);
        for (number, (line, &kind)) in top.enumerate() {
            let end = start + line.len();
            if kind == LineKind::Code && number >= LAST_START {
                break;
            }
            if kind == LineKind::Comment && line.bytes().any(|byte| byte.is_ascii_alphabetic()) {
                match paragraphs.last_mut() {
                    Some(last) if last.end == start => last.end = end,
                    _ => paragraphs.push(start..end),
                }
            }
            start = end;
        }
        Self { text, paragraphs }
    }

    /// Its runs of comment lines.
    pub fn paragraphs(&self) -> impl Iterator<Item = &'a str> {
        self.paragraphs.iter().map(|range| &self.text[range.clone()])
    }

    /// The ranges of the whole text that are left when the license is cut out.
    pub fn ranges_without_license(&self) -> Vec<Range<usize>> {
        if !self.paragraphs().any(|paragraph| NOTICE.is_match(paragraph)) {
            return std::iter::once(0..self.text.len()).collect();
        }
        let mut pieces = Vec::new();
        let mut kept_from = 0;
        for (range, paragraph) in self.paragraphs.iter().zip(self.paragraphs()) {
            let Some(term) = LEGAL_TERM.find(paragraph) else { continue };
            // A notice that opens its line may follow a description without a gap.
            let line_start = paragraph[..term.start()].rfind('\n').map_or(0, |at| at + 1);
            let opens_line = !paragraph[line_start..term.start()].contains(char::is_alphabetic);
            let is_notice = opens_line && term.as_str().starts_with(['C', 'S']);
            pieces.push(kept_from..range.start + if is_notice { line_start } else { 0 });
            kept_from = range.end;
        }
        pieces.push(kept_from..self.text.len());
        pieces
    }
}

/// The first telling word of each name that follows "Copyright", in lower case.
pub fn copyright_holders(text: &str) -> impl Iterator<Item = String> {
    static WORD: LazyLock<Regex> = LazyLock::new(|| pattern("copyright"));
    const FILLERS: [&str; 8] = ["the", "by", "present", "and", "year", "name", "free", "copyright"];
    WORD.find_iter(text).filter_map(|found| {
        let line = text[found.end()..].lines().next()?;
        let notice = line.trim_start_matches("Text").trim_start_matches([' ', ':']);
        let is_notice = ["(c)", "(C)", "©", "19", "20"].iter().any(|sign| notice.starts_with(sign));
        let words = is_notice.then_some(notice)?.split(|c: char| !c.is_alphabetic());
        let mut words = words.filter(|word| word.len() > 1).map(str::to_lowercase);
        words.find(|word| !FILLERS.contains(&word.as_str()))
    })
}
