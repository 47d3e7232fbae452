//! Sorts lines into blank, comment and code, in one pass, from tokei's tables of comment marks.
//!
//! tokei's own counter gives only totals, and misreads raw strings. We need each line's kind, to
//! find license headers and to count within one function.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tokei::LanguageType as Kind;

use super::Language;

/// A line with both code and a comment is code. Prose and doc strings are comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LineKind {
    Blank,
    Comment,
    Code,
}

/// How many lines a text has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct LineCounts {
    /// All lines, blank ones too.
    pub all: u32,
    /// Lines with code, with or without a comment.
    pub code: u32,
    /// Lines with only a comment, a doc string or prose.
    pub comment: u32,
}

/// The kind of each line of a text.
pub struct Lines {
    pub(crate) kinds: Vec<LineKind>,
}

impl Lines {
    /// Reads a text whose lines end in LF or CRLF. One with no language is prose.
    pub fn new(text: &str, language: Option<Language>) -> Self {
        static LEXICONS: LazyLock<FxHashMap<Kind, Lexicon>> = LazyLock::new(|| {
            Kind::list().iter().map(|&(kind, _)| (kind, Lexicon::of(kind))).collect()
        });
        let lexicon = &LEXICONS[&language.map_or(Kind::Text, |language| language.0)];
        let mut lexer = Lexer { lexicon, state: State::Code };
        let bytes = text.as_bytes();
        let unended = (!bytes.is_empty() && !text.ends_with('\n')).then_some(bytes.len());
        let mut start = 0;
        let kinds = memchr::memchr_iter(b'\n', bytes).chain(unended).map(|end| {
            let line = &bytes[std::mem::replace(&mut start, end + 1)..end];
            lexer.classify(line)
        });
        Self { kinds: kinds.collect() }
    }

    /// Counts all lines.
    pub fn count(&self) -> LineCounts {
        self.count_within(0..self.kinds.len())
    }

    /// Counts some lines, which are numbered from 0.
    pub fn count_within(&self, lines: Range<usize>) -> LineCounts {
        let end = lines.end.min(self.kinds.len());
        let kinds = &self.kinds[lines.start.min(end)..end];
        let count = |wanted| kinds.iter().filter(|&&kind| kind == wanted).count() as u32;
        LineCounts {
            all: kinds.len() as u32,
            code: count(LineKind::Code),
            comment: count(LineKind::Comment),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    LineComment,
    BlockComment {
        nests: bool,
    },
    Quote {
        multiline: bool,
    },
    Verbatim,
    DocString,
    /// `'"'` opens no string, and a lone `'` opens nothing.
    Character,
}

struct Mark {
    open: &'static str,
    close: &'static str,
    role: Role,
}

/// The marks that open comments and strings in one language.
struct Lexicon {
    language: Kind,
    is_prose: bool,
    /// The longest first.
    marks: Vec<Mark>,
    opens_mark: [bool; 256],
}

impl Lexicon {
    fn of(language: Kind) -> Self {
        let mut marks = Vec::new();
        let mut add = |pairs: &[(&'static str, &'static str)], role| {
            marks.extend(pairs.iter().map(|&(open, close)| Mark { open, close, role }));
        };
        add(language.multi_line_comments(), Role::BlockComment { nests: language.allows_nested() });
        add(language.nested_comments(), Role::BlockComment { nests: true });
        add(language.doc_quotes(), Role::DocString);
        for &open in language.line_comments() {
            add(&[(open, "")], Role::LineComment);
        }
        match language {
            Kind::Rust => add(&[("\"", "\"")], Role::Quote { multiline: true }),
            Kind::Go => add(&[("`", "`")], Role::Verbatim),
            Kind::Java | Kind::Swift | Kind::Scala | Kind::Kotlin | Kind::CSharp | Kind::Dart => {
                add(&[("\"\"\"", "\"\"\"")], Role::Verbatim);
            }
            _ => {}
        }
        // The raw strings of Rust and C++ choose their own ends; see `raw_string_end`.
        if !matches!(language, Kind::Rust | Kind::Cpp) {
            add(language.verbatim_quotes(), Role::Verbatim);
        }
        for &(open, close) in language.quotes().iter().filter(|quote| quote.0 != "#\"") {
            let multiline = open == "`" || open.len() > 1 || language == Kind::Php;
            add(&[(open, close)], Role::Quote { multiline });
        }
        add(&[("'", "'")], Role::Character);
        marks.retain(|mark| !mark.open.is_empty());
        marks.sort_by_key(|mark| std::cmp::Reverse(mark.open.len()));
        let mut opens_mark = [false; 256];
        for mark in &marks {
            opens_mark[usize::from(mark.open.as_bytes()[0])] = true;
        }
        Self { language, is_prose: Language(language).is_prose(), marks, opens_mark }
    }

    /// The mark at the start of `rest`. A mark such as `REM` counts only at the start of a line.
    fn mark_at(&self, rest: &[u8], column: usize, first: bool) -> Option<&Mark> {
        let may_be_word = if self.language == Kind::FortranLegacy { column == 0 } else { first };
        self.marks.iter().find(|mark| {
            let open = mark.open.as_bytes();
            open[0] == rest[0]
                && rest.starts_with(open)
                && (may_be_word || mark.role != Role::LineComment || !open[0].is_ascii_alphabetic())
        })
    }

    /// What closes the string whose quote stands between `before` and `after`, if it is raw.
    fn raw_string_end(&self, before: &[u8], after: &[u8]) -> Option<Vec<u8>> {
        match self.language {
            Kind::Rust => {
                let hashes = before.iter().rev().take_while(|&&byte| byte == b'#').count();
                let (head, hashes) = before.split_at(before.len() - hashes);
                head.ends_with(b"r").then(|| [b"\"", hashes].concat())
            }
            Kind::Cpp if before.ends_with(b"R") => {
                let length = after.iter().take(17).position(|&byte| byte == b'(')?;
                Some([b")", &after[..length], b"\""].concat())
            }
            _ => None,
        }
    }
}

enum State<'a> {
    Code,
    Comment { mark: &'a Mark, depth: u32 },
    Quoted(&'a Mark),
    Raw(Vec<u8>),
}

struct Lexer<'a> {
    lexicon: &'a Lexicon,
    state: State<'a>,
}

impl<'a> Lexer<'a> {
    fn classify(&mut self, line: &[u8]) -> LineKind {
        let line = line.trim_ascii_end();
        if self.lexicon.is_prose {
            return if line.is_empty() { LineKind::Blank } else { LineKind::Comment };
        }
        let mut kind = LineKind::Blank;
        let mut at = line.len() - line.trim_ascii_start().len();
        while at < line.len() {
            let rest = &line[at..];
            let (length, seen) = match self.state {
                State::Code => self.in_code(line, at, kind),
                State::Comment { mark, depth } => {
                    (self.in_comment(rest, mark, depth), LineKind::Comment)
                }
                State::Quoted(mark) => (self.in_quote(rest, mark), LineKind::Code),
                State::Raw(_) => (self.in_raw(rest), LineKind::Code),
            };
            at += length;
            kind = kind.max(seen);
        }
        // A stray quote, as in a regular expression, must not swallow the rest of the file.
        if let State::Quoted(Mark { role: Role::Quote { multiline: false }, .. }) = self.state
            && !line.ends_with(b"\\")
        {
            self.state = State::Code;
        }
        kind
    }

    /// Reads up to the next mark, or that mark itself. Returns how much was read, and its kind.
    fn in_code(&mut self, line: &[u8], at: usize, so_far: LineKind) -> (usize, LineKind) {
        let rest = &line[at..];
        let lexicon = self.lexicon;
        let plain = rest.iter().position(|&byte| lexicon.opens_mark[usize::from(byte)]);
        let plain = plain.unwrap_or(rest.len());
        if plain > 0 {
            let is_blank = so_far != LineKind::Code && rest[..plain].trim_ascii_start().is_empty();
            return (plain, if is_blank { LineKind::Blank } else { LineKind::Code });
        }
        // As in the regular expression `/\/*/`, or TeX's `\%`.
        let is_escaped =
            line[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
        let mark = lexicon.mark_at(rest, at, so_far == LineKind::Blank);
        let Some(mark) = mark.filter(|_| !is_escaped) else {
            return (1, LineKind::Code);
        };
        self.state = match mark.role {
            Role::LineComment => return (rest.len(), LineKind::Comment),
            Role::Character => return (character_length(rest), LineKind::Code),
            Role::BlockComment { .. } => State::Comment { mark, depth: 1 },
            Role::DocString if so_far == LineKind::Blank => State::Comment { mark, depth: 1 },
            Role::Verbatim => State::Raw(mark.close.into()),
            Role::Quote { .. } | Role::DocString => lexicon
                .raw_string_end(&line[..at], &rest[1..])
                .map_or(State::Quoted(mark), State::Raw),
        };
        let is_comment = matches!(self.state, State::Comment { .. });
        (mark.open.len(), if is_comment { LineKind::Comment } else { LineKind::Code })
    }

    fn in_comment(&mut self, rest: &[u8], mark: &'a Mark, mut depth: u32) -> usize {
        let (open, close) = (mark.open.as_bytes(), mark.close.as_bytes());
        let nests = mark.role == Role::BlockComment { nests: true };
        let mut at = 0;
        while let Some(skipped) = memchr::memchr2(open[0], close[0], &rest[at..]) {
            at += skipped;
            if rest[at..].starts_with(close) {
                (at, depth) = (at + close.len(), depth - 1);
                if depth == 0 {
                    self.state = State::Code;
                    return at;
                }
            } else if nests && rest[at..].starts_with(open) {
                (at, depth) = (at + open.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        self.state = State::Comment { mark, depth };
        rest.len()
    }

    fn in_quote(&mut self, rest: &[u8], mark: &Mark) -> usize {
        let close = mark.close.as_bytes();
        match memchr::memchr2(b'\\', close[0], rest) {
            Some(at) if rest[at..].starts_with(close) => {
                self.state = State::Code;
                at + close.len()
            }
            Some(at) => at + if rest[at] == b'\\' { 2 } else { 1 },
            None => rest.len(),
        }
    }

    fn in_raw(&mut self, rest: &[u8]) -> usize {
        let State::Raw(close) = &self.state else { return rest.len() };
        let Some(at) = memchr::memmem::find(rest, close) else { return rest.len() };
        let end = at + close.len();
        self.state = State::Code;
        end
    }
}

fn character_length(rest: &[u8]) -> usize {
    match rest {
        [_, b'\\', _, b'\'', ..] => 4,
        [_, _, b'\'', ..] => 3,
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code_and_comments(path: &str, text: &str) -> (u32, u32) {
        let counts = Lines::new(text, Language::detect(path, text)).count();
        (counts.code, counts.comment)
    }

    #[test]
    fn comment_marks_inside_strings_are_code() {
        for (path, text) in [
            ("a.cpp", "auto s = R\"x(\n/* )\" \n)x\";\n// note\nint i;"),
            ("a.rs", "let s = r###\"\n/* \"## \n\"###;\n// note\nlet i = '\"';"),
            ("a.go", "s := `\n/* \\\n`\n// note\ni := 1"),
            ("a.java", "var s = \"\"\"\n/*\n\"\"\";\n// note\nint i;"),
            ("a.cs", "var s = @\"\n/* \\\";\nint j;\n// note\nint i;"),
            ("a.js", "let s = `\n/*\n`;\n// note\nlet i = /'/;"),
            ("a.ts", "s.replace(/\\/*$/, '');\ni;\nj;\n// note\nk;"),
            ("a.py", "s = '''\n# no\n'''\n'''note'''\ni = 1"),
            ("a.c", "c = '\"'; s = \"/*\";\ni;\nj;\n/* note */\nk; // too"),
        ] {
            assert_eq!(code_and_comments(path, text), (4, 1), "{path}");
        }
    }

    #[test]
    fn comments_nest_only_where_the_language_says_so() {
        let text = "/* a /* b */\nc\n*/\n";
        assert_eq!(code_and_comments("a.rs", text), (0, 3));
        assert_eq!(code_and_comments("a.c", text), (2, 1));
    }

    #[test]
    fn every_language_agrees_with_tokei_on_its_own_comment_marks() {
        for &(kind, _) in Kind::list().iter().filter(|(kind, _)| !Language(*kind).is_prose()) {
            let mut text = String::from("x = 1\n\n");
            text.extend(kind.line_comments().first().map(|mark| format!("{mark} note\n")));
            let block = kind.multi_line_comments().first().filter(|(open, close)| open != close);
            text.extend(block.map(|(open, close)| format!("{open} a\nb\n{close}\n")));
            let theirs = kind.parse_from_str(&text, &tokei::Config::default());
            let ours = Lines::new(&text, Some(Language(kind))).count();
            if theirs.code == 1 {
                assert_eq!((ours.code, ours.comment), (1, theirs.comments as u32), "{kind:?}");
            }
        }
    }
}
