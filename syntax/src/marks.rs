//! Runs a language's grammar and query over a text.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use crate::Detail;
use crate::grammar::Grammar;
use crate::query::Capture;

/// Tree-sitter reports after every 100 steps. Counting reports, and not time, gives the same result
/// on every machine. Ordinary code needs about one for each 100 bytes.
const BYTES_PER_REPORT: usize = 12;
const FREE_REPORTS: usize = 500;
/// A lexer can scan to the end of the file for each token, as after a comment that is never closed,
/// and reports nothing meanwhile. So it is handed the text in chunks, and only so many of them.
const CHUNK_BYTES: usize = 512;
const MAX_READS: usize = 16;
const FREE_READ_BYTES: usize = 32 << 20;

/// What a query says of a node: the names of its captures. Definitions come first, and of two on one
/// node the earlier wins. Any other mark belongs to the innermost definition around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// A function with a body.
    Function,
    Class,
    /// A block that adds methods to the type it names.
    Extension,
    /// A method without a body.
    Method,
    Field,
    /// The definition's name, which may stand outside it if one pattern captures both.
    Name,
    /// The type that a function belongs to.
    Owner,
    Parent,
    Abstract,
    /// Other parts of the class may stand elsewhere.
    Partial,
    /// The function is a property of an object, and cannot be called by its name alone.
    Property,
    /// The members are public unless marked.
    Open,
    Public,
    Private,
    Protected,
    Internal,
    /// The members that follow are public.
    PublicSection,
    PrivateSection,
    ProtectedSection,
    /// A keyword that hides a definition at the top of a file from other files.
    Unexported,
    /// The name of a function that is called as a method of another type.
    Extending,
    /// The name of a module's default export.
    Default,
    /// A program starts in this file.
    Entry,
    /// Adds one to the complexity.
    Decision,
    /// The same, but only within a function.
    InnerDecision,
    /// Takes one off it, for a construct whose every way out is a `Decision`.
    Discount,
    /// Continues a construct, as `else if` does, and so cancels the node's `Nest`.
    Chain,
    /// Deepens the nesting.
    Nest,
    /// The name of a variable or constant: a definition at the top of a file, and else a `Local`.
    Variable,
    /// The same for another name of a type.
    TypeAlias,
    /// A name that hides outer ones in its function or class: everywhere, or after the `From` in
    /// the same pattern.
    Local,
    /// The name that a method gives its object.
    SelfName,
    /// A name that refers to no definition, such as that of an argument.
    Label,
    /// A name after a dot, which may be that of an `Extending` function.
    Member,
    /// The name that is called.
    Call,
    /// What comes before that name, in the same pattern.
    Receiver,
    /// The imports within it are only for a type checker.
    Typing,
    /// A statement for [`imports::read`](crate::imports::read).
    Import,
    /// The body of a Rust module within a file, whose name is the `From` in the same pattern.
    Module,
    From,
    Namespace,
    /// The name or path of a type in use.
    Type,
    /// The same for a name that a `Local` can hide.
    Value,
    /// The name of a field where it is declared, or of a local that hides one.
    StateDeclared,
    /// A field of the method's object, unless its pattern has another `Receiver`.
    StateMember,
    /// A name that is no field.
    StateOther,
    /// Any name, which may be a field in a language that needs no `this`.
    StateBare,
    Error,
}

impl Role {
    pub fn named(capture: &str) -> Option<Self> {
        Some(match capture {
            "function" => Self::Function,
            "class" => Self::Class,
            "extension" => Self::Extension,
            "method" => Self::Method,
            "field" => Self::Field,
            "name" => Self::Name,
            "owner" => Self::Owner,
            "parent" => Self::Parent,
            "abstract" => Self::Abstract,
            "partial" => Self::Partial,
            "property" => Self::Property,
            "open" => Self::Open,
            "public" => Self::Public,
            "private" => Self::Private,
            "protected" => Self::Protected,
            "internal" => Self::Internal,
            "section.protected" => Self::ProtectedSection,
            "section.public" => Self::PublicSection,
            "section.private" => Self::PrivateSection,
            "unexported" => Self::Unexported,
            "extending" => Self::Extending,
            "default" => Self::Default,
            "entry" => Self::Entry,
            "decision" => Self::Decision,
            "decision.inner" => Self::InnerDecision,
            "discount" => Self::Discount,
            "chain" => Self::Chain,
            "nest" => Self::Nest,
            "variable" => Self::Variable,
            "typedef" => Self::TypeAlias,
            "local" => Self::Local,
            "self" => Self::SelfName,
            "label" => Self::Label,
            "member" => Self::Member,
            "call" => Self::Call,
            "receiver" => Self::Receiver,
            "type" => Self::Type,
            "value" => Self::Value,
            "typing" => Self::Typing,
            "import" => Self::Import,
            "module" => Self::Module,
            "from" => Self::From,
            "namespace" => Self::Namespace,
            "state.declared" => Self::StateDeclared,
            "state.member" => Self::StateMember,
            "state.other" => Self::StateOther,
            "state.bare" => Self::StateBare,
            "error" => Self::Error,
            _ => return None,
        })
    }

    pub fn is_definition(self) -> bool {
        self <= Self::Field
    }

    /// Whether it rules out that the same name is a call or a value in use.
    pub fn declares(self) -> bool {
        (Self::Variable..=Self::Member).contains(&self)
    }
}

/// One captured node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub role: Role,
    /// The bytes that decide what it belongs to.
    pub place: Range<usize>,
    pub text: Range<usize>,
    /// The `Receiver` or `From` of its pattern.
    pub qualifier: Option<Range<usize>>,
}

impl Mark {
    pub fn new(role: Role, place: Range<usize>) -> Self {
        Self { role, text: place.clone(), place, qualifier: None }
    }

    /// Outer marks sort before inner ones.
    pub fn order(&self) -> impl Ord + use<> {
        (
            self.place.start,
            Reverse(self.place.end),
            self.role,
            self.text.start,
            self.qualifier.is_none(),
        )
    }
}

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new(Parser::new());
}

/// The marks of a text in no order, or `None` if it takes too much work.
pub(crate) fn find(grammar: &Grammar, text: &str, detail: Detail) -> Option<Vec<Mark>> {
    let tree = parse(grammar, text)?;
    let query = grammar.query(detail);
    let roles: Vec<_> = query.capture_names().iter().map(|name| Role::named(name)).collect();
    let mut marks = Vec::new();
    let mut add = |found: &[Capture]| add_marks(found, &roles, &mut marks);
    query.for_each_match(&tree, text, &mut add).then_some(marks)
}

pub(crate) fn parse(grammar: &Grammar, text: &str) -> Option<Tree> {
    let mut budget = Budget::new(text);
    let mut spend = |_: &ParseState| budget.spend();
    let mut readable = FREE_READ_BYTES + text.len() * MAX_READS;
    let mut read = |offset: usize, _| {
        let rest = text.as_bytes().get(offset..).unwrap_or_default();
        let chunk = &rest[..rest.len().min(CHUNK_BYTES)];
        readable = readable.saturating_sub(chunk.len());
        if readable == 0 { &[] } else { chunk }
    };
    let tree = PARSER.with_borrow_mut(|parser| {
        // A parser that was stopped would otherwise resume the file before.
        parser.reset();
        parser.set_language(&grammar.language()).ok()?;
        let options = ParseOptions::new().progress_callback(&mut spend);
        parser.parse_with_options(&mut read, None, Some(options))
    });
    tree.filter(|_| readable > 0)
}

fn add_marks(found: &[Capture], roles: &[Option<Role>], marks: &mut Vec<Mark>) {
    let captures =
        || found.iter().filter_map(|(capture, bytes)| Some((roles[*capture]?, bytes.clone())));
    let first = |wanted: fn(Role) -> bool| captures().find(|(role, _)| wanted(*role)).map(|c| c.1);
    for (role, range) in captures() {
        let mut mark = Mark::new(role, range);
        match role {
            Role::Receiver | Role::From => continue,
            Role::Name => mark.place = first(Role::is_definition).unwrap_or(mark.place),
            Role::Call | Role::Module | Role::Variable | Role::Local | Role::StateMember => {
                mark.qualifier = first(|role| matches!(role, Role::Receiver | Role::From));
            }
            _ => {}
        }
        marks.push(mark);
    }
}

struct Budget {
    reports: usize,
}

impl Budget {
    fn new(text: &str) -> Self {
        Self { reports: FREE_REPORTS + text.len() / BYTES_PER_REPORT }
    }

    fn spend(&mut self) -> ControlFlow<()> {
        self.reports = self.reports.saturating_sub(1);
        if self.reports == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
