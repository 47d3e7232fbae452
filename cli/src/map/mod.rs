//! `sylva map`: the main job.

mod folder;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use sylva_dataset::{Dataset, Format};
use sylva_views::{Page, Spec, View, ViewKind};

use self::folder::{Companion, PAGE, PICTURE};
use crate::draw::{PictureFlags, SpecFlags, still};
use crate::exit::misuse;
use crate::input::{self, TimeFlags};
use crate::options::AnalysisFlags;
use crate::table::Table;
use crate::{console, ignored, overview, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Folders, repositories, saved maps, or tables with a column of text
    #[arg(value_name = "SOURCE", default_value = ".")]
    sources: Vec<PathBuf>,
    /// The folder for map.sylva, forest.png and index.html
    #[arg(short, long, value_name = "DIR", default_value = folder::DEFAULT)]
    output: PathBuf,
    /// Replace the authors' names, in all three files
    #[arg(long)]
    anonymize: bool,
    /// Do not draw forest.png
    #[arg(long)]
    no_picture: bool,
    /// Do not write index.html
    #[arg(long)]
    no_page: bool,
    #[command(flatten)]
    analysis: AnalysisFlags,
    #[command(flatten)]
    time: TimeFlags,
    #[command(flatten)]
    spec: SpecFlags,
    #[command(flatten)]
    picture: PictureFlags,
}

pub(crate) fn run(args: Args) -> Result<()> {
    if args.output.is_file() || args.output == *"-" {
        return Err(misuse(
            "-o names the folder for the results; for a single file, use `sylva draw` or `sylva export`",
        ));
    }
    let wanted = [(&PICTURE, args.no_picture), (&PAGE, args.no_page)];
    let wanted: Vec<_> =
        wanted.into_iter().filter_map(|(file, not)| (!not).then_some(file)).collect();
    folder::check(&args.output, &wanted, &args.sources)?;
    if wanted.is_empty() {
        ignored::warn_of_heading("Drawing", "neither a picture nor a page is written");
    } else if args.no_picture {
        ignored::warn(&["--size", "--scale", "--renderer"], "no picture is written");
    } else {
        args.picture.check_pixels(false)?;
    }
    let spec = args.spec.spec(ViewKind::Forest)?;
    let mut dataset = analyze(&args, &spec)?;
    if args.anonymize {
        dataset.anonymize();
    }
    let dataset = Arc::new(dataset);
    let drawn = if wanted.is_empty() { Ok(Vec::new()) } else { draw(&args, &dataset, &spec) };
    progress::begin("Saving the map");
    // The analysis is worth keeping even if it could not be drawn.
    let written = folder::write(&args.output, &dataset, drawn.as_deref().unwrap_or_default())?;
    drawn?;
    console::print(format!(
        "{}\n{}",
        overview::short(&dataset),
        Table::new(["written", ""], written)
    ))
}

fn draw(
    args: &Args,
    dataset: &Arc<Dataset>,
    spec: &Spec,
) -> Result<Vec<(&'static Companion, Vec<u8>)>> {
    progress::begin("Planting the forest");
    let forest = View::new(Arc::clone(dataset), spec)?;
    console::warn_all(forest.warnings());
    let mut files = Vec::new();
    if !args.no_picture {
        progress::begin("Drawing");
        files.push((&PICTURE, still::png(&forest, &args.picture.frame(false), &args.picture)?));
    }
    if !args.no_page {
        progress::begin("Writing the page");
        files.push((&PAGE, Page::all_views(&forest).to_html()?.into_bytes()));
    }
    Ok(files)
}

fn analyze(args: &Args, spec: &Spec) -> Result<Dataset> {
    let options = args.analysis.options()?;
    match args.sources.as_slice() {
        [source] if args.time.are_given() => args.time.open(source, &args.analysis, &options),
        _ if args.time.are_given() => Err(misuse("--from, --to and --series take a single source")),
        [file] if file == Path::new("-") || is_graph(file) => {
            input::open(file, &args.analysis, &options)
        }
        [file] if file.is_file() && Format::from_path(file).is_some() => {
            // A table with no text to analyze can still be a forest, if it has positions of its own.
            input::finish(sylva_analysis::analyze(&[file], &options, progress::monitor())).or_else(
                |error| {
                    let table = input::open(file, &args.analysis, &options).ok();
                    table.filter(|table| View::new(table.clone(), spec).is_ok()).ok_or(error)
                },
            )
        }
        sources => input::finish(sylva_analysis::analyze(sources, &options, progress::monitor())),
    }
}

fn is_graph(file: &Path) -> bool {
    matches!(Format::from_path(file), Some(Format::Dot | Format::GraphMl))
}
