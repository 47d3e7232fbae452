//! Whole numbers in as few bytes as they need, which `Content` in `player/content.js` reads.

use serde_json::{Value, json};
use sylva_dataset::ItemId;
use sylva_render::Baker;

/// Stores numbers as LEB128, and returns the array's index.
pub(super) fn numbers(baker: &mut Baker, numbers: impl IntoIterator<Item = u32>) -> usize {
    let mut bytes = Vec::new();
    for mut number in numbers {
        while number >= 0x80 {
            bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        bytes.push(number as u8);
    }
    baker.array(bytes)
}

/// Lists of numbers, as their lengths and all of them in a row. If they all rise, the gaps are stored.
pub(super) fn lists<L: IntoIterator<Item = u32>>(
    baker: &mut Baker,
    lists: impl IntoIterator<Item = L>,
) -> Value {
    let (mut lengths, mut values, mut rise) = (Vec::new(), Vec::new(), true);
    for list in lists {
        let start = values.len();
        values.extend(list);
        rise &= values[start..].is_sorted();
        lengths.push((values.len() - start) as u32);
    }
    let mut start = 0;
    for &length in lengths.iter().filter(|_| rise) {
        let list = &mut values[start..][..length as usize];
        (1..list.len()).rev().for_each(|at| list[at] -= list[at - 1]);
        start += list.len();
    }
    json!({ "lengths": numbers(baker, lengths), "values": numbers(baker, values), "rise": rise })
}

pub(super) fn row(item: ItemId) -> u32 {
    item.index() as u32
}
