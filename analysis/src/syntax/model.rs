//! What is kept of one parsed file.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// How much to learn of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Detail {
    /// Totals, imports and inheritance: all that a map of files needs.
    Outline,
    /// Also each function and class, with its members, calls and types.
    Full,
}

/// The structure of one file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct FileSyntax {
    pub(super) quality: Quality,
    pub(super) totals: Totals,
    /// Empty in an outline.
    pub(super) functions: Vec<Function>,
    pub(super) classes: Vec<Class>,
    /// A type and a parent that it is given outside its definition, as by Rust's `impl A for B`.
    pub(super) extensions: Vec<(String, String)>,
    /// As the language spells them.
    pub(super) imports: Vec<String>,
    /// The packages or namespaces that the file adds to.
    pub(super) namespaces: Vec<String>,
    /// The distinct names of types that the file uses, where imports alone do not name files.
    pub(super) mentions: Vec<String>,
    /// The names of the file's free functions, under the same condition.
    pub(super) exports: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Quality {
    #[default]
    Sound,
    /// The parser had to skip a good part of the file.
    Doubtful,
    /// The file is too large, or took too much work.
    Unparsed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Totals {
    pub functions: u32,
    pub complexity: u32,
    pub max_complexity: u32,
    pub nesting: u32,
}

impl Totals {
    pub fn add(&mut self, function: &Function) {
        self.functions += 1;
        self.complexity += function.complexity;
        self.max_complexity = self.max_complexity.max(function.complexity);
        self.nesting = self.nesting.max(function.nesting);
    }
}

/// A stretch of a file. Lines count from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Span {
    pub bytes: Range<u32>,
    pub lines: Range<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Function {
    pub name: String,
    pub owner: Owner,
    pub span: Span,
    pub complexity: u32,
    pub nesting: u32,
    pub is_public: bool,
    /// It lies in another function, so only that one can call it by name.
    pub is_local: bool,
    pub is_doubtful: bool,
    pub calls: Vec<Call>,
    pub mentions: Vec<String>,
}

/// The type that a function belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Owner {
    #[default]
    None,
    /// The class of this file in whose body it stands.
    Class(u32),
    /// A type that may be defined anywhere.
    Named(String),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Call {
    /// The last name before the dot or colons, if there are any.
    pub receiver: Option<String>,
    pub name: String,
}

/// A class, struct, interface, trait or the like.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Class {
    pub name: String,
    /// The class of this file that it is nested in.
    pub outer: Option<u32>,
    pub span: Span,
    pub parents: Vec<String>,
    pub is_abstract: bool,
    /// Methods in its body, with or without a body of their own.
    pub methods: u32,
    pub fields: u32,
    pub public_members: u32,
    /// The types that its body uses outside of functions.
    pub mentions: Vec<String>,
}
