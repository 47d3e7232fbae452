//! Noise that shows in a file's text.

use std::sync::LazyLock;

use regex::Regex;
use sylva_text::{Header, Language, LineCounts};

use super::Reason;

/// What is known of a file once it is read.
pub(crate) struct Sample<'a> {
    pub path: &'a str,
    pub text: &'a str,
    pub language: Option<Language>,
    pub lines: LineCounts,
    pub header: &'a Header<'a>,
}

const MAX_DATA_BYTES: usize = 128 * 1024;
/// Tools put their stamp among the first paragraphs, after a license at most.
const STAMPED_PARAGRAPHS: usize = 8;

impl Sample<'_> {
    pub(super) fn noise(&self) -> Option<Reason> {
        let is_prose = self.language.is_some_and(Language::is_prose);
        let is_code = self.language.is_some_and(Language::is_code);
        let (bytes, head) = (self.text.len(), &self.text[..self.text.floor_char_boundary(400)]);
        let line_length = bytes / self.lines.all.max(1) as usize;
        Some(match () {
            () if self.is_stamped(is_prose) => Reason::Generated,
            () if !is_code && head.contains("<TS ") => Reason::Translation,
            () if !is_prose && bytes > 2000 && line_length > 400 => Reason::Minified,
            () if !is_prose && !is_code && bytes > MAX_DATA_BYTES => Reason::Data,
            () if bytes > 16 * 1024 && self.is_mostly_numbers() => Reason::Data,
            () => return None,
        })
    }

    /// Whether the header says that a tool wrote the file. A generator's own header, which speaks
    /// of "the generated code", does not count.
    fn is_stamped(&self, is_prose: bool) -> bool {
        static STAMP: LazyLock<Regex> = LazyLock::new(|| {
            let by_tool = "(?:auto|automatically|machine)?[- ]?generated";
            let pattern = format!(
                "(?im-u)@generated|<auto-?generated\
                 |this (?:\\w+ )?(?:file|code|header) (?:is|was|has been) (?:an? )?{by_tool}\
                 |^[ -@]*(?-i:Generated|GENERATED|Auto[a-z]*[- ]?[gG]enerated) (?:by|from|with|file)\\b\
                 |generated[ -~]{{0,60}}do not (?:edit|modify)|do not (?:edit|modify)[ -~]{{0,60}}generated"
            );
            Regex::new(&pattern).expect("the pattern is valid")
        });
        let paragraphs = if is_prose { 1 } else { STAMPED_PARAGRAPHS };
        let may_be_stamp = |text: &&str| text.contains("enerated") || text.contains("ENERATED");
        self.header.paragraphs().take(paragraphs).filter(may_be_stamp).any(|p| STAMP.is_match(p))
    }

    /// Tables of numbers and embedded images, judged by a sample of their bytes.
    fn is_mostly_numbers(&self) -> bool {
        let sample = || self.text.bytes().step_by(37);
        let digits = sample().filter(u8::is_ascii_digit).count();
        let letters = sample().filter(|byte| byte.is_ascii_alphabetic() || *byte > 127).count();
        digits > letters && self.lines.comment * 10 < self.lines.all
    }
}
