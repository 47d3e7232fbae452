//! Makes C, C++ and C# fit for a parser that knows no preprocessor.
//!
//! The text is cut into [`tokens`]. Of an `#if` whose branches cannot stand side by side, one is kept
//! ([`directives`]). For C and C++, [`macros`] that only decorate are dropped, and for an outline so
//! is everything that holds no definition and no decision ([`thin`]).
//!
//! Other texts need less: [`embedded`] code is cut out of its file, [`kotlin`] is mended, and
//! [`python`] is thinned too.

mod directives;
pub(crate) mod embedded;
mod kotlin;
mod macros;
mod python;
mod thin;
mod tokens;

use std::borrow::Cow;
use std::ops::Range;

use crate::Detail;
use crate::grammar::Preprocessor;
use tokens::{Kind, Token};

/// A text for the parser, and the way back to the file.
#[derive(Default)]
pub(crate) struct Source<'a> {
    text: Cow<'a, str>,
    /// Each token's offset in `text`, and its bytes in the file. Empty if offsets are the file's.
    origins: Vec<(u32, Range<u32>)>,
    /// Where the file has an `#if` or `#elif`.
    conditions: Vec<u32>,
    /// The names in `#include`, with a leading `<` if they had one.
    includes: Vec<String>,
}

impl Source<'_> {
    pub fn thinned_python(text: &str) -> Option<Self> {
        let (text, origins) = python::thin(text)?;
        Some(Self { text: text.into(), origins, ..Self::default() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn includes(&self) -> &[String] {
        &self.includes
    }

    /// The offsets in the text at which compilation branches.
    pub fn conditions(&self) -> impl Iterator<Item = usize> {
        self.conditions.iter().map(|&offset| {
            if self.origins.is_empty() {
                return offset as usize;
            }
            // The gap before the next token lies outside of whatever starts with that token.
            let next = self.origins.partition_point(|(_, bytes)| bytes.start < offset);
            self.origins.get(next).map_or(self.text.len(), |&(start, _)| start as usize - 1)
        })
    }

    /// The bytes of the file that these bytes of the text came from.
    pub fn original(&self, bytes: &Range<usize>) -> Range<usize> {
        let token_at = |offset: usize| {
            let after = self.origins.partition_point(|&(start, _)| start as usize <= offset);
            self.origins.get(after.saturating_sub(1)).map(|(_, bytes)| bytes)
        };
        match (token_at(bytes.start), token_at(bytes.end.saturating_sub(1))) {
            (Some(first), Some(last)) => first.start as usize..last.end.max(first.start) as usize,
            _ => bytes.clone(),
        }
    }
}

pub(crate) fn prepare(preprocessor: Preprocessor, text: &str, detail: Detail) -> Source<'_> {
    if preprocessor == Preprocessor::Kotlin {
        return Source { text: kotlin::mend(text).into(), ..Source::default() };
    }
    let has_directives = || text.lines().any(|line| line.trim_start().starts_with("#if"));
    if preprocessor == Preprocessor::None
        || preprocessor == Preprocessor::CSharp && !has_directives()
    {
        return Source { text: text.into(), ..Source::default() };
    }
    let code = directives::resolve(text, tokens::Lexer::new(text, preprocessor));
    let (text, origins) = if preprocessor == Preprocessor::CSharp {
        (blank(text, &code.dropped), Vec::new())
    } else {
        let tokens = macros::strip(text, &code.tokens);
        render(text, &if detail == Detail::Outline { thin::thin(text, &tokens) } else { tokens })
    };
    Source { text: text.into(), origins, conditions: code.conditions, includes: code.includes }
}

/// Overwrites stretches, which are in order, with spaces.
fn blank(text: &str, stretches: &[Range<usize>]) -> String {
    let mut kept = String::with_capacity(text.len());
    for stretch in stretches {
        kept.push_str(&text[kept.len()..stretch.start]);
        kept.extend(std::iter::repeat_n(' ', stretch.len()));
    }
    kept.push_str(&text[kept.len()..]);
    kept
}

/// Writes tokens without comments and indentation, and literals without their content.
fn render(text: &str, tokens: &[Token]) -> (String, Vec<(u32, Range<u32>)>) {
    let mut rendered = String::new();
    let mut origins = Vec::with_capacity(tokens.len());
    let mut previous_end = None;
    for token in tokens {
        if previous_end != Some(token.start) || matches!(token.kind, Kind::Filler(_)) {
            rendered.push(if token.starts_line { '\n' } else { ' ' });
        }
        origins.push((rendered.len() as u32, token.start..token.end));
        match token.kind {
            Kind::Text => rendered.push_str("\"\""),
            Kind::Number => rendered.push('0'),
            Kind::Filler(byte) => rendered.push(byte.into()),
            _ => rendered.push_str(token.text(text)),
        }
        previous_end = Some(token.end);
    }
    (rendered, origins)
}
