//! Reading data files. The bytes become text, a format's reader fills a sheet of untyped cells, and
//! `infer` gives each column its kind.

mod codecharta;
pub(crate) mod date;
mod delimited;
mod dot;
mod graph;
mod graphml;
mod infer;
mod json;
mod json_text;
mod number;
mod options;
mod paths;
mod sheet;
mod table;
mod text;
mod totals;
mod tree;
mod workbook;
mod xml;
mod xml_tree;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use date::DateOrder;
pub use number::DecimalMark;
pub use options::ReadOptions;

use crate::file_error::Problem;
use crate::format::split_name;
use crate::{Dataset, FileError, Format, limits, map_file};

/// A dataset from a file, and what the user should know of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The data.
    pub dataset: Dataset,
    /// Guesses that were made and lines that were left out. Each names the file.
    pub warnings: Vec<String>,
}

/// Reads a map, a folder that holds one, or a table or graph in any [`Format`], plain or gzipped.
///
/// The content decides the format; the file's ending only settles doubts.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, FileError> {
    let path = map_file::resolve(path.as_ref());
    let open = || -> Result<File, Problem> {
        let file = File::open(&path)?;
        if Format::from_path(&path) != Some(Format::Map) {
            text::check_size(file.metadata()?.len())?;
        }
        Ok(file)
    };
    read_from(open().map_err(|problem| problem.in_file(&path))?, &path, options)
}

/// Like [`read`], from a pipe or from memory. `name` stands for the file's path, and is not opened.
pub fn read_from(
    reader: impl Read,
    name: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Reading, FileError> {
    let path = name.as_ref();
    let (name, format) = split_name(path);
    let mut context = Context { name, options, warnings: Vec::new() };
    let dataset = read_any(reader, format, &mut context).and_then(check_folders);
    let dataset = dataset.map_err(|problem| problem.in_file(path))?;
    let warnings = context.warnings.iter().map(|warning| format!("{}: {warning}", path.display()));
    Ok(Reading { dataset, warnings: warnings.collect() })
}

/// What every format's reader is given.
struct Context<'a> {
    /// The dataset's name, unless the file holds one.
    name: String,
    options: &'a ReadOptions,
    warnings: Vec<String>,
}

fn read_any(
    mut reader: impl Read,
    format: Option<Format>,
    context: &mut Context,
) -> Result<Dataset, Problem> {
    let mut start = Vec::new();
    reader.by_ref().take(map_file::MAGIC.len() as u64).read_to_end(&mut start)?;
    let reader = start.as_slice().chain(reader);
    if start == map_file::MAGIC {
        return infer::override_kinds(map_file::load(reader)?, context.options);
    }
    let bytes = text::read_capped(reader)?;
    let bytes = text::decompress(&bytes)?;
    if format == Some(Format::Map) || bytes.starts_with(map_file::MAGIC) {
        return infer::override_kinds(map_file::load(&*bytes)?, context.options);
    }
    if bytes.starts_with(workbook::MAGIC) {
        return table::build(workbook::read(&bytes, &mut context.warnings)?, context);
    }
    let text = text::decode(&bytes, &mut context.warnings)?;
    let text = text::unwrap(&text);
    if text.trim().is_empty() {
        return Err(Problem::invalid("the file is empty"));
    }
    match format
        .filter(|format| !matches!(format, Format::Csv | Format::Tsv | Format::Xlsx))
        .unwrap_or_else(|| sniff(text))
    {
        Format::Csv | Format::Tsv | Format::Xlsx | Format::Map => {
            table::build(delimited::read(text, &mut context.warnings)?, context)
        }
        Format::Json | Format::JsonLines | Format::CodeCharta | Format::CodeCharta2 => {
            json::read(text, context)
        }
        Format::Xml | Format::GraphMl => xml::read(text, context),
        Format::Dot => dot::read(text)?.build(context),
    }
}

fn check_folders(dataset: Dataset) -> Result<Dataset, Problem> {
    let depths = dataset.key_column().categories().iter().map(|key| key.matches('/').count());
    limits::check(depths.max().unwrap_or(0), limits::FOLDERS, "folders in one path")?;
    Ok(dataset)
}

fn sniff(text: &str) -> Format {
    let text = text.trim_start();
    let after_bracket = text.strip_prefix('[').map_or(text, str::trim_start);
    let first_line = text.lines().next().unwrap_or_default();
    if after_bracket.starts_with('{') || text.starts_with("[[") {
        Format::Json
    } else if text.starts_with('<') && text.trim_end().ends_with('>') {
        Format::Xml
    } else if ["digraph", "graph", "strict "].iter().any(|word| text.starts_with(word))
        && first_line.contains('{')
    {
        Format::Dot
    } else {
        Format::Csv
    }
}
