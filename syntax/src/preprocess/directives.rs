//! Takes out the directives, and decides which branches of an `#if` to keep.
//!
//! All branches are kept while each is whole by itself, since all are code that someone maintains.
//! Once one opens a brace that it does not close, or ends in mid-statement, the others are its
//! alternatives and are dropped.

use std::ops::Range;

use super::tokens::{Kind, Token};

/// A file without its directives.
#[derive(Default)]
pub(super) struct Code {
    pub tokens: Vec<Token>,
    /// The directives and the branches that were left out, in order.
    pub dropped: Vec<Range<usize>>,
    pub conditions: Vec<u32>,
    pub includes: Vec<String>,
}

/// An `#if` whose `#endif` has not been reached.
struct Conditional {
    /// The open brackets and the tokens before the `#if`.
    depth: i64,
    tokens: usize,
    is_live: bool,
    /// No further branch may be kept.
    is_settled: bool,
}

pub(super) fn resolve(text: &str, tokens: impl Iterator<Item = Token>) -> Code {
    let mut code = Code::default();
    let mut open: Vec<Conditional> = Vec::new();
    let mut depth = 0;
    for token in tokens {
        let is_live = open.last().is_none_or(|conditional| conditional.is_live);
        if is_live && token.kind != Kind::Directive {
            depth += match token.kind {
                Kind::Punctuation(b'{' | b'(') => 1,
                Kind::Punctuation(b'}' | b')') => -1,
                _ => 0,
            };
            code.tokens.push(token);
            continue;
        }
        let start = if is_live { None } else { code.dropped.pop().map(|stretch| stretch.start) };
        code.dropped.push(start.unwrap_or(token.start as usize)..token.end as usize);
        if token.kind != Kind::Directive {
            continue;
        }

        let line = token.text(text)[1..].trim_start();
        let (name, argument) =
            line.split_at(line.bytes().take_while(u8::is_ascii_alphabetic).count());
        let is_never = || {
            matches!(argument.split_whitespace().next(), Some("0" | "false"))
                && !argument.contains("||")
        };
        if matches!(name, "if" | "ifdef" | "elif") {
            code.conditions.push(token.start);
        }
        match name {
            "include" | "import" => code.includes.extend(included(argument)),
            "if" | "ifdef" | "ifndef" => open.push(Conditional {
                depth,
                tokens: code.tokens.len(),
                is_live: is_live && !is_never(),
                is_settled: !is_live,
            }),
            "else" | "elif" | "elifdef" | "elifndef" => {
                let Some(conditional) = open.last_mut() else { continue };
                let last = code.tokens[conditional.tokens..].last();
                let is_whole = depth == conditional.depth
                    && last.is_none_or(|last| last.is(b';') || last.is(b'}') || last.is(b','));
                conditional.is_settled |= !is_whole;
                conditional.is_live = !conditional.is_settled && !is_never();
            }
            "endif" => _ = open.pop(),
            _ => {}
        }
    }
    code
}

fn included(argument: &str) -> Option<String> {
    let argument = argument.trim_start();
    let name = match argument.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"')?.0,
        None => argument.split_once('>').filter(|_| argument.starts_with('<'))?.0,
    };
    Some(name.replace('\\', "/"))
}
