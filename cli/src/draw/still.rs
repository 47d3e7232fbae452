//! One frame of a view, as the bytes of a file.

use std::path::Path;

use anyhow::Result;
use sylva_dataset::{Column, Dataset, Export, Format, counted};
use sylva_views::{Frame, Picture, View};

use super::PictureFlags;
use crate::exit::misuse;

use crate::{console, export};

pub(crate) fn png(view: &View, frame: &Frame, flags: &PictureFlags) -> Result<Vec<u8>> {
    let picture = checked_picture(view, frame);
    let mut renderer = flags.renderer(picture.scene.is_none())?;
    Ok(picture.to_image(&mut renderer, flags.scale)?.to_png()?)
}

pub(super) fn svg(view: &View, frame: &Frame) -> Result<Vec<u8>> {
    let picture = checked_picture(view, frame);
    if picture.scene.is_some() {
        return Err(misuse(format!(
            "the {} has no flat form for SVG; write .png or .html",
            view.spec().view()
        )));
    }
    Ok(picture.drawing.to_svg().into_bytes())
}

pub(super) fn glb(view: &View, frame: &Frame) -> Result<Vec<u8>> {
    let flat = || misuse("a flat view has no 3D model; draw a forest, treemap or galaxy");
    let (scene, shot) = view.picture(frame).scene.ok_or_else(flat)?;
    let name = |pick| view.target(pick).map(|target| target.label);
    Ok(scene.to_glb(&shot, name)?)
}

pub(super) fn write_layout(view: &View, frame: &Frame, path: &Path, format: Format) -> Result<()> {
    warn_of_left_out(view, frame);
    match view.layout(frame) {
        Some(layout) if format == Format::Dot => {
            export::write(&Export::new(&in_graphviz_units(layout, frame)?), path, format)
        }
        Some(layout) => export::write(&Export::new(&layout), path, format),
        None => export::write(
            &Export::new(view.dataset()).with_selection(view.shown().clone()),
            path,
            format,
        ),
    }
}

/// Graphviz has y up, and sizes in inches of 72 points.
fn in_graphviz_units(mut layout: Dataset, frame: &Frame) -> Result<Dataset> {
    for (name, factor, offset) in
        [("y", -1.0, frame.size[1].into()), ("width", 1.0 / 72.0, 0.0), ("height", 1.0 / 72.0, 0.0)]
    {
        if let Some(column) = layout.items().column(name) {
            let convert =
                |item| Some((1e3 * (column.number(item)? * factor + offset)).round() / 1e3);
            layout.set_column(Column::from_numbers(name, layout.items().ids().map(convert)))?;
        }
    }
    Ok(layout)
}

/// A picture, with warnings for tags that do not fit and characters that no font has.
pub(super) fn checked_picture(view: &View, frame: &Frame) -> Picture {
    const LISTED: usize = 12;
    let picture = view.picture(frame);
    warn_of_left_out(view, frame);
    let missing: String = picture.drawing.missing_glyphs().into_iter().take(LISTED).collect();
    if !missing.is_empty() && !view.warnings().iter().any(|warning| warning.contains("font")) {
        console::note(format!(
            "warning: no font has the characters {missing}; install one, or name one with --font"
        ));
    }
    picture
}

fn warn_of_left_out(view: &View, frame: &Frame) {
    const LISTED: usize = 5;
    const LONGEST: usize = 40;
    let left_out = view.left_out(frame);
    let short = |name: &String| name.chars().take(LONGEST).collect::<String>();
    let listed: Vec<String> = left_out.iter().take(LISTED).map(short).collect();
    if !listed.is_empty() {
        console::note(format!(
            "warning: {} did not fit, for which --size must be larger: {}{}",
            counted(left_out.len(), "tag"),
            listed.join(", "),
            if left_out.len() > LISTED { ", …" } else { "" }
        ));
    }
}
