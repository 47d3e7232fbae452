//! Classes or functions as items.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, schema};
use sylva_syntax::{Definition, FileSyntax, LinkedClass, LinkedFunction};
use sylva_text::{Counter, Lines, Spellings};

use super::code::{self, Facts, degrees, edges};
use super::files::Item;
use super::read::File;
use super::text::Counted;
use crate::noise::without_secrets;
use crate::source::{Reader, Source};
use crate::{Error, Monitor, Options, Result, Stage, Unit};

/// Where a class or function stands.
struct Span {
    file: usize,
    /// With its class, and unique in its file.
    name: String,
    lines: Range<u32>,
    bytes: Range<u32>,
}

/// Cuts the files into their classes or functions. An item's path is its file's, a `/`, and its
/// name, so that files act as folders.
pub(super) fn split(
    source: &Source,
    files: &[File],
    parsed: &[Option<FileSyntax>],
    spellings: &Spellings,
    options: &Options,
    monitor: &Monitor,
) -> Result<(Vec<Item>, Facts)> {
    let manifests = code::manifests(source);
    let program = code::link(source, files, parsed, &manifests);
    let (spans, facts) = if options.unit() == Unit::Class {
        let classes = program.classes();
        (spans(classes.iter().map(|one| (one.file, &one.definition))), of_classes(&classes, parsed))
    } else {
        let functions = program.functions();
        (spans(functions.iter().map(|one| (one.file, &one.definition))), of_functions(&functions))
    };

    let by_file: Vec<&[Span]> = spans.chunk_by(|a, b| a.file == b.file).collect();
    let items = monitor.map_with(
        Stage::Words,
        &by_file,
        || (source.reader(), Counter::new(spellings)),
        |(reader, counter), spans| cut(&files[spans[0].file], spans, reader, counter),
    )?;
    let items: Vec<Vec<Item>> = items.into_iter().collect::<Result<_>>()?;

    let mut columns = vec![
        Column::from_texts(
            schema::FILE,
            spans.iter().map(|span| Some(&files[span.file].entry.path)),
        ),
        Column::from_texts(schema::NAME, spans.iter().map(|span| Some(&span.name))),
        counts(schema::LINE, spans.iter().map(|span| span.lines.start + 1)),
    ];
    columns.extend(facts.columns);
    Ok((items.into_iter().flatten().collect(), Facts { columns, edges: facts.edges }))
}

/// Names get a number where a file repeats them, as overloads do.
fn spans<'a>(definitions: impl Iterator<Item = (usize, &'a Definition<'a>)>) -> Vec<Span> {
    let mut uses: FxHashMap<(usize, String), u32> = FxHashMap::default();
    let span = |(file, definition): (usize, &Definition)| {
        let name = definition.qualified_name();
        let count = *uses.entry((file, name.clone())).and_modify(|count| *count += 1).or_insert(1);
        let name = if count == 1 { name } else { format!("{name} ({count})") };
        Span { file, name, lines: definition.lines.clone(), bytes: definition.bytes.clone() }
    };
    definitions.map(span).collect()
}

fn of_classes(classes: &[LinkedClass], parsed: &[Option<FileSyntax>]) -> Facts {
    let all = || classes.iter();
    let count = |name: &str, value: fn(&LinkedClass) -> u32| counts(name, all().map(value));
    let mut children = vec![0; classes.len()];
    all().flat_map(|class| &class.parents).for_each(|&parent| children[parent] += 1);
    let parents =
        all().map(|class| Some(class.parent_names.join(" ")).filter(|names| !names.is_empty()));
    let is_doubtful =
        |class: &LinkedClass| parsed[class.file].as_ref().is_some_and(code::is_doubtful);
    let columns = vec![
        Column::from_texts(schema::NAME, all().map(|class| Some(class.definition.name))),
        Column::from_texts(schema::PARENTS, parents),
        counts(schema::CHILDREN, children.into_iter()),
        count(schema::METHODS, |class| class.methods),
        count(schema::WMC, |class| class.metrics.complexity),
        count(schema::CBO, |class| class.coupling),
        Column::from_numbers(schema::DIT, all().map(|class| class.depth.map(f64::from))),
        count(schema::RFC, |class| class.response),
        Column::from_numbers(
            schema::LCOM,
            all().map(|class| class.lack_of_cohesion.map(f64::from)),
        ),
        Column::from_numbers(schema::PUBLIC_SHARE, all().map(|class| class.public_share)),
        count(schema::ABSTRACT, |class| class.is_abstract.into()),
        count(schema::FUNCTIONS, |class| class.metrics.functions),
        count(schema::COMPLEXITY, |class| class.metrics.complexity),
        count(schema::MAX_COMPLEXITY, |class| class.metrics.max_complexity),
        count(schema::NESTING, |class| class.metrics.nesting),
        counts(schema::DOUBTFUL, all().map(|class| is_doubtful(class).into())),
    ];
    let inheritance = edges(schema::edge::INHERIT, all().map(|class| &class.parents[..]));
    let uses = edges(schema::edge::USE, all().map(|class| &class.uses[..]));
    Facts { columns, edges: [inheritance, uses].concat() }
}

fn of_functions(functions: &[LinkedFunction]) -> Facts {
    let all = || functions.iter();
    let edges = edges(schema::edge::CALL, all().map(|function| &function.calls[..]));
    let degrees = |name, end| counts(name, degrees(&edges, functions.len(), end).into_iter());
    let columns = vec![
        Column::from_texts(schema::NAME, all().map(|function| Some(function.definition.name))),
        Column::from_texts(schema::CLASS, all().map(|function| function.definition.owner)),
        Column::from_texts(schema::ACCESS, all().map(|function| Some(function.access?.name()))),
        counts(
            schema::COMPLEXITY,
            all().map(|function| function.definition.complexity.unwrap_or(1)),
        ),
        counts(schema::NESTING, all().map(|function| function.nesting)),
        degrees(schema::CALLS, |edge| edge.source),
        degrees(schema::CALLED_BY, |edge| edge.target),
        counts(schema::DOUBTFUL, all().map(|function| function.is_doubtful.into())),
    ];
    Facts { columns, edges }
}

/// A column of values that are all known.
fn counts(name: &str, values: impl Iterator<Item = u32>) -> Column {
    Column::from_numbers(name, values.map(|value| Some(value.into())))
}

fn cut(
    file: &File,
    spans: &[Span],
    reader: &mut Reader,
    counter: &mut Counter,
) -> Result<Vec<Item>> {
    let path = &file.entry.path;
    let items = file.with_text(reader, |text| {
        let lines = Lines::new(text, file.contents.language);
        let text = without_secrets(text, file.contents.language);
        let item = |span: &Span| Item {
            key: format!("{path}/{}", span.name.replace('/', "%2F")),
            file: span.file,
            bytes: span.bytes.len() as u64,
            lines: lines.count_within(span.lines.start as usize..span.lines.end as usize),
            counted: Counted::whole(
                counter,
                text.get(span.bytes.start as usize..span.bytes.end as usize).unwrap_or_default(),
            ),
        };
        spans.iter().map(item).collect()
    });
    items.ok_or_else(|| Error::content(path.as_ref(), "it changed while it was read; try again"))
}
