//! A cloud of weighted words, measured with a real font.

use anyhow::Result;
use serde_json::json;
use sylva_render::Fonts;
use sylva_tagcloud::{Cloud, Options, Tag, font_size, min_max_weights};

use super::{Job, read_rows, write_rows};
use crate::timing::timed;

const FONT_SIZES: [f32; 2] = [7.0, 72.0];

/// Parses `WIDTHxHEIGHT`.
pub fn parse_size(text: &str) -> Result<[f32; 2], String> {
    let sides =
        text.split_once(['x', 'X']).and_then(|(w, h)| Some([w.parse().ok()?, h.parse().ok()?]));
    sides.ok_or_else(|| "write a size such as 1024x768".into())
}

/// Writes the top left corner of each word's ink, and its font size after any shrinking.
pub fn run(job: &Job, region: [f32; 2]) -> Result<()> {
    let mut words: Vec<(String, f64)> = read_rows(&job.input)?;
    let (result, seconds) = timed(|| {
        words.sort_by(|a, b| b.1.total_cmp(&a.1));
        // A word's area follows its weight.
        let roots: Vec<f64> = words.iter().map(|word| word.1.max(0.0).sqrt()).collect();
        let size = |weight: Option<f32>| font_size(weight.unwrap_or(0.0), FONT_SIZES);
        let sizes: Vec<f32> = min_max_weights(&roots).into_iter().map(size).collect();
        let fonts = Fonts::bundled();
        let tags = (words.iter().zip(&sizes).zip(0..)).map(|(((word, _), &size), id)| {
            Tag::new(id, word, fonts.measure(word, size).ink.size())
        });
        Cloud::new(tags.collect(), region, Options::default()).map(|cloud| (cloud, sizes))
    });
    let (cloud, sizes) = result?;
    let rows = (cloud.placed()).map(|(tag, rect)| {
        (tag.label(), rect.x, rect.y, sizes[tag.id() as usize] * cloud.scale(), 0)
    });
    write_rows(&job.output, &["word", "x", "y", "font_size", "rotated"], rows)?;
    seconds.report(
        json!({ "words": words.len(), "placed": cloud.placed().count(), "scale": cloud.scale() }),
    );
    Ok(())
}
