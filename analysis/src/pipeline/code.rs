//! Parses the files, and turns what [`sylva_syntax`] finds in whole files into columns and edges.

use std::sync::Arc;

use sylva_dataset::{Column, Edge, ItemId, schema};
use sylva_syntax::{Detail, FileSyntax, Metrics, Program, Quality, Sources};
use sylva_text::extension;

use super::read::File;
use crate::cache::Key;
use crate::source::Source;
use crate::{Monitor, Options, Result, Stage};

/// Columns and edges over the rows of a dataset.
#[derive(Default)]
pub(super) struct Facts {
    pub columns: Vec<Column>,
    pub edges: Vec<Edge>,
}

/// Parses each file that has a grammar, through the cache. With metrics turned off, a map of
/// files parses none, and the result is empty.
pub(super) fn parse(
    source: &Source,
    files: &[File],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Option<FileSyntax>>> {
    let detail = if options.unit().is_within_file() { Detail::Full } else { Detail::Outline };
    if detail == Detail::Outline && options.settings.metrics == Some(false) {
        return Ok(Vec::new());
    }
    let cache = options.cache();
    let parse = |reader: &mut _, file: &File| {
        let path = &file.entry.path;
        let language = file.contents.language.filter(|&one| sylva_syntax::has_grammar(one))?;
        let key = || {
            let input = (file.contents.hash, extension(path), language.name());
            Key::new("syntax").with(&(sylva_syntax::VERSION, detail, input))
        };
        let mut parse =
            || file.with_text(reader, |text| sylva_syntax::parse(path, text, language, detail));
        cache.get_or_try(key, || parse().flatten().ok_or(())).ok()
    };
    monitor.map_with(Stage::Metrics, files, || source.reader(), parse)
}

/// Links the files, which keep their places.
pub(super) fn link<'a>(files: &'a [File], parsed: &'a [Option<FileSyntax>]) -> Program<'a> {
    let mut sources = Sources::new();
    for (file, syntax) in files.iter().zip(parsed) {
        sources.add_file(&file.entry.path, syntax.as_ref());
    }
    sources.link()
}

/// The metrics and imports of whole files.
pub(super) fn of_files(files: &[File], parsed: &[Option<FileSyntax>]) -> Facts {
    if parsed.is_empty() {
        return Facts::default();
    }
    let linked = link(files, parsed).files();
    let imports = edges(schema::edge::IMPORT, linked.iter().map(|file| &file.imports[..]));
    let importers = degrees(&imports, files.len(), |edge| edge.target);

    let column = |name: &str, value: &dyn Fn(usize, Metrics) -> u32| {
        let cells = (parsed.iter().enumerate())
            .map(|(file, syntax)| Some(value(file, syntax.as_ref()?.metrics()?).into()));
        Column::from_numbers(name, cells)
    };
    let doubts = parsed.iter().map(|syntax| syntax.as_ref().map(|one| is_doubtful(one).into()));
    let columns = vec![
        column(schema::FUNCTIONS, &|_, metrics| metrics.functions),
        column(schema::COMPLEXITY, &|_, metrics| metrics.complexity),
        column(schema::MAX_COMPLEXITY, &|_, metrics| metrics.max_complexity),
        column(schema::NESTING, &|_, metrics| metrics.nesting),
        column(schema::CLASSES, &|_, metrics| metrics.classes),
        column(schema::IMPORTS, &|file, _| linked[file].imports.len() as u32),
        column(schema::IMPORTED_BY, &|file, _| importers[file]),
        Column::from_numbers(schema::DOUBTFUL, doubts),
    ];
    let inheritance = edges(schema::edge::INHERIT, linked.iter().map(|file| &file.inherits[..]));
    Facts { columns, edges: [imports, inheritance].concat() }
}

pub(super) fn is_doubtful(syntax: &FileSyntax) -> bool {
    syntax.quality() != Quality::Sound
}

/// From each row's targets, one edge for each distinct pair, weighted by its repeats. No item is
/// related to itself, and a target past the last row is not on the map.
pub(super) fn edges<'a>(
    kind: &str,
    targets: impl ExactSizeIterator<Item = &'a [usize]>,
) -> Vec<Edge> {
    let (kind, rows): (Arc<str>, _) = (kind.into(), targets.len());
    let mut pairs: Vec<_> = (targets.enumerate())
        .flat_map(|(source, targets)| targets.iter().map(move |&target| (source, target)))
        .filter(|&(source, target)| source != target && target < rows)
        .collect();
    pairs.sort_unstable();
    let edge = |run: &[(usize, usize)]| {
        Edge::new(ItemId::new(run[0].0), ItemId::new(run[0].1), kind.clone(), run.len() as f64)
    };
    pairs.chunk_by(|a, b| a == b).map(edge).collect()
}

/// For each row, the number of edges that have it at one end.
pub(super) fn degrees(edges: &[Edge], rows: usize, end: fn(&Edge) -> ItemId) -> Vec<u32> {
    let mut degrees = vec![0; rows];
    edges.iter().for_each(|edge| degrees[end(edge).index()] += 1);
    degrees
}
