//! What a file's imports lead to, and the way from a name to the file that defines it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;
use crate::imports::{Import, ImportKind};

/// The most re-exports in a row that are followed.
const MAX_HOPS: usize = 16;
/// The most files that are searched for a name that comes through `*`.
const MAX_SEARCHED: usize = 4096;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target<'a> {
    /// Something that the project does not hold.
    Outside,
    Module(usize),
    /// A name in a file, which may pass it on from another.
    Name(usize, &'a str),
}

/// Where the module of an import is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Found {
    File(usize),
    Outside,
    /// It looks like one of the project's own, but no file fits.
    Missing,
}

impl Found {
    pub fn new(file: Option<usize>, looks_like_ours: impl FnOnce() -> bool) -> Self {
        file.map_or_else(
            || if looks_like_ours() { Self::Missing } else { Self::Outside },
            Self::File,
        )
    }
}

#[derive(Debug, Default)]
pub(super) struct Links<'a> {
    pub imports: Vec<usize>,
    /// Once [finished](Self::finish), those of `imports` that are imported only for types.
    pub type_imports: Vec<usize>,
    pub unresolved: Vec<&'a str>,
    /// By a name's qualifier, which may be empty, and the name.
    pub bindings: FxHashMap<(&'a str, &'a str), Target<'a>>,
    /// The files whose every name it takes, and whether it passes those on.
    pub globs: Vec<(usize, bool)>,
}

impl<'a> Links<'a> {
    /// Records an import of a module that is one file.
    pub fn add(&mut self, import: &'a Import, found: Found) {
        let name = import.name.as_deref().filter(|_| !import.takes_all());
        let target = match found {
            Found::File(file) => {
                self.add_edge(import, file);
                self.globs.extend(
                    import.takes_all().then_some((file, import.kind != ImportKind::Private)),
                );
                name.map_or(Target::Module(file), |name| Target::Name(file, name))
            }
            Found::Outside => Target::Outside,
            Found::Missing => {
                self.unresolved.push(&import.module);
                Target::Outside
            }
        };
        if let Some(local) = import.alias.as_deref().or(name) {
            self.bind(local, target);
        }
    }

    pub fn add_edge(&mut self, import: &Import, file: usize) {
        match import.kind {
            ImportKind::Type => self.type_imports.push(file),
            // The library names its part, and together they are one.
            ImportKind::Parent => {}
            _ => self.imports.push(file),
        }
    }

    /// Where two imports give one name, as in a `try`, that of the project's own counts.
    pub fn bind(&mut self, name: &'a str, target: Target<'a>) {
        let known = self.bindings.entry(("", name)).or_insert(target);
        if target != Target::Outside {
            *known = target;
        }
    }

    pub fn is_bound(&self, name: &str) -> bool {
        self.bindings.contains_key(&("", name))
    }

    /// Binds the last name of a dotted path. Where nothing else does, it also stands alone, since
    /// a call keeps only one name of its path.
    pub fn bind_path(&mut self, path: &'a str, target: Target<'a>) {
        match crate::names::last_two(path) {
            ("", name) => self.bind(name, target),
            (qualifier, name) => {
                self.bindings.insert((qualifier, name), target);
                if name.starts_with(char::is_uppercase) {
                    self.bindings.entry(("", name)).or_insert(target);
                }
            }
        }
    }

    /// Records that the last name of a dotted path is defined in these files.
    pub fn add_definition(&mut self, path: &'a str, files: &[usize]) {
        if let Some(&first) = files.first() {
            self.imports.extend(files);
            self.bind_path(path, Target::Name(first, crate::names::last_two(path).1));
        }
    }

    /// Sorts the lists of the file at `own`.
    pub fn finish(&mut self, own: usize) {
        let tidy = |files: &mut Vec<usize>| {
            files.retain(|&file| file != own);
            files.sort_unstable();
            files.dedup();
        };
        tidy(&mut self.imports);
        tidy(&mut self.type_imports);
        self.type_imports.retain(|file| self.imports.binary_search(file).is_err());
        self.imports.extend(&self.type_imports);
        self.imports.sort_unstable();
        self.unresolved.sort_unstable();
        self.unresolved.dedup();
    }
}

impl<'a> Program<'a> {
    /// What a name means in a file: its own definition, or what it is imported from in the end.
    pub(super) fn lookup(&self, file: usize, name: &'a str) -> Option<Target<'a>> {
        let is_own = self.project.files[file].names.contains(name);
        is_own.then_some(Target::Name(file, name)).or_else(|| self.imported(file, name))
    }

    /// The same, without the file's own definitions.
    pub(super) fn imported(&self, file: usize, name: &'a str) -> Option<Target<'a>> {
        Some(self.follow(self.step(file, name, true)?))
    }

    /// What `qualifier.name` means in a file.
    pub(super) fn member(
        &self,
        file: usize,
        qualifier: &'a str,
        name: &'a str,
    ) -> Option<Target<'a>> {
        if let Some(&target) = self.links[file].bindings.get(&(qualifier, name)) {
            return Some(self.follow(target));
        }
        Some(match self.lookup(file, qualifier)? {
            Target::Module(module) => self.follow(Target::Name(module, name)),
            Target::Name(holder, _) => Target::Name(holder, name),
            Target::Outside => Target::Outside,
        })
    }

    /// Follows re-exports and aliases as far as they lead.
    pub(super) fn follow(&self, mut target: Target<'a>) -> Target<'a> {
        for _ in 0..MAX_HOPS {
            let Target::Name(file, name) = target else { break };
            let is_defined = self.project.files[file].names.contains(name);
            let Some(next) = (!is_defined).then(|| self.step(file, name, false)).flatten() else {
                break;
            };
            target = next;
        }
        target
    }

    /// Where a file takes a name from. Seen from outside, a file has only what it passes on.
    fn step(&self, file: usize, name: &'a str, is_inside: bool) -> Option<Target<'a>> {
        let binding = |file: usize| self.links[file].bindings.get(&("", name)).copied();
        let globs = |file: usize, is_inside: bool| {
            let all = self.links[file].globs.iter().rev();
            all.filter(move |&&(_, is_passed_on)| is_inside || is_passed_on).map(|&(file, _)| file)
        };
        if let Some(target) = binding(file) {
            return Some(target);
        }
        let (mut stack, mut seen) = (Vec::from_iter(globs(file, is_inside)), FxHashSet::default());
        let mut passed_on = None;
        while let Some(other) = stack.pop().filter(|_| seen.len() < MAX_SEARCHED) {
            if self.project.files[other].names.contains(name) {
                return Some(Target::Name(other, name));
            }
            if seen.insert(other) {
                passed_on = passed_on.or_else(|| binding(other));
                stack.extend(globs(other, false));
            }
        }
        passed_on
    }
}
