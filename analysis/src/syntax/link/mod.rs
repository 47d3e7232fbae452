//! Resolves imports and names across the files of one source.

mod calls;
mod classes;
mod files;
mod imports;
mod packages;
mod rust_paths;
mod symbols;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, Edge, ItemId};

use super::FileSyntax;
use super::language::{Language, Modules};
use super::model::{Quality, Span};

/// A table of files, classes or functions.
pub(crate) struct Facts {
    pub items: Vec<Item>,
    pub columns: Vec<Column>,
    /// Between rows of `items`.
    pub edges: Vec<Edge>,
}

/// A class or function, or a whole file, which has no name and empty ranges.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Item {
    /// Its file's place in the list that was linked.
    pub file: usize,
    /// With its class, and unique in its file.
    pub name: String,
    /// Counted from 0.
    pub lines: Range<u32>,
    pub bytes: Range<u32>,
}

/// A file with a grammar, or one without, which can still be imported.
struct File<'a> {
    path: &'a str,
    code: Option<(Modules, &'a FileSyntax)>,
}

impl File<'_> {
    fn folder(&self) -> &str {
        folder(self.path)
    }

    fn is_doubtful(&self) -> bool {
        self.code.is_some_and(|(_, syntax)| syntax.quality != Quality::Sound)
    }
}

/// The files of one source, with their imports resolved.
pub(crate) struct Program<'a> {
    files: Vec<File<'a>>,
    /// The files that each file imports, sorted.
    imports: Vec<Vec<usize>>,
}

/// Links files, given by their paths from the source's root.
pub(crate) fn link<'a>(files: &[(&'a str, Option<&'a FileSyntax>)]) -> Program<'a> {
    let modules = |path| Language::of_path(path).map(|language| language.modules);
    let files: Vec<_> = files
        .iter()
        .map(|&(path, syntax)| File { path, code: modules(path).zip(syntax) })
        .collect();
    Program { imports: imports::resolve(&files), files }
}

impl<'a> Program<'a> {
    /// The files that have a grammar.
    fn code(&self) -> impl Iterator<Item = (usize, Modules, &'a FileSyntax)> {
        let files = self.files.iter().enumerate();
        files
            .filter_map(|(index, file)| file.code.map(|(modules, syntax)| (index, modules, syntax)))
    }
}

fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// Items whose names get a number where a file repeats them, as overloads do.
fn items<'a>(definitions: impl Iterator<Item = (usize, String, &'a Span)>) -> Vec<Item> {
    let mut uses: FxHashMap<(usize, String), u32> = FxHashMap::default();
    let item = |(file, name, span): (usize, String, &Span)| {
        let count = *uses.entry((file, name.clone())).and_modify(|count| *count += 1).or_insert(1);
        let name = if count == 1 { name } else { format!("{name} ({count})") };
        Item { file, name, lines: span.lines.clone(), bytes: span.bytes.clone() }
    };
    definitions.map(item).collect()
}

/// One edge for each distinct pair, weighted by its repeats. No item is related to itself.
fn edges(kind: &str, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<Edge> {
    let kind: Arc<str> = kind.into();
    let mut pairs: Vec<_> = pairs.filter(|(source, target)| source != target).collect();
    pairs.sort_unstable();
    let edge = |run: &[(usize, usize)]| {
        Edge::new(ItemId::new(run[0].0), ItemId::new(run[0].1), kind.clone(), run.len() as f64)
    };
    pairs.chunk_by(|a, b| a == b).map(edge).collect()
}

/// A column of values that are all known.
fn counts(name: &str, values: impl Iterator<Item = u32>) -> Column {
    Column::from_numbers(name, values.map(|value| Some(value.into())))
}

/// A column of 0 and 1.
fn flags(name: &str, values: impl Iterator<Item = bool>) -> Column {
    counts(name, values.map(u32::from))
}
