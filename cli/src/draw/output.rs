//! The kinds of file that `sylva draw` writes.

use std::path::Path;

use anyhow::Result;
use sylva_dataset::Format;
use sylva_views::{Frame, Spec, View};

use crate::exit::misuse;
use crate::export;

const HIGHLIGHTING: &[&str] = &["--find", "--similar", "--highlight"];
const ANIMATING: &[&str] = &["--turntable", "--seconds", "--fps"];

/// The flags that only some outputs take, and why the others do not.
pub(super) const FLAGS: &[(&[&str], &str)] = &[
    (&["--size"], "this format has no fixed size"),
    (&["--scale"], "this format has no pixels"),
    (&["--renderer"], "no 3D view is drawn as pixels"),
    (&["--camera"], "no 3D view is drawn as a picture or a model"),
    (&["--zoom"], "no flat view is drawn as a picture"),
    (&["--at"], "this format holds no single moment"),
    (HIGHLIGHTING, "a layout holds no highlight; try --filter"),
    (ANIMATING, "no animation is written; end -o in .gif, .apng or .mp4"),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Output {
    Png,
    Svg,
    Html,
    Glb,
    Gif,
    Apng,
    Mp4,
    /// The places and sizes of the marks.
    Layout(Format),
}

impl Output {
    pub fn choose(path: &Path, format: Option<&str>) -> Result<Self> {
        let renamed = format.map(|ending| format!("output.{ending}"));
        let name = renamed.as_ref().map_or(path, Path::new);
        let ending = name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match ending.as_str() {
            "png" => Self::Png,
            "svg" => Self::Svg,
            "html" | "htm" => Self::Html,
            "glb" => Self::Glb,
            "gif" => Self::Gif,
            "apng" => Self::Apng,
            "mp4" => super::video::check_ffmpeg().map(|()| Self::Mp4)?,
            _ => Self::Layout(export::format_of(name).filter(|&format| format != Format::Map).ok_or_else(|| {
                misuse(format!(
                    "cannot draw to {}; end it in .png, .svg, .html, .glb, .gif, .apng, .mp4, .csv, .json, .dot or .graphml",
                    name.display()
                ))
            })?),
        })
    }

    pub fn moves(self) -> bool {
        matches!(self, Self::Gif | Self::Apng | Self::Mp4)
    }

    pub fn has_pixels(self) -> bool {
        self == Self::Png || self.moves()
    }

    /// Those of [`FLAGS`] that shape this output of the view.
    pub fn flags(self, view: &View) -> Vec<&'static str> {
        let frame = Frame::new([100.0; 2]);
        let is_flat = view.camera(&frame).is_none();
        let is_picture = self.has_pixels() || self == Self::Svg;
        let is_layout = matches!(self, Self::Layout(_));
        let is_placed = is_picture || (is_layout && view.layout(&frame).is_some());
        let taken: [(&[&str], bool); 8] = [
            (&["--size"], is_placed),
            (&["--scale"], self.has_pixels()),
            (&["--renderer"], self.has_pixels() && !is_flat),
            (&["--camera"], (is_picture && !is_flat) || self == Self::Glb),
            (&["--zoom"], is_picture && is_flat),
            (&["--at"], is_placed || self == Self::Glb),
            (HIGHLIGHTING, !is_layout),
            (ANIMATING, self.moves()),
        ];
        taken
            .into_iter()
            .filter(|&(_, is_taken)| is_taken)
            .flat_map(|(flags, _)| flags)
            .copied()
            .collect()
    }

    /// SVG takes the flat form of a view that has one.
    pub fn adapt(self, spec: &Spec) -> Spec {
        let can_be_flat = spec.view().description().options().any(|option| option.name == "flat");
        if self == Self::Svg && can_be_flat {
            spec.clone().with_option("flat", "true")
        } else {
            spec.clone()
        }
    }
}
