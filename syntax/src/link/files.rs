//! The relations between files.

use rayon::prelude::*;
use sylva_text::file_name;

use super::links::Target;
use super::symbols::Classes;
use super::{Program, package_names};
use crate::grammar::Modules;
use crate::names;

/// Files that their language runs because of their name.
const ENTRY_NAMES: [&str; 2] = ["__main__.py", "main.swift"];

/// What a file depends on. Other files are named by their place in the order of adding.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkedFile {
    /// The files that it imports, sorted. Where an import names a whole package, or none is
    /// needed, these are the files that define the names that it uses.
    pub imports: Vec<usize>,
    /// Those of `imports` that it imports only for a type checker, sorted.
    pub type_imports: Vec<usize>,
    /// The further files that define a name which it imports through a re-export, sorted.
    pub uses: Vec<usize>,
    /// For each of its classes, the file of each parent that another file defines.
    pub inherits: Vec<usize>,
    /// The modules that it imports which look like the project's own, but were not found.
    pub unresolved: Vec<String>,
    /// The short name of the declared package that holds it. No two packages have the same.
    pub package: Option<String>,
    /// Whether a program starts here, by its code or by a manifest.
    pub is_entry_point: bool,
}

impl Program<'_> {
    /// One result for each file that was added, in the same order.
    pub fn files(&self) -> Vec<LinkedFile> {
        let packages = package_names::of_files(&self.project);
        let mut files: Vec<_> = packages
            .into_par_iter()
            .enumerate()
            .map(|(file, name)| self.file(file, name))
            .collect();
        let declared = self.project.packages.all.iter().flat_map(|package| &package.entry_points);
        for file in declared.filter_map(|path| self.project.paths.get(path)) {
            files[file].is_entry_point = true;
        }
        let classes = Classes::new(self);
        for (child, parent) in classes.inheritance() {
            let (child, parent) = (classes.all[child].file, classes.all[parent].file);
            files[child].inherits.extend((child != parent).then_some(parent));
        }
        files
    }

    fn file(&self, index: usize, package: Option<String>) -> LinkedFile {
        let (file, links) = (&self.project.files[index], &self.links[index]);
        // Dart's imports do not list the names that they take.
        let mentions = file
            .syntax
            .filter(|syntax| syntax.modules == Modules::Dart)
            .map(|syntax| &syntax.mentions);
        let mentioned = mentions
            .into_iter()
            .flatten()
            .filter_map(|path| self.lookup(index, names::leading(path)));
        // Rust's resolver has followed the re-exports already.
        let is_followed = file.modules() == Some(Modules::Rust);
        let origin =
            |&target| Some(self.follow(target)).filter(|&end| end != target || is_followed);
        let targets = links.bindings.values().filter_map(origin).chain(mentioned);
        let mut uses: Vec<_> = targets
            .filter_map(|target| match target {
                Target::Name(other, _) | Target::Module(other) => Some(other),
                Target::Outside => None,
            })
            .filter(|other| *other != index && links.imports.binary_search(other).is_err())
            .collect();
        uses.sort_unstable();
        uses.dedup();
        LinkedFile {
            imports: links.imports.clone(),
            type_imports: links.type_imports.clone(),
            uses,
            inherits: Vec::new(),
            unresolved: links.unresolved.iter().map(|&module| module.into()).collect(),
            package,
            is_entry_point: file.syntax.is_some_and(|syntax| syntax.has_main)
                || ENTRY_NAMES.contains(&file_name(file.path)),
        }
    }
}
