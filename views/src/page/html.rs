//! The document: markup, style, script and payload under a strict content security policy.

use base64::Engine;
use sha2::{Digest, Sha256};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");

/// The player, each module after those that it imports. They share one scope in the page, so
/// their top-level names must differ.
const MODULES: [&str; 18] = [
    include_str!("player/vector.js"),
    include_str!("player/dom.js"),
    include_str!("player/content.js"),
    include_str!("player/catalog.js"),
    include_str!("player/camera.js"),
    include_str!("player/scene.js"),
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
    include_str!("player/panels.js"),
    include_str!("player/main.js"),
];

pub(super) fn assemble(title: &str, payload: &str) -> String {
    let (script, style) = (bundle(), STYLE.replace('\r', ""));
    let policy = format!(
        "default-src 'none'; script-src '{}'; style-src '{}'; img-src blob: data:; base-uri 'none'; form-action 'none'",
        hash(&script),
        hash(&style),
    );
    let title = title.replace('&', "&amp;").replace('<', "&lt;");
    // One pass, so that nothing that is filled in is searched for slots again.
    let slots = [policy.as_str(), &title, &style, payload, &script, ""];
    TEMPLATE.split("{{}}").zip(slots).flat_map(|(markup, slot)| [markup, slot]).collect()
}

/// Joins the modules, whose imports are one line each.
fn bundle() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|module| module.lines())
        .filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

fn hash(text: &str) -> String {
    format!("sha256-{}", base64::engine::general_purpose::STANDARD.encode(Sha256::digest(text)))
}
