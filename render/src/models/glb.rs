//! Builds a GLB file.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write as _;

use serde_json::{Value, json};

use super::ModelError;

const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34_962;
const ELEMENT_ARRAY_BUFFER: u32 = 34_963;

#[derive(Default)]
pub(super) struct Glb {
    /// The entries of each of glTF's lists, as JSON text, which takes far less memory than values.
    lists: BTreeMap<&'static str, Vec<String>>,
    shared: HashMap<String, usize>,
    binary: Vec<u8>,
}

impl Glb {
    /// Adds to a list such as `nodes`, and returns the entry's index.
    pub fn push(&mut self, list: &'static str, entry: &Value) -> usize {
        let entries = self.lists.entry(list).or_default();
        entries.push(entry.to_string());
        entries.len() - 1
    }

    /// Like [`push`](Self::push), but reuses an equal entry.
    pub fn share(&mut self, list: &'static str, entry: &Value) -> usize {
        let key = format!("{list}{entry}");
        self.shared.get(&key).copied().unwrap_or_else(|| {
            let index = self.push(list, entry);
            self.shared.insert(key, index);
            index
        })
    }

    /// Adds an accessor of 2 or 3 finite components.
    pub fn vectors<const N: usize>(&mut self, vectors: &[[f32; N]]) -> usize {
        let bytes: Vec<u8> =
            vectors.as_flattened().iter().flat_map(|number| number.to_le_bytes()).collect();
        let view = self.view(&bytes, Some(ARRAY_BUFFER));
        let extreme = |pick: fn(f32, f32) -> f32| -> Vec<Option<f32>> {
            (0..N).map(|axis| vectors.iter().map(|vector| vector[axis]).reduce(pick)).collect()
        };
        let (count, shape, min, max) =
            (vectors.len(), format!("VEC{N}"), extreme(f32::min), extreme(f32::max));
        self.push("accessors", &json!({"bufferView": view, "componentType": FLOAT, "count": count, "type": shape, "min": min, "max": max}))
    }

    pub fn triangles(&mut self, triangles: &[[u32; 3]]) -> usize {
        let bytes: Vec<u8> =
            triangles.as_flattened().iter().flat_map(|index| index.to_le_bytes()).collect();
        let view = self.view(&bytes, Some(ELEMENT_ARRAY_BUFFER));
        self.push("accessors", &json!({"bufferView": view, "componentType": UNSIGNED_INT, "count": 3 * triangles.len(), "type": "SCALAR"}))
    }

    pub fn image(&mut self, png: &[u8]) -> usize {
        let view = self.view(png, None);
        self.push("images", &json!({"bufferView": view, "mimeType": "image/png"}))
    }

    fn view(&mut self, bytes: &[u8], target: Option<u32>) -> usize {
        let mut view =
            json!({"buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len()});
        if let Some(target) = target {
            view["target"] = target.into();
        }
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.push("bufferViews", &view)
    }

    /// The file, with every node in its scene.
    pub fn finish(mut self) -> Result<Vec<u8>, ModelError> {
        let nodes = self.lists.get("nodes").map(|nodes| (0..nodes.len()).collect::<Vec<_>>());
        self.push("scenes", &nodes.map_or_else(|| json!({}), |nodes| json!({"nodes": nodes})));
        if !self.binary.is_empty() {
            self.push("buffers", &json!({"byteLength": self.binary.len()}));
        }
        let mut text = String::from(r#"{"asset":{"version":"2.0","generator":"Sylva"},"scene":0"#);
        for (list, entries) in &self.lists {
            write!(text, r#","{list}":[{}]"#, entries.join(",")).expect("a string takes any text");
        }
        text.push('}');
        text.extend(std::iter::repeat_n(' ', text.len().next_multiple_of(4) - text.len()));

        let chunks = [(b"JSON", text.as_bytes()), (b"BIN\0", &self.binary)]
            .into_iter()
            .filter(|(_, bytes)| !bytes.is_empty());
        let length =
            u32::try_from(12 + chunks.clone().map(|(_, bytes)| 8 + bytes.len()).sum::<usize>())
                .map_err(|_| {
                    ModelError::new(
                        None,
                        "the scene needs more than the 4 GiB that GLB can hold; filter it",
                    )
                })?;
        let mut file = [*b"glTF", 2_u32.to_le_bytes(), length.to_le_bytes()].concat();
        for (kind, bytes) in chunks {
            file.extend((bytes.len() as u32).to_le_bytes().iter().chain(kind));
            file.extend_from_slice(bytes);
        }
        Ok(file)
    }
}
