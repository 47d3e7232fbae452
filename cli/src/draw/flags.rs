//! The flags that say what a picture shows.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ValueEnum;
use sylva_dataset::{Dataset, Filter, Selection};
use sylva_render::{Backend, Camera, Renderer};
use sylva_views::{Frame, Spec, ViewKind};

use crate::exit::misuse;
use crate::options::Given;
use crate::{console, ignored};

const STILL_SIZE: [u32; 2] = [1920, 1080];
const FILM_SIZE: [u32; 2] = [960, 540];
const MAX_SIDE: u32 = 32_768;
/// A picture takes up to 12 bytes of memory for each.
const MAX_PIXELS: f32 = 16_384.0 * 16_384.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Drawing")]
pub(crate) struct SpecFlags {
    /// Start from ready-made settings that answer one question
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Feed a channel from a column, as in color=commits or color=commits:log; can be repeated
    #[arg(long, value_name = "CHANNEL=COLUMN", value_parser = parse_pair)]
    encode: Vec<(String, String)>,
    /// Set an option of the view, as in theme=dark; can be repeated
    #[arg(long, value_name = "OPTION=VALUE", value_parser = parse_pair)]
    set: Vec<(String, String)>,
    /// Show only the items that match, as in 'lines > 500 and not path ~ test'
    #[arg(long, value_name = "EXPR")]
    filter: Option<String>,
    /// Start from saved settings; the other flags go on top
    #[arg(long, value_name = "FILE")]
    spec: Option<PathBuf>,
    /// A TrueType or OpenType font for all text
    #[arg(long, value_name = "FILE")]
    font: Option<String>,
}

impl SpecFlags {
    /// For a run that writes only tables and graphs, which have no colors and no headings.
    pub fn warn_of_styling(&self) {
        const STYLING: [&str; 5] = ["color", "theme", "title", "subtitle", "legend"];
        for (flag, pairs) in [("--encode", &self.encode), ("--set", &self.set)] {
            for (name, _) in pairs.iter().filter(|(name, _)| STYLING.contains(&name.as_str())) {
                console::note(format!(
                    "warning: {flag} {name} has no effect, since no picture is written"
                ));
            }
        }
    }

    pub fn file(&self) -> Option<&Path> {
        self.spec.as_deref()
    }

    pub fn spec(&self, view: ViewKind) -> Result<Spec> {
        let saved =
            self.spec.as_ref().map(Spec::open).transpose()?.unwrap_or_else(|| Spec::new(view));
        if saved.view() != view {
            return Err(misuse(format!(
                "the spec is for another view; use it with `sylva draw {}`",
                saved.view()
            )));
        }
        // A slip in the filter should show before the analysis, not after it.
        self.filter
            .as_deref()
            .filter(|text| !text.trim().is_empty())
            .map(Filter::parse)
            .transpose()?;
        Ok(saved
            .given(self.preset.as_deref(), Spec::with_preset)
            .given(self.filter.as_deref(), Spec::with_filter)
            .given(&self.encode, |spec, (channel, column)| spec.with_encoding(channel, column))
            .given(&self.set, |spec, (option, value)| spec.with_option(option, value))
            .given(&self.font, |spec, font| spec.with_option("font", font)))
    }
}

fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("write a name, `=` and a value, with no spaces between")?;
    Ok((name.into(), value.into()))
}

#[derive(clap::Args)]
#[command(next_help_heading = "Drawing")]
pub(crate) struct PictureFlags {
    /// Width and height in pixels [default: 1920x1080, and 960x540 for animations]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<[u32; 2]>,
    /// Multiply the pixels but keep the look, as in 2 for a dense screen
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = number_from(0.1, 16.0))]
    pub scale: f32,
    /// What draws 3D views; auto takes the GPU if there is one
    #[arg(long, default_value = "auto")]
    renderer: RendererName,
}

#[derive(Clone, Copy, ValueEnum)]
enum RendererName {
    Auto,
    Gpu,
    Cpu,
}

impl PictureFlags {
    pub fn frame(&self, moves: bool) -> Frame {
        Frame::new(
            self.size.unwrap_or(if moves { FILM_SIZE } else { STILL_SIZE }).map(|side| side as f32),
        )
    }

    pub fn check_pixels(&self, moves: bool) -> Result<()> {
        let [width, height] = self.frame(moves).size.map(|side| (side * self.scale).round());
        if width * height > MAX_PIXELS || width.max(height) > MAX_SIDE as f32 {
            return Err(misuse(format!(
                "{width}x{height} pixels are over the limit of {MAX_SIDE} a side and 16384x16384 in all; lower \
                 --size or --scale, or write .svg"
            )));
        }
        Ok(())
    }

    /// A flat picture needs no GPU, so none is looked for.
    pub fn renderer(&self, is_flat: bool) -> Result<Renderer> {
        Ok(Renderer::new(match self.renderer {
            _ if is_flat => Backend::Cpu,
            RendererName::Auto => Backend::Auto,
            RendererName::Gpu => Backend::Gpu,
            RendererName::Cpu => Backend::Cpu,
        })?)
    }
}

fn parse_size(text: &str) -> Result<[u32; 2], String> {
    let side = |side: &str| side.trim().parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));
    size.ok_or_else(|| format!("write a width and a height from 1 to {MAX_SIDE}, as in 1920x1080"))
}

pub(super) fn number_from(least: f32, most: f32) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| format!("write a number from {least} to {most}"))
    }
}

/// The viewer writes these when it copies a command. By hand, a view's options are easier.
#[derive(clap::Args)]
#[command(next_help_heading = "Drawing")]
pub(super) struct CameraFlags {
    /// An exact 3D camera, as the viewer copies it; angles in degrees
    #[arg(long, value_name = "X,Y,Z,YAW,PITCH,DISTANCE", value_parser = parse_camera, allow_hyphen_values = true)]
    camera: Option<Camera>,
    /// Enlarge a flat view about its top left corner, and then move it by pixels
    #[arg(long, value_name = "FACTOR,X,Y", value_parser = parse_zoom)]
    zoom: Option<[f32; 3]>,
}

impl CameraFlags {
    pub fn apply(&self, frame: Frame) -> Frame {
        frame
            .given(self.camera, Frame::with_camera)
            .given(self.zoom, |frame, [factor, x, y]| frame.with_zoom(factor, [x, y]))
    }
}

fn numbers(text: &str) -> Option<Vec<f32>> {
    text.split(',')
        .map(|part| part.trim().parse().ok().filter(|number: &f32| number.is_finite()))
        .collect()
}

fn parse_camera(text: &str) -> Result<Camera, &'static str> {
    let parse = |numbers: Vec<f32>| {
        let (&[x, y, z, yaw, pitch, distance], lens) = numbers.split_first_chunk()?;
        let camera = (distance > 0.0)
            .then(|| Camera::new([x, y, z], yaw.to_radians(), pitch.to_radians(), distance))?;
        match *lens {
            [] => Some(camera),
            [angle @ 1.0..=170.0] => Some(camera.with_field_of_view(angle.to_radians())),
            [angle @ 1.0..=170.0, x, y] => {
                Some(camera.with_field_of_view(angle.to_radians()).with_shift([x, y]))
            }
            _ => None,
        }
    };
    numbers(text)
        .and_then(parse)
        .ok_or("write X,Y,Z,YAW,PITCH,DISTANCE, and then perhaps FIELD_OF_VIEW,SHIFT_X,SHIFT_Y")
}

fn parse_zoom(text: &str) -> Result<[f32; 3], &'static str> {
    match numbers(text).as_deref() {
        Some(&[factor @ 0.01..=1e4]) => Ok([factor, 0.0, 0.0]),
        Some(&[factor @ 0.01..=1e4, x, y]) => Ok([factor, x, y]),
        _ => Err("write a factor from 0.01 to 10000, and then perhaps X,Y"),
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Highlighting")]
pub(super) struct HighlightFlags {
    /// Highlight what `sylva find` gives for these words
    #[arg(long, value_name = "WORDS")]
    find: Option<String>,
    /// Highlight this file and what `sylva similar` gives for it
    #[arg(long, value_name = "PATH")]
    similar: Option<String>,
    /// Highlight the items that match a filter expression
    #[arg(long, value_name = "EXPR")]
    highlight: Option<String>,
    /// How many answers --find and --similar highlight
    #[arg(long, value_name = "N", default_value_t = 20)]
    top: usize,
}

impl HighlightFlags {
    pub fn are_given(&self) -> bool {
        self.find.is_some() || self.similar.is_some() || self.highlight.is_some()
    }

    pub fn select(&self, dataset: &Dataset) -> Result<Option<Selection>> {
        if self.find.is_none() && self.similar.is_none() {
            ignored::warn(&["--top"], "neither --find nor --similar is given");
        }
        let mut matches = Vec::new();
        let mut items = Selection::new();
        if let Some(expression) = &self.highlight {
            items = Filter::parse(expression)?.select(dataset.items())?;
        }
        if let Some(words) = &self.find {
            matches.extend(sylva_analysis::find(dataset, words, self.top)?);
        }
        if let Some(path) = &self.similar {
            matches.extend(sylva_analysis::similar(dataset, path, self.top)?);
            items = items.union(&dataset.select_path(path));
        }
        matches.iter().for_each(|found| items.insert(found.item));
        if self.are_given() && items.is_empty() {
            console::note("warning: nothing matches, so nothing is highlighted");
        }
        Ok(Some(items).filter(|items| !items.is_empty()))
    }
}
