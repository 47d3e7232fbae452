//! JSON and arrays as one compressed text, which `player/content.js` unpacks.
//!
//! An array of records is cut into columns of 32-bit words. Equal columns are stored once, which
//! makes a second coloring of the same shapes cheap. Each column holds the differences of its words,
//! lowest bytes first, because those compress far better than the words themselves. An array
//! of bytes is stored as it is.

use std::collections::HashMap;
use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};

use crate::Error;

/// Base64 of zlib of: the length of the JSON, the JSON, and the columns.
pub(super) fn pack(mut content: Value, arrays: Vec<(usize, Vec<u8>)>) -> Result<String, Error> {
    let mut planes = Vec::new();
    let mut offsets: HashMap<Vec<u8>, usize> = HashMap::new();
    let mut describe = |(record_size, mut bytes): (usize, Vec<u8>)| {
        let length = bytes.len();
        if record_size == 1 {
            planes.extend(bytes);
            return json!({ "bytes": length, "columns": [], "start": planes.len() - length });
        }
        bytes.resize(length.next_multiple_of(4), 0);
        let words: Vec<u32> =
            bytes.as_chunks().0.iter().map(|word| u32::from_ne_bytes(*word)).collect();
        let width = record_size.div_ceil(4);
        let store = |column| {
            let mut column: Vec<u32> = words.iter().copied().skip(column).step_by(width).collect();
            let scale = to_fixed_point(&mut column);
            let offset = offsets.entry(differences(&column)).or_insert_with_key(|column| {
                planes.extend(column);
                planes.len() - column.len()
            });
            json!([*offset, scale])
        };
        json!({ "bytes": length, "columns": (0..width).map(store).collect::<Value>() })
    };
    content["arrays"] = arrays.into_iter().map(&mut describe).collect();

    let text = content.to_string();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    for part in [&(text.len() as u32).to_le_bytes(), text.as_bytes(), &planes] {
        encoder.write_all(part).map_err(Error::data)?;
    }
    Ok(base64::engine::general_purpose::STANDARD.encode(encoder.finish().map_err(Error::data)?))
}

/// If the words are floats that some power of two makes whole, turns them into those whole numbers
/// and returns the power. Otherwise returns 0.
fn to_fixed_point(words: &mut [u32]) -> u32 {
    let whole = |word: u32, scale: u32| (f32::from_bits(word) * scale as f32) as i32;
    let is_exact = |&scale: &u32| {
        words.iter().all(|&word| (whole(word, scale) as f32 / scale as f32).to_bits() == word)
    };
    let Some(scale) = (0..16).map(|power| 1 << power).find(is_exact) else { return 0 };
    words.iter_mut().for_each(|word| *word = whole(*word, scale) as u32);
    scale
}

/// Each word's difference from the one before, with the sign in the lowest bit, as four planes of bytes.
fn differences(words: &[u32]) -> Vec<u8> {
    let steps = words.iter().copied().scan(0, |last: &mut u32, word| {
        Some(word.wrapping_sub(std::mem::replace(last, word)) as i32)
    });
    let folded: Vec<[u8; 4]> =
        steps.map(|step| ((step << 1) ^ (step >> 31)).to_le_bytes()).collect();
    (0..4).flat_map(|plane| folded.iter().map(move |bytes| bytes[plane])).collect()
}
