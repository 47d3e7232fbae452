//! Sorts lines into blank, comment and code, in one pass, from tokei's tables of comment marks.
//!
//! tokei's own counter gives only totals, and misreads raw strings. We need each line's kind, to
//! find license headers and to count within one function.

mod literals;

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tokei::LanguageType as Kind;

use super::Language;

const MAX_MISSES: u32 = 64;
/// In longer lines, which are minified, no regular expression is looked for.
const MAX_REGEX_LINE: usize = 2000;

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
        static LEXICONS: LazyLock<FxHashMap<Language, Lexicon>> = LazyLock::new(|| {
            Language::all().map(|language| (language, Lexicon::of(language))).collect()
        });
        let lexicon = &LEXICONS[&language.unwrap_or(Language::listed(Kind::Text))];
        let bytes = text.as_bytes();
        let mut lexer = Lexer::new(lexicon);
        let unended = (!bytes.is_empty() && !text.ends_with('\n')).then_some(bytes.len());
        let mut start = 0;
        let kinds = memchr::memchr_iter(b'\n', bytes).chain(unended).map(|end| {
            let line = &bytes[std::mem::replace(&mut start, end + 1)..end];
            lexer.classify(line, &bytes[end..])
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
    /// A block comment, if nothing follows its opening mark.
    BlockOnOwnLine,
    /// It only starts like a comment, as PHP's `#[` does.
    Code,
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
    has_doc_strings: bool,
    has_regexes: bool,
    has_here_documents: bool,
    /// The longest first.
    marks: Vec<Mark>,
    opens_mark: [bool; 256],
}

impl Lexicon {
    fn of(own: Language) -> Self {
        let language = own.spelling();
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
            Kind::Lua => add(&[("[[", "]]")], Role::Verbatim),
            _ if own == Language::MATLAB => add(&[("%{", "%}")], Role::BlockOnOwnLine),
            Kind::Svelte => {
                add(&[("//", "")], Role::LineComment);
                add(&[("/*", "*/")], Role::BlockComment { nests: false });
            }
            Kind::Php => add(&[("#[", "")], Role::Code),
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
        let (has_regexes, has_here_documents) =
            (literals::has_regexes(language), literals::has_here_documents(language));
        opens_mark[usize::from(b'/')] |= has_regexes;
        opens_mark[usize::from(b'<')] |= has_here_documents;
        let is_prose = own.is_prose();
        let has_doc_strings = !language.doc_quotes().is_empty();
        Self {
            language,
            is_prose,
            has_doc_strings,
            has_regexes,
            has_here_documents,
            marks,
            opens_mark,
        }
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
    /// The word that ends the here-document which is open, or starts on the next line.
    here_document: Option<&'a [u8]>,
    /// Looking for an end that never comes is slow, so it is tried only so often.
    misses_left: u32,
    /// The brackets that are open, in a language with doc strings.
    depth: u32,
    /// The line before ended with a backslash.
    is_continued: bool,
}

impl<'a> Lexer<'a> {
    fn new(lexicon: &'a Lexicon) -> Self {
        let state = State::Code;
        Self {
            lexicon,
            state,
            here_document: None,
            misses_left: MAX_MISSES,
            depth: 0,
            is_continued: false,
        }
    }

    /// `after` is the rest of the text.
    fn classify(&mut self, line: &'a [u8], after: &[u8]) -> LineKind {
        let line = line.trim_ascii_end();
        if self.lexicon.is_prose {
            return if line.is_empty() { LineKind::Blank } else { LineKind::Comment };
        }
        if self.here_document.is_some() {
            self.here_document.take_if(|end| literals::ends_here_document(line, end));
            return if line.is_empty() { LineKind::Blank } else { LineKind::Code };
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
        self.is_continued = kind == LineKind::Code && line.ends_with(b"\\");
        let is_unended = |end: &mut &[u8]| {
            !after.split(|&byte| byte == b'\n').any(|line| literals::ends_here_document(line, end))
        };
        self.misses_left -= u32::from(self.here_document.take_if(is_unended).is_some());
        // A stray quote, as in a regular expression, must not swallow the rest of the file.
        if let State::Quoted(Mark { role: Role::Quote { multiline: false }, .. }) = self.state
            && !line.ends_with(b"\\")
        {
            self.state = State::Code;
        }
        kind
    }

    /// Reads up to the next mark, or that mark itself. Returns how much was read, and its kind.
    fn in_code(&mut self, line: &'a [u8], at: usize, so_far: LineKind) -> (usize, LineKind) {
        let rest = &line[at..];
        let lexicon = self.lexicon;
        let plain = rest.iter().position(|&byte| lexicon.opens_mark[usize::from(byte)]);
        let plain = plain.unwrap_or(rest.len());
        if plain > 0 {
            let (code, next) = rest.split_at(plain);
            if lexicon.has_doc_strings {
                self.count_brackets(code);
            }
            // The `r` of a raw doc string belongs to it.
            let is_prefix =
                matches!((code, next), ([b'r' | b'R' | b'u' | b'U'], [b'"' | b'\'', ..]));
            let is_blank = so_far != LineKind::Code
                && (code.trim_ascii_start().is_empty()
                    || is_prefix && self.may_open_doc_string(so_far));
            return (plain, if is_blank { LineKind::Blank } else { LineKind::Code });
        }
        if let Some(length) = self.literal(line, at) {
            return (length, LineKind::Code);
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
            Role::BlockOnOwnLine if rest.len() > mark.open.len() => {
                return (rest.len(), LineKind::Comment);
            }
            Role::Code => return (mark.open.len(), LineKind::Code),
            Role::Quote { .. } if self.may_open_doc_string(so_far) && is_one_string(rest) => {
                return (rest.len(), LineKind::Comment);
            }
            Role::Character => return (character_length(rest), LineKind::Code),
            Role::BlockComment { .. } | Role::BlockOnOwnLine => State::Comment { mark, depth: 1 },
            Role::DocString if self.may_open_doc_string(so_far) => {
                State::Comment { mark, depth: 1 }
            }
            Role::Verbatim => State::Raw(mark.close.into()),
            Role::Quote { .. } | Role::DocString => lexicon
                .raw_string_end(&line[..at], &rest[1..])
                .map_or(State::Quoted(mark), State::Raw),
        };
        let is_comment = matches!(self.state, State::Comment { .. });
        (mark.open.len(), if is_comment { LineKind::Comment } else { LineKind::Code })
    }

    /// A doc string is a statement of its own, unlike a string among a call's arguments.
    fn may_open_doc_string(&self, so_far: LineKind) -> bool {
        self.lexicon.has_doc_strings
            && so_far == LineKind::Blank
            && self.depth == 0
            && !self.is_continued
    }

    fn count_brackets(&mut self, code: &[u8]) {
        for byte in code {
            match byte {
                b'(' | b'[' | b'{' => self.depth += 1,
                b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    /// How much to pass over, if a regular expression or a here-document starts at `at`.
    fn literal(&mut self, line: &'a [u8], at: usize) -> Option<usize> {
        match line[at] {
            b'/' if self.lexicon.has_regexes && line.len() <= MAX_REGEX_LINE => {
                literals::regex_length(&line[..at], &line[at..])
            }
            b'<' if self.lexicon.has_here_documents && self.misses_left > 0 => {
                // The shell's `<<<` takes a string.
                let end = literals::here_document_end(self.lexicon.language, &line[at..]);
                self.here_document = Some(end.filter(|_| !line[..at].ends_with(b"<"))?);
                Some(2)
            }
            _ => None,
        }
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

/// Whether the rest of a line is one quoted string.
fn is_one_string(rest: &[u8]) -> bool {
    memchr::memchr(rest[0], &rest[1..]).is_some_and(|close| close + 2 == rest.len())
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
            ("a.js", "s = /[/*]/;\ni = a / b; /* c */\nj;\n// note\nk;"),
            ("a.tf", "s = <<-EOT\n  ls a/*\n  EOT\n# note\ni = 1"),
            ("a.sh", "cat << 'END'\n# no\nEND\n# note\necho $((1 << n))"),
            ("a.rb", "s = <<~SQL.strip\n# no\nSQL\n# note\ni <<N"),
            ("a.php", "#[A] $s = <<<EOT\n// no\nEOT;\n// note\n$i;"),
            ("a.lua", "s = [[\n-- no\n]]\n-- note\ni = 1"),
            ("a.py", "run(\n  '''a\n  b'''\n)\nr'''\\note'''"),
            ("a.py", "s = \\\n  '''a\n  b'''\ndef f():\n  'note'"),
            ("a.m", "function f\n%{\n\n%} x = 1;\ny = 2;\nend"),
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
        for &(kind, _) in
            Kind::list().iter().filter(|(kind, _)| !Language::listed(*kind).is_prose())
        {
            let mut text = String::from("x = 1\n\n");
            text.extend(kind.line_comments().first().map(|mark| format!("{mark} note\n")));
            let block = kind.multi_line_comments().first().filter(|(open, close)| open != close);
            text.extend(block.map(|(open, close)| format!("{open} a\nb\n{close}\n")));
            let theirs = kind.parse_from_str(&text, &tokei::Config::default());
            let ours = Lines::new(&text, Some(Language::listed(kind))).count();
            if theirs.code == 1 {
                assert_eq!((ours.code, ours.comment), (1, theirs.comments as u32), "{kind:?}");
            }
        }
    }
}
