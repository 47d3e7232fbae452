//! The description of a model set, beside a `box.glb` that has a node `Box`.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use sylva_render::{Camera, Color, Cuboid, Scene, Shot};
use sylva_views::ModelSet;
use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let mut scene = Scene::new(Color::WHITE);
    scene.add_cuboids([Cuboid::new([0.0, 0.0, 1.0, 1.0], 0.0, 1.0, Color::WHITE, 0)]);
    let glb =
        scene.to_glb(&Shot::new(Camera::new([0.0; 3], 0.0, 0.0, 1.0)), |_| Some("Box".into()));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("box.glb"), glb.unwrap()).unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A description may name any file. This keeps the fuzzer to its own folder.
    if bytes.iter().any(|byte| b"/\\".contains(byte)) {
        return;
    }
    let path = FOLDER.path().join("set.json");
    fs::write(&path, bytes).unwrap();
    let Ok(set) = ModelSet::open(path) else { return };
    for species in 0..=set.type_names().len() {
        let model = set.best_fit(species, &[Some(0.3), None]);
        assert!(set.height(model).is_finite() && !set.batches(model, &[]).is_empty());
    }
});
