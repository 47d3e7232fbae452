//! Which changes get a pattern, so that the largest stand out.

use super::look::{Scales, area};
use super::step::Pair;
use crate::context::Context;
use crate::scale::ColorScale;

/// Colors that are closer than this on their ramp look alike in a pattern.
const LEAST_COLOR_CHANGE: f32 = 0.06;

/// How a block shows its change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Emphasis {
    /// No pattern: the color switches at once.
    Plain,
    /// A pattern of its two colors.
    Colors,
    /// Arrows for the height, in a shade of its color, which cover this share of it.
    Height(f32),
}

pub(super) fn has_arrows(context: &Context) -> bool {
    let pattern = context.choice("pattern");
    !context.flag("flat") && (pattern == "chevrons" || pattern.contains("arrows"))
}

/// Categories have no order, so their arrows show the height too.
pub(super) fn arrows_follow_height(scales: &Scales, context: &Context) -> bool {
    let has_ramp = matches!(scales.color, Some(ColorScale::Ramp { .. }));
    context.choice("arrows") == "height" || (scales.height.is_some() && !has_ramp)
}

pub(super) fn most_patterns(context: &Context) -> usize {
    context.count("patterns").unwrap_or(usize::MAX)
}

pub(super) fn choose(pairs: &[&Pair], scales: &Scales, context: &Context) -> Vec<Emphasis> {
    let shows_height = has_arrows(context) && scales.height.is_some();
    let changes: Vec<[f32; 3]> = pairs.iter().map(|pair| changes(pair, scales)).collect();
    let emphasis = |&[_, height, color]: &[f32; 3]| match color {
        ..LEAST_COLOR_CHANGE if shows_height && height > color => {
            Emphasis::Height(0.2 + 0.2 * height)
        }
        0.0 => Emphasis::Plain,
        _ => Emphasis::Colors,
    };
    let mut chosen: Vec<Emphasis> = changes.iter().map(emphasis).collect();

    // A change is as large as what it does to the picture, so a large block counts for more.
    let largest_growth = changes.iter().map(|change| change[0]).fold(f32::MIN_POSITIVE, f32::max);
    let size = |(pair, [growth, height, color]): (&&Pair, &[f32; 3])| {
        let [former, latter] = pair.blocks.map(|block| area(block.footprint));
        (growth / largest_growth + height + color) * former.max(latter).sqrt()
    };
    let sizes: Vec<f32> = pairs.iter().zip(&changes).map(size).collect();
    let mut ranked: Vec<usize> =
        (0..pairs.len()).filter(|&index| chosen[index] != Emphasis::Plain).collect();
    ranked.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
    ranked.iter().skip(most_patterns(context)).for_each(|&index| chosen[index] = Emphasis::Plain);
    chosen
}

/// By how much the area, the height and the color change; the last two as shares of their scales.
fn changes(pair: &Pair, scales: &Scales) -> [f32; 3] {
    let [former, latter] = pair.blocks;
    let color = match former.color_amount.zip(latter.color_amount) {
        _ if former.color == latter.color => 0.0,
        Some((before, after)) if before != after => (after - before).abs(),
        _ => 0.5,
    };
    let height = (latter.height - former.height).abs() / scales.heights[1];
    [(area(latter.footprint) - area(former.footprint)).abs(), height, color]
}
