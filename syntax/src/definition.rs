//! What a file defines, as callers see it.

use std::ops::Range;

use crate::model::{Class, FileSyntax, Function, Owner};
use crate::names::ANONYMOUS;

/// A function, class or other named thing in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition<'a> {
    /// Without its class. A function that has no name is called `(anonymous)`.
    pub name: &'a str,
    /// The class that it is a method of, or is nested in.
    pub owner: Option<&'a str>,
    /// What it is.
    pub kind: DefinitionKind,
    /// Counted from 0. Of a type or variable, only the place of its name is known.
    pub lines: Range<u32>,
    /// In the text that was parsed.
    pub bytes: Range<u32>,
    /// The cyclomatic complexity of a function or method.
    pub complexity: Option<u32>,
    /// Whether it is a function that lies inside another.
    pub is_local: bool,
}

/// The kind of a [`Definition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DefinitionKind {
    /// A function with a body that belongs to no class.
    Function,
    /// A function with a body that belongs to a class.
    Method,
    /// A class, struct, interface, trait or the like.
    Class,
    /// Another name for a type, or an enumeration where that is no class.
    Type,
    /// A constant or variable at the top of a file, or of a Ruby module.
    Variable,
}

impl DefinitionKind {
    /// The variant's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::Method => "method",
            Self::Class => "class",
            Self::Type => "type",
            Self::Variable => "variable",
        }
    }
}

impl Definition<'_> {
    /// The name after that of its owner, as in `Oven.heat`.
    pub fn qualified_name(&self) -> String {
        self.owner.map_or_else(|| self.name.to_owned(), |owner| format!("{owner}.{}", self.name))
    }

    /// Whether the code gives it no name, as with a callback.
    pub fn is_anonymous(&self) -> bool {
        self.name == ANONYMOUS
    }
}

impl FileSyntax {
    /// All that the file defines, in the order of its text, at either [`Detail`](crate::Detail).
    pub fn definitions(&self) -> Vec<Definition<'_>> {
        let classes = self.classes.iter().map(|class| self.class_definition(class));
        let functions = self.functions.iter().map(|function| self.function_definition(function));
        let values = self.values.iter().map(|value| Definition {
            name: &value.name,
            owner: value.outer.map(|outer| &self.classes[outer as usize].name[..]),
            kind: if value.is_type { DefinitionKind::Type } else { DefinitionKind::Variable },
            lines: value.span.lines.clone(),
            bytes: value.span.bytes.clone(),
            complexity: None,
            is_local: false,
        });
        let mut all: Vec<_> = classes.chain(functions).chain(values).collect();
        all.sort_by_key(|definition| definition.bytes.start);
        all
    }

    pub(crate) fn class_definition<'a>(&'a self, class: &'a Class) -> Definition<'a> {
        Definition {
            name: &class.name,
            owner: class.outer.map(|outer| &self.classes[outer as usize].name[..]),
            kind: DefinitionKind::Class,
            lines: class.span.lines.clone(),
            bytes: class.span.bytes.clone(),
            complexity: None,
            is_local: false,
        }
    }

    pub(crate) fn function_definition<'a>(&'a self, function: &'a Function) -> Definition<'a> {
        let owner = match &function.owner {
            Owner::None => None,
            Owner::Class(class) => Some(&self.classes[*class as usize].name[..]),
            Owner::Named(name) => Some(&name[..]),
        };
        Definition {
            name: &function.name,
            owner,
            kind: if owner.is_some() { DefinitionKind::Method } else { DefinitionKind::Function },
            lines: function.span.lines.clone(),
            bytes: function.span.bytes.clone(),
            complexity: Some(function.complexity),
            is_local: function.outer.is_some(),
        }
    }
}
