//! Parses the files, and turns what [`sylva_syntax`] finds in whole files into columns and edges.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use sylva_dataset::{Column, Edge, ItemId, Symbol, SymbolKind, Symbols, schema};
use sylva_syntax::{
    Definition, DefinitionKind, Detail, FileSyntax, LinkedFile, Metrics, Program, Quality, Sources,
};
use sylva_text::extension;

use super::gaps;
use super::read::File;
use crate::cache::Key;
use crate::decode::decode;
use crate::source::Source;
use crate::{Monitor, Options, Result, Stage};

const MAX_MANIFEST_BYTES: u64 = 16 << 20;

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

/// The path and text of each manifest, whether it is on the map or not.
pub(super) fn manifests(source: &Source) -> Vec<(&str, String)> {
    let mut reader = source.reader();
    let entries = source.entries.iter().filter(|entry| sylva_syntax::is_manifest(&entry.path));
    let texts = entries.filter_map(|entry| {
        let bytes = reader.read(entry, MAX_MANIFEST_BYTES).ok()?;
        Some((&entry.path[..], decode(bytes)?.into_owned()))
    });
    texts.collect()
}

/// Links the files, which keep their places. Those that were set aside follow them, so that an
/// import of one is not taken for unresolved.
pub(super) fn link<'a>(
    source: &'a Source,
    files: &'a [File],
    parsed: &'a [Option<FileSyntax>],
    manifests: &'a [(&str, String)],
) -> Program<'a> {
    let mut sources = Sources::new();
    for (file, syntax) in files.iter().zip(parsed) {
        sources.add_file(&file.entry.path, syntax.as_ref());
    }
    let kept: FxHashSet<&str> = files.iter().map(|file| &file.entry.path[..]).collect();
    for entry in source.entries.iter().filter(|entry| !kept.contains(&entry.path[..])) {
        sources.add_file(&entry.path, None);
    }
    manifests.iter().for_each(|(path, text)| sources.add_manifest(path, text));
    sources.link()
}

/// The metrics and imports of whole files.
pub(super) fn of_files(
    source: &Source,
    files: &[File],
    parsed: &[Option<FileSyntax>],
    warnings: &mut Vec<String>,
) -> Facts {
    if parsed.is_empty() {
        return Facts::default();
    }
    let manifests = manifests(source);
    let program = link(source, files, parsed, &manifests);
    let linked = &program.files()[..files.len()];
    let relation =
        |kind, targets: fn(&LinkedFile) -> &[usize]| edges(kind, linked.iter().map(targets));
    let imports = relation(schema::edge::IMPORT, |file| &file.imports);
    let imported = degrees(&imports, files.len(), |edge| edge.source);
    let importers = degrees(&imports, files.len(), |edge| edge.target);

    let metrics: Vec<_> = parsed.iter().map(|syntax| syntax.as_ref()?.metrics()).collect();
    let column = |name: &str, value: &dyn Fn(usize, Metrics) -> u32| {
        let cells = metrics.iter().enumerate().map(|(file, &one)| Some(value(file, one?).into()));
        Column::from_numbers(name, cells)
    };
    let doubts = parsed.iter().map(|syntax| syntax.as_ref().map(|one| is_doubtful(one).into()));
    let is_unparsed: Vec<Option<bool>> = (files.iter().zip(parsed).zip(&metrics))
        .map(|((file, syntax), metrics)| {
            (syntax.is_some() || gaps::is_program(file)).then_some(metrics.is_none())
        })
        .collect();
    let columns = vec![
        column(schema::FUNCTIONS, &|_, metrics| metrics.functions),
        column(schema::COMPLEXITY, &|_, metrics| metrics.complexity),
        column(schema::MAX_COMPLEXITY, &|_, metrics| metrics.max_complexity),
        column(schema::NESTING, &|_, metrics| metrics.nesting),
        column(schema::CLASSES, &|_, metrics| metrics.classes),
        column(schema::IMPORTS, &|file, _| imported[file]),
        column(schema::IMPORTED_BY, &|file, _| importers[file]),
        Column::from_numbers(schema::DOUBTFUL, doubts),
        column(schema::UNRESOLVED_IMPORTS, &|file, _| linked[file].unresolved.len() as u32),
        Column::from_numbers(schema::UNPARSED, is_unparsed.iter().map(|cell| cell.map(f64::from))),
        Column::from_texts(schema::PACKAGE, linked.iter().map(|file| file.package.as_ref())),
        column(schema::ENTRY_POINT, &|file, _| linked[file].is_entry_point.into()),
    ];
    let gaps = [
        gaps::broken_manifests(program.broken_manifests()),
        gaps::unresolved(files, linked),
        gaps::unparsed(files, &is_unparsed),
    ];
    warnings.extend(gaps.into_iter().flatten().map(|gap| format!("{}: {gap}", source.name)));
    let edges = [
        imports,
        relation(schema::edge::INHERIT, |file| &file.inherits),
        relation(schema::edge::TYPE_IMPORT, |file| &file.type_imports),
        relation(schema::edge::USE, |file| &file.uses),
    ];
    Facts { columns, edges: edges.concat() }
}

/// The named definitions of each file.
pub(super) fn symbols(parsed: &[Option<FileSyntax>]) -> Symbols {
    Symbols::new(parsed.iter().map(|syntax| {
        let definitions = syntax.iter().flat_map(FileSyntax::definitions);
        definitions.filter(|one| !one.is_anonymous()).map(symbol).collect()
    }))
}

fn symbol(definition: Definition) -> Symbol {
    let Definition { name, owner, kind, lines, complexity, .. } = definition;
    let kind = match kind {
        DefinitionKind::Function | DefinitionKind::Method => SymbolKind::Function,
        DefinitionKind::Class | DefinitionKind::Type => SymbolKind::Type,
        _ => SymbolKind::Other,
    };
    let mut symbol = Symbol::new(name, kind, lines.start + 1, lines.end);
    (symbol.owner, symbol.complexity) = (owner, complexity);
    symbol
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
