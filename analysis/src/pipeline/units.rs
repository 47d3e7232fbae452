//! Classes or functions as items.

use sylva_dataset::{Column, schema};
use sylva_text::{Counter, Lines, Spellings};

use super::files::Item;
use super::measure::{self, Facts};
use super::read::File;
use super::text::Counted;
use crate::noise::without_secrets;
use crate::source::{Reader, Source};
use crate::syntax::{self, Detail};
use crate::{Error, Monitor, Options, Result, Stage, Unit};

/// Cuts the files into their classes or functions. An item's path is its file's, a `/`, and its
/// name, so that files act as folders.
pub(super) fn split(
    source: &Source,
    files: &[File],
    spellings: &Spellings,
    options: &Options,
    monitor: &Monitor,
) -> Result<(Vec<Item>, Facts)> {
    let parsed = measure::parse(source, files, Detail::Full, options, monitor)?;
    let with_paths = measure::with_paths(files, &parsed);
    let program = syntax::link(&with_paths);
    let found = if options.unit() == Unit::Class { program.classes() } else { program.functions() };

    let by_file: Vec<&[syntax::Item]> = found.items.chunk_by(|a, b| a.file == b.file).collect();
    let items = monitor.map_with(
        Stage::Words,
        &by_file,
        || (source.reader(), Counter::new(spellings)),
        |(reader, counter), spans| cut(&files[spans[0].file], spans, reader, counter),
    )?;
    let items: Vec<Vec<Item>> = items.into_iter().collect::<Result<_>>()?;

    let spans = || found.items.iter();
    let mut columns = vec![
        Column::from_texts(schema::FILE, spans().map(|span| Some(&files[span.file].entry.path))),
        Column::from_texts(schema::NAME, spans().map(|span| Some(&span.name))),
        Column::from_numbers(
            schema::LINE,
            spans().map(|span| Some(f64::from(span.lines.start + 1))),
        ),
    ];
    columns.extend(found.columns);
    Ok((items.into_iter().flatten().collect(), Facts { columns, edges: found.edges }))
}

fn cut(
    file: &File,
    spans: &[syntax::Item],
    reader: &mut Reader,
    counter: &mut Counter,
) -> Result<Vec<Item>> {
    let path = &file.entry.path;
    let items = file.with_text(reader, |text| {
        let lines = Lines::new(text, file.contents.language);
        let text = without_secrets(text, file.contents.language);
        let item = |span: &syntax::Item| Item {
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
