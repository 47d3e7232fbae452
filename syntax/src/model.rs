//! What is kept of one parsed file.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::grammar::Modules;
use crate::imports::Import;

/// How much to learn of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Detail {
    /// Definitions, complexity, imports and inheritance: all that relates whole files.
    Outline,
    /// Also the members of classes, and the calls and types in functions.
    Full,
}

/// The structure of one file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileSyntax {
    pub(crate) modules: Modules,
    pub(crate) quality: Quality,
    pub(crate) functions: Vec<Function>,
    pub(crate) classes: Vec<Class>,
    pub(crate) values: Vec<Value>,
    pub(crate) skipped_bytes: usize,
    /// Those outside all functions.
    pub(crate) decisions: u32,
    pub(crate) nesting: u32,
    pub(crate) has_main: bool,
    /// Whether its functions list the fields that they use.
    pub(crate) knows_fields: bool,
    /// A type and a parent that it is given outside its definition, as by Rust's `impl A for B`.
    pub(crate) extensions: Vec<(String, String)>,
    /// Sorted, as are all lists of names but the next.
    pub(crate) imports: Vec<Import>,
    /// The packages, namespaces or modules that the file opens, in its order.
    pub(crate) namespaces: Vec<String>,
    /// The dotted names that it uses and no local hides, where imports alone do not name files.
    /// A generic type of C# ends with `<`.
    pub(crate) mentions: Vec<String>,
    /// The names that it uses after a dot, in languages with extension methods.
    pub(crate) members: Vec<String>,
    /// The names of its extension methods.
    pub(crate) extending: Vec<String>,
    /// The names at its top that other files cannot see.
    pub(crate) unexported: Vec<String>,
}

impl FileSyntax {
    pub(crate) fn new(modules: Modules, quality: Quality) -> Self {
        Self {
            modules,
            quality,
            functions: Vec::new(),
            classes: Vec::new(),
            values: Vec::new(),
            skipped_bytes: 0,
            decisions: 0,
            nesting: 0,
            has_main: false,
            knows_fields: false,
            members: Vec::new(),
            extending: Vec::new(),
            unexported: Vec::new(),
            extensions: Vec::new(),
            imports: Vec::new(),
            namespaces: Vec::new(),
            mentions: Vec::new(),
        }
    }

    /// How well the parser understood the file.
    pub fn quality(&self) -> Quality {
        self.quality
    }

    /// The file's totals, or `None` if it is [`Quality::Unparsed`].
    pub fn metrics(&self) -> Option<Metrics> {
        let mut metrics = Metrics {
            classes: self.classes.len() as u32,
            complexity: self.decisions,
            nesting: self.nesting,
            ..Metrics::default()
        };
        self.functions.iter().for_each(|function| metrics.add(function));
        (self.quality != Quality::Unparsed).then_some(metrics)
    }

    /// The function that holds this one and lies in no other, as far as 64 levels up.
    pub(crate) fn outermost(&self, function: usize) -> usize {
        let outer = |&index: &usize| Some(self.functions[index].outer? as usize);
        std::iter::successors(Some(function), outer).take(64).last().unwrap_or(function)
    }

    /// What it defines outside all classes and functions.
    pub(crate) fn top_names(&self) -> impl Iterator<Item = &str> {
        let classes = self.classes.iter().filter(|class| !class.is_nested).map(|class| &class.name);
        let functions = self.functions.iter().filter(|one| one.is_free()).map(|one| &one.name);
        let values =
            self.values.iter().filter(|value| value.outer.is_none()).map(|value| &value.name);
        classes.chain(functions).chain(values).map(String::as_str)
    }
}

/// How well the parser understood a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Quality {
    /// It read all or nearly all of it.
    Sound,
    /// It had to skip more than a tenth of it.
    Doubtful,
    /// The file is too large, or took too much work. Nothing is known of it.
    Unparsed,
}

/// The totals of a file or class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Metrics {
    /// Functions and methods that have a body.
    pub functions: u32,
    /// Classes, structs, interfaces, traits and the like. It is 0 for a class.
    pub classes: u32,
    /// Cyclomatic complexity: 1 for each function, and 1 for each decision, within a function or not.
    pub complexity: u32,
    /// That of the most complex function.
    pub max_complexity: u32,
    /// The deepest nesting of branches, loops and `try`.
    pub nesting: u32,
}

impl Metrics {
    pub(crate) fn add(&mut self, function: &Function) {
        self.functions += 1;
        self.complexity += function.complexity;
        self.max_complexity = self.max_complexity.max(function.complexity);
        self.nesting = self.nesting.max(function.nesting);
    }
}

/// Who may call a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Access {
    /// Any code.
    Public,
    /// Its class and the subclasses.
    Protected,
    /// Its package, assembly or module.
    Internal,
    /// Only its class; in Rust, its module.
    Private,
}

impl Access {
    /// The usual keyword, such as `protected`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Public => "public",
            Self::Protected => "protected",
            Self::Internal => "internal",
            Self::Private => "private",
        }
    }
}

/// A stretch of a file. Lines count from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub bytes: Range<u32>,
    pub lines: Range<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Function {
    pub name: String,
    pub owner: Owner,
    pub span: Span,
    pub complexity: u32,
    pub nesting: u32,
    pub is_public: bool,
    /// Known for a method where it stands in its class or an extension.
    pub access: Option<Access>,
    /// The function of this file that it lies in. Only there can it be called by name.
    pub outer: Option<u32>,
    /// The object or table that it is a property of. Empty if that has no name.
    pub object: Option<String>,
    pub is_doubtful: bool,
    pub calls: Vec<Call>,
    /// The members that it, or a function within it, takes from its own object.
    pub own_members: Vec<String>,
    /// The other names that it uses and no local hides. Some may be fields of its class.
    pub bare_names: Vec<String>,
    pub mentions: Vec<String>,
}

impl Function {
    /// Whether it stands outside all classes and functions.
    pub fn is_free(&self) -> bool {
        self.owner == Owner::None && self.outer.is_none()
    }
}

/// A variable, a constant or another name of a type.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Value {
    pub name: String,
    /// The class of this file that it stands in.
    pub outer: Option<u32>,
    /// That of its name.
    pub span: Span,
    pub is_type: bool,
}

/// The type that a function belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Owner {
    #[default]
    None,
    /// The class of this file in whose body it stands.
    Class(u32),
    /// A type that may be defined anywhere.
    Named(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Call {
    /// The last name before the dot or colons, if there are any.
    pub receiver: Option<String>,
    pub name: String,
    pub reach: Reach,
}

/// What the scopes around a call say of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Reach {
    /// Its first name is defined at the top of some file, or nowhere.
    Open,
    /// It goes through a parameter, a variable or another value.
    Hidden,
    /// It calls this local function of the file.
    Local(u32),
}

/// A class, struct, interface, trait or the like.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Class {
    pub name: String,
    /// Its dotted name, if it is written with a qualifier, as in Ruby's `class A::B`.
    pub path: Option<String>,
    /// It lies in a class, an extension or a function.
    pub is_nested: bool,
    pub is_partial: bool,
    /// Known for C# alone.
    pub is_generic: bool,
    /// The class of this file that it is nested in.
    pub outer: Option<u32>,
    pub span: Span,
    pub parents: Vec<String>,
    pub is_abstract: bool,
    /// Methods in its body, with or without a body of their own.
    pub methods: u32,
    pub fields: u32,
    pub public_members: u32,
    /// In languages where methods use them without `this`.
    pub field_names: Vec<String>,
    /// The methods that it declares without a body.
    pub declarations: Vec<(String, Access)>,
    /// The types that its body uses outside of functions.
    pub mentions: Vec<String>,
}
