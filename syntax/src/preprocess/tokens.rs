//! A lexer for the C family that knows just enough to tell code from comments and literals.

use memchr::{memchr, memmem};

use crate::grammar::Preprocessor;

const MAX_RAW_DELIMITER_BYTES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// A number or a character.
    Number,
    Text,
    /// `&&` or `||`.
    Logical,
    /// `::`.
    Scope,
    Punctuation(u8),
    /// A whole line that starts with `#`.
    Directive,
    /// A character that stands in for tokens that were dropped.
    Filler(u8),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    pub starts_line: bool,
}

impl Token {
    pub fn text(self, file: &str) -> &str {
        &file[self.start as usize..self.end as usize]
    }

    pub fn is(self, punctuation: u8) -> bool {
        self.kind == Kind::Punctuation(punctuation)
    }
}

pub(super) struct Lexer<'a> {
    bytes: &'a [u8],
    at: usize,
    starts_line: bool,
    is_csharp: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Preprocessor) -> Self {
        let at = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        Self {
            bytes: text.as_bytes(),
            at,
            starts_line: true,
            is_csharp: dialect == Preprocessor::CSharp,
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    fn skip_past(&mut self, opener_len: usize, closer: &[u8]) {
        self.at += opener_len;
        let found = memmem::find(self.rest(), closer);
        self.at = found.map_or(self.bytes.len(), |offset| self.at + offset + closer.len());
    }

    /// Moves to the first line end that no backslash continues.
    fn skip_line(&mut self) {
        while let Some(offset) = memchr(b'\n', self.rest()) {
            let is_continued = matches!(self.rest()[..offset], [.., b'\\'] | [.., b'\\', b'\r']);
            self.at += offset;
            if !is_continued || self.is_csharp {
                return;
            }
            self.at += 1;
        }
        self.at = self.bytes.len();
    }

    fn skip_gaps(&mut self) {
        loop {
            match self.rest() {
                [b'\n', ..] => (self.at, self.starts_line) = (self.at + 1, true),
                [b'\0'..=b' ' | b'\\', ..] => self.at += 1,
                [b'/', b'/', ..] => self.skip_line(),
                [b'/', b'*', ..] => self.skip_past(2, b"*/"),
                _ => return,
            }
        }
    }

    /// A directive ends with its line, unless a comment that starts in it goes on.
    fn skip_directive(&mut self) {
        loop {
            let start = self.at;
            self.skip_line();
            let line = &self.bytes[start..self.at];
            let opener = memmem::rfind(line, b"/*").filter(|&opener| {
                let (before, comment) = line.split_at(opener);
                memmem::find(comment, b"*/").is_none()
                    && memchr::memchr_iter(b'"', before).count().is_multiple_of(2)
                    && memmem::find(before, b"//").is_none()
            });
            let Some(opener) = opener.filter(|_| !self.is_csharp) else { return };
            self.at = start + opener;
            self.skip_past(2, b"*/");
        }
    }

    /// A literal that is not closed ends with its line.
    fn skip_quoted(&mut self, quote: u8) {
        self.at += 1;
        loop {
            match self.rest() {
                [] | [b'\n', ..] => return,
                [b'\\', b'\r', b'\n', ..] => self.at += 3,
                [b'\\', _, ..] => self.at += 2,
                [byte, ..] => {
                    self.at += 1;
                    if *byte == quote {
                        return;
                    }
                }
            }
        }
    }

    /// `R"end(...)end"`, from the quote on.
    fn skip_raw_string(&mut self) {
        let delimiter =
            self.rest().iter().take(MAX_RAW_DELIMITER_BYTES + 2).position(|&byte| byte == b'(');
        match delimiter {
            Some(open) => self.skip_past(open, &[b")", &self.rest()[1..open], b"\""].concat()),
            None => self.skip_quoted(b'"'),
        }
    }

    /// `@"..."`, in which a quote is written twice, from the quote on.
    fn skip_verbatim_string(&mut self) {
        while self.rest().starts_with(b"\"") {
            self.skip_past(1, b"\"");
        }
    }

    fn word(&mut self) -> Kind {
        let start = self.at;
        self.skip_while(is_word_byte);
        match (&self.bytes[start..self.at], self.rest()) {
            (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", [b'"', ..]) => self.skip_raw_string(),
            (b"L" | b"u" | b"U" | b"u8", [b'"' | b'\'', ..]) => return self.token(),
            _ => return Kind::Word,
        }
        Kind::Text
    }

    /// Reads a token where the text goes on with one.
    fn token(&mut self) -> Kind {
        match self.rest() {
            [b'#', ..] if self.starts_line => {
                self.skip_directive();
                return Kind::Directive;
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                self.skip_while(|byte| is_word_byte(byte) || matches!(byte, b'.' | b'\''));
                return Kind::Number;
            }
            [b'\'', ..] => {
                self.skip_quoted(b'\'');
                return Kind::Number;
            }
            [b'@', b'"', ..] | [b'@', b'$', b'"', ..] if self.is_csharp => {
                self.skip_while(|byte| byte != b'"');
                self.skip_verbatim_string();
            }
            rest @ [b'"', b'"', b'"', ..] if self.is_csharp => {
                let quotes = rest.iter().take_while(|&&byte| byte == b'"').count();
                self.skip_past(quotes, &rest[..quotes]);
            }
            [b'"', ..] => self.skip_quoted(b'"'),
            [byte, ..] if is_word_byte(*byte) => return self.word(),
            rest => {
                let (kind, len) = match rest {
                    [b'&', b'&', ..] | [b'|', b'|', ..] => (Kind::Logical, 2),
                    [b':', b':', ..] => (Kind::Scope, 2),
                    _ => (Kind::Punctuation(rest[0]), 1),
                };
                self.at += len;
                return kind;
            }
        }
        Kind::Text
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.skip_gaps();
        let start = self.at as u32;
        let kind = (!self.rest().is_empty()).then(|| self.token())?;
        Some(Token {
            kind,
            start,
            end: self.at as u32,
            starts_line: std::mem::take(&mut self.starts_line),
        })
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}
