//! The tokens of Graphviz's DOT language.

use crate::file_error::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A name, number or keyword.
    Bare(String),
    /// A string in quotes or angle brackets, which is never a keyword.
    Quoted(String),
    /// `->` or `--`.
    Edge,
    Sign(char),
    End,
}

pub(super) struct Lexer<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    /// The next token, and the line on which it starts.
    pub fn next(&mut self) -> Result<(Token, usize), Problem> {
        self.skip_space_and_comments()?;
        let line = self.line;
        let token = match self.rest.chars().next() {
            None => Token::End,
            Some('"') => Token::Quoted(self.joined_strings()?),
            Some('<') => Token::Quoted(self.html()?),
            Some(_) if self.rest.starts_with("->") || self.rest.starts_with("--") => {
                self.take(2);
                Token::Edge
            }
            Some(sign @ ('{' | '}' | '[' | ']' | '=' | ';' | ',' | ':')) => {
                self.take(1);
                Token::Sign(sign)
            }
            Some(first) if first == '-' || is_name_part(first) => {
                let start = first.len_utf8();
                let end = self.rest[start..].find(|c| !is_name_part(c));
                Token::Bare(self.take(end.map_or(self.rest.len(), |end| start + end)).to_owned())
            }
            Some(other) => {
                return Err(Problem::at(
                    line,
                    format!("a name with {other:?} in it needs double quotes"),
                ));
            }
        };
        Ok((token, line))
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        let line_ends = taken.match_indices(['\n', '\r']);
        self.line += line_ends.filter(|&(at, _)| !self.rest[at..].starts_with("\r\n")).count();
        self.rest = rest;
        taken
    }

    fn skip_space_and_comments(&mut self) -> Result<(), Problem> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let end = comment.find("*/").ok_or_else(|| self.unclosed("comment"))?;
                self.take(end + "/**/".len());
            } else {
                return Ok(());
            }
        }
    }

    /// One string, or several joined by `+`.
    fn joined_strings(&mut self) -> Result<String, Problem> {
        let mut text = String::new();
        loop {
            self.append_string(&mut text)?;
            self.skip_space_and_comments()?;
            if !self.rest.starts_with('+') {
                return Ok(text);
            }
            self.take(1);
            self.skip_space_and_comments()?;
            if !self.rest.starts_with('"') {
                return Err(Problem::at(self.line, "expected a string in quotes after `+`"));
            }
        }
    }

    /// Resolves `\"` and continued lines. Other escapes stay, since only labels give them a meaning.
    fn append_string(&mut self, text: &mut String) -> Result<(), Problem> {
        let mut chars = self.rest.char_indices().skip(1).peekable();
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => {
                    self.take(at + 1);
                    return Ok(());
                }
                '\\' => match chars.next() {
                    Some((_, '"')) => text.push('"'),
                    Some((_, '\r')) => drop(chars.next_if(|&(_, next)| next == '\n')),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(self.unclosed("string"))
    }

    /// The text of an HTML-like label, without its tags.
    fn html(&mut self) -> Result<String, Problem> {
        let mut text = String::new();
        let mut depth = 0_usize;
        for (at, c) in self.rest.char_indices() {
            match c {
                '<' => depth += 1,
                '>' if depth == 1 => {
                    self.take(at + 1);
                    return Ok(text.split_whitespace().collect::<Vec<_>>().join(" "));
                }
                '>' => {
                    depth -= 1;
                    text.push(' ');
                }
                _ if depth == 1 => text.push(c),
                _ => {}
            }
        }
        Err(self.unclosed("HTML label"))
    }

    fn unclosed(&self, what: &str) -> Problem {
        Problem::at(self.line, format!("the {what} that starts here is never closed"))
    }
}

fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !(c.is_ascii() || c.is_whitespace())
}
