//! Model sets.

use std::fs;

use proptest::prelude::*;
use serde_json::{Value, json};
use sylva_render::{Camera, Color, Cuboid, Instance, Scene, Shot};
use sylva_views::ModelSet;
use tempfile::TempDir;

const NAMES: [&str; 5] = ["Oak.01", "Oak.03", "Oak.02", "Oak.04", "Hut"];

/// A folder with `boxes.glb`, whose slim boxes have these names and the heights 10, 20 and so on.
fn folder() -> TempDir {
    let mut scene = Scene::new(Color::WHITE);
    scene.add_cuboids((0..5).map(|id| {
        Cuboid::new([7.0, 7.0, 8.0, 8.0], 3.0, 10.0 * (id + 1) as f32, Color::WHITE, id)
    }));
    let glb = scene.to_glb(&Shot::new(Camera::new([0.0; 3], 0.0, 0.0, 1.0)), |id| {
        Some(NAMES[id as usize].into())
    });
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("boxes.glb"), glb.unwrap()).unwrap();
    folder
}

fn open(folder: &TempDir, description: &Value) -> Result<ModelSet, String> {
    fs::write(folder.path().join("set.json"), description.to_string()).unwrap();
    ModelSet::open(folder.path().join("set.json")).map_err(|error| error.to_string())
}

fn one_type(variants: Value) -> Value {
    json!({"modelFile": "boxes.glb", "attributes": ["health", "growth"], "modelScale": 1.0,
           "types": [{"name": "Oak", "baseModel": "Oak.04", "variants": variants}]})
}

#[test]
fn variants_keep_their_proportions_and_the_base_model_serves_when_nothing_is_mapped() {
    let set =
        open(&folder(), &one_type(json!([{"name": "Oak.01", "health": 1, "growth": 0}]))).unwrap();
    assert_eq!(set.height(set.best_fit(0, &[None, None])), 2.0);
    assert_eq!(set.height(set.best_fit(7, &[None, Some(1.0)])), 0.5);
}

#[test]
fn the_later_dialect_has_levels_of_detail_and_no_type_names() {
    let description = json!({"modelFile": "boxes.glb", "attributes": ["Leaf Size"], "landmark": "Hut",
        "types": [{"baseModel": "Oak.01", "variants": [{"name": ["Oak.01", "Oak.02"], "leaf size": 0.5}]}]});
    let set = open(&folder(), &description).unwrap();
    assert_eq!(set.warnings(), ["the model set's `landmark` is not used, and not drawn"]);
    assert_eq!(
        (set.attributes(), set.type_names().next()),
        (&["leaf_size".to_owned()][..], Some("Oak.01"))
    );
    assert_eq!(
        set.batches(set.best_fit(0, &[None]), &[Instance::new([0.0; 3])])[0].simpler.len(),
        1
    );
}

#[test]
fn mistakes_in_a_description_are_named() {
    let folder = folder();
    let error = |variant| open(&folder, &one_type(json!([variant]))).unwrap_err();
    assert!(
        error(json!({"name": "Hat"})).ends_with("there is no node \"Hat\"; did you mean \"Hut\"?")
    );
    assert!(
        error(json!({"name": "Hut", "health": 80}))
            .contains("health is 80, but must be a number from 0 to 1")
    );
    assert!(open(&folder, &json!({})).unwrap_err().contains("no `types`"));
}

#[test]
fn a_draft_groups_numbered_models_and_orders_them_by_height() {
    let folder = folder();
    let elsewhere = folder.path().join("sets/new");
    let draft = ModelSet::describe(&[folder.path().join("boxes.glb")], &elsewhere).unwrap();
    fs::create_dir_all(&elsewhere).unwrap();
    fs::write(elsewhere.join("set.json"), &draft.json).unwrap();
    let set = ModelSet::open(elsewhere.join("set.json")).unwrap();
    assert_eq!(set.type_names().collect::<Vec<_>>(), ["Oak", "Hut"]);
    assert_eq!(
        [0.0, 0.3, 0.7, 1.0].map(|growth| set.height(set.best_fit(0, &[Some(growth)]))),
        [0.5, 1.0, 1.5, 2.0]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn no_variant_fits_better_than_the_chosen_one(
        variants in prop::array::uniform4(prop::array::uniform2(0.0_f32..=1.0)),
        items in prop::collection::vec((0.0_f32..=1.0, prop::option::of(0.0_f32..=1.0)), 20),
    ) {
        let entries = NAMES.iter().zip(variants).map(|(name, [health, growth])| json!({"name": name, "health": health, "growth": growth}));
        let set = open(&folder(), &one_type(entries.collect())).unwrap();
        for (health, growth) in items {
            let difference = |own: [f32; 2]| (own[0] - health).abs() + growth.map_or(0.0, |growth| (own[1] - growth).abs());
            // The height tells which box it is.
            let chosen = (2.0 * set.height(set.best_fit(0, &[Some(health), growth]))).round() as usize - 1;
            prop_assert!(variants.iter().all(|&other| difference(variants[chosen]) <= difference(other)));
        }
    }
}
