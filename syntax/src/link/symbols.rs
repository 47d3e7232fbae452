//! Finds the definition that a name means. Where two could be meant, neither is.

use rustc_hash::FxHashMap;

use super::Program;
use super::links::Target;
use crate::grammar::Modules;
use crate::imports::DEFAULT;
use crate::model::{Class, FileSyntax, Function, Owner};
use crate::names;

/// In C, a name with more definitions than this is looked for in its own file only.
const MAX_NAMESAKES: usize = 512;
/// Headers that only include others are followed through this many includes.
const MAX_INCLUDES: usize = 64;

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

    fn modules(&self, file: usize) -> Option<Modules> {
        self.program.project.files[file].modules()
    }

    /// Adds a definition. Files must come in order.
    pub fn add(&mut self, file: usize, name: &'a str, id: usize) {
        if let Some(modules) = self.modules(file) {
            self.named.entry((modules, name)).or_default().push((file, id));
        }
    }

    /// The file and id of each definition of a name in the languages that `file` can use.
    pub fn all(&self, file: usize, name: &'a str) -> &[(usize, usize)] {
        let named = self.modules(file).and_then(|modules| self.named.get(&(modules, name)));
        named.map_or(&[], Vec::as_slice)
    }

    /// The ids of a file's own definitions of a name.
    pub fn own(&self, file: usize, name: &'a str) -> impl Iterator<Item = usize> {
        let all = self.all(file, name);
        let rest = &all[all.partition_point(|&(other, _)| other < file)..];
        rest.iter().take_while(move |&&(other, _)| other == file).map(|&(_, id)| id)
    }

    /// The one definition that `file` sees: its own, or else an imported one.
    pub fn find(&self, file: usize, name: &'a str) -> Option<usize> {
        self.find_other(file, name, None)
    }

    /// The same for a dotted path.
    pub fn find_path(&self, file: usize, path: &'a str, except: Option<usize>) -> Option<usize> {
        match names::last_two(path) {
            ("", name) => self.find_other(file, name, except),
            // The namespaces of C++ are not tracked.
            (namespace, name) if self.modules(file)? == Modules::Includes => {
                self.find_other(file, name, except).filter(|_| namespace != "std")
            }
            (qualifier, name) => self.at(self.program.member(file, qualifier, name)?, name),
        }
    }

    /// The definition at a target that a file knows as `name`.
    pub fn at(&self, target: Target<'a>, name: &'a str) -> Option<usize> {
        match target {
            Target::Name(file, name) => only(self.own(file, name)),
            // A module that is used as a class or function is what it exports, or its namesake.
            Target::Module(file) => match self.program.imported(file, DEFAULT) {
                Some(Target::Name(file, name)) => only(self.own(file, name)),
                _ => only(self.own(file, name)),
            },
            Target::Outside => None,
        }
    }

    fn find_other(&self, file: usize, name: &'a str, except: Option<usize>) -> Option<usize> {
        let mut own = self.own(file, name).filter(|&id| Some(id) != except).peekable();
        if own.peek().is_some() {
            only(own)
        } else if self.modules(file)? == Modules::Includes {
            self.find_included(file, name)
        } else {
            self.at(self.program.imported(file, name)?, name).filter(|&id| Some(id) != except)
        }
    }

    /// An included definition, or else one further away: the linker sees all of C.
    fn find_included(&self, file: usize, name: &'a str) -> Option<usize> {
        let all = Some(self.all(file, name)).filter(|all| all.len() <= MAX_NAMESAKES)?;
        let includes = |by: usize| &self.program.links[by].imports;
        let is_included = |by: usize, other: usize| includes(by).binary_search(&other).is_ok();
        let circles: [&dyn Fn(usize) -> bool; 3] = [
            &|other| is_included(file, other),
            &|other| includes(file).iter().take(MAX_INCLUDES).any(|&via| is_included(via, other)),
            &|other| other != file,
        ];
        let is_inside =
            circles.into_iter().find(|holds| all.iter().any(|&(other, _)| holds(other)))?;
        only(all.iter().filter(|&&(other, _)| is_inside(other)).map(|&(_, id)| id))
    }
}

/// The id, if all are the same.
pub(super) fn only(mut ids: impl Iterator<Item = usize>) -> Option<usize> {
    ids.next().filter(|&first| ids.all(|other| other == first))
}

/// A class with its parents.
pub(super) struct ClassEntry<'a> {
    pub file: usize,
    pub syntax: &'a FileSyntax,
    pub class: &'a Class,
    /// Each parent's name, and its id if it is in this project.
    pub parents: Vec<(&'a str, Option<usize>)>,
    /// The id of the first part of a partial class, or its own. Names lead to that one.
    pub whole: usize,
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
        let project = &program.project;
        let mut symbols = Symbols::new(program);
        let mut firsts = vec![0; project.files.len()];
        let mut all: Vec<ClassEntry> = Vec::new();
        let mut wholes = FxHashMap::default();
        for (file, syntax) in project.code() {
            firsts[file] = all.len();
            let home =
                (syntax.modules, project.files[file].package, project.files[file].namespace());
            for class in &syntax.classes {
                let mut whole = all.len();
                if class.is_partial {
                    let outer = class.outer.map(|outer| all[firsts[file] + outer as usize].whole);
                    whole = *wholes.entry((home, outer, &class.path, &class.name)).or_insert(whole);
                }
                symbols.add(file, &class.name, whole);
                all.push(ClassEntry { file, syntax, class, parents: Vec::new(), whole });
            }
        }
        let parent = |entry: &ClassEntry, file, path: &'a String| {
            (names::last_two(path).1, symbols.find_path(file, path, Some(entry.whole)))
        };
        for entry in &mut all {
            entry.parents =
                entry.class.parents.iter().map(|path| parent(entry, entry.file, path)).collect();
        }
        for (file, syntax) in project.code() {
            for (name, path) in &syntax.extensions {
                if let Some(id) = symbols.find(file, name) {
                    let parent = parent(&all[id], file, path);
                    all[id].parents.push(parent);
                }
            }
        }
        Self { all, symbols, firsts }
    }

    /// Each class with each of its parents in this project.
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

    /// The class that a mention names, as in `a.B`, or takes a member from, as in `B.c`.
    pub fn mentioned(&self, file: usize, path: &'a str) -> Option<usize> {
        let holder = || self.symbols.find_path(file, path.rsplit_once('.')?.0, None);
        self.symbols.find_path(file, path, None).or_else(holder)
    }
}
