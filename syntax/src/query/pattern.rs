//! Reads the text of a query.

use std::sync::OnceLock;

use regex::Regex;
use tree_sitter::Language;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Exactly(u16),
    /// `(_)`
    Named,
    /// `_`
    Any,
}

/// What one node must look like.
pub(super) struct Shape {
    pub kind: Kind,
    pub field: Option<u16>,
    pub captures: Vec<usize>,
    pub children: Vec<Child>,
    pub absent_fields: Vec<u16>,
}

pub(super) struct Child {
    pub choices: Vec<Shape>,
    /// No named node stands between it and the child before.
    pub is_next: bool,
    /// No named node follows it.
    pub is_last: bool,
}

pub(super) struct Pattern {
    pub roots: Vec<Shape>,
    /// Each is about a capture.
    pub tests: Vec<(usize, Test)>,
}

pub(super) enum Test {
    AnyOf(Vec<String>),
    /// Compiled on first use, since most files never come to it.
    Matches(String, OnceLock<Regex>),
}

impl Test {
    pub fn passes(&self, text: &str) -> bool {
        match self {
            Self::AnyOf(texts) => texts.iter().any(|one| one == text),
            Self::Matches(source, regex) => {
                regex.get_or_init(|| Regex::new(source).expect("a test compiles it")).is_match(text)
            }
        }
    }
}

pub(super) fn read(
    language: &Language,
    source: &'static str,
    capture_names: &mut Vec<&'static str>,
) -> Result<Vec<Pattern>, String> {
    let mut reader = Reader { language, rest: source, capture_names, tests: Vec::new() };
    let mut patterns = Vec::new();
    while !reader.ahead().is_empty() {
        let Some(roots) = reader.choices() else {
            return Err(format!("cannot read what ends before {:.40}", reader.rest));
        };
        patterns.push(Pattern { roots, tests: std::mem::take(&mut reader.tests) });
    }
    Ok(patterns)
}

struct Reader<'a> {
    language: &'a Language,
    rest: &'static str,
    capture_names: &'a mut Vec<&'static str>,
    tests: Vec<(usize, Test)>,
}

impl Reader<'_> {
    /// What follows the next white space and comments.
    fn ahead(&mut self) -> &'static str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with(';') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        self.rest
    }

    fn take(&mut self, sign: &str) -> bool {
        self.ahead().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'static str {
        let is_letter = |letter: char| letter.is_ascii_alphanumeric() || "_-.?".contains(letter);
        let end = self.ahead().find(|letter| !is_letter(letter)).unwrap_or(self.rest.len());
        let word;
        (word, self.rest) = self.rest.split_at(end);
        word
    }

    /// The rest of a string whose first quote has been taken.
    fn string(&mut self) -> Option<String> {
        let (mut letters, mut text) = (self.rest.chars(), String::new());
        loop {
            match letters.next()? {
                '"' => break,
                '\\' => text.push(letters.next().filter(|letter| "\\\"".contains(*letter))?),
                letter => text.push(letter),
            }
        }
        self.rest = letters.as_str();
        Some(text)
    }

    fn capture(&mut self) -> usize {
        let name = self.word();
        self.capture_names.iter().position(|&known| known == name).unwrap_or_else(|| {
            self.capture_names.push(name);
            self.capture_names.len() - 1
        })
    }

    /// A node or its alternatives, with their captures.
    fn choices(&mut self) -> Option<Vec<Shape>> {
        let mut choices = Vec::new();
        if self.ahead().starts_with(char::is_alphabetic) {
            let field = self.field().filter(|_| self.take(":"))?;
            choices = self.choices()?;
            choices.iter_mut().for_each(|choice| choice.field = Some(field));
        } else if self.take("[") {
            while !self.take("]") {
                choices.extend(self.choices()?);
            }
        } else if self.take("\"") {
            let name = self.string()?;
            choices.push(leaf(self.kind(&name, false)?));
        } else if self.take("_") {
            choices.push(leaf(Kind::Any));
        } else if !self.take("(") {
            return None;
        } else if self.ahead().starts_with(['(', '[', '"']) {
            choices = self.choices()?;
            while !self.take(")") {
                self.take("(#").then(|| self.test())??;
            }
        } else {
            choices.push(self.node()?);
        }
        while self.take("@") {
            let capture = self.capture();
            choices.iter_mut().for_each(|choice| choice.captures.push(capture));
        }
        Some(choices)
    }

    fn kind(&self, name: &str, is_named: bool) -> Option<Kind> {
        let kind = match name {
            "_" if is_named => return Some(Kind::Named),
            "ERROR" => return Some(Kind::Exactly(self.language.node_kind_count() as u16)),
            _ => self.language.id_for_node_kind(name, is_named),
        };
        (kind != 0 && !self.language.node_kind_is_supertype(kind)).then_some(Kind::Exactly(kind))
    }

    fn field(&mut self) -> Option<u16> {
        let name = self.word();
        Some(self.language.field_id_for_name(name)?.get())
    }

    fn node(&mut self) -> Option<Shape> {
        let name = self.word();
        let mut shape = leaf(self.kind(name, true)?);
        loop {
            let is_next = self.take(".");
            if self.take(")") {
                shape.children.last_mut().into_iter().for_each(|child| child.is_last = is_next);
                return Some(shape);
            } else if self.take("!") {
                shape.absent_fields.push(self.field()?);
            } else {
                let choices = self.choices()?;
                shape.children.push(Child { choices, is_next, is_last: false });
            }
        }
    }

    fn test(&mut self) -> Option<()> {
        let name = self.word();
        let capture = self.take("@").then(|| self.capture())?;
        let mut texts = Vec::new();
        while !self.take(")") {
            texts.push(self.take("\"").then(|| self.string())??);
        }
        let test = match name {
            "eq?" | "any-of?" => Test::AnyOf(texts),
            "match?" => Test::Matches(texts.pop()?, OnceLock::new()),
            _ => return None,
        };
        self.tests.push((capture, test));
        Some(())
    }
}

fn leaf(kind: Kind) -> Shape {
    Shape {
        kind,
        field: None,
        captures: Vec::new(),
        children: Vec::new(),
        absent_fields: Vec::new(),
    }
}
