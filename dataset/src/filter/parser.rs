//! Turns the tokens of a filter into a tree, by recursive descent.

use std::cmp::Ordering;
use std::ops::Range;

use globset::{GlobBuilder, GlobMatcher};
use regex::{Regex, RegexBuilder};

use super::FilterError;
use super::lexer::{Kind, Token, tokenize};

const MAX_BYTES: usize = 64 << 20;
const MAX_DEPTH: usize = 64;
/// Bounds the nesting of a glob's braces, and with it the stack that compiling it takes.
const MAX_GLOB_GROUPS: usize = 32;
const MAX_PATTERN_BYTES: usize = 1024;

#[derive(Clone, Debug)]
pub(super) enum Expression {
    Any(Vec<Expression>),
    All(Vec<Expression>),
    Not(Box<Expression>),
    Test { column: Term, test: Test },
}

/// A column's name or a value, and where it stands.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub text: String,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) enum Test {
    Compare(Comparison, Term),
    OneOf(Vec<Term>),
    Glob(Glob),
    Contains(String),
    Matches(Regex),
    Known,
    /// A column on its own: known, and not zero, `false` or `no`.
    Holds,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl Comparison {
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

/// A glob with the rules of `.gitignore`.
#[derive(Clone, Debug)]
pub(super) struct Glob {
    matcher: GlobMatcher,
    anchored: bool,
}

impl Glob {
    /// A glob that matches a folder matches all in it; one without a slash matches at any depth.
    pub fn matches(&self, path: &str) -> bool {
        if self.anchored {
            let folders = path.match_indices('/').map(|(end, _)| &path[..end]);
            folders.chain([path]).any(|part| self.matcher.is_match(part))
        } else {
            path.split('/').any(|part| self.matcher.is_match(part))
        }
    }
}

pub(super) fn parse(text: &str) -> Result<Expression, FilterError> {
    if text.len() > MAX_BYTES {
        return Err(FilterError::new("", 0..0, "the filter is longer than the limit of 64 MiB"));
    }
    let mut parser = Parser { text, tokens: tokenize(text)?, next: 0, depth: 0 };
    let expression = parser.any()?;
    match parser.peek().kind {
        Kind::End => Ok(expression),
        Kind::Sign(")") => Err(parser.error("this `)` closes nothing")),
        _ => {
            Err(parser.error("expected `and` or `or`; put a value with spaces or signs in quotes"))
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
}

impl Parser<'_> {
    fn any(&mut self) -> Result<Expression, FilterError> {
        let mut parts = vec![self.all()?];
        while self.eat(&["or", "||"]) {
            parts.push(self.all()?);
        }
        Ok(Expression::Any(parts))
    }

    fn all(&mut self) -> Result<Expression, FilterError> {
        let mut parts = vec![self.operand()?];
        while self.eat(&["and", "&&"]) {
            parts.push(self.operand()?);
        }
        Ok(Expression::All(parts))
    }

    fn operand(&mut self) -> Result<Expression, FilterError> {
        if self.depth == MAX_DEPTH {
            return Err(
                self.error(format!("the filter nests deeper than the limit of {MAX_DEPTH} levels"))
            );
        }
        self.depth += 1;
        let opening = self.peek().span.clone();
        let expression = if self.eat(&["not", "!"]) {
            not(self.operand()?)
        } else if self.eat(&["("]) {
            let inner = self.any()?;
            self.close(opening)?;
            inner
        } else {
            self.test()?
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn close(&mut self, opening: Range<usize>) -> Result<(), FilterError> {
        if self.eat(&[")"]) {
            Ok(())
        } else if self.peek().kind == Kind::End {
            Err(FilterError::new(self.text, opening, "this `(` is never closed"))
        } else {
            Err(self.error("expected `)`; put a value with spaces or signs in quotes"))
        }
    }

    fn test(&mut self) -> Result<Expression, FilterError> {
        let column = self.term("expected a column, as in `lines > 100`")?;
        let on_column = |test| Expression::Test { column: column.clone(), test };
        if self.peek().kind == Kind::End || self.sees(&["and", "or", "&&", "||", ")"]) {
            return Ok(on_column(Test::Holds));
        }
        if self.eat(&["is"]) {
            let negated = self.eat(&["not"]);
            let unknown = self.eat(&["unknown", "null", "empty"]);
            if !unknown && !self.eat(&["known"]) {
                return Err(self.error("expected `known` or `unknown`; to compare, write `=`"));
            }
            return Ok(not_if(negated != unknown, on_column(Test::Known)));
        }
        let negated = self.eat(&["not"]) != self.sees(&["!=", "<>", "!~"]);
        Ok(not_if(negated, on_column(self.operation()?)))
    }

    fn operation(&mut self) -> Result<Test, FilterError> {
        const COMPARISONS: [(&[&str], Comparison); 5] = [
            (&["=", "==", "!=", "<>"], Comparison::Equal),
            (&["<"], Comparison::Less),
            (&["<="], Comparison::AtMost),
            (&[">"], Comparison::Greater),
            (&[">="], Comparison::AtLeast),
        ];
        if let Some((_, comparison)) = COMPARISONS.into_iter().find(|(signs, _)| self.eat(signs)) {
            Ok(Test::Compare(comparison, self.term("expected a value")?))
        } else if self.eat(&["in"]) {
            self.list().map(Test::OneOf)
        } else if self.eat(&["~", "!~", "like", "glob"]) {
            self.glob().map(Test::Glob)
        } else if self.eat(&["contains"]) {
            Ok(Test::Contains(self.term("expected the text to look for")?.text))
        } else if self.eat(&["matches", "=~"]) {
            self.regex().map(Test::Matches)
        } else {
            Err(self.error(
                "expected one of = != < <= > >= ~ in is contains matches; \
                 put a column name with spaces in quotes",
            ))
        }
    }

    fn list(&mut self) -> Result<Vec<Term>, FilterError> {
        let opening = self.peek().span.clone();
        if !self.eat(&["("]) {
            return Err(self.error("expected a list in parentheses, as in `language in (C, Rust)`"));
        }
        if self.eat(&[")"]) {
            return Ok(Vec::new());
        }
        let mut values = vec![self.term("expected a value")?];
        while self.eat(&[","]) {
            values.push(self.term("expected a value")?);
        }
        self.close(opening)?;
        Ok(values)
    }

    fn glob(&mut self) -> Result<Glob, FilterError> {
        let term = self.pattern("expected a glob, as in `path ~ \"src/**/*.rs\"`")?;
        let invalid = |cause: String| {
            FilterError::new(self.text, term.span.clone(), format!("this is not a glob: {cause}"))
        };
        if term.text.matches('{').count() > MAX_GLOB_GROUPS {
            return Err(invalid(format!("it has more than {MAX_GLOB_GROUPS} groups")));
        }
        let pattern = term.text.trim_end_matches('/');
        let relative = pattern.strip_prefix("./").or(pattern.strip_prefix('/')).unwrap_or(pattern);
        let glob = GlobBuilder::new(relative)
            .literal_separator(true)
            .backslash_escape(true)
            .case_insensitive(true)
            .build()
            .map_err(|error| invalid(error.kind().to_string()))?;
        Ok(Glob { matcher: glob.compile_matcher(), anchored: pattern.contains('/') })
    }

    fn regex(&mut self) -> Result<Regex, FilterError> {
        let term = self.pattern("expected a regular expression in quotes")?;
        RegexBuilder::new(&term.text).build().map_err(|error| {
            let report = error.to_string();
            let cause = report.lines().last().unwrap_or_default().trim_start_matches("error: ");
            FilterError::new(
                self.text,
                term.span,
                format!("this is not a regular expression: {cause}"),
            )
        })
    }

    fn pattern(&mut self, expectation: &str) -> Result<Term, FilterError> {
        let term = self.term(expectation)?;
        if term.text.len() > MAX_PATTERN_BYTES {
            let message =
                format!("this pattern is longer than the limit of {MAX_PATTERN_BYTES} bytes");
            return Err(FilterError::new(self.text, term.span, message));
        }
        Ok(term)
    }

    fn term(&mut self, expectation: &str) -> Result<Term, FilterError> {
        let Token { kind, span } = self.peek().clone();
        match kind {
            Kind::Word(text) | Kind::Quoted(text) if !self.sees(&["and", "or"]) => {
                self.next += 1;
                Ok(Term { text, span })
            }
            _ => Err(self.error(expectation)),
        }
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    fn sees(&self, spellings: &[&str]) -> bool {
        match &self.peek().kind {
            Kind::Word(word) => spellings.iter().any(|s| s.eq_ignore_ascii_case(word)),
            Kind::Sign(sign) => spellings.contains(sign),
            Kind::Quoted(_) | Kind::End => false,
        }
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        let seen = self.sees(spellings);
        self.next += usize::from(seen);
        seen
    }

    fn error(&self, message: impl Into<String>) -> FilterError {
        FilterError::new(self.text, self.peek().span.clone(), message)
    }
}

fn not(expression: Expression) -> Expression {
    Expression::Not(Box::new(expression))
}

fn not_if(negated: bool, expression: Expression) -> Expression {
    if negated { not(expression) } else { expression }
}
