//! Functions, and the calls between them.

use rustc_hash::FxHashMap;

use super::Program;
use super::symbols::{Classes, Symbols};
use crate::grammar::Modules;
use crate::model::{Call, Function, Owner};
use crate::{Definition, FileSyntax};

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
    modules: Modules,
    syntax: &'a FileSyntax,
    function: &'a Function,
    class: Option<usize>,
}

/// The functions of all files. An id is a place in `all`.
struct CallGraph<'a> {
    program: &'a Program<'a>,
    classes: Classes<'a>,
    all: Vec<FunctionEntry<'a>>,
    free: Symbols<'a>,
    /// Functions inside functions.
    local: Symbols<'a>,
    methods: Symbols<'a>,
    /// `None` where a class overloads the name.
    by_class: FxHashMap<(usize, &'a str), Option<usize>>,
}

impl<'a> CallGraph<'a> {
    fn new(program: &'a Program<'a>) -> Self {
        let classes = Classes::new(program);
        let [mut free, mut local, mut methods] = [(); 3].map(|()| Symbols::new(program));
        let mut by_class = FxHashMap::default();
        let mut all = Vec::new();
        for (file, modules, syntax) in program.code() {
            for function in &syntax.functions {
                let (id, name) = (all.len(), &function.name[..]);
                let class = classes.owner(file, function);
                match class {
                    Some(class) => {
                        by_class
                            .entry((class, name))
                            .and_modify(|only| *only = None)
                            .or_insert(Some(id));
                        methods.add(file, name, id);
                    }
                    None if function.is_local => local.add(file, name, id),
                    None if function.owner == Owner::None => free.add(file, name, id),
                    None => methods.add(file, name, id),
                }
                all.push(FunctionEntry { file, modules, syntax, function, class });
            }
        }
        Self { program, classes, all, free, local, methods, by_class }
    }

    fn callee(&self, caller: &FunctionEntry<'a>, call: &'a Call) -> Option<usize> {
        let name = &call.name[..];
        match call.receiver.as_deref() {
            None => {
                let own_class = caller.class.filter(|_| caller.modules.has_implicit_self());
                (own_class.and_then(|class| self.method(class, name))).unwrap_or_else(|| {
                    self.local(caller, name).or_else(|| self.free.find(caller.file, name))
                })
            }
            Some("self" | "this" | "Self" | "cls") => self.method(caller.class?, name)?,
            Some(receiver) => match self.classes.symbols.find(caller.file, receiver) {
                Some(class) => self.method(class, name)?,
                None => self
                    .in_module(caller, receiver, name)
                    .or_else(|| self.sole_method(caller, name)),
            },
        }
    }

    /// The method of a class or its nearest ancestor that has the name; `Some(None)` if it is overloaded.
    fn method(&self, class: usize, name: &'a str) -> Option<Option<usize>> {
        let mut ancestors = vec![class];
        for index in 0..MAX_ANCESTORS {
            let class = *ancestors.get(index)?;
            if let Some(&method) = self.by_class.get(&(class, name)) {
                return Some(method);
            }
            ancestors.extend(self.classes.parents(class));
        }
        None
    }

    /// A function that is defined inside the caller.
    fn local(&self, caller: &FunctionEntry<'a>, name: &'a str) -> Option<usize> {
        let id = self.local.find(caller.file, name)?;
        let callee = &self.all[id];
        let is_inside = caller.function.span.bytes.contains(&callee.function.span.bytes.start);
        (callee.file == caller.file && is_inside).then_some(id)
    }

    /// `module.function()`, where the module is an imported file or folder of that name.
    fn in_module(&self, caller: &FunctionEntry<'a>, module: &str, name: &'a str) -> Option<usize> {
        let imports = &self.program.imports[caller.file];
        let mut found = self.free.all(caller.file, name).iter().filter(|(file, _)| {
            let mut parts = self.program.files[*file].path.rsplit('/').take(2);
            imports.binary_search(file).is_ok()
                && parts.any(|part| part.split('.').next() == Some(module))
        });
        let &(_, id) = found.next()?;
        found.next().is_none().then_some(id)
    }

    /// `value.method()`, where only one class has such a method, and the caller or its class names it.
    fn sole_method(&self, caller: &FunctionEntry<'a>, name: &'a str) -> Option<usize> {
        let &[(_, id)] = self.methods.all(caller.file, name) else { return None };
        let class = &self.classes.all[self.all[id].class?].class.name;
        let own_class = caller.class.map(|own| &self.classes.all[own].class.mentions);
        let mut lists = own_class.into_iter().chain([&caller.function.mentions]);
        lists.any(|mentions| mentions.binary_search(class).is_ok()).then_some(id)
    }
}
