use std::fs;
use std::path::Path;

use base64::Engine;
use serde_json::{Value, json};
use sylva_render::{Color, Image, Mesh, ModelError, ModelFile};

/// A triangle's positions and then its indices, and the same positions as texture coordinates.
fn buffer() -> Vec<u8> {
    let positions = [0.0_f32, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 1.0, 0.0];
    positions.iter().flat_map(|number| number.to_le_bytes()).chain([0, 1, 2, 0]).collect()
}

fn data_uri(bytes: &[u8]) -> String {
    format!(
        "data:application/octet-stream;base64,{}",
        base64::engine::general_purpose::STANDARD.encode(bytes)
    )
}

fn triangle() -> Value {
    json!({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"name": "RootNode", "children": [1], "scale": [1, 3, 1]}, {"name": "Oak.001", "mesh": 0, "translation": [50, 9, 0]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 0}, "indices": 1, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}],
        "images": [{"uri": data_uri(&Image::filled(2, 1, Color::hex(0x123456)).to_png().unwrap())}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5121, "count": 3, "type": "SCALAR"},
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 3}],
        "buffers": [{"uri": data_uri(&buffer()), "byteLength": 40}],
    })
}

fn changed(pointer: &str, value: Value) -> Value {
    let mut model = triangle();
    *model.pointer_mut(pointer).unwrap() = value;
    model
}

fn meshes(model: &Value) -> Result<Vec<Mesh>, ModelError> {
    ModelFile::from_bytes(model.to_string().as_bytes())?.meshes(None)
}

#[test]
fn a_node_keeps_its_scale_color_and_texture_and_stands_on_the_origin() {
    let mut file = ModelFile::from_bytes(triangle().to_string().as_bytes()).unwrap();
    assert_eq!(file.model_names(), ["Oak.001"]);
    let [mesh] = file.meshes(Some("Oak.001")).unwrap().try_into().unwrap();
    assert_eq!(mesh.bounds(), Some([[-1.0, 0.0, 0.0], [1.0, 3.0, 0.0]]));
    assert_eq!((mesh.vertices[1].color, mesh.vertices[1].uv), (Color::hex(0xff0000), [2.0, 0.0]));
    assert_eq!(mesh.texture.unwrap().pixel(1, 0), Color::hex(0x123456));
}

#[test]
fn only_a_mask_keeps_alpha_and_its_clear_texels_take_their_neighbors_color() {
    let leaf = Color::hex(0x20a040);
    let mut image = Image::filled(2, 1, leaf);
    image.pixels_mut()[0] = Color::TRANSPARENT;
    let mut model = changed("/images/0/uri", data_uri(&image.to_png().unwrap()).into());
    let read = |model: &Value| {
        meshes(model)
            .map(|meshes| (meshes[0].alpha_cutoff, meshes[0].texture.as_ref().unwrap().pixel(0, 0)))
    };
    assert_eq!(read(&model), Ok((None, Color::BLACK)));
    model["materials"][0]["alphaMode"] = "MASK".into();
    assert_eq!(read(&model), Ok((Some(0.5), leaf.with_alpha(0))));
    model["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"][3] = 0.625.into();
    assert_eq!(read(&model), Ok((Some(0.8), leaf.with_alpha(0))));
    model["materials"][0]["alphaCutoff"] = 0.7.into();
    assert!(read(&model).unwrap_err().to_string().contains("no triangles"));
}

#[test]
fn a_specular_glossiness_material_shows_its_diffuse_color_and_texture() {
    let read = |glossy: Value| {
        let material = json!({"extensions": {"KHR_materials_pbrSpecularGlossiness": glossy}});
        let mesh = meshes(&changed("/materials/0", material)).unwrap().remove(0);
        (mesh.vertices[0].color, mesh.texture.is_some())
    };
    let leaf = json!({"diffuseFactor": [0, 1, 0, 1], "diffuseTexture": {"index": 0}});
    assert_eq!(read(leaf), (Color::hex(0x00ff00), true));
    let gold = json!({"diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 1, 0]});
    assert_eq!(read(gold), (Color::hex(0xffff00), false));
}

#[test]
fn one_warning_names_all_that_is_not_drawn() {
    let warnings = |model: &Value| {
        ModelFile::from_bytes(model.to_string().as_bytes()).unwrap().warnings().to_vec()
    };
    let mut model = triangle();
    model["extensionsUsed"] = json!(["KHR_texture_transform"]);
    assert_eq!(warnings(&model), [""; 0]);
    model["extensionsUsed"] = json!(["KHR_materials_sheen"]);
    model["materials"][0]["alphaMode"] = "BLEND".into();
    model["materials"][0]["normalTexture"] = json!({"index": 0});
    let [warning] = warnings(&model).try_into().unwrap();
    for feature in ["partial transparency", "normal maps", "KHR_materials_sheen"] {
        assert!(warning.contains(feature), "{warning}");
    }
}

#[test]
fn a_mirrored_node_still_faces_outward() {
    assert_eq!(
        meshes(&changed("/nodes/0/scale", json!([-1, 1, 1]))).unwrap()[0].triangles,
        [[0, 2, 1]]
    );
}

#[test]
fn a_node_that_is_both_a_child_and_in_the_scene_is_drawn_once() {
    for nodes in [json!([0, 1]), json!([1])] {
        assert_eq!(meshes(&changed("/scenes/0/nodes", nodes)), meshes(&triangle()));
    }
}

#[test]
fn damage_is_an_error_that_names_it() {
    for (pointer, value, message) in [
        ("/meshes/0/primitives/0/attributes/POSITION", json!(9), "no accessor 9"),
        ("/accessors/0/count", json!(4), "reaches past"),
        ("/accessors/0/count", json!(2), "vertex that does not exist"),
        ("/accessors/0/count", json!(4_000_000_000_u32), "limit"),
        ("/accessors/0/type", json!("SCALAR"), "wrong type"),
        ("/bufferViews/1/byteOffset", json!(u64::MAX), "outside its buffer"),
        ("/nodes/0/children", json!([0, 1]), "cycle"),
        ("/nodes/0/scale", json!([1e38, 1e38, 1]), "not a finite number"),
    ] {
        let error = meshes(&changed(pointer, value)).unwrap_err().to_string();
        assert!(error.contains(message), "{pointer}: {error}");
    }
    let compressed = json!({"extensionsRequired": ["KHR_draco_mesh_compression"]});
    assert!(meshes(&compressed).unwrap_err().to_string().contains("KHR_draco_mesh_compression"));
}

#[test]
fn no_value_in_any_place_causes_a_panic_or_a_stray_index() {
    fn pointers(value: &Value, at: String, found: &mut Vec<String>) {
        match value {
            Value::Array(list) => list
                .iter()
                .enumerate()
                .for_each(|(index, inner)| pointers(inner, format!("{at}/{index}"), found)),
            Value::Object(map) => {
                map.iter().for_each(|(key, inner)| pointers(inner, format!("{at}/{key}"), found))
            }
            _ => {}
        }
        found.push(at);
    }
    let mut places = Vec::new();
    pointers(&triangle(), String::new(), &mut places);
    for place in places {
        for value in [
            json!(0),
            json!(1),
            json!(5123),
            json!(u32::MAX),
            json!(null),
            json!("MAT4"),
            json!([]),
            json!({}),
        ] {
            for mesh in meshes(&changed(&place, value)).unwrap_or_default() {
                assert!(
                    mesh.triangles
                        .as_flattened()
                        .iter()
                        .all(|&corner| (corner as usize) < mesh.vertices.len())
                );
            }
        }
    }
}

#[test]
fn an_unreadable_texture_is_a_warning() {
    let mut file = ModelFile::from_bytes(
        changed("/images/0/uri", data_uri(b"junk").into()).to_string().as_bytes(),
    )
    .unwrap();
    assert_eq!(file.meshes(None).unwrap()[0].texture, None);
    assert!(file.warnings()[0].contains("neither PNG nor JPEG"));
}

#[test]
fn a_uri_cannot_leave_the_models_folder() {
    let outer = tempfile::tempdir().unwrap();
    let (folder, outside) = (outer.path().join("set"), outer.path().join("outside.bin"));
    fs::create_dir(&folder).unwrap();
    fs::write(&outside, buffer()).unwrap();
    fs::write(folder.join("my data.bin"), buffer()).unwrap();
    let open = |uri: &str| {
        fs::write(folder.join("tree.gltf"), changed("/buffers/0/uri", uri.into()).to_string())
            .unwrap();
        ModelFile::open(folder.join("tree.gltf")).map(drop).map_err(|error| error.to_string())
    };
    assert_eq!(open("my%20data.bin"), Ok(()));
    for uri in [
        "../outside.bin",
        "%2e%2e%2foutside.bin",
        "..\\outside.bin",
        outside.to_str().unwrap(),
        &format!("file://{}", outside.display()),
    ] {
        assert!(open(uri).unwrap_err().contains("outside the model's folder"), "{uri}");
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, folder.join("link.bin")).unwrap();
        assert!(open("link.bin").unwrap_err().contains("outside the model's folder"));
    }
}

#[test]
fn other_peoples_models_load_with_all_their_triangles() {
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).canonicalize().unwrap().join("../../shared/gltf");
    if !folder.is_dir() {
        return crate::skip("shared", &format!("there is no {}", folder.display()));
    }
    for (name, triangles, is_textured) in [
        ("BoxInterleaved.glb", 12, false),
        ("BoxVertexColors.gltf", 12, false),
        ("OrientationTest.glb", 524, false),
        ("SimpleSparseAccessor.gltf", 12, false),
        ("TriangleWithoutIndices.gltf", 1, false),
        ("grass-trees.glb", 380, true),
        ("rock_path_square_small.glb", 783, true),
        ("tree_default_fall.glb", 228, false),
        ("tree_detailed_fall.glb", 402, false),
        ("tree_oak_fall.glb", 196, false),
        ("tree_pineRoundA.glb", 204, false),
        ("tree_small_fall.glb", 62, false),
    ] {
        let meshes = ModelFile::open(folder.join(name)).unwrap().meshes(None).unwrap();
        assert_eq!(
            meshes.iter().map(|mesh| mesh.triangles.len()).sum::<usize>(),
            triangles,
            "{name}"
        );
        assert_eq!(meshes[0].texture.is_some(), is_textured, "{name}");
    }
}
