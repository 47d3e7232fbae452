//! The forest in three dimensions.

use std::collections::BTreeMap;
use std::sync::Arc;

use sylva_render::{Batch, Instance, Scene, Water};

use super::groves::Wave;
use super::scenery::Scenery;
use super::stand::Stand;
use super::styling::{Form, Look};
use super::tree_mesh::{self, Detail};
use super::{Forest, ground_mesh};

/// The sizes in pixels below which a tree takes each simpler mesh.
const DETAILS: [(f32, Detail); 2] = [(24.0, Detail::Far), (7.0, Detail::Speck)];

pub(super) fn build(forest: &Forest, stand: &Stand) -> Scene {
    let scenery = Scenery::of(forest.context.theme);
    let mut scene = Scene::new(scenery.deep);
    scene.light = scenery.light;
    let depth = (forest.water_level - ground_mesh::SEA_BED).max(0.005) * forest.land.relief;
    scene.water = Water::new(scenery.shallow, scenery.deep, depth).with_foam(scenery.foam);

    let grass =
        if forest.styling.colors_carry_data() { scenery.quiet_grass } else { scenery.grass };
    let ground = forest.ground.get_or_init(|| {
        Arc::new(ground_mesh::build(&forest.land, forest.water_level, scenery.sand, grass))
    });
    scene.add_batch(Batch::ground(Arc::clone(ground)));
    plant(forest, stand, scene)
}

pub(super) fn plant(forest: &Forest, stand: &Stand, mut scene: Scene) -> Scene {
    let mut trees: BTreeMap<(Form, Option<Wave>), Vec<Instance>> = BTreeMap::new();
    for tree in &stand.trees {
        let instance =
            instance(&tree.look, tree.foot, tree.item.index() as u32).with_growth(tree.growth);
        trees.entry((tree.look.form, tree.merges)).or_default().push(instance);
    }
    for ((form, merges), instances) in trees {
        let nearer_than = merges.map_or(0.0, Wave::pixels);
        for batch in model_batches(forest, form, &instances)
            .unwrap_or_else(|| vec![tree_batch(form, instances)])
        {
            scene.add_batch(batch.with_zoom_range(nearer_than..f32::INFINITY));
        }
    }

    let mut groves: BTreeMap<(Form, Wave), Vec<Instance>> = BTreeMap::new();
    for grove in &stand.groves {
        groves.entry((grove.look.form, Wave::of(grove.pick))).or_default().push(instance(
            &grove.look,
            grove.foot,
            grove.pick,
        ));
    }
    for ((form, wave), instances) in groves {
        let batches = model_batches(forest, form, &instances);
        for batch in batches.unwrap_or_else(|| vec![Batch::new(tree_mesh::grove(form), instances)])
        {
            // A little overlap, so that no gap opens where a grove and its trees straddle the threshold.
            scene.add_batch(batch.with_zoom_range(0.0..1.02 * wave.pixels()));
        }
    }
    scene
}

fn model_batches(forest: &Forest, form: Form, instances: &[Instance]) -> Option<Vec<Batch>> {
    Some(forest.styling.models.as_ref()?.set.batches(form.model?, instances))
}

fn tree_batch(form: Form, instances: Vec<Instance>) -> Batch {
    let near = Batch::new(tree_mesh::tree(form, Detail::Near), instances);
    DETAILS.iter().fold(near, |batch, &(pixels, detail)| {
        batch.with_simpler(pixels, tree_mesh::tree(form, detail))
    })
}

fn instance(look: &Look, foot: [f32; 3], pick: u32) -> Instance {
    let seed = u64::from(foot[0].to_bits()) << 32 | u64::from(foot[2].to_bits());
    let yaw = fastrand::Rng::with_seed(seed).f32() * std::f32::consts::TAU;
    Instance::new(foot)
        .with_scale([look.width, look.height, look.width])
        .with_yaw(yaw)
        .with_color(look.color)
        .with_id(pick)
}
