//! The labels of a 3D view, tied to places in its scene so that they follow the player's camera.

use glam::Vec3;
use rustc_hash::FxHashMap;
use serde::Serialize;
use sylva_render::{Scene, Shot};

use super::variant::bare;
use crate::View;
use crate::regions::heart;

/// A large frame, in which a view finds room for many labels.
const SIZE: [f32; 2] = [1500.0, 1100.0];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Label {
    text: String,
    pub pick: u32,
    position: [f32; 3],
    /// The height of its line at the usual text scale, in pixels.
    height: f32,
    is_item: bool,
}

/// The texts that name something at a time, the most important first.
pub(super) fn anchored(view: &View, time: f32) -> Vec<Label> {
    let frame = bare(SIZE).with_time(time);
    let picture = view.picture(&frame);
    let Some((scene, shot)) = &picture.scene else { return Vec::new() };
    let tops = tops(scene, shot);
    let label = |(text, bounds): (&str, sylva_render::Rect)| {
        let pick = picture.drawing.hit(bounds.center())?.id?;
        let target = view.target(pick)?;
        let members: Vec<_> = target
            .items
            .iter()
            .filter_map(|item| tops.get(&(item.index() as u32)).copied())
            .collect();
        // Folders nest, so their names stay where the view put them.
        let on_folder = (target.item.is_none() && !scene.cuboids().is_empty())
            .then(|| Some(scene.pick(shot, bounds.center(), SIZE)?.position))
            .flatten();
        let position = on_folder
            .or_else(|| (!members.is_empty()).then(|| heart(&members)))
            .or(tops.get(&pick).copied())?;
        let height = bounds.size()[1] / frame.text_scale();
        Some(Label { text: text.into(), pick, position, height, is_item: target.item.is_some() })
    };
    picture.drawing.texts().filter_map(label).collect()
}

/// The top of each thing that has an id.
fn tops(scene: &Scene, shot: &Shot) -> FxHashMap<u32, [f32; 3]> {
    let mut tops = FxHashMap::default();
    for batch in scene.batches() {
        let height = batch.mesh.bounds().map_or(0.0, |[_, high]| high[1]);
        for instance in &batch.instances {
            let top = Vec3::from(instance.position) + Vec3::Y * height * instance.scale[1];
            tops.extend(instance.id.map(|id| (id, top.into())));
        }
    }
    for cuboid in scene.cuboids() {
        let state = cuboid.at(shot.time, &scene.cuboid_style);
        tops.insert(
            cuboid.id,
            Vec3::from(state.min).midpoint(state.max.into()).with_y(state.max[1]).into(),
        );
    }
    tops.extend(scene.sprites().iter().filter_map(|sprite| Some((sprite.id?, sprite.position))));
    tops
}
