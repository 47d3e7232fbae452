//! Cuts Python down to definitions, imports and decisions, which is a small part of the tokens.
//!
//! A run of plain statements becomes `_`, and a bracket without a keyword is emptied. A text that
//! does not look like sound Python is left to the parser as it is.

use std::ops::Range;

use memchr::{memchr, memchr3};

/// A thinned text, and each token's offset in it with its bytes in the file.
type Thinned = (String, Vec<(u32, Range<u32>)>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Name,
    /// A keyword that the outline needs, or a formatted string that may hold one.
    Telling,
    Keyword,
    Text,
    Sign(u8),
}

#[derive(Clone, Copy)]
struct Token {
    kind: Kind,
    start: usize,
    end: usize,
}

pub(super) fn thin(text: &str) -> Option<Thinned> {
    let mut lexer = Lexer { bytes: text.as_bytes(), at: 0, brackets: Vec::new() };
    let mut out = Writer { file: text, ..Writer::default() };
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    while lexer.at < text.len() {
        let start = lexer.at;
        lexer.skip_while(|byte| matches!(byte, b' ' | b'\t'));
        let indent = &text[start..lexer.at];
        let is_comment = lexer.rest().starts_with(b"#");
        lexer.line(&mut tokens)?;
        if is_comment {
            comments.push((indent, start + indent.len()));
        } else if !tokens.is_empty() {
            out.comments(comments.drain(..), indent);
            out.line(indent, &tokens);
        }
    }
    out.comments(comments.drain(..), "");
    out.text.push('\n');
    Some((out.text, out.origins))
}

#[derive(Default)]
struct Writer<'a> {
    file: &'a str,
    text: String,
    origins: Vec<(u32, Range<u32>)>,
    /// Of the last statement.
    indent: &'a str,
    /// Where the last line starts in `text`, if it is only a `_`.
    filler: Option<usize>,
    /// For each open bracket, the number of tokens up to it and whether its content must stay.
    brackets: Vec<(usize, bool)>,
}

impl<'a> Writer<'a> {
    fn start_line(&mut self, indent: &str) {
        self.text.push('\n');
        self.text.push_str(indent);
        self.filler = None;
    }

    fn push(&mut self, text: &str, bytes: Range<usize>) {
        self.origins.push((self.text.len() as u32, bytes.start as u32..bytes.end as u32));
        self.text.push_str(text);
    }

    /// Comments at the end of a block belong to its lines. Others change nothing.
    fn comments(&mut self, comments: impl Iterator<Item = (&'a str, usize)>, next_indent: &str) {
        if next_indent.len() < self.indent.len() {
            for (indent, start) in comments {
                self.start_line(indent);
                self.push("#", start..start + 1);
            }
        }
    }

    fn line(&mut self, indent: &'a str, tokens: &[Token]) {
        let (first, last) = (tokens[0], tokens[tokens.len() - 1]);
        let head = &self.file[first.start..first.end];
        let is_telling = tokens.iter().any(|token| token.kind == Kind::Telling);
        let is_plain = !is_telling && !matches!(head, "match" | "case") && !indent.is_empty();
        // A block needs only one statement, and its last one tells where it ends.
        if let Some(start) = self.filler.filter(|_| indent == self.indent) {
            self.text.truncate(start);
            self.origins.pop();
        }
        let start = self.text.len();
        self.start_line(indent);
        self.indent = indent;
        if is_plain {
            self.push("_", first.start..last.end);
            self.filler = Some(start);
        } else {
            let is_whole = matches!(head, "class" | "case") || head == "if" && indent.is_empty();
            self.statement(tokens, is_whole);
        }
    }

    fn statement(&mut self, tokens: &[Token], mut is_whole: bool) {
        let mut previous_end = tokens[0].start;
        for &Token { kind, start, end } in tokens {
            let text = &self.file[start..end];
            is_whole |= kind == Kind::Telling && text == "import";
            if let Kind::Sign(b')' | b']' | b'}') = kind
                && let Some((kept, stays)) = self.brackets.pop()
            {
                if stays || is_whole {
                    self.keep();
                } else {
                    self.origins.truncate(kept);
                    self.text.truncate(self.origins[kept - 1].0 as usize + 1);
                    self.text.push_str(if text == "]" { "_" } else { "" });
                }
            } else if start != previous_end {
                self.text.push(' ');
            }
            self.push(if kind == Kind::Text && !is_whole { "\"\"" } else { text }, start..end);
            match kind {
                Kind::Sign(b'(' | b'[' | b'{') => self.brackets.push((self.origins.len(), false)),
                Kind::Telling => self.keep(),
                // Two empty strings without a gap would open a long one.
                Kind::Text if !is_whole => self.text.push(' '),
                _ => {}
            }
            previous_end = end;
        }
    }

    fn keep(&mut self) {
        self.brackets.last_mut().into_iter().for_each(|(_, stays)| *stays = true);
    }
}

struct Lexer<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The signs that close the open ones.
    brackets: Vec<u8>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    /// Reads a logical line and its end.
    fn line(&mut self, tokens: &mut Vec<Token>) -> Option<()> {
        tokens.clear();
        loop {
            self.skip_while(|byte| matches!(byte, b' ' | b'\t'));
            match self.rest() {
                [] => return self.brackets.is_empty().then_some(()),
                [b'\n', ..] if self.brackets.is_empty() => {
                    self.at += 1;
                    return Some(());
                }
                [b'\n', ..] | [b'\r', b'\n', ..] => self.at += 1,
                [b'\\', b'\n', ..] => self.at += 2,
                [b'\\', b'\r', b'\n', ..] => self.at += 3,
                rest @ [b'#', ..] => self.at += memchr(b'\n', rest).unwrap_or(rest.len()),
                _ => {
                    let start = self.at;
                    let kind = self.token()?;
                    if kind == Kind::Name && tokens.last().is_some_and(|last| last.kind == kind) {
                        return None;
                    }
                    tokens.push(Token { kind, start, end: self.at });
                }
            }
        }
    }

    fn token(&mut self) -> Option<Kind> {
        let (start, byte) = (self.at, self.rest()[0]);
        self.skip_while(is_word_byte);
        let word = &self.bytes[start..self.at];
        let is_prefix = word.len() <= 2 && word.iter().all(|byte| b"bfrtuBFRTU".contains(byte));
        if is_prefix && let [quote @ (b'"' | b'\''), ..] = self.rest() {
            return self.string(*quote, word.iter().any(|byte| b"ftFT".contains(byte)));
        }
        if !word.is_empty() {
            // `1if` is two tokens.
            let is_odd = byte.is_ascii_digit() && (word.ends_with(b"if") || word.ends_with(b"r"));
            return (!is_odd).then(|| kind_of(word));
        }
        self.at += 1;
        match byte {
            b'(' => self.brackets.push(b')'),
            b'[' | b'{' => self.brackets.push(byte + 2),
            b')' | b']' | b'}' => _ = self.brackets.pop().filter(|&closer| closer == byte)?,
            b'$' | b'?' | b'`' | b'\\' | ..b' ' => return None,
            _ => {}
        }
        Some(Kind::Sign(byte))
    }

    fn string(&mut self, quote: u8, is_formatted: bool) -> Option<Kind> {
        let quotes = if self.rest().starts_with(&[quote; 3]) { 3 } else { 1 };
        self.at += quotes;
        let start = self.at;
        loop {
            self.at += memchr3(quote, b'\\', if quotes == 1 { b'\n' } else { quote }, self.rest())?;
            match self.rest() {
                [b'\\', b'\r', b'\n', ..] => self.at += 3,
                [b'\\', _, ..] => self.at += 2,
                [b'\n' | b'\\', ..] => return None,
                rest if rest.starts_with(&[quote; 3][..quotes]) => break,
                _ => self.at += 1,
            }
        }
        let content = &self.bytes[start..self.at];
        self.at += quotes;
        if !is_formatted {
            return Some(Kind::Text);
        }
        // Since Python 3.12, the same quotes may stand within the braces.
        let count = |brace| memchr::memchr_iter(brace, content).count();
        let mut words = content.split(|&byte| !is_word_byte(byte));
        let is_telling = words.any(|word| kind_of(word) == Kind::Telling);
        (count(b'{') == count(b'}')).then_some(if is_telling { Kind::Telling } else { Kind::Text })
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | 0x80..)
}

fn kind_of(word: &[u8]) -> Kind {
    match word {
        b"and" | b"class" | b"def" | b"elif" | b"else" | b"except" | b"finally" | b"for"
        | b"if" | b"import" | b"or" | b"try" | b"while" | b"with" => Kind::Telling,
        b"as" | b"assert" | b"async" | b"await" | b"case" | b"del" | b"from" | b"global"
        | b"in" | b"is" | b"lambda" | b"match" | b"nonlocal" | b"not" | b"raise" | b"return"
        | b"type" | b"yield" => Kind::Keyword,
        _ => Kind::Name,
    }
}
