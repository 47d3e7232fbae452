//! Cuts C and C++ down to definitions and decisions, which is a small part of the tokens.
//!
//! `int f(int a) { g(a + 1); if (a < 3) { return h(a); } }` becomes `int f(_) { if (_) { } }`. The
//! parser then has less to do, and less to trip over.

use super::tokens::{Kind, Token};

/// The file, or a bracket that is still open.
#[derive(Default)]
struct Level {
    /// Where its content starts in the output.
    content: usize,
    /// Where the current statement starts in the output.
    statement: usize,
    is_brace: bool,
    /// The current statement holds something that must stay.
    statement_matters: bool,
    /// The content does.
    matters: bool,
}

impl Level {
    fn keep(&mut self) {
        (self.statement_matters, self.matters) = (true, true);
    }
}

pub(super) fn thin(text: &str, tokens: &[Token]) -> Vec<Token> {
    let mut out: Vec<Token> = Vec::new();
    let mut level = Level { is_brace: true, ..Level::default() };
    let mut outer_levels = Vec::new();
    for &token in tokens {
        match token.kind {
            Kind::Punctuation(bracket @ (b'(' | b'{')) => {
                let content = out.len() + 1;
                let inner = Level {
                    content,
                    statement: content,
                    is_brace: bracket == b'{',
                    ..Level::default()
                };
                outer_levels.push(std::mem::replace(&mut level, inner));
            }
            Kind::Punctuation(b')' | b'}') => {
                if let Some(outer) = outer_levels.pop() {
                    let inner = std::mem::replace(&mut level, outer);
                    close(text, &mut out, &inner, &mut level);
                }
            }
            Kind::Punctuation(b';') if level.is_brace => {
                if std::mem::take(&mut level.statement_matters) {
                    out.push(token);
                    level.statement = out.len();
                }
                out.truncate(level.statement);
                continue;
            }
            Kind::Punctuation(b'?') | Kind::Logical => level.keep(),
            Kind::Word if is_control(token.text(text)) => level.keep(),
            _ => {}
        }
        out.push(token);
    }
    out
}

fn is_control(word: &str) -> bool {
    matches!(
        word,
        "if" | "else" | "for" | "while" | "do" | "switch" | "case" | "try" | "catch" | "and" | "or"
    )
}

/// Empties a bracket in which nothing matters, and tells the level around it what does.
fn close(text: &str, out: &mut Vec<Token>, inner: &Level, outer: &mut Level) {
    let opener = out[inner.content - 1];
    let before = inner.content.checked_sub(2).map_or("", |index| out[index].text(text));
    let is_data = matches!(before, "=" | "," | "(" | "{" | "return");
    if inner.matters || inner.is_brace && !is_data {
        outer.keep();
    }
    if inner.matters || out.len() == inner.content {
        return;
    }
    out.truncate(inner.content);
    let fillers: &[u8] = match before {
        _ if inner.is_brace => b"",
        "for" => b";;",
        _ => b"_",
    };
    out.extend(fillers.iter().map(|&byte| Token {
        kind: Kind::Filler(byte),
        starts_line: false,
        ..opener
    }));
}
