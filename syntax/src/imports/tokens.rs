//! Cuts an import statement into words, strings and signs, without its comments.

use crate::grammar::Modules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    /// A string, without its quotes.
    Text(&'a str),
    Sign(char),
}

pub(super) fn tokens(statement: &str, modules: Modules) -> Vec<Token<'_>> {
    let comments: &[(&str, &str)] = match modules {
        Modules::Python | Modules::Ruby | Modules::Elixir => &[("#", "\n")],
        Modules::Haskell => &[("--", "\n"), ("{-", "-}")],
        Modules::Lua => &[("--", "\n")],
        _ => &[("//", "\n"), ("/*", "*/")],
    };
    // There, an apostrophe is part of a lifetime or a name.
    let has_primes = matches!(modules, Modules::Rust | Modules::Haskell);
    let is_letter = |letter: char| {
        letter.is_alphanumeric() || matches!(letter, '_' | '$') || has_primes && letter == '\''
    };
    let mut tokens = Vec::new();
    let mut rest = statement.trim_start();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        if let Some((open, close)) = comments.iter().find(|(open, _)| rest.starts_with(open)) {
            rest = rest[open.len()..].split_once(close).map_or("", |(_, rest)| rest);
        } else if is_letter(first) {
            let (word, after) = rest.split_at(rest.find(|c| !is_letter(c)).unwrap_or(rest.len()));
            tokens.push(Token::Word(word));
            rest = after;
        } else if matches!(first, '"' | '\'' | '`') {
            let (text, after) = after.split_once(first).unwrap_or((after, ""));
            tokens.push(if modules == Modules::Jvm {
                Token::Word(text)
            } else {
                Token::Text(text)
            });
            rest = after;
        } else {
            tokens.push(Token::Sign(first));
            rest = after;
        }
        rest = rest.trim_start();
    }
    tokens
}

pub(super) fn words<'a>(tokens: &[Token<'a>]) -> impl DoubleEndedIterator<Item = &'a str> {
    tokens.iter().filter_map(|token| if let Token::Word(word) = token { Some(*word) } else { None })
}

pub(super) fn texts<'a>(tokens: &[Token<'a>]) -> impl DoubleEndedIterator<Item = &'a str> {
    tokens.iter().filter_map(|token| if let Token::Text(text) = token { Some(*text) } else { None })
}

/// What stands before and after the first `divider`. Without one, all stands before.
pub(super) fn divide<'t, 'a>(
    tokens: &'t [Token<'a>],
    divider: Token,
) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    match tokens.iter().position(|&token| token == divider) {
        Some(at) => (&tokens[..at], &tokens[at + 1..]),
        None => (tokens, &[]),
    }
}

/// The tokens without the keywords that they start with.
pub(super) fn skip<'t, 'a>(tokens: &'t [Token<'a>], keywords: &[&str]) -> &'t [Token<'a>] {
    let is_keyword = |token: &&Token| matches!(token, Token::Word(word) if keywords.contains(word));
    &tokens[tokens.iter().take_while(is_keyword).count()..]
}
