//! `sylva draw`.

mod animation;
mod flags;
mod output;
mod reference;
pub(crate) mod still;
mod video;

use std::path::{Path, PathBuf};

use anyhow::Result;
pub(crate) use flags::{PictureFlags, SpecFlags};
pub(crate) use reference::with_reference;
use sylva_analysis::{Options, Unit};
use sylva_dataset::Dataset;
use sylva_views::{Frame, Page, Spec, View, ViewKind};

use self::animation::AnimationFlags;
use self::flags::{CameraFlags, HighlightFlags};
use self::output::Output;
use crate::exit::misuse;
use crate::input::{self, TimeFlags};
use crate::options::{AnalysisFlags, Given};
use crate::{console, export, ignored, interrupt, outputs, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to draw
    #[arg(value_parser = reference::view_parser())]
    view: ViewKind,
    #[arg(default_value = ".", help = input::HELP)]
    input: PathBuf,
    /// The file to write: .png, .svg, .html, .glb; .gif, .apng, .mp4; or the layout as .csv, .json, .dot or
    /// .graphml. - prints CSV. Can be repeated
    #[arg(short, long, value_name = "FILE", required = true)]
    output: Vec<PathBuf>,
    /// The format as a file ending, such as svg, whatever the file's own
    #[arg(long, value_name = "ENDING")]
    format: Option<String>,
    /// Also save the view's settings, for --spec
    #[arg(long, value_name = "FILE")]
    save_spec: Option<PathBuf>,
    /// Replace the authors' names
    #[arg(long)]
    anonymize: bool,
    #[command(flatten)]
    spec: SpecFlags,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    camera: CameraFlags,
    #[command(flatten)]
    highlight: HighlightFlags,
    #[command(flatten)]
    time: TimeFlags,
    #[command(flatten)]
    animation: AnimationFlags,
    #[command(flatten)]
    analysis: AnalysisFlags,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let outputs = args.output.iter().map(|path| Output::choose(path, args.format.as_deref()));
    let outputs = outputs.collect::<Result<Vec<_>>>()?;
    let spec = args.spec.spec(args.view)?;
    check(&args, &spec, &outputs)?;
    let mut dataset = open(&args, &spec, &outputs)?;
    if args.anonymize {
        dataset.anonymize();
    }
    progress::begin("Arranging");
    let mut view = View::new(dataset, &outputs[0].adapt(&spec))?;
    let mut warned: Vec<String> = Vec::new();
    let mut used = Vec::new();
    for (path, &output) in args.output.iter().zip(&outputs) {
        view.update(&output.adapt(&spec))?;
        let news: Vec<String> =
            view.warnings().iter().filter(|warning| !warned.contains(warning)).cloned().collect();
        console::warn_all(&news);
        warned.extend(news);
        write(&args, &view, path, output)?;
        used.extend(output.flags(&view));
    }
    for &(flags, why) in output::FLAGS {
        let unused: Vec<&str> = flags.iter().copied().filter(|flag| !used.contains(flag)).collect();
        ignored::warn(&unused, why);
    }
    if args.save_spec.is_none() && outputs.iter().all(|output| matches!(output, Output::Layout(_)))
    {
        args.spec.warn_of_styling();
    }
    args.save_spec.map_or(Ok(()), |path| interrupt::shielded(|| spec.save(path)))
}

/// Finds what would otherwise fail only after the analysis.
fn check(args: &Args, spec: &Spec, kinds: &[Output]) -> Result<()> {
    let settings = spec.options().filter(|(name, _)| ["font", "models"].contains(name));
    let inputs: Vec<&Path> = (args.analysis.files().chain(args.time.files()))
        .chain(settings.map(|(_, file)| Path::new(file)))
        .chain([&*args.input])
        .collect();
    let mut paths: Vec<&Path> = args.output.iter().map(PathBuf::as_path).collect();
    // A spec may be saved over the one that it started from.
    outputs::check(&paths, args.spec.file())?;
    paths.extend(args.save_spec.as_deref());
    outputs::check(&paths, inputs)?;
    kinds
        .iter()
        .filter(|kind| kind.has_pixels())
        .try_for_each(|kind| args.picture.check_pixels(kind.moves()))
}

fn open(args: &Args, spec: &Spec, outputs: &[Output]) -> Result<Dataset> {
    // Fitting topics to every revision is most of the work, and a treemap seldom shows them.
    let mut settings = spec
        .encodings()
        .chain(spec.options())
        .map(|(_, value)| value)
        .chain(spec.filter())
        .chain(spec.preset());
    let skips_topics = args.view == ViewKind::Treemap
        && args.time.are_given()
        && !settings.any(|setting| setting.to_lowercase().contains("topic"))
        && !args.highlight.are_given()
        && !outputs.contains(&Output::Html);
    let unit = unit_of_preset(spec)
        .filter(|_| args.analysis.unit.is_none() && input::is_source(&args.input));
    let options = args
        .analysis
        .options()?
        .given(skips_topics.then_some(false), Options::with_topic_model)
        .given(unit, Options::with_unit);
    args.time.open(&args.input, &args.analysis, &options)
}

/// Some presets are about classes or functions, which an analysis gives only if it is asked to.
fn unit_of_preset(spec: &Spec) -> Option<Unit> {
    match spec.preset()? {
        "classes" | "inheritance" => Some(Unit::Class),
        "calls" => Some(Unit::Function),
        _ => None,
    }
}

fn write(args: &Args, view: &View, path: &Path, output: Output) -> Result<()> {
    let frame = frame(args, view, output)?;
    progress::begin("Drawing");
    let bytes = match output {
        Output::Png => still::png(view, &frame, &args.picture)?,
        Output::Svg => still::svg(view, &frame)?,
        Output::Glb => still::glb(view, &frame)?,
        Output::Html => {
            let page = Page::one_view(view)
                .given(frame.highlight.as_ref(), |page, items| page.with_highlight(items));
            page.to_html()?.into_bytes()
        }
        Output::Gif => args.animation.film(view, frame, &args.picture)?.gif()?,
        Output::Apng => args.animation.film(view, frame, &args.picture)?.apng()?,
        Output::Mp4 => video::mp4(&args.animation.film(view, frame, &args.picture)?)?,
        Output::Layout(format) => return still::write_layout(view, &frame, path, format),
    };
    export::write_file(path, &bytes)
}

fn frame(args: &Args, view: &View, output: Output) -> Result<Frame> {
    let revisions = view.dataset().revisions().len();
    if args.animation.at.is_some() && revisions < 2 {
        return Err(misuse(
            "--at picks a moment between revisions; give them with --from and --to",
        ));
    }
    // Halfway through a change, a treemap's patterns show both states.
    let shows_change = args.view == ViewKind::Treemap
        && revisions == 2
        && matches!(output, Output::Png | Output::Svg);
    let time = args.animation.at.unwrap_or(if shows_change { 0.5 } else { 1.0 });
    let highlight = args.highlight.select(view.dataset())?;
    Ok(args
        .camera
        .apply(args.picture.frame(output.moves()))
        .with_time(time)
        .given(highlight, Frame::with_highlight))
}
