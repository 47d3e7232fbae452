//! Turns a flat list of marks into functions and classes, in one sweep and without recursion.

mod references;
mod scope;
mod state;

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Modules, Preprocessor};
use crate::imports::{self, DEFAULT, Import, ImportKind};
use crate::marks::{Mark, Role};
use crate::model::{
    Access, Call, Class, Detail, FileSyntax, Function, Owner, Quality, Reach, Span,
};
use crate::names::{self, ANONYMOUS};
use crate::preprocess::Source;
use references::{References, User};
use scope::Scope;
use state::State;

/// The metrics of a file or function are doubtful if the parser skipped more than this part of it.
const MAX_SKIPPED_SHARE: f64 = 0.1;

pub(crate) fn assemble(
    grammar: &Grammar,
    original: &str,
    source: &Source,
    mut marks: Vec<Mark>,
    detail: Detail,
) -> FileSyntax {
    marks.extend(source.conditions().map(|offset| Mark::new(Role::InnerDecision, offset..offset)));
    marks.sort_by_key(Mark::order);
    marks.dedup_by(|next, kept| {
        let one_definition = next.role.is_definition() && kept.role.is_definition();
        let canceled = (kept.role, next.role) == (Role::Chain, Role::Nest);
        let repeated = next.role == kept.role && next.text == kept.text && !next.place.is_empty();
        next.place == kept.place && (one_definition || canceled || repeated)
    });

    let mut file = FileSyntax::new(grammar.modules, Quality::Sound);
    source
        .includes()
        .iter()
        .for_each(|name| imports::read(name, grammar.modules, &mut file.imports));
    file.knows_fields = grammar.query(detail).capture_names().contains(&"state.member");
    let mut sweep = Sweep {
        grammar,
        original,
        source,
        detail,
        newlines: memchr::memchr_iter(b'\n', original.as_bytes()).collect(),
        file,
        scopes: Vec::new(),
        paths: Paths::default(),
        references: References::default(),
        state: State::default(),
        inline_modules: Vec::new(),
        next_is_unexported: false,
        declared_at: usize::MAX,
        mentioned_until: 0,
        typing_until: 0,
        skipped_until: 0,
    };
    for mark in &marks {
        sweep.close_scopes(mark.place.start);
        while sweep.inline_modules.pop_if(|(_, end)| *end <= mark.place.start).is_some() {}
        sweep.add(mark);
    }
    sweep.close_scopes(usize::MAX);
    sweep.finish()
}

/// The branching of a function, or of the code outside all functions.
#[derive(Default)]
struct Paths {
    decisions: i32,
    /// The ends of the control structures that are open.
    nests: Vec<usize>,
    nesting: u32,
}

impl Paths {
    fn decisions(&self) -> u32 {
        self.decisions.try_into().unwrap_or(0)
    }

    fn nest(&mut self, bytes: &Range<usize>) {
        while self.nests.pop_if(|end| *end <= bytes.start).is_some() {}
        self.nests.push(bytes.end);
        self.nesting = self.nesting.max(self.nests.len() as u32);
    }
}

struct Sweep<'a> {
    grammar: &'a Grammar,
    original: &'a str,
    source: &'a Source<'a>,
    detail: Detail,
    newlines: Vec<usize>,
    file: FileSyntax,
    scopes: Vec<Scope<'a>>,
    paths: Paths,
    references: References<'a>,
    state: State<'a>,
    /// The name and end of each `mod a { }` that is open.
    inline_modules: Vec<(&'a str, usize)>,
    next_is_unexported: bool,
    /// The start of the last name that is no use of a definition, such as a parameter's.
    declared_at: usize,
    /// The end of the last path, whose parts are no mentions of their own.
    mentioned_until: usize,
    typing_until: usize,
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

    fn function(&mut self) -> Option<(&mut Scope<'a>, &mut Function)> {
        let place = self.scopes.last()?.function?;
        let scope = &mut self.scopes[place];
        let function = &mut self.file.functions[scope.index];
        Some((scope, function))
    }

    fn holder(&mut self) -> Option<&mut Scope<'a>> {
        let place = self.scopes.last()?.holder?;
        Some(&mut self.scopes[place])
    }

    fn class(&mut self) -> Option<&mut Class> {
        let index = self.holder().filter(|scope| scope.role == Role::Class)?.index;
        Some(&mut self.file.classes[index])
    }

    fn paths(&mut self) -> &mut Paths {
        match self.scopes.last().and_then(|scope| scope.function) {
            Some(place) => &mut self.scopes[place].paths,
            None => &mut self.paths,
        }
    }

    fn add(&mut self, mark: &Mark) -> Option<()> {
        let text = self.text(&mark.text);
        if mark.role.declares() {
            self.declared_at = mark.place.start;
        }
        match mark.role {
            // C has no nested functions: this is a macro that loops.
            Role::Function
                if self.grammar.preprocessor == Preprocessor::C && self.function().is_some() =>
            {
                self.paths().nest(&mark.place);
            }
            Role::Function | Role::Class | Role::Extension | Role::Method | Role::Field => {
                self.open(mark);
            }
            Role::Name => self.name(mark)?,
            Role::Owner => self.function()?.1.owner = Owner::Named(names::last(text)),
            Role::Parent => self.parent(names::dotted(text))?,
            Role::Abstract => self.class()?.is_abstract = true,
            Role::Partial => self.partial()?,
            Role::Property => self.function()?.1.object = Some(String::new()),
            Role::Open | Role::PublicSection => self.holder()?.members = Some(Access::Public),
            Role::PrivateSection => self.holder()?.members = Some(Access::Private),
            Role::ProtectedSection => self.holder()?.members = Some(Access::Protected),
            Role::Public => self.scopes.last_mut()?.access = Some(Access::Public),
            Role::Private => self.scopes.last_mut()?.access = Some(Access::Private),
            Role::Protected => self.scopes.last_mut()?.access = Some(Access::Protected),
            Role::Internal => _ = self.scopes.last_mut()?.access.get_or_insert(Access::Internal),
            Role::Unexported => self.unexport(mark),
            Role::Extending => self.file.extending.push(text.into()),
            Role::Default => {
                self.file.imports.push(Import::default().with_name(text).with_alias(Some(DEFAULT)));
            }
            Role::Entry => self.file.has_main = true,
            Role::Decision => self.paths().decisions += 1,
            Role::InnerDecision => self.function()?.0.paths.decisions += 1,
            Role::Discount => self.paths().decisions -= 1,
            Role::Nest => self.paths().nest(&mark.place),
            Role::Variable | Role::TypeAlias => self.value(mark),
            Role::Local => self.local(mark)?,
            Role::SelfName => {
                self.state.self_name = Some(text);
                self.local(mark)?;
            }
            Role::StateDeclared | Role::StateMember | Role::StateOther | Role::StateBare => {
                self.state(mark)?
            }
            Role::Member => _ = self.references.members.insert(text),
            Role::Call => self.call(mark)?,
            Role::Type | Role::Value => self.mention(mark),
            Role::Typing => self.typing_until = self.typing_until.max(mark.place.end),
            Role::Import => self.import(mark),
            Role::Module => {
                let name = self.text(mark.qualifier.as_ref()?);
                self.inline_modules.push((name, mark.place.end));
                self.file.namespaces.push(name.into());
            }
            Role::Namespace => {
                self.mentioned_until = mark.place.end;
                self.file.namespaces.push(names::dotted(text));
            }
            Role::Error => self.skip(&mark.place)?,
            Role::Chain | Role::Label | Role::Receiver | Role::From => {}
        }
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

    fn partial(&mut self) -> Option<()> {
        let scope = self.scopes.last().filter(|scope| scope.role == Role::Class)?;
        self.file.classes[scope.index].is_partial = true;
        Some(())
    }

    /// A function's name, and what stands before it.
    fn function_name(&self, text: &str) -> (Option<String>, String) {
        if self.grammar.modules.has_signs_in_names() {
            (None, text.trim_matches('`').to_owned())
        } else {
            names::split(text)
        }
    }

    /// Whether the name at this place is being defined, or is a label, and so refers to nothing.
    fn is_declared(&self, bytes: &Range<usize>) -> bool {
        bytes.start == self.declared_at
            || self.scopes.last().is_some_and(|scope| scope.name_bytes == *bytes)
    }

    fn call(&mut self, mark: &Mark) -> Option<()> {
        let text = self.text(&mark.text);
        let path = mark.qualifier.as_ref().map(|bytes| self.text(bytes));
        let path = path.map(|path| if path == "super()" { "super" } else { path });
        if path.is_none() && self.is_declared(&mark.text) {
            return None;
        }
        let (module, name) = self.function_name(text);
        // What follows `self.a.` or `f().` is a member of a value, whatever it is called.
        let is_value = path.is_some_and(|path| {
            let head = names::leading(path);
            !names::is_path(path) || head != path && names::is_self(head)
        });
        let head = path.map(names::leading).or(module.is_none().then_some(text));
        let receiver = path.map(|path| names::trailing(path).to_owned()).or(module);
        let reach = if is_value { Reach::Hidden } else { Reach::Open };
        let (scope, function) = self.function()?;
        let place = (scope.index, function.calls.len());
        function.calls.push(Call { receiver, name, reach });
        let head = head.filter(|head| !is_value && !names::is_self(head))?;
        self.references.add_call(head, mark.place.start, place.0, place.1);
        Some(())
    }

    fn mention(&mut self, mark: &Mark) {
        if mark.place.start < self.mentioned_until {
            return;
        }
        let path = names::before_brackets(self.text(&mark.text));
        self.mentioned_until = mark.place.start + path.len();
        let user = match self.scopes.last().filter(|_| self.detail == Detail::Full) {
            Some(&Scope { function: Some(place), .. }) => User::Function(self.scopes[place].index),
            Some(&Scope { holder: Some(place), .. }) if self.scopes[place].role == Role::Class => {
                User::Class(self.scopes[place].index)
            }
            _ => User::File,
        };
        if mark.role == Role::Type && self.has_type_arguments(self.mentioned_until) {
            self.references
                .add_type(self.text(&(mark.place.start..self.mentioned_until + 1)), user);
        } else if mark.role == Role::Type {
            self.references.add_type(self.without_inline_modules(path), user);
        } else if !self.is_declared(&mark.text) {
            self.references.add_value(path, &mark.text, user);
        }
    }

    /// Whether type arguments or parameters start here, in C#, where `A` and `A<T>` are two types.
    fn has_type_arguments(&self, offset: usize) -> bool {
        self.grammar.modules == Modules::DotNet
            && self.source.text().as_bytes().get(offset) == Some(&b'<')
    }

    /// Within `mod a { }`, a path that starts with `super` starts in this file.
    fn without_inline_modules<'p>(&self, path: &'p str) -> &'p str {
        let step = |path: &'p str, _| {
            let rest =
                path.strip_prefix("super").filter(|rest| !rest.starts_with(names::is_name_letter));
            rest.map(|rest| rest.trim_start_matches([':', '.'])).ok_or(path)
        };
        self.inline_modules.iter().try_fold(path, step).unwrap_or_else(|path| path)
    }

    fn import(&mut self, mark: &Mark) {
        self.mentioned_until = self.mentioned_until.max(mark.place.end);
        let mut imports = std::mem::take(&mut self.file.imports);
        // The last may be an attribute that the new one completes.
        let first = imports.len() - usize::from(imports.last().is_some_and(Import::is_attribute));
        imports::read(self.text(&mark.text), self.grammar.modules, &mut imports);
        for import in &mut imports[first..] {
            if mark.place.start < self.typing_until {
                import.kind = ImportKind::Type;
            } else if self.inline_modules.is_empty() || import.module.is_empty() {
                continue;
            } else if let ImportKind::Child(_) = import.kind {
                let outer = self.inline_modules.iter().map(|&(name, _)| name);
                import.module = outer.chain([&import.module[..]]).collect::<Vec<_>>().join(".");
            } else {
                import.module = self.without_inline_modules(&import.module).to_owned();
            }
        }
        self.file.imports = imports;
    }

    fn skip(&mut self, bytes: &Range<usize>) -> Option<()> {
        self.file.skipped_bytes += bytes.end.saturating_sub(bytes.start.max(self.skipped_until));
        self.skipped_until = self.skipped_until.max(bytes.end);
        self.function()?.0.skipped_bytes += bytes.len();
        Some(())
    }

    fn finish(self) -> FileSyntax {
        let (mut file, modules) = (self.file, self.grammar.modules);
        if is_doubtful(file.skipped_bytes, self.source.text().trim_start().len()) {
            file.quality = Quality::Doubtful;
        }
        (file.decisions, file.nesting) = (self.paths.decisions(), self.paths.nesting);
        let mentions = self.references.finish(&mut file);
        if modules.links_mentions() {
            file.mentions = mentions;
        }
        // Without a name, C's "function" is a macro before a brace that the parser misread.
        file.functions
            .retain(|function| modules != Modules::Includes || function.name != ANONYMOUS);
        file.has_main |= file.functions.iter().any(|function| is_main(function, modules));
        drop_repeated_values(&mut file);
        if modules == Modules::Ruby {
            // There, a name alone that a local hides is that variable, and no call.
            let is_call = |call: &Call| call.reach != Reach::Hidden || call.receiver.is_some();
            file.functions.iter_mut().for_each(|function| function.calls.retain(is_call));
        }
        for Function { mentions, own_members, bare_names, .. } in &mut file.functions {
            [mentions, own_members, bare_names].into_iter().for_each(make_set);
        }
        for Class { mentions, field_names, .. } in &mut file.classes {
            [mentions, field_names].into_iter().for_each(make_set);
        }
        make_set(&mut file.imports);
        [&mut file.mentions, &mut file.members, &mut file.extending, &mut file.unexported]
            .into_iter()
            .for_each(make_set);
        file
    }
}

fn is_main(function: &Function, modules: Modules) -> bool {
    use Modules::{Dart, DotNet, Go, Haskell, Includes, Jvm, Rust, Zig};
    match modules {
        _ if function.outer.is_some() => false,
        DotNet => function.name == "Main",
        Jvm => function.name == "main",
        Dart | Go | Haskell | Includes | Rust | Zig => {
            function.name == "main" && function.owner == Owner::None
        }
        _ => false,
    }
}

/// A variable that holds a function, a class or an import is listed as that, and any other once.
fn drop_repeated_values(file: &mut FileSyntax) {
    let functions =
        file.functions.iter().filter(|function| function.is_free()).map(|f| &f.name[..]);
    let classes = file.classes.iter().filter(|class| !class.is_nested).map(|class| &class.name[..]);
    let imports = file.imports.iter().filter(|import| !import.module.is_empty());
    let aliases = imports.filter_map(|import| import.alias.as_deref());
    let names: FxHashSet<&str> = functions.chain(classes).chain(aliases).chain(["_"]).collect();
    let mut seen = FxHashSet::default();
    file.values.retain(|value| {
        !names.contains(&value.name[..]) && seen.insert((value.outer, value.name.clone()))
    });
}

fn is_doubtful(skipped_bytes: usize, bytes: usize) -> bool {
    skipped_bytes as f64 > bytes as f64 * MAX_SKIPPED_SHARE
}

fn make_set<T: Ord>(items: &mut Vec<T>) {
    items.sort_unstable();
    items.dedup();
    items.shrink_to_fit();
}
