//! Finds the definition that a name means. Where two could be meant, neither is.

use rustc_hash::FxHashMap;

use super::Program;
use crate::grammar::Modules;
use crate::model::{Class, FileSyntax, Function, Owner};

/// A name with more definitions than this is looked for in its own file only.
const MAX_NAMESAKES: usize = 512;
/// Modules that only pass names on, like `__init__.py`, are followed through this many imports.
const MAX_REEXPORTERS: usize = 64;

/// Definitions by name.
pub(super) struct Symbols<'a> {
    program: &'a Program<'a>,
    /// The file and the id of each, in order of files.
    named: FxHashMap<(Modules, &'a str), Vec<(usize, usize)>>,
}

impl<'a> Symbols<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        Self { program, named: FxHashMap::default() }
    }

    /// Adds a definition. Files must come in order.
    pub fn add(&mut self, file: usize, name: &'a str, id: usize) {
        if let Some((modules, _)) = self.program.files[file].code {
            self.named.entry((modules, name)).or_default().push((file, id));
        }
    }

    /// The file and id of each definition of a name in the languages that `file` can use.
    pub fn all(&self, file: usize, name: &'a str) -> &[(usize, usize)] {
        let key = self.program.files[file].code.map(|(modules, _)| (modules, name));
        key.and_then(|key| self.named.get(&key)).map_or(&[], Vec::as_slice)
    }

    /// The one definition that `file` sees: its own, or else an imported one, or else one further away.
    pub fn find(&self, file: usize, name: &'a str) -> Option<usize> {
        self.find_other(file, name, None)
    }

    fn find_other(&self, file: usize, name: &'a str, except: Option<usize>) -> Option<usize> {
        let all = self.all(file, name);
        let own = &all[all.partition_point(|&(other, _)| other < file)..];
        let own = &own[..own.partition_point(|&(other, _)| other == file)];
        let imports = &self.program.imports;
        let is_imported = |by: usize, other: usize| imports[by].binary_search(&other).is_ok();
        let modules = self.program.files[file].code?.0;
        let circles: [&dyn Fn(usize) -> bool; 4] = [
            &|other| other == file,
            &|other| is_imported(file, other),
            &|other| {
                !modules.imports_packages()
                    && imports[file]
                        .iter()
                        .take(MAX_REEXPORTERS)
                        .any(|&via| is_imported(via, other))
            },
            // The linker sees all of C, whatever declared it.
            &|_| modules == Modules::Includes,
        ];
        let candidates = if all.len() > MAX_NAMESAKES { own } else { all };
        for is_inside in circles {
            let mut found =
                candidates.iter().filter(|&&(other, id)| Some(id) != except && is_inside(other));
            if let Some(&(_, id)) = found.next() {
                return found.next().is_none().then_some(id);
            }
        }
        None
    }
}

/// A class with its parents.
pub(super) struct ClassEntry<'a> {
    pub file: usize,
    pub syntax: &'a FileSyntax,
    pub class: &'a Class,
    /// Each parent's name, and its id if it is in this source.
    pub parents: Vec<(&'a str, Option<usize>)>,
}

/// The classes of all files. An id is a place in `all`.
pub(super) struct Classes<'a> {
    pub all: Vec<ClassEntry<'a>>,
    pub symbols: Symbols<'a>,
    /// The id of each file's first class.
    firsts: Vec<usize>,
}

impl<'a> Classes<'a> {
    pub fn new(program: &'a Program<'a>) -> Self {
        let mut symbols = Symbols::new(program);
        let mut firsts = vec![0; program.files.len()];
        let mut all = Vec::new();
        for (file, _, syntax) in program.code() {
            firsts[file] = all.len();
            for class in &syntax.classes {
                symbols.add(file, &class.name, all.len());
                all.push(ClassEntry { file, syntax, class, parents: Vec::new() });
            }
        }
        for (id, linked) in all.iter_mut().enumerate() {
            let find =
                |name: &'a String| (&name[..], symbols.find_other(linked.file, name, Some(id)));
            linked.parents = linked.class.parents.iter().map(find).collect();
        }
        for (file, _, syntax) in program.code() {
            for (name, parent) in &syntax.extensions {
                if let Some(id) = symbols.find(file, name) {
                    all[id].parents.push((parent, symbols.find_other(file, parent, Some(id))));
                }
            }
        }
        Self { all, symbols, firsts }
    }

    /// Each class with each of its parents in this source.
    pub fn inheritance(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.all.len()).flat_map(|id| self.parents(id).map(move |parent| (id, parent)))
    }

    pub fn parents(&self, id: usize) -> impl Iterator<Item = usize> {
        self.all[id].parents.iter().filter_map(|&(_, parent)| parent)
    }

    /// The class that a function of `file` is a method of.
    pub fn owner(&self, file: usize, function: &'a Function) -> Option<usize> {
        match &function.owner {
            Owner::None => None,
            Owner::Class(index) => Some(self.firsts[file] + *index as usize),
            Owner::Named(name) => self.symbols.find(file, name),
        }
    }
}
