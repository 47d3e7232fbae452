//! The bytes of a model: its JSON, its binary chunk, and the files and data URIs that it names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use base64::Engine;
use gltf::json::{self, Index};

use super::error::{damaged, follow};

/// Of a model's file and its buffers together, and of each image.
const MAX_MEBIBYTES: usize = 512;
const MAX_JSON_MEBIBYTES: usize = 128;
/// Extensions that are safe to ignore, or that change only what is read here.
const HARMLESS_EXTENSIONS: [&str; 5] =
    ["KHR_materials_", "KHR_texture_", "KHR_lights_", "KHR_mesh_quantization", "EXT_texture_"];

pub(super) struct Container {
    pub root: json::Root,
    buffers: Vec<Vec<u8>>,
    /// Where the files that the model names must lie; `None` for a model from memory.
    folder: Option<PathBuf>,
}

impl Container {
    pub fn new(bytes: &[u8], folder: Option<&Path>) -> Result<Self, String> {
        let (text, mut binary) =
            if bytes.starts_with(b"glTF") { split_glb(bytes)? } else { (bytes, None) };
        let mut container =
            Self { root: parse(text)?, buffers: Vec::new(), folder: folder.map(Path::to_owned) };
        let mut total = 0;
        for buffer in &container.root.buffers {
            let content = match &buffer.uri {
                Some(uri) => container.fetch(uri)?,
                None => binary.take().ok_or_else(|| damaged("a buffer has no data"))?.to_vec(),
            };
            total += content.len();
            check_size(total, MAX_MEBIBYTES)?;
            container.buffers.push(content);
        }
        Ok(container)
    }

    /// The bytes of a buffer view, and its stride.
    pub fn view(&self, index: Index<json::buffer::View>) -> Result<(&[u8], Option<usize>), String> {
        let view = follow(&self.root.buffer_views, index, "buffer view")?;
        let bytes = || {
            let start = usize::try_from(view.byte_offset.map_or(0, |offset| offset.0)).ok()?;
            self.buffers
                .get(view.buffer.value())?
                .get(start..)?
                .get(..usize::try_from(view.byte_length.0).ok()?)
        };
        let bytes = bytes().ok_or_else(|| {
            damaged(format!("buffer view {} lies outside its buffer", index.value()))
        })?;
        Ok((bytes, view.byte_stride.map(|stride| stride.0).filter(|&stride| stride > 0)))
    }

    /// The content of a data URI, or of a file in the model's folder.
    pub fn fetch(&self, uri: &str) -> Result<Vec<u8>, String> {
        if let Some(data) = uri.strip_prefix("data:") {
            let (_, encoded) =
                data.split_once(";base64,").ok_or_else(|| damaged("a data URI is not base64"))?;
            return base64::engine::general_purpose::STANDARD_NO_PAD
                .decode(encoded.trim_end_matches('='))
                .map_err(damaged);
        }
        let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy().replace('\\', "/");
        let outside = || {
            format!(
                "it names {uri:?}, which is outside the model's folder; move that file beside the model"
            )
        };
        let folder = self.folder.as_deref().ok_or_else(outside)?;
        if name.starts_with('/') || name.contains(':') || name.split('/').any(|part| part == "..") {
            return Err(outside());
        }
        let unreadable = |cause| format!("cannot read {name:?}, which it needs: {cause}");
        // Resolved, so that a link cannot lead out either.
        let path =
            folder.join(&name).canonicalize().map_err(|error| unreadable(error.to_string()))?;
        if !folder.canonicalize().is_ok_and(|folder| path.starts_with(folder)) {
            return Err(outside());
        }
        read_file(&path).map_err(unreadable)
    }
}

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let metadata = path.metadata().map_err(|error| error.to_string())?;
    if !metadata.is_file() {
        return Err("this is not a file".into());
    }
    check_size(usize::try_from(metadata.len()).unwrap_or(usize::MAX), MAX_MEBIBYTES)?;
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    Ok(bytes)
}

fn check_size(bytes: usize, mebibytes: usize) -> Result<(), String> {
    if bytes > mebibytes << 20 {
        Err(format!("it is larger than the limit of {mebibytes} MiB; simplify the model"))
    } else {
        Ok(())
    }
}

/// The JSON chunk and the binary chunk.
fn split_glb(bytes: &[u8]) -> Result<(&[u8], Option<&[u8]>), String> {
    let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let chunk = |at: usize| bytes.get(at + 8..)?.get(..word(at)?);
    let truncated = || "the file is truncated; copy or export it again".to_owned();
    if word(4).ok_or_else(truncated)? != 2 {
        return Err("this is not glTF 2; export it as glTF 2.0".into());
    }
    let text = chunk(12).ok_or_else(truncated)?;
    let next = (20 + text.len()).next_multiple_of(4);
    let has_binary = bytes.get(next + 4..next + 8) == Some(b"BIN\0");
    Ok((text, has_binary.then(|| chunk(next).ok_or_else(truncated)).transpose()?))
}

fn parse(text: &[u8]) -> Result<json::Root, String> {
    /// Read first, since a file that needs an extension may lack what plain glTF requires.
    #[derive(serde::Deserialize)]
    struct Needs {
        #[serde(default, rename = "extensionsRequired")]
        extensions: Vec<String>,
    }

    if text.starts_with(b"version https://git-lfs") {
        return Err("this is a Git LFS pointer; fetch the model with `git lfs pull`".into());
    }
    check_size(text.len(), MAX_JSON_MEBIBYTES)?;
    let text = String::from_utf8_lossy(text);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\0');
    let foreign = |error| format!("this is not a glTF 2.0 or GLB file: {error}");
    let needs: Needs = serde_json::from_str(text).map_err(foreign)?;
    match needs
        .extensions
        .iter()
        .find(|name| !HARMLESS_EXTENSIONS.iter().any(|start| name.starts_with(start)))
    {
        Some(name) => Err(format!(
            "it needs the extension {name}; export it without compression or that extension"
        )),
        None => serde_json::from_str(text).map_err(foreign),
    }
}
