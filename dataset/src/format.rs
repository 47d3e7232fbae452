//! The file formats, and their endings.

use std::path::Path;

/// A format that a dataset can be read from and, but for a workbook, written to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Sylva's own map file, which holds everything.
    Map,
    /// Comma-separated values.
    Csv,
    /// Tab-separated values.
    Tsv,
    /// One JSON array of objects.
    Json,
    /// One JSON object a line.
    JsonLines,
    /// XML records with relationships.
    Xml,
    /// Graphviz's DOT.
    Dot,
    /// GraphML.
    GraphMl,
    /// CodeCharta's `.cc.json`, version 1.5, which all of its viewers open.
    CodeCharta,
    /// CodeCharta's `.cc.json`, version 2.0, which also holds words.
    CodeCharta2,
    /// An Excel workbook, which is only read.
    Xlsx,
}

const ENDINGS: [(&str, Format); 14] = [
    (".sylva", Format::Map),
    (".csv", Format::Csv),
    (".tsv", Format::Tsv),
    (".tab", Format::Tsv),
    (".cc.json", Format::CodeCharta),
    (".json", Format::Json),
    (".jsonl", Format::JsonLines),
    (".ndjson", Format::JsonLines),
    (".xml", Format::Xml),
    (".dot", Format::Dot),
    (".gv", Format::Dot),
    (".graphml", Format::GraphMl),
    (".xlsx", Format::Xlsx),
    (".xlsm", Format::Xlsx),
];

impl Format {
    /// The format that a file's ending stands for, in any case, and before a final `.gz`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        split_name(path.as_ref()).1
    }
}

/// A file's name without its ending, and the format of that ending.
pub(crate) fn split_name(path: &Path) -> (String, Option<Format>) {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = strip_ending(&name, ".gz").unwrap_or(&name);
    let known = ENDINGS
        .iter()
        .find_map(|&(ending, format)| Some((strip_ending(name, ending)?, Some(format))));
    let (stem, format) = known.unwrap_or((name, None));
    (stem.to_owned(), format)
}

fn strip_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, rest) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    rest.eq_ignore_ascii_case(ending).then_some(stem)
}
