//! Writing a dataset for other tools.

mod codecharta;
mod dot;
mod graph;
mod records;
mod revisions;
mod tables;
mod xml;

use std::io::{self, Write};
use std::path::Path;

pub use tables::ExportTable;

use crate::file_error::Problem;
use crate::{Dataset, Edge, FileError, Format, Selection, map_file, write_atomically};

/// A part of a dataset, to be written in any [`Format`].
///
/// CSV and JSON hold one [`ExportTable`]. The graph formats and CodeCharta's hold the items with their
/// columns and edges; DOT and GraphML take positions from `x` and `y`. A map always holds everything.
#[derive(Clone, Debug)]
pub struct Export<'a> {
    dataset: &'a Dataset,
    selection: Selection,
    table: ExportTable,
}

impl<'a> Export<'a> {
    /// An export of all items.
    pub fn new(dataset: &'a Dataset) -> Self {
        Self { dataset, selection: Selection::all(dataset.len()), table: ExportTable::Files }
    }

    /// Writes only these items, and the edges between them.
    pub fn with_selection(mut self, items: Selection) -> Self {
        self.selection = items.intersection(&Selection::all(self.dataset.len()));
        self
    }

    /// Chooses the table that CSV and JSON hold.
    pub fn with_table(mut self, table: ExportTable) -> Self {
        self.table = table;
        self
    }

    /// Writes to a stream, which should be buffered. Fails if the table is of topics and there are none.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        let out: &mut dyn Write = &mut out;
        match format {
            Format::Csv => records::write_delimited(self.records()?, b',', out),
            Format::Tsv => records::write_delimited(self.records()?, b'\t', out),
            Format::Json => records::write_json(self.records()?, out),
            Format::JsonLines => records::write_json_lines(self.records()?, out),
            Format::Map => map_file::write(self.dataset, out),
            Format::Xml => xml::write_records(self, out),
            Format::GraphMl => xml::write_graphml(self, out),
            Format::Dot => dot::write(self, out),
            Format::CodeCharta => codecharta::write_version_1(self, out),
            Format::CodeCharta2 => codecharta::write_version_2(self, out),
            Format::Xlsx => {
                Err(io::Error::other("workbooks are not written; write CSV, which Excel opens"))
            }
        }
    }

    /// Writes a file, whole or not at all, in the format of its ending. A final `.gz` compresses it.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let path = path.as_ref();
        let endings = "the ending must be .csv, .tsv, .json, .jsonl, .xml, .dot, .graphml, .cc.json or .sylva";
        self.save_as(
            path,
            Format::from_path(path).ok_or_else(|| Problem::invalid(endings).in_file(path))?,
        )
    }

    /// Like [`save`](Self::save), whatever the ending.
    pub fn save_as(&self, path: impl AsRef<Path>, format: Format) -> Result<(), FileError> {
        let is_gzip =
            path.as_ref().extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        write_atomically(path, |out| {
            if !is_gzip {
                return self.write(format, out);
            }
            let mut packed = io::BufWriter::new(flate2::write::GzEncoder::new(
                out,
                flate2::Compression::default(),
            ));
            self.write(format, &mut packed)?;
            packed.into_inner()?.finish().map(drop)
        })
    }

    fn edges(&self) -> impl Iterator<Item = &Edge> {
        let is_inside = |edge: &&Edge| {
            self.selection.contains(edge.source) && self.selection.contains(edge.target)
        };
        self.dataset.edges().iter().filter(is_inside)
    }
}
