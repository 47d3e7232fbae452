//! Opens, names and closes the definitions of a file.

use std::ops::Range;

use super::references::{Local, Locals};
use super::{Paths, Sweep, is_doubtful};
use crate::grammar::{Modules, Preprocessor};
use crate::marks::{Mark, Role};
use crate::model::{Access, Class, Function, Owner, Value};
use crate::names::{self, ANONYMOUS};

const MAX_MACRO_ARGUMENT_BYTES: usize = 100;
/// Deeper scopes hide no names, so that the work stays in proportion to the file.
const MAX_HIDING_DEPTH: usize = 64;

/// A definition whose end has not been reached.
pub(super) struct Scope<'a> {
    pub role: Role,
    pub bytes: Range<usize>,
    /// Its place among the file's functions or classes.
    pub index: usize,
    pub name: Option<String>,
    /// Where its name stands.
    pub name_bytes: Range<usize>,
    pub access: Option<Access>,
    /// That of its members from here on, unless they say otherwise.
    pub members: Option<Access>,
    pub paths: Paths,
    pub skipped_bytes: usize,
    /// The innermost scope that is a function, perhaps this one, unless a class lies between.
    pub function: Option<usize>,
    /// The same for a class or an extension.
    pub holder: Option<usize>,
    pub locals: Locals<'a>,
    first_reference: usize,
    /// It is a further clause of the function before it.
    continues: bool,
}

impl<'a> Sweep<'a> {
    pub(super) fn open(&mut self, mark: &Mark) {
        let here = Some(self.scopes.len());
        let outer = self.scopes.last();
        let (mut function, mut holder) =
            outer.map_or((None, None), |scope| (scope.function, scope.holder));
        let span = self.span(&mark.place);
        let mut index = 0;
        match mark.role {
            Role::Function => {
                let outer = function.map(|place| self.scopes[place].index as u32);
                (function, index) = (here, self.file.functions.len());
                self.file.functions.push(Function { span, outer, ..Function::default() });
            }
            Role::Class => {
                let (is_nested, outer) = (outer.is_some(), self.outer_class());
                (function, holder, index) = (None, here, self.file.classes.len());
                self.file.classes.push(Class { span, outer, is_nested, ..Class::default() });
            }
            Role::Extension => (function, holder) = (None, here),
            _ => {}
        }
        self.scopes.push(Scope {
            role: mark.role,
            bytes: mark.place.clone(),
            index,
            name: None,
            name_bytes: 0..0,
            access: None,
            members: None,
            paths: Paths::default(),
            skipped_bytes: 0,
            function,
            holder,
            locals: Locals::default(),
            first_reference: self.references.position(),
            continues: false,
        });
    }

    /// The class in whose body, and outside whose functions, the sweep stands.
    fn outer_class(&self) -> Option<u32> {
        let scope = self.scopes.last().filter(|scope| scope.function.is_none())?;
        let holder = &self.scopes[scope.holder?];
        (holder.role == Role::Class).then_some(holder.index as u32)
    }

    pub(super) fn name(&mut self, mark: &Mark) -> Option<()> {
        let (role, index) =
            self.scopes.last().filter(|s| s.name.is_none()).map(|s| (s.role, s.index))?;
        let text = self.text(&mark.text);
        let (qualifier, mut name) =
            if role == Role::Function { self.function_name(text) } else { names::split(text) };
        match role {
            Role::Function if self.grammar.preprocessor == Preprocessor::C => {
                self.file.functions[index].owner = qualifier.map_or(Owner::None, Owner::Named);
                name.extend(self.macro_arguments(&name, mark));
            }
            Role::Function if self.continue_function(&name).is_none() => {
                self.file.functions[index].object = qualifier;
            }
            Role::Class if qualifier.is_some() => {
                self.file.classes[index].path = Some(names::dotted(text))
            }
            _ => {}
        }
        if role == Role::Class {
            self.file.classes[index].is_generic = self.has_type_arguments(mark.text.end);
        }
        let scope = self.scopes.last_mut()?;
        (scope.name, scope.name_bytes) = (Some(name), mark.text.clone());
        Some(())
    }

    /// Only their arguments tell functions like `TEST(Stack, Pops)` apart.
    fn macro_arguments(&self, name: &str, mark: &Mark) -> Option<String> {
        let is_macro =
            names::is_shouted(name) && self.scopes.last()?.bytes.start == mark.text.start;
        let rest =
            self.original.get(self.source.original(&mark.text).end..).filter(|_| is_macro)?;
        let close = rest.bytes().take(MAX_MACRO_ARGUMENT_BYTES).position(|byte| byte == b')')?;
        Some(rest[..=close].split_whitespace().collect())
    }

    /// Joins the function that has just opened to the one before, if it is its next clause.
    fn continue_function(&mut self, name: &str) -> Option<()> {
        let has_clauses = matches!(self.grammar.modules, Modules::Elixir | Modules::Haskell);
        let [.., before, _] = &self.file.functions[..] else { return None };
        let holder = self.scopes.last()?.holder.map(|place| &self.scopes[place].bytes);
        let start = before.span.bytes.start as usize;
        let is_sibling = holder.map_or(before.owner == Owner::None, |bytes| bytes.contains(&start));
        let is_clause = has_clauses && is_sibling && before.name == name;
        let clause = self.file.functions.pop_if(|_| is_clause)?;
        let scope = self.scopes.last_mut()?;
        (scope.index, scope.continues) = (scope.index - 1, true);
        let span = &mut self.file.functions[scope.index].span;
        (span.bytes.end, span.lines.end) = (clause.span.bytes.end, clause.span.lines.end);
        Some(())
    }

    /// A variable, constant or alias of a type.
    pub(super) fn value(&mut self, mark: &Mark) {
        let is_type = mark.role == Role::TypeAlias;
        let name = self.text(&mark.text);
        if std::mem::take(&mut self.next_is_unexported) {
            self.file.unexported.push(name.into());
        }
        // A constant in a Ruby module has a name that other files use.
        let outer = self.outer_class().filter(|_| self.grammar.modules == Modules::Ruby);
        if self.scopes.is_empty() || outer.is_some() {
            let span = self.span(&mark.text);
            self.file.values.push(Value { name: name.into(), outer, span, is_type });
        } else {
            self.local(mark);
        }
    }

    pub(super) fn local(&mut self, mark: &Mark) -> Option<()> {
        let scope = self.scopes.last()?;
        // In `x := x()`, the variable hides the function only afterward. A member hides everywhere.
        let from = mark.qualifier.as_ref().filter(|_| scope.function.is_some());
        let local = match mark.role {
            Role::SelfName => Local::Receiver,
            _ => Local::Variable(from.map_or(0, |declaration| declaration.end)),
        };
        self.bind(self.text(&mark.text), local)
    }

    fn bind(&mut self, name: &'a str, local: Local) -> Option<()> {
        let scope = self.scopes.last().filter(|_| self.scopes.len() <= MAX_HIDING_DEPTH)?;
        let holder = scope.holder.filter(|_| self.grammar.modules.has_implicit_self());
        let place = scope.function.or(holder)?;
        self.scopes[place].locals.add(name, local);
        Some(())
    }

    /// Notes a `private` that stands before the name of a definition at the top of the file.
    pub(super) fn unexport(&mut self, mark: &Mark) {
        match &self.scopes[..] {
            [] => self.next_is_unexported = true,
            [only] if mark.place.start < only.name_bytes.start => {
                self.file.unexported.extend(only.name.clone());
            }
            _ => {}
        }
    }

    pub(super) fn close_scopes(&mut self, offset: usize) {
        while let Some(scope) = self.scopes.pop_if(|scope| scope.bytes.end <= offset) {
            let is_function = scope.role == Role::Function;
            self.references.close(
                scope.first_reference,
                &scope.locals,
                !is_function,
                &mut self.file,
            );
            let name = scope.name.clone().unwrap_or_else(|| ANONYMOUS.into());
            match scope.role {
                Role::Class => self.file.classes[scope.index].name = name,
                Role::Function => {
                    let function = &mut self.file.functions[scope.index];
                    function.name = name;
                    function.complexity += 1 + scope.paths.decisions();
                    function.nesting = function.nesting.max(scope.paths.nesting);
                    function.is_doubtful |= is_doubtful(scope.skipped_bytes, scope.bytes.len());
                    if function.object.is_none() && scope.name.is_some() {
                        self.bind(
                            self.text(&scope.name_bytes),
                            Local::Function(scope.index as u32),
                        );
                    }
                    if !scope.continues {
                        self.add_member(&scope);
                    }
                }
                Role::Method | Role::Field => _ = self.add_member(&scope),
                _ => {}
            }
        }
    }

    /// Counts a definition that has just ended, if it stands in a class or an extension and in no
    /// function. A function within a field, such as a getter, is no further member.
    fn add_member(&mut self, member: &Scope) -> Option<()> {
        let outer = self.scopes.last();
        let holder = outer.filter(|scope| scope.function.is_none()).and_then(|scope| scope.holder);
        let holder = holder.map(|place| &self.scopes[place]);
        let unmarked = match self.grammar.modules {
            Modules::Go | Modules::Jvm | Modules::Swift => Access::Internal,
            _ => Access::Private,
        };
        let access = member.access.or(holder.and_then(|scope| scope.members)).unwrap_or(unmarked);
        let is_public = access == Access::Public;
        if member.role == Role::Function {
            let function = &mut self.file.functions[member.index];
            function.is_public = is_public;
            // A C++ method that is defined outside its class has its access inside.
            let is_outside = holder.is_none() && self.grammar.modules == Modules::Includes;
            function.access = Some(access).filter(|_| !is_outside);
            // A method of an anonymous class or object is none of the class around it.
            function.owner = match holder.filter(|_| function.object.is_none())? {
                scope if scope.role == Role::Class => Owner::Class(scope.index as u32),
                scope => Owner::Named(scope.name.clone()?),
            };
        }
        let class = &mut self.file.classes[outer.filter(|scope| scope.role == Role::Class)?.index];
        *if member.role == Role::Field { &mut class.fields } else { &mut class.methods } += 1;
        class.public_members += u32::from(is_public);
        if member.role == Role::Method {
            class.declarations.extend(member.name.clone().map(|name| (name, access)));
        }
        Some(())
    }
}
