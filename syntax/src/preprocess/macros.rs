//! Drops macros that stand where the grammar allows no name, such as `class API Widget`.

use super::tokens::{Kind, Token};
use crate::names::is_shouted;

/// Longer argument lists hold code, and stay.
const MAX_ARGUMENT_TOKENS: usize = 128;
const MAX_INITIALIZER_TOKENS: usize = 16;
/// Words after which a name is a type or a value.
const LEADERS: [&str; 27] = [
    "case",
    "class",
    "const",
    "constexpr",
    "delete",
    "do",
    "else",
    "enum",
    "explicit",
    "extern",
    "friend",
    "goto",
    "inline",
    "mutable",
    "namespace",
    "new",
    "operator",
    "register",
    "return",
    "sizeof",
    "static",
    "struct",
    "throw",
    "typedef",
    "union",
    "virtual",
    "volatile",
];
/// Words that can follow a type or a value.
const FOLLOWERS: [&str; 8] = ["and", "or", "xor", "const", "volatile", "operator", "final", "else"];
/// Words that can follow a function's parameters.
const QUALIFIERS: [&str; 4] = ["const", "override", "final", "noexcept"];

pub(super) fn strip(text: &str, tokens: &[Token]) -> Vec<Token> {
    let mut kept = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        match macro_len(text, rest) {
            Some(len)
                if (Site { text, before: &kept, site: &rest[..len], after: &rest[len..] })
                    .is_decoration() =>
            {
                rest = &rest[len..];
            }
            _ => {
                kept.push(*token);
                rest = after;
            }
        }
    }
    kept
}

/// The number of tokens in the macro that these tokens start with, its arguments included.
fn macro_len(text: &str, tokens: &[Token]) -> Option<usize> {
    let word = tokens.first().filter(|token| token.kind == Kind::Word)?.text(text);
    if !is_shouted(word) && !word.starts_with("__") {
        return None;
    }
    if !tokens.get(1).is_some_and(|token| token.is(b'(')) {
        return Some(1);
    }
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().skip(1).take(MAX_ARGUMENT_TOKENS) {
        match token.kind {
            Kind::Punctuation(b'(') => depth += 1,
            Kind::Punctuation(b')') if depth == 1 => return Some(index + 1),
            Kind::Punctuation(b')') => depth -= 1,
            Kind::Punctuation(b'{' | b'?') | Kind::Logical => return None,
            _ => {}
        }
    }
    None
}

/// A macro among its neighbors.
struct Site<'a> {
    text: &'a str,
    before: &'a [Token],
    site: &'a [Token],
    after: &'a [Token],
}

impl Site<'_> {
    fn previous(&self) -> &str {
        self.before.last().map_or(";", |token| token.text(self.text))
    }

    fn next(&self, ahead: usize) -> &str {
        self.after.get(ahead).map_or("", |token| token.text(self.text))
    }

    fn is_word(&self, ahead: usize) -> bool {
        self.after.get(ahead).is_some_and(|token| token.kind == Kind::Word)
    }

    fn follows_a_name(&self) -> bool {
        self.before.last().is_some_and(|token| token.kind == Kind::Word)
            && !LEADERS.contains(&self.previous())
    }

    fn is_decoration(&self) -> bool {
        match self.site[0].text(self.text) {
            "__attribute__" | "__declspec" => true,
            "__try" | "__finally" | "__except" | "__asm__" | "__asm" => false,
            _ => {
                self.is_in_class_head()
                    || self.is_own_line()
                    || self.is_suffix()
                    || self.is_specifier()
            }
        }
    }

    /// `class API Widget {`
    fn is_in_class_head(&self) -> bool {
        matches!(self.previous(), "class" | "struct")
            && self.is_word(0)
            && self.next(0) != "final"
            && (matches!(self.next(1), "{" | ":" | "<") || self.is_word(1))
    }

    /// `Q_OBJECT`, with no semicolon.
    fn is_own_line(&self) -> bool {
        let is_return_type =
            self.site.len() == 1 && self.next(1) == "(" && !is_shouted(self.next(0));
        matches!(self.previous(), ";" | "{" | "}")
            && self.after.first().is_none_or(|token| token.starts_line)
            && (self.is_word(0) || matches!(self.next(0), "}" | ""))
            && !is_return_type
    }

    /// `void lock() const EXCLUDES(mutex) {` and `int count GUARDED_BY(mutex);`
    fn is_suffix(&self) -> bool {
        let ends_signature = self.previous() == ")" || QUALIFIERS.contains(&self.previous());
        let precedes_body = self.next(0) == "{"
            || QUALIFIERS.contains(&self.next(0)) && self.previous() == ")"
            || self.site.len() > 1 && macro_len(self.text, self.after).is_some();
        ends_signature && precedes_body
            || self.site.len() > 1 && self.follows_a_name() && self.ends_declaration()
    }

    /// Whether `;`, `= 0` or `{0};` follows.
    fn ends_declaration(&self) -> bool {
        let close =
            (1..MAX_INITIALIZER_TOKENS).find(|&ahead| matches!(self.next(ahead), "}" | ";"));
        matches!(self.next(0), ";" | "=")
            || self.next(0) == "{"
                && close.is_some_and(|at| self.next(at) == "}" && self.next(at + 1) == ";")
    }

    /// `int WINAPI main(` and `API int count(`
    fn is_specifier(&self) -> bool {
        let follows_type = self.follows_a_name() || matches!(self.previous(), "*" | "&");
        let precedes_type = self.is_word(1) || matches!(self.next(1), "*" | "&" | "::" | "<");
        let is_statement = matches!(self.next(0), "if" | "for" | "while" | "switch" | "return");
        self.is_word(0)
            && !FOLLOWERS.contains(&self.next(0))
            && !is_statement
            && (follows_type && self.site.len() == 1 || precedes_type)
    }
}
