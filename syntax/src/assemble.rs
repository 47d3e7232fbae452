//! Turns a flat list of marks into functions and classes, in one sweep and without recursion.

use std::ops::Range;

use crate::grammar::{Grammar, Preprocessor};
use crate::marks::{Mark, Role};
use crate::model::{Call, Class, Detail, FileSyntax, Function, Owner, Quality, Span};
use crate::names::{self, ANONYMOUS};
use crate::preprocess::Source;

/// The metrics of a file or function are doubtful if the parser skipped more than this part of it.
const MAX_SKIPPED_SHARE: f64 = 0.1;
const MAX_MACRO_ARGUMENT_BYTES: usize = 100;

pub(crate) fn assemble(
    grammar: &Grammar,
    original: &str,
    source: &Source,
    mut marks: Vec<Mark>,
    detail: Detail,
) -> FileSyntax {
    marks.extend(source.conditions().map(|offset| Mark::new(Role::Decision, offset..offset)));
    marks.sort_by_key(Mark::order);
    marks.dedup_by(|next, kept| {
        let one_definition = next.role.is_definition() && kept.role.is_definition();
        let canceled = (kept.role, next.role) == (Role::Chain, Role::Nest);
        next.place == kept.place && (one_definition || canceled)
            || next == kept && !next.place.is_empty()
    });

    let mut sweep = Sweep {
        grammar,
        source,
        newlines: memchr::memchr_iter(b'\n', original.as_bytes()).collect(),
        file: FileSyntax {
            imports: source.includes().to_vec(),
            ..FileSyntax::new(grammar.modules, Quality::Sound)
        },
        scopes: Vec::new(),
        skipped_bytes: 0,
        skipped_until: 0,
    };
    for mark in &marks {
        sweep.close_scopes(mark.place.start);
        sweep.add(mark);
    }
    sweep.close_scopes(usize::MAX);
    sweep.finish(detail)
}

/// A definition whose end has not been reached.
struct Scope {
    role: Role,
    bytes: Range<usize>,
    /// Its place among the file's functions or classes.
    index: usize,
    name: Option<String>,
    is_public: Option<bool>,
    members_are_public: bool,
    /// The ends of the control structures that are open.
    nests: Vec<usize>,
    skipped_bytes: usize,
    /// The innermost scope that is a function, perhaps this one, unless a class lies between.
    function: Option<usize>,
    /// The same for a class or an extension.
    holder: Option<usize>,
}

struct Sweep<'a> {
    grammar: &'a Grammar,
    source: &'a Source<'a>,
    newlines: Vec<usize>,
    file: FileSyntax,
    scopes: Vec<Scope>,
    skipped_bytes: usize,
    skipped_until: usize,
}

impl<'a> Sweep<'a> {
    fn text(&self, bytes: &Range<usize>) -> &'a str {
        self.source.text().get(bytes.clone()).unwrap_or_default()
    }

    fn span(&self, bytes: &Range<usize>) -> Span {
        let bytes = self.source.original(bytes);
        let line = |offset| self.newlines.partition_point(|&newline| newline < offset) as u32;
        let lines = line(bytes.start)..line(bytes.end.saturating_sub(1)) + 1;
        Span { bytes: bytes.start as u32..bytes.end as u32, lines }
    }

    fn function(&mut self) -> Option<(&mut Scope, &mut Function)> {
        let place = self.scopes.last()?.function?;
        let scope = &mut self.scopes[place];
        let function = &mut self.file.functions[scope.index];
        Some((scope, function))
    }

    fn holder(&mut self) -> Option<&mut Scope> {
        let place = self.scopes.last()?.holder?;
        Some(&mut self.scopes[place])
    }

    fn class(&mut self) -> Option<&mut Class> {
        let index = self.holder().filter(|scope| scope.role == Role::Class)?.index;
        Some(&mut self.file.classes[index])
    }

    fn add(&mut self, mark: &Mark) -> Option<()> {
        let text = self.text(&mark.text);
        let qualifier = mark.qualifier.as_ref().map(|bytes| self.text(bytes));
        match mark.role {
            // C has no nested functions: this is a macro that loops.
            Role::Function
                if self.grammar.preprocessor == Preprocessor::C && self.function().is_some() =>
            {
                self.nest(&mark.place)?;
            }
            Role::Function | Role::Class | Role::Extension | Role::Method | Role::Field => {
                self.open(mark)
            }
            Role::Name => self.name(mark)?,
            Role::Owner => self.function()?.1.owner = Owner::Named(names::last(text)),
            Role::Parent => self.parent(names::last(text))?,
            Role::Abstract => self.class()?.is_abstract = true,
            Role::Open | Role::PublicSection => self.holder()?.members_are_public = true,
            Role::PrivateSection => self.holder()?.members_are_public = false,
            Role::Public => self.scopes.last_mut()?.is_public = Some(true),
            Role::Private => self.scopes.last_mut()?.is_public = Some(false),
            Role::Decision => self.function()?.1.complexity += 1,
            Role::Discount => {
                let complexity = &mut self.function()?.1.complexity;
                *complexity = complexity.saturating_sub(1);
            }
            Role::Nest => self.nest(&mark.place)?,
            Role::Call => {
                let (scope, name) = names::split(text);
                let receiver = qualifier.map(|text| names::trailing(text).to_owned()).or(scope);
                self.function()?.1.calls.push(Call { receiver, name });
            }
            Role::Type => self.mention(text)?,
            Role::Import => self.file.imports.push(import(qualifier, text)),
            Role::Namespace => self.file.namespaces.push(text.split_whitespace().collect()),
            Role::Error => self.skip(&mark.place)?,
            Role::Chain | Role::Receiver | Role::From => {}
        }
        Some(())
    }

    fn open(&mut self, mark: &Mark) {
        let here = Some(self.scopes.len());
        let outer = self.scopes.last();
        let (mut function, mut holder) =
            outer.map_or((None, None), |scope| (scope.function, scope.holder));
        let outer_class =
            outer.filter(|scope| scope.role == Role::Class).map(|scope| scope.index as u32);
        let span = self.span(&mark.place);
        let mut index = 0;
        match mark.role {
            Role::Function => {
                let is_local = function.is_some();
                (function, index) = (here, self.file.functions.len());
                self.file.functions.push(Function {
                    span,
                    complexity: 1,
                    is_local,
                    ..Function::default()
                });
            }
            Role::Class => {
                (function, holder, index) = (None, here, self.file.classes.len());
                self.file.classes.push(Class { span, outer: outer_class, ..Class::default() });
            }
            Role::Extension => (function, holder) = (None, here),
            _ => {}
        }
        self.scopes.push(Scope {
            role: mark.role,
            bytes: mark.place.clone(),
            index,
            name: None,
            is_public: None,
            members_are_public: false,
            nests: Vec::new(),
            skipped_bytes: 0,
            function,
            holder,
        });
    }

    fn name(&mut self, mark: &Mark) -> Option<()> {
        let (owner, mut name) = names::split(self.text(&mark.text));
        let rest = self.source.text().get(mark.text.end..)?;
        let scope = self.scopes.last_mut().filter(|scope| scope.name.is_none())?;
        if scope.role == Role::Function && self.grammar.preprocessor == Preprocessor::C {
            self.file.functions[scope.index].owner = owner.map_or(Owner::None, Owner::Named);
            // Only their arguments tell functions like `TEST(Stack, Pops)` apart.
            let close = rest.bytes().take(MAX_MACRO_ARGUMENT_BYTES).position(|byte| byte == b')');
            if let Some(close) =
                close.filter(|_| names::is_shouted(&name) && scope.bytes.start == mark.text.start)
            {
                name.extend(rest[..=close].split_whitespace());
            }
        }
        scope.name = Some(name);
        Some(())
    }

    fn parent(&mut self, parent: String) -> Option<()> {
        if let Some(class) = self.class() {
            class.parents.push(parent);
        } else {
            let extended = self.holder()?.name.clone()?;
            self.file.extensions.push((extended, parent));
        }
        Some(())
    }

    fn nest(&mut self, bytes: &Range<usize>) -> Option<()> {
        let (scope, function) = self.function()?;
        while scope.nests.pop_if(|end| *end <= bytes.start).is_some() {}
        scope.nests.push(bytes.end);
        function.nesting = function.nesting.max(scope.nests.len() as u32);
        Some(())
    }

    fn mention(&mut self, text: &str) -> Option<()> {
        if self.grammar.modules.imports_packages() {
            self.file.mentions.push(text.split_whitespace().collect());
        }
        let name = names::trailing(text).to_owned();
        match self.function() {
            Some((_, function)) => function.mentions.push(name),
            None => self.class()?.mentions.push(name),
        }
        Some(())
    }

    fn skip(&mut self, bytes: &Range<usize>) -> Option<()> {
        self.skipped_bytes += bytes.end.saturating_sub(bytes.start.max(self.skipped_until));
        self.skipped_until = self.skipped_until.max(bytes.end);
        self.function()?.0.skipped_bytes += bytes.len();
        Some(())
    }

    fn close_scopes(&mut self, offset: usize) {
        while let Some(scope) = self.scopes.pop_if(|scope| scope.bytes.end <= offset) {
            let name = scope.name.clone().unwrap_or_else(|| ANONYMOUS.into());
            match scope.role {
                Role::Class => self.file.classes[scope.index].name = name,
                Role::Function => {
                    let function = &mut self.file.functions[scope.index];
                    function.name = name;
                    function.complexity = function.complexity.max(1);
                    function.is_doubtful = is_doubtful(scope.skipped_bytes, scope.bytes.len());
                    self.add_member(&scope);
                }
                Role::Method | Role::Field => _ = self.add_member(&scope),
                _ => {}
            }
        }
    }

    /// Counts a definition that has just ended, if it stands right in a class or an extension.
    fn add_member(&mut self, member: &Scope) -> Option<()> {
        let holder =
            self.scopes.last().filter(|scope| matches!(scope.role, Role::Class | Role::Extension));
        let is_public =
            member.is_public.unwrap_or(holder.is_some_and(|scope| scope.members_are_public));
        if member.role == Role::Function {
            let function = &mut self.file.functions[member.index];
            function.is_public = is_public;
            function.owner = match holder? {
                scope if scope.role == Role::Class => Owner::Class(scope.index as u32),
                scope => Owner::Named(scope.name.clone()?),
            };
        }
        let class = &mut self.file.classes[holder.filter(|scope| scope.role == Role::Class)?.index];
        *if member.role == Role::Field { &mut class.fields } else { &mut class.methods } += 1;
        class.public_members += u32::from(is_public);
        Some(())
    }

    fn finish(self, detail: Detail) -> FileSyntax {
        let mut file = self.file;
        if is_doubtful(self.skipped_bytes, self.source.text().len()) {
            file.quality = Quality::Doubtful;
        }
        // Without a name, C's "function" is a macro before a brace that the parser misread.
        let is_c = self.grammar.preprocessor == Preprocessor::C;
        file.functions.retain(|function| !(is_c && function.name == ANONYMOUS));
        for function in &mut file.functions {
            function.calls.sort_unstable();
            make_set(&mut function.mentions);
        }
        if detail == Detail::Outline {
            file.functions.iter_mut().for_each(|function| function.mentions = Vec::new());
            file.classes.iter_mut().for_each(|class| class.mentions = Vec::new());
        }
        file.classes.iter_mut().for_each(|class| make_set(&mut class.mentions));
        [&mut file.imports, &mut file.mentions, &mut file.namespaces]
            .into_iter()
            .for_each(make_set);
        file
    }
}

fn is_doubtful(skipped_bytes: usize, bytes: usize) -> bool {
    skipped_bytes as f64 > bytes as f64 * MAX_SKIPPED_SHARE
}

fn make_set(names: &mut Vec<String>) {
    names.sort_unstable();
    names.dedup();
    names.shrink_to_fit();
}

/// `from a import b` gives `a.b`, and `from . import b` gives `.b`.
fn import(module: Option<&str>, name: &str) -> String {
    let name = name.trim_matches(['"', '\'', '`']);
    match module {
        Some(module) if module.ends_with('.') => format!("{module}{name}"),
        Some(module) => format!("{module}.{name}"),
        None => name.to_owned(),
    }
}
