//! All that is known before any import is resolved.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::packages::{Manifests, Package, Packages};
use super::paths::{Paths, folder, shared};
use crate::FileSyntax;
use crate::grammar::Modules;

/// A file that was parsed, or one that was not, which can still be imported.
#[derive(Debug)]
pub(super) struct File<'a> {
    pub path: &'a str,
    pub syntax: Option<&'a FileSyntax>,
    /// The nearest package of its own ecosystem.
    pub package: Option<usize>,
    /// What it defines outside all classes and functions.
    pub names: FxHashSet<&'a str>,
}

impl<'a> File<'a> {
    pub fn folder(&self) -> &'a str {
        folder(self.path)
    }

    pub fn modules(&self) -> Option<Modules> {
        self.syntax.map(|syntax| syntax.modules)
    }

    /// The first package, namespace or module that it declares.
    pub fn namespace(&self) -> &'a str {
        self.syntax.and_then(|syntax| syntax.namespaces.first()).map_or("", String::as_str)
    }

    /// Whether it defines the name at its top, or as a class anywhere.
    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
            || self
                .syntax
                .is_some_and(|syntax| syntax.classes.iter().any(|class| class.name == name))
    }
}

#[derive(Debug)]
pub(super) struct Project<'a> {
    pub files: Vec<File<'a>>,
    pub paths: Paths<'a>,
    pub manifests: Manifests<'a>,
    pub packages: Packages,
    /// Those that some parsed file belongs to.
    pub ecosystems: FxHashSet<Modules>,
}

impl<'a> Project<'a> {
    pub fn new(files: &[(&'a str, Option<&'a FileSyntax>)], manifests: Manifests<'a>) -> Self {
        let ecosystems = files.iter().filter_map(|(_, syntax)| Some((*syntax)?.modules)).collect();
        let packages = Packages::new(&manifests, &ecosystems);
        let file = |&(path, syntax): &(&'a str, Option<&'a FileSyntax>)| File {
            path,
            syntax,
            package: syntax.and_then(|syntax| packages.above(folder(path), syntax.modules).next()),
            names: syntax.into_iter().flat_map(FileSyntax::top_names).collect(),
        };
        let paths = Paths::new(files.iter().map(|&(path, _)| path));
        Self { files: files.par_iter().map(file).collect(), paths, manifests, packages, ecosystems }
    }

    /// The parsed files, each with its place.
    pub fn code(&self) -> impl Iterator<Item = (usize, &'a FileSyntax)> {
        self.files.iter().enumerate().filter_map(|(index, file)| Some((index, file.syntax?)))
    }

    pub fn code_in(&self, modules: Modules) -> impl Iterator<Item = (usize, &'a FileSyntax)> {
        self.code().filter(move |(_, syntax)| syntax.modules == modules)
    }

    pub fn package_of(&self, file: usize) -> Option<&Package> {
        self.files[file].package.map(|package| &self.packages.all[package])
    }

    /// Whether the package of `from` is that of `other`, or depends on it.
    pub fn reaches(&self, from: usize, other: usize) -> bool {
        let packages = self.files[from].package.zip(self.files[other].package);
        packages.is_some_and(|(from, other)| self.packages.reaches(from, other))
    }

    /// How likely `from` means `other`, of several files that define one name: in its own package,
    /// or else in one that it depends on, and then by nearness.
    pub fn closeness(&self, from: usize, other: usize) -> impl Ord + use<> {
        let [a, b] = [from, other].map(|file| &self.files[file]);
        (a.package == b.package, self.reaches(from, other), shared(a.path, b.path), Reverse(other))
    }
}
