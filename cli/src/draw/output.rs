//! The kinds of file that `sylva draw` writes.

use std::path::Path;

use anyhow::Result;
use sylva_dataset::Format;
use sylva_views::Spec;

use crate::exit::misuse;
use crate::export;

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
