//! glTF and GLB files.
#![no_main]

use sylva_render::ModelFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut file) = ModelFile::from_bytes(bytes) else { return };
    let first = file.model_names().first().map(ToString::to_string);
    for mesh in file.meshes(first.as_deref()).unwrap_or_default() {
        assert!(
            mesh.triangles
                .as_flattened()
                .iter()
                .all(|&corner| (corner as usize) < mesh.vertices.len())
        );
    }
});
