//! Splits a filter into words, quoted text and signs.

use std::ops::Range;

use super::FilterError;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A column, a keyword or an unquoted value.
    Word(String),
    Quoted(String),
    Sign(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// Longer signs come first, so that `<=` is not read as `<`.
const SIGNS: [&str; 17] =
    ["==", "!=", "<>", "<=", ">=", "&&", "||", "!~", "=~", "=", "<", ">", "~", "!", "(", ")", ","];

/// The tokens of `text`, of which the last is [`Kind::End`].
pub(super) fn tokenize(text: &str) -> Result<Vec<Token>, FilterError> {
    let mut tokens = Vec::new();
    let mut start = 0;
    let mut in_list = false;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if first.is_whitespace() {
            start += first.len_utf8();
            continue;
        }
        let (kind, length) = if let Some(sign) = SIGNS.into_iter().find(|s| rest.starts_with(s)) {
            (Kind::Sign(sign), sign.len())
        } else if first == '[' && follows_in(&tokens) {
            in_list = true;
            (Kind::Sign("("), 1)
        } else if first == ']' && in_list {
            in_list = false;
            (Kind::Sign(")"), 1)
        } else if let Some(closing) = closing_quote(first) {
            quoted(rest, closing).ok_or_else(|| {
                FilterError::new(
                    text,
                    start..text.len(),
                    format!("this text has no closing {closing}"),
                )
            })?
        } else if matches!(first, '&' | '|') {
            return Err(FilterError::new(
                text,
                start..start + 1,
                "write `and` or `or` between two tests",
            ));
        } else {
            let length = word_length(rest);
            (Kind::Word(rest[..length].to_owned()), length)
        };
        tokens.push(Token { kind, span: start..start + length });
        start += length;
    }
    tokens.push(Token { kind: Kind::End, span: text.len()..text.len() });
    Ok(tokens)
}

/// Only after `in` does a bracket open a list, and not a glob.
fn follows_in(tokens: &[Token]) -> bool {
    matches!(tokens.last(), Some(Token { kind: Kind::Word(word), .. }) if word.eq_ignore_ascii_case("in"))
}

/// Word processors and chats turn straight quotes into curly ones.
fn closing_quote(opening: char) -> Option<char> {
    match opening {
        '"' | '\'' | '`' => Some(opening),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

/// A backslash escapes only the quote and itself, so regular expressions need no doubling.
fn quoted(rest: &str, closing: char) -> Option<(Kind, usize)> {
    let mut content = String::new();
    let mut chars = rest.char_indices().skip(1).peekable();
    while let Some((at, c)) = chars.next() {
        if c == closing {
            return Some((Kind::Quoted(content), at + c.len_utf8()));
        }
        let escaped = chars.next_if(|&(_, next)| c == '\\' && (next == closing || next == '\\'));
        content.push(escaped.map_or(c, |(_, next)| next));
    }
    None
}

/// Signs inside the braces or brackets of a glob, as in `*.{c,h}`, belong to the word.
fn word_length(rest: &str) -> usize {
    let mut depth = 0_usize;
    for (at, c) in rest.char_indices() {
        match c {
            '{' | '[' => depth += 1,
            ']' if depth == 0 && at > 0 => return at,
            '}' | ']' => depth = depth.saturating_sub(1),
            _ if c.is_whitespace() || (depth == 0 && "=<>!~&|(),".contains(c)) => return at,
            _ => {}
        }
    }
    rest.len()
}
