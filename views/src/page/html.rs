//! The document: markup, style, script and payload under a strict content security policy.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");

/// The player, each module after those that it imports. They share one scope in the page, so
/// their top-level names must differ.
const MODULES: &[&str] = &[
    include_str!("player/vector.js"),
    include_str!("player/dom.js"),
    include_str!("player/content.js"),
    include_str!("player/words.js"),
    include_str!("player/query.js"),
    include_str!("player/search.js"),
    include_str!("player/similar.js"),
    include_str!("player/experts.js"),
    include_str!("player/series.js"),
    include_str!("player/catalog.js"),
    include_str!("player/camera.js"),
    include_str!("player/scene.js"),
    include_str!("player/restyle.js"),
    include_str!("player/picking.js"),
    include_str!("player/uniforms.js"),
    include_str!("player/voxels.js"),
    include_str!("player/device.js"),
    include_str!("player/renderer.js"),
    include_str!("player/labels.js"),
    include_str!("player/state.js"),
    include_str!("player/gestures.js"),
    include_str!("player/spatial.js"),
    include_str!("player/flat.js"),
    include_str!("player/highlight.js"),
    include_str!("player/overlay.js"),
    include_str!("player/rows.js"),
    include_str!("player/details.js"),
    include_str!("player/panels.js"),
    include_str!("player/controls.js"),
    include_str!("player/main.js"),
];

/// What is filled into the template.
pub(super) struct Parts<'a> {
    pub title: &'a str,
    /// A GIF of the first view.
    pub still: &'a [u8],
    pub overview: &'a str,
    pub payload: &'a str,
}

pub(super) fn assemble(Parts { title, still, overview, payload }: Parts) -> String {
    let (script, style) = (bundle(), STYLE.replace('\r', ""));
    let policy = format!(
        "default-src 'none'; script-src '{}'; style-src '{}'; img-src blob: data:; base-uri 'none'; form-action 'none'",
        hash(&script),
        hash(&style),
    );
    let (title, still) = (html_escape::encode_text(title), STANDARD.encode(still));
    // One pass, so that nothing that is filled in is searched for slots again.
    let slots = [policy.as_str(), &title, &style, &title, &still, overview, payload, &script, ""];
    TEMPLATE.split("{{}}").zip(slots).flat_map(|(markup, slot)| [markup, slot]).collect()
}

/// Joins the modules, whose imports are one line each, without their comments.
fn bundle() -> String {
    let lines =
        MODULES.iter().flat_map(|module| module.lines()).map(str::trim_start).filter(|line| {
            !["import ", "/*", "*", "//"].iter().any(|start| is_left_out(line, start))
        });
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

/// A line that only opens with a comment, as a type's does, stays.
fn is_left_out(line: &str, start: &str) -> bool {
    line.starts_with(start) && line.split_once("*/").is_none_or(|(_, rest)| rest.is_empty())
}

fn hash(text: &str) -> String {
    format!("sha256-{}", STANDARD.encode(Sha256::digest(text)))
}
