//! Functions, and the calls between them.

use rustc_hash::FxHashMap;

use super::Program;
use super::links::Target;
use super::symbols::{Classes, Symbols, only};
use crate::grammar::Modules;
use crate::model::{Call, Function, Owner, Reach};
use crate::{Access, Definition, FileSyntax, names};

/// The most classes that are searched for an inherited method.
const MAX_ANCESTORS: usize = 32;

/// A function, and those that it calls.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkedFunction<'a> {
    /// Its file's place in the order of adding.
    pub file: usize,
    /// Its name, lines and complexity.
    pub definition: Definition<'a>,
    /// Who may call it, if it is a method in a file parsed with [`Detail::Full`](crate::Detail::Full).
    pub access: Option<Access>,
    /// The deepest nesting of branches, loops and `try`.
    pub nesting: u32,
    /// Whether the parser had to skip more than a tenth of it.
    pub is_doubtful: bool,
    /// For each call that could be resolved, the callee's place among the functions.
    pub calls: Vec<usize>,
}

impl Program<'_> {
    /// All functions, file by file. Calls are known in files that were parsed with
    /// [`Detail::Full`](crate::Detail::Full).
    pub fn functions(&self) -> Vec<LinkedFunction<'_>> {
        let graph = CallGraph::new(self);
        let linked = graph.all.iter().map(|caller| {
            let function = caller.function;
            LinkedFunction {
                file: caller.file,
                definition: caller.syntax.function_definition(function),
                access: graph.access(caller),
                nesting: function.nesting,
                is_doubtful: function.is_doubtful,
                calls: function
                    .calls
                    .iter()
                    .filter_map(|call| graph.callee(caller, call))
                    .collect(),
            }
        });
        linked.collect()
    }
}

struct FunctionEntry<'a> {
    file: usize,
    syntax: &'a FileSyntax,
    function: &'a Function,
    /// The id of its file's first function.
    first: usize,
    /// The whole class of the method that it is, or lies in.
    class: Option<usize>,
}

/// The functions of all files. An id is a place in `all`.
struct CallGraph<'a> {
    program: &'a Program<'a>,
    classes: Classes<'a>,
    all: Vec<FunctionEntry<'a>>,
    free: Symbols<'a>,
    /// Functions that are properties of an object or table, as in `exports.f = function () {}`.
    attached: Symbols<'a>,
    methods: Symbols<'a>,
    /// `None` where a class overloads the name.
    by_class: FxHashMap<(usize, &'a str), Option<usize>>,
    /// The parents of each whole class, whichever part names them.
    parents: Vec<Vec<usize>>,
}

impl<'a> CallGraph<'a> {
    fn new(program: &'a Program<'a>) -> Self {
        let classes = Classes::new(program);
        let [mut free, mut attached, mut methods] = [(); 3].map(|()| Symbols::new(program));
        let mut by_class = FxHashMap::default();
        let mut all: Vec<FunctionEntry> = Vec::new();
        for (file, syntax) in program.project.code() {
            let first = all.len();
            for function in &syntax.functions {
                let (id, name) = (all.len(), &function.name[..]);
                let class = classes.owner(file, function).map(|part| classes.all[part].whole);
                if let Some(class) = class {
                    by_class.entry((class, name)).and_modify(|one| *one = None).or_insert(Some(id));
                }
                match function {
                    _ if function.owner != Owner::None => methods.add(file, name, id),
                    Function { outer: Some(_), .. } => {}
                    Function { object: Some(_), .. } => attached.add(file, name, id),
                    _ => free.add(file, name, id),
                }
                let class = class.or_else(|| all[first + function.outer? as usize].class);
                all.push(FunctionEntry { file, syntax, function, first, class });
            }
        }
        let mut parents = vec![Vec::new(); classes.all.len()];
        classes
            .inheritance()
            .for_each(|(part, parent)| parents[classes.all[part].whole].push(parent));
        Self { program, classes, all, free, attached, methods, by_class, parents }
    }

    fn access(&self, entry: &FunctionEntry<'a>) -> Option<Access> {
        let function = Some(entry.function).filter(|function| function.owner != Owner::None)?;
        function.access.or_else(|| {
            let declarations = self.classes.all[entry.class?].class.declarations.iter();
            let mut overloads =
                declarations.filter(|(name, _)| *name == function.name).map(|&(_, access)| access);
            overloads.next().filter(|&first| overloads.all(|other| other == first))
        })
    }

    fn callee(&self, caller: &FunctionEntry<'a>, call: &'a Call) -> Option<usize> {
        let name = &call.name[..];
        match (call.reach, call.receiver.as_deref()) {
            (Reach::Local(index), _) => Some(caller.first + index as usize),
            (Reach::Hidden, None) => None,
            (Reach::Hidden, Some(_)) => self.sole_method(caller, name),
            (Reach::Open, None) => self.without_receiver(caller, name),
            (Reach::Open, Some(receiver)) => self.with_receiver(caller, receiver, name),
        }
    }

    fn without_receiver(&self, caller: &FunctionEntry<'a>, name: &'a str) -> Option<usize> {
        let has_self = caller.syntax.modules.has_implicit_self();
        if let Some(method) =
            caller.class.filter(|_| has_self).and_then(|own| self.method(&[own], name))
        {
            return method;
        }
        self.free.find(caller.file, name).or_else(|| {
            // Where methods need no receiver, a static one can be imported by its name.
            let others = if has_self { &self.methods } else { &self.attached };
            others.at(self.program.imported(caller.file, name)?, name)
        })
    }

    fn with_receiver(
        &self,
        caller: &FunctionEntry<'a>,
        receiver: &'a str,
        name: &'a str,
    ) -> Option<usize> {
        let file = caller.file;
        if names::is_self(receiver) {
            return match caller.class {
                Some(class) => self.method(&[class], name)?,
                None => self.attached_to(file, caller.function.object.as_deref()?, name),
            };
        }
        if matches!(
            (caller.syntax.modules, receiver),
            (Modules::DotNet, "base") | (Modules::Php, "parent")
        ) || receiver == "super" && caller.syntax.modules != Modules::Rust
        {
            return self.method(&self.parents[caller.class?], name)?;
        }
        if let Some(class) = self.classes.symbols.find(file, receiver) {
            return self.method(&[class], name)?;
        }
        if let Some(own) = self.attached_to(file, receiver, name) {
            return Some(own);
        }
        // A variable of another file is an object, and its file's functions are not its methods.
        let is_object = matches!(self.program.lookup(file, receiver), Some(Target::Name(..)));
        match self.program.member(file, receiver, name) {
            Some(target) if !is_object => {
                self.free.at(target, name).or_else(|| self.attached.at(target, name))
            }
            _ => self.sole_method(caller, name),
        }
    }

    /// The method of these classes or their nearest ancestor that has the name; `Some(None)` if it
    /// is overloaded.
    fn method(&self, classes: &[usize], name: &'a str) -> Option<Option<usize>> {
        let mut ancestors = classes.to_vec();
        for index in 0..MAX_ANCESTORS {
            let class = *ancestors.get(index)?;
            if let Some(&method) = self.by_class.get(&(class, name)) {
                return Some(method);
            }
            ancestors.extend(&self.parents[class]);
        }
        None
    }

    /// The function that a file defines as `object.name`.
    fn attached_to(&self, file: usize, object: &str, name: &'a str) -> Option<usize> {
        only(
            self.attached
                .own(file, name)
                .filter(|&id| self.all[id].function.object.as_deref() == Some(object)),
        )
    }

    /// `value.method()`, where only one class has such a method, and the caller or its class names it.
    fn sole_method(&self, caller: &FunctionEntry<'a>, name: &'a str) -> Option<usize> {
        let &[(_, id)] = self.methods.all(caller.file, name) else { return None };
        let class = &self.classes.all[self.all[id].class?].class.name;
        let of_class =
            caller.class.into_iter().flat_map(|own| &self.classes.all[own].class.mentions);
        let mut mentions = of_class.chain(&caller.function.mentions);
        mentions.any(|path| path.split('.').any(|name| name == class)).then_some(id)
    }
}
