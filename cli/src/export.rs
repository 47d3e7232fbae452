//! `sylva export`, and the writing of results to a file or to standard output.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ValueEnum;
use sylva_dataset::{Column, Dataset, Export, ExportTable, Filter, Format, schema};

use crate::exit::misuse;
use crate::input::{self, TimeFlags};
use crate::options::{AnalysisFlags, Given};
use crate::{console, ignored, interrupt, outputs};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[arg(default_value = ".", help = input::HELP)]
    input: PathBuf,
    /// The file to write; its ending picks the format, and .gz compresses. - prints CSV. Can be repeated
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: Vec<PathBuf>,
    /// The table that a CSV or JSON file holds
    #[arg(long, default_value = "files")]
    table: TableName,
    /// The format, whatever the file's ending
    #[arg(long)]
    format: Option<FormatName>,
    /// Write only the items that match, as in 'lines > 500 and not path ~ test'
    #[arg(long, value_name = "EXPR")]
    filter: Option<String>,
    /// Replace the authors' names
    #[arg(long)]
    anonymize: bool,
    #[command(flatten)]
    analysis: AnalysisFlags,
    #[command(flatten)]
    time: TimeFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum TableName {
    Files,
    Topics,
    DocTopics,
    TopicWords,
    Edges,
    Skipped,
    Revisions,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Csv,
    Tsv,
    Json,
    Jsonl,
    Xml,
    Dot,
    Graphml,
    Codecharta,
    Codecharta2,
    Map,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let paths: Vec<&Path> = args.output.iter().map(PathBuf::as_path).collect();
    let formats = paths.iter().map(|path| args.format(path)).collect::<Result<Vec<_>>>()?;
    outputs::check(&paths, args.analysis.files().chain(args.time.files()).chain([&*args.input]))?;
    if !formats.iter().copied().any(is_table) {
        ignored::warn(&["--table"], "this format holds both the items and the edges");
    } else if matches!(args.table, TableName::TopicWords | TableName::Skipped) {
        ignored::warn(&["--filter"], "this table has no rows of items");
    }
    let filter = args.filter.as_deref().map(Filter::parse).transpose()?;
    let needs_topics = filter.is_some()
        || !matches!(args.table, TableName::Edges | TableName::Skipped)
        || !formats.iter().copied().all(is_table);
    let options = args
        .analysis
        .options()?
        .given((!needs_topics).then_some(false), sylva_analysis::Options::with_topic_model)
        .with_search_index(formats.contains(&Format::Map));
    let mut dataset = args.time.open(&args.input, &args.analysis, &options)?;
    let padded = |dataset: &Dataset| {
        let is_analyzed = dataset.unit() == "file" && !dataset.origins().is_empty();
        (is_analyzed && formats.iter().copied().any(is_table))
            .then(|| with_standard_columns(dataset))
    };
    let mut for_tables = padded(&dataset).transpose()?;
    let selection =
        filter.map(|filter| filter.select(for_tables.as_ref().unwrap_or(&dataset).items()));
    let selection = selection.transpose()?;
    if args.anonymize {
        for_tables.iter_mut().chain([&mut dataset]).for_each(Dataset::anonymize);
    }
    if args.time.series.is_some() && args.table == TableName::Files && for_tables.is_some() {
        console::note(
            "Each item is in its last state; --table revisions has a row for each revision.",
        );
    }
    paths.into_iter().zip(formats.iter().copied()).try_for_each(|(path, format)| {
        let export =
            Export::new(for_tables.as_ref().filter(|_| is_table(format)).unwrap_or(&dataset))
                .with_table(args.table.into())
                .given(selection.clone(), Export::with_selection);
        write(&export, path, format)
    })
}

/// Scripts can count on these columns, also for a source with no history or no code.
fn with_standard_columns(dataset: &Dataset) -> Result<Dataset> {
    let mut dataset = dataset.clone();
    for &name in schema::STANDARD {
        if dataset.items().column(name).is_none() {
            dataset.set_column(Column::from_numbers(name, vec![None; dataset.len()]))?;
        }
    }
    Ok(dataset)
}

impl Args {
    fn format(&self, output: &Path) -> Result<Format> {
        let format = self.format.map(Format::from).or_else(|| format_of(output)).ok_or_else(|| {
            misuse(format!(
                "cannot tell a format from {}; end it in .csv, .tsv, .json, .jsonl, .xml, .dot, .graphml, .cc.json \
                 or .sylva, or give --format. For pictures, use `sylva draw`",
                output.display()
            ))
        })?;
        if !is_table(format) && !matches!(self.table, TableName::Files | TableName::Edges) {
            Err(misuse("this table can be written as CSV, TSV, JSON or JSON Lines"))
        } else if format == Format::Map && self.filter.is_some() {
            Err(misuse(
                "a map holds every item, so --filter cannot apply; use --include or --exclude",
            ))
        } else {
            Ok(format)
        }
    }
}

fn is_table(format: Format) -> bool {
    matches!(format, Format::Csv | Format::Tsv | Format::Json | Format::JsonLines)
}

pub(crate) fn format_of(output: &Path) -> Option<Format> {
    let is_stream = ["/dev", "/dev/fd"].iter().any(|dev| output.parent() == Some(Path::new(dev)));
    if output == "-" || is_stream {
        Format::from_path(output).or(Some(Format::Csv))
    } else {
        Format::from_path(output).filter(|&format| format != Format::Xlsx)
    }
}

pub(crate) fn write(export: &Export, output: &Path, format: Format) -> Result<()> {
    if output == "-" {
        console::print_data(|out| export.write(format, out))
    } else {
        interrupt::shielded(|| export.save_as(output, format))
    }
}

pub(crate) fn write_file(output: &Path, bytes: &[u8]) -> Result<()> {
    if output == "-" {
        console::print_data(|out| out.write_all(bytes))
    } else {
        interrupt::shielded(|| sylva_dataset::write_atomically(output, |out| out.write_all(bytes)))
    }
}

impl From<TableName> for ExportTable {
    fn from(name: TableName) -> Self {
        match name {
            TableName::Files => Self::Files,
            TableName::Topics => Self::Topics,
            TableName::DocTopics => Self::DocTopics,
            TableName::TopicWords => Self::TopicWords,
            TableName::Edges => Self::Edges,
            TableName::Skipped => Self::Skipped,
            TableName::Revisions => Self::Revisions,
        }
    }
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Csv => Self::Csv,
            FormatName::Tsv => Self::Tsv,
            FormatName::Json => Self::Json,
            FormatName::Jsonl => Self::JsonLines,
            FormatName::Xml => Self::Xml,
            FormatName::Dot => Self::Dot,
            FormatName::Graphml => Self::GraphMl,
            FormatName::Codecharta => Self::CodeCharta,
            FormatName::Codecharta2 => Self::CodeCharta2,
            FormatName::Map => Self::Map,
        }
    }
}
