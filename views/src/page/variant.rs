//! One view under one spec, as the player takes it: `Variant` in `player/content.js`.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use sylva_render::{AnimationWriter, Backend, Baker, Camera, Drawing, Renderer, Scene, Shot};

use super::labels;
use super::lists::{lists, numbers, row};
use crate::{Error, Frame, Preset, View};

/// The widths, for a height of 1, at which the camera is fitted. The player takes the nearest.
const ASPECTS: [f32; 6] = [0.6, 0.8, 1.0, 1.25, 1.6, 2.1];
const WIDE: [f32; 2] = [1100.0, 850.0];
const TALL: [f32; 2] = [420.0, 520.0];
/// A drawing with more marks is not laid out a second time for phones.
const MOST_MARKS_TWICE: usize = 1000;
pub(super) const UNNAMED: &str = "overview";
/// The sizes of the first view's still, and of the others'.
pub(super) const STILLS: [[u32; 2]; 2] = [[660, 460], [510, 350]];
/// Of the steps of a series, only so many have a ground or fog of their own.
const BACKDROPS: usize = 5;
/// The most levels to which a cloud's labels can be truncated.
const TRUNCATIONS: usize = 4;

/// Only the `main` variant of a view has every step of a series, which keeps the page small.
pub(super) fn describe(view: &View, main: &View, baker: &mut Baker) -> Result<Value, Error> {
    let (chrome, picture) = (view.chrome(), view.picture(&bare(WIDE)));
    let theme = chrome.theme();
    let mut picks = BTreeSet::new();
    let block = |block: &Drawing| {
        let channel = block.texts().next();
        json!({ "channel": channel.map(|(text, _)| text.to_lowercase()), "svg": svg(view, block) })
    };
    let mut variant = json!({
        "name": name(view),
        "subtitle": chrome.subtitle_at(&bare(WIDE)),
        "legend": chrome.legend_blocks().iter().map(block).collect::<Value>(),
        "sharesLayout": view.shares_layout_with(main),
        "isDark": theme.is_dark,
        "colors": {
            "background": picture.scene.as_ref().map_or(theme.background, |(scene, _)| scene.background).to_string(),
            "panel": theme.panel.to_string(),
            "text": theme.text.to_string(),
            "halo": theme.halo.to_string(),
            "outward": theme.links[0].to_string(),
            "inward": theme.links[1].to_string(),
        },
    });
    if picture.scene.is_some() {
        variant["spatial"] = spatial(view, std::ptr::eq(view, main), &mut picks, baker);
    } else {
        variant["drawings"] = drawings(view, picture.drawing, &mut picks);
        variant["joined"] =
            numbers(baker, view.encoded.joined_picks().into_iter().flatten()).into();
        variant["truncation"] = truncation(view, &mut picks)?;
    }
    variant["groups"] = groups(view, &picks, baker);
    Ok(variant)
}

/// A font of the user's own goes in as outlines.
fn svg(view: &View, drawing: &Drawing) -> String {
    if view.option("font").is_some() { drawing.to_svg() } else { drawing.to_light_svg() }
}

/// SVG for wide screens, and perhaps for tall ones.
fn drawings(view: &View, wide: Drawing, picks: &mut BTreeSet<u32>) -> Value {
    let tall = (wide.len() <= MOST_MARKS_TWICE).then(|| view.picture(&bare(TALL)).drawing);
    let drawings: Vec<Drawing> = [wide].into_iter().chain(tall).collect();
    picks.extend(drawings.iter().flat_map(|drawing| drawing.ids().map(|(pick, _)| pick)));
    drawings.iter().map(|drawing| svg(view, drawing)).collect()
}

/// A cloud at some levels of truncation, from none to all. Its own level needs no other drawing.
fn truncation(view: &View, picks: &mut BTreeSet<u32>) -> Result<Value, Error> {
    let Some((own, most)) = view.truncation().filter(|&(_, most)| most > 0) else {
        return Ok(Value::Null);
    };
    let spread = (0..TRUNCATIONS).map(|index| index * most / (TRUNCATIONS - 1));
    let describe = |level: usize| {
        if level == own {
            return Ok(json!({ "level": level }));
        }
        let other =
            view.with_spec(&view.spec().clone().with_option("truncate", &level.to_string()))?;
        let drawing = other.picture(&bare(WIDE)).drawing;
        picks.extend(drawing.ids().map(|(pick, _)| pick));
        Ok(json!({ "level": level, "drawings": [svg(view, &drawing)] }))
    };
    spread.chain([own]).collect::<BTreeSet<_>>().into_iter().map(describe).collect()
}

pub(super) fn bare(size: [f32; 2]) -> Frame {
    Frame::new(size).with_chrome(false)
}

/// The spec's preset, or else one that would change nothing.
pub(super) fn name(view: &View) -> &str {
    let changes_nothing = |preset: &&Preset| {
        preset.encodings.is_empty()
            && preset.options.iter().all(|&(name, value)| view.option(name) == Some(value))
    };
    let plain = view.spec().view().description().presets().iter().find(changes_nothing);
    view.spec().preset().or(plain.map(|preset| preset.name)).unwrap_or(UNNAMED)
}

fn spatial(view: &View, main: bool, picks: &mut BTreeSet<u32>, baker: &mut Baker) -> Value {
    let count = view.dataset().revisions().len().saturating_sub(1).max(1);
    let first = if main { 0 } else { count - 1 };
    let mut steps = Vec::new();
    for step in first..count {
        let frame = bare(WIDE).with_time((step as f32 + 0.999) / count as f32);
        let subtitle = view.chrome().subtitle_at(&frame);
        let is_whole = (count - 1 - step).is_multiple_of(count.div_ceil(BACKDROPS));
        if let Some(scene) = (!is_whole).then(|| view.encoded.foreground(step)).flatten() {
            picks.extend(ids(&scene));
            steps.push(json!({ "scene": baker.bake(&scene), "subtitle": subtitle }));
        } else if let Some((scene, _)) = view.picture(&frame).scene {
            let labels = labels::anchored(view, frame.time);
            picks.extend(ids(&scene).chain(labels.iter().map(|label| label.pick)));
            steps.push(
                json!({ "scene": baker.bake(&scene), "subtitle": subtitle, "labels": labels }),
            );
        }
    }
    let water_at = |frame: Frame| {
        view.picture(&frame).scene.and_then(|(_, Shot { water_level, .. })| water_level)
    };
    let water = water_at(bare(WIDE)).zip(water_at(bare(WIDE).with_water_level(1.0)));
    let camera =
        |aspect: f32| Some((aspect, camera_numbers(view.camera(&bare([800.0 * aspect, 800.0]))?)));
    json!({
        "steps": steps,
        "firstStep": first,
        "firstSubtitle": view.chrome().subtitle_at(&bare(WIDE).with_time(0.0)),
        "duration": view.duration().map(|seconds| (seconds * (count - first) as f32 / count as f32).max(2.0)),
        "water": water.map(|(level, highest)| json!({ "share": level / highest, "highest": highest })),
        "cameras": ASPECTS.into_iter().filter_map(camera).collect::<Vec<_>>(),
    })
}

fn camera_numbers(camera: Camera) -> [f32; 9] {
    let Camera {
        target: [x, y, z], yaw, pitch, distance, field_of_view, shift: [right, down], ..
    } = camera;
    [x, y, z, yaw, pitch, distance, field_of_view, right, down]
}

fn ids(scene: &Scene) -> impl Iterator<Item = u32> {
    let instances = scene
        .batches()
        .iter()
        .flat_map(|batch| &batch.instances)
        .filter_map(|instance| instance.id);
    instances
        .chain(scene.cuboids().iter().map(|cuboid| cuboid.id))
        .chain(scene.sprites().iter().filter_map(|sprite| sprite.id))
        .chain(scene.volumes().iter().filter_map(|volume| volume.id))
}

/// The pick ids that stand for something other than the item of that number.
fn groups(view: &View, picks: &BTreeSet<u32>, baker: &mut Baker) -> Value {
    let others = picks.range(view.dataset().len() as u32..u32::MAX);
    let targets: Vec<_> = others.filter_map(|&pick| Some((pick, view.target(pick)?))).collect();
    json!({
        "picks": numbers(baker, targets.iter().map(|(pick, _)| *pick)),
        "labels": targets.iter().map(|(_, target)| target.label.as_str()).collect::<Value>(),
        "members": lists(baker, targets.iter().map(|(_, target)| target.items.iter().map(row))),
    })
}

/// A GIF for browsers without WebGL or scripts. The CPU draws it, so that the page is the same on every machine.
pub(super) fn still(view: &View, size: [u32; 2]) -> Result<Vec<u8>, Error> {
    let image = view
        .picture(&bare(size.map(|side| side as f32)))
        .to_image(&mut Renderer::new(Backend::Cpu)?, 1.0)?;
    let mut bytes = Vec::new();
    let mut writer = AnimationWriter::gif(&mut bytes, size, 1.0).map_err(Error::data)?;
    writer.push(&image).map_err(Error::data)?;
    writer.finish().map_err(Error::data)?;
    Ok(bytes)
}
