//! `sylva map`: the main job.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail};
use sylva_dataset::{Dataset, Format, counted};
use sylva_views::{Page, Spec, View, ViewKind};

use crate::draw::{PictureFlags, SpecFlags, still};
use crate::exit::misuse;
use crate::input::{self, TimeFlags};
use crate::options::AnalysisFlags;
use crate::table::{Table, count};
use crate::{console, export, interrupt, progress};

const DEFAULT_FOLDER: &str = "sylva-map";
const PICTURE: &str = "forest.png";
const PAGE: &str = "index.html";
const MAIN_TOPICS: usize = 10;
const TOPIC_WORDS: usize = 6;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Folders, repositories, saved maps, or tables with a column of text
    #[arg(value_name = "SOURCE", default_value = ".")]
    sources: Vec<PathBuf>,
    /// The folder for map.sylva, forest.png and index.html
    #[arg(short, long, value_name = "DIR", default_value = DEFAULT_FOLDER)]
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
    check_output(&args)?;
    let spec = args.spec.spec(ViewKind::Forest)?;
    let mut dataset = analyze(&args, &spec)?;
    if args.anonymize {
        dataset.anonymize();
    }
    let dataset = Arc::new(dataset);
    let mut written =
        vec![(args.output.join(Dataset::FILE_NAME), "the map, for the other commands")];
    progress::begin("Saving the map");
    interrupt::shielded(|| dataset.save(&written[0].0))?;

    if !args.no_picture || !args.no_page {
        progress::begin("Planting the forest");
        let forest = View::new(Arc::clone(&dataset), &spec)?;
        console::warn_all(forest.warnings());
        if !args.no_picture {
            let path = args.output.join(PICTURE);
            progress::begin("Drawing");
            export::write_file(
                &path,
                &still::png(&forest, &args.picture.frame(false), &args.picture)?,
            )?;
            written.push((path, "the picture"));
        }
        if !args.no_page {
            let path = args.output.join(PAGE);
            progress::begin("Writing the page");
            export::write_file(&path, Page::all_views(&forest).to_html()?.as_bytes())?;
            written.push((path, "every view, to open in a browser"));
        }
    }
    let files =
        written.iter().map(|(path, purpose)| [path.display().to_string(), purpose.to_string()]);
    console::print(format!("{}\n{}", summary(&dataset), Table::new(["written", ""], files)))
}

/// A repository could hold a link or a pipe where the results go, to have us write somewhere else.
fn check_output(args: &Args) -> Result<()> {
    let sources: Vec<PathBuf> = args.sources.iter().flat_map(|path| path.canonicalize()).collect();
    let is_in_source = |path: &Path| {
        let folder = Path::new(".").join(path).parent().and_then(|up| up.canonicalize().ok());
        folder.is_some_and(|folder| sources.iter().any(|source| folder.starts_with(source)))
    };
    // Without a final slash, which would have the link followed.
    let output: PathBuf = args.output.components().collect();
    let mut links = output.ancestors().filter(|path| path.is_symlink());
    if let Some(link) = links.find(|&link| link == DEFAULT_FOLDER || is_in_source(link)) {
        bail!("{} is a link, which is not followed; name the real folder with -o", link.display());
    }
    for file in [Dataset::FILE_NAME, PICTURE, PAGE].map(|name| output.join(name)) {
        if file.symlink_metadata().is_ok_and(|found| !found.is_file() && !found.is_symlink()) {
            bail!("{} is not a regular file; remove it, or use -o", file.display());
        }
    }
    Ok(())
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

fn summary(dataset: &Dataset) -> String {
    let mut text =
        format!("{}: {}", console::safe(dataset.name()), counted(dataset.len(), dataset.unit()));
    let topics = sylva_analysis::topics(dataset).unwrap_or_default();
    if !topics.is_empty() {
        text += &format!(", {}", counted(topics.len(), "topic"));
    }
    if !dataset.skipped().is_empty() {
        text += &format!(
            "; {} set aside (see `sylva export --table skipped`)",
            count(dataset.skipped().len())
        );
    }
    let main = topics.iter().take(MAIN_TOPICS).map(|topic| {
        [
            topic.label.clone(),
            count(topic.items),
            topic.words[..topic.words.len().min(TOPIC_WORDS)].join(" "),
        ]
    });
    if topics.is_empty() {
        text + "\n"
    } else {
        format!("{text}\n\n{}", Table::new(["main topics", "items", "words"], main))
    }
}
