//! Which blocks deserve their name, and what it says.

use sylva_dataset::Change;

use super::folders::State;
use super::look::area;
use super::marks::Marks;
use super::step::Pair;
use crate::scale::format_number;

/// How much area, height and color count towards a label: on a map of one moment, and in a change.
const WEIGHTS: [[f32; 3]; 2] = [[0.3, 1.0, 1.0], [1.0, 0.3, 0.1]];

pub(super) struct Callout {
    /// Its place among the step's blocks.
    pub block: usize,
    /// What follows the name: what happened to the item, or by how much its area's value changed.
    pub news: String,
    /// Whether it is worth a label even if it is not selected.
    pub is_notable: bool,
}

/// The biggest changes first; on a map of one moment, the tallest and hottest blocks.
pub(super) fn callouts(marks: &Marks, pairs: &[Pair], states: [usize; 2]) -> Vec<Callout> {
    let is_still = states[0] == states[1];

    let traits = |pair: &Pair| {
        let [former, latter] = pair
            .blocks
            .map(|block| [area(block.footprint), block.height, block.color_amount.unwrap_or(0.0)]);
        let mut traits = [0, 1, 2].map(|index| {
            if is_still { latter[index] } else { (latter[index] - former[index]).abs() }
        });
        match pair.changes[1] {
            Some(Change::Deleted) => traits[0] = former[0],
            Some(Change::Renamed) => traits[0] = traits[0].max(0.1 * latter[0]),
            // An untouched file's color can drift, as a count of recent commits does.
            None | Some(Change::Unchanged) if !is_still => traits = [0.0; 3],
            _ => {}
        }
        traits
    };
    let greatest = pairs
        .iter()
        .map(traits)
        .fold([f32::MIN_POSITIVE; 3], |a, b| [0, 1, 2].map(|index| a[index].max(b[index])));
    let score = |pair: &Pair| {
        let (traits, weights) = (traits(pair), WEIGHTS[usize::from(!is_still)]);
        (0..3).map(|index| weights[index] * traits[index] / greatest[index]).sum::<f32>()
    };
    let mut ranked: Vec<(f32, usize)> = pairs.iter().map(score).zip(0..).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let callout = |(score, block): (f32, usize)| Callout {
        block,
        news: if is_still { String::new() } else { news(marks, &pairs[block], states) },
        is_notable: score > 0.0,
    };
    ranked.into_iter().map(callout).collect()
}

fn news(marks: &Marks, pair: &Pair, states: [usize; 2]) -> String {
    let dataset = &marks.context.dataset;
    let tables = states.map(|state| State::of(dataset, state).table);
    let growth = marks.plan.area.as_ref().filter(|area| area.is_proportional).and_then(|area| {
        let [before, after] =
            tables.map(|table| table.column(&area.scale.column)?.number(pair.item));
        Some(after? - before?).filter(|&growth| growth != 0.0)
    });
    match (pair.changes[1], growth) {
        (Some(change @ (Change::Added | Change::Deleted | Change::Renamed)), _) => {
            format!(" · {}", change.name())
        }
        (_, Some(growth)) => {
            format!(" {}{}", if growth > 0.0 { '+' } else { '–' }, format_number(growth.abs()))
        }
        _ => String::new(),
    }
}
