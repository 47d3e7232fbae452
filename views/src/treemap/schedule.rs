//! The animation controller: when, within a step, each variable of each block changes.
//!
//! Spans nest. The step is divided among the variables, a variable's span between decreases and
//! increases, and what is left among the groups or the ordered blocks.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sylva_dataset::{ItemId, Selection};
use sylva_render::{Timing, Trend};

use super::emphasis::Emphasis;
use crate::Error;
use crate::context::Context;
use crate::scale::{NumberScale, Sample};

const SPAN_OPTIONS: [&str; 3] = ["area_span", "height_span", "color_span"];
/// Blocks this near to a group's first block join it.
const GROUP_RADIUS: f32 = 0.28;
/// More turns than this would each be too short to follow.
const MOST_TURNS: usize = 24;
/// The quickest block takes this share of its turn.
const LEAST_DURATION: f32 = 0.15;

/// A block that changes.
pub(super) struct Mover {
    pub item: ItemId,
    pub center: [f32; 2],
    pub folder: usize,
    /// Of area, height and color.
    pub trends: [Trend; 3],
    pub emphasis: Emphasis,
}

pub(super) struct Schedule {
    spans: [Range<f32>; 3],
    decreases_first: bool,
    overlap: f32,
    order: Option<NumberScale>,
    duration: Option<NumberScale>,
    mask: Option<Selection>,
    /// Where blocks fill the map they share their borders, so all areas must change as one.
    areas_as_one: bool,
}

impl Schedule {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let in_turn = context.choice("sequence") == "in-turn";
        let span = |index: usize| match context.text(SPAN_OPTIONS[index]) {
            Some(text) => parse_span(text).ok_or_else(|| {
                Error::setting(
                    SPAN_OPTIONS[index],
                    text,
                    "write a start and a later end from 0 to 1, such as 0..0.5",
                )
            }),
            None if in_turn => Ok(index as f32 / 3.0..(index + 1) as f32 / 3.0),
            None => Ok(0.0..1.0),
        };
        let sample = Sample::of_table(context.dataset.items());
        let scale = |channel| {
            Ok::<_, Error>(
                context.encoding(channel)?.map(|encoding| NumberScale::fit(&encoding, &sample)),
            )
        };
        Ok(Self {
            spans: [span(0)?, span(1)?, span(2)?],
            decreases_first: context.flag("decreases_first"),
            overlap: context.number("overlap").unwrap_or(0.0),
            order: scale("order")?,
            duration: scale("duration")?,
            mask: context.state("mask", context.dataset.items())?.map(|(items, _)| items),
            areas_as_one: context.choice("layout") == "fill",
        })
    }

    /// Whether the mask lets the item change before the viewer's eyes.
    pub fn animates(&self, item: ItemId) -> bool {
        self.mask.as_ref().is_none_or(|mask| mask.contains(item))
    }

    /// How many times longer than a plain step this one should play.
    pub fn slowness(&self, context: &Context) -> f32 {
        let is_staggered = self.order.is_some() || context.choice("groups") != "none";
        let divisions =
            [self.spans != [0.0..1.0, 0.0..1.0, 0.0..1.0], self.decreases_first, is_staggered];
        1.0 + 0.8 * divisions.into_iter().filter(|&divides| divides).count() as f32
    }

    /// A plate is there before anything rises on it, and stays until all is gone.
    pub fn of_plate(&self, appears: bool) -> Timing {
        let own = if appears { 0.0..0.15 } else { 0.85..1.0 };
        Timing::default().with_area(if self.areas_as_one { self.spans[0].clone() } else { own })
    }

    pub fn timings(&self, movers: &[Mover], context: &Context) -> Vec<Timing> {
        let amount =
            |scale: &Option<NumberScale>, item| scale.as_ref()?.of(context.dataset.items(), item);
        // An item with no value goes last.
        let delays: Vec<f32> =
            movers.iter().map(|mover| amount(&self.order, mover.item).unwrap_or(2.0)).collect();
        let groups = match context.choice("groups") {
            "proximity" => by_proximity(movers),
            "folder" => movers.iter().map(|mover| mover.folder).collect(),
            _ => delays.iter().map(|delay| delay.to_bits() as usize).collect(),
        };
        let (turns, count) = take_turns(movers, &groups, &delays);
        let length = 1.0 / (1.0 + count.saturating_sub(1) as f32 * (1.0 - self.overlap));
        let timing = |(mover, turn): (&Mover, usize)| {
            let start = turn as f32 * length * (1.0 - self.overlap);
            let share = amount(&self.duration, mover.item)
                .map_or(1.0, |amount| LEAST_DURATION + (1.0 - LEAST_DURATION) * amount);
            let [area, height, color] = [0, 1, 2].map(|variable| {
                let half = match mover.trends[variable] {
                    _ if !self.decreases_first => 0.0..1.0,
                    Trend::Decrease => 0.0..0.5,
                    Trend::Level | Trend::Increase => 0.5..1.0,
                };
                within(&within(&self.spans[variable], half), start..start + length * share)
            });
            let area = if self.areas_as_one { self.spans[0].clone() } else { area };
            let timing = Timing::default().with_area(area).with_height(height.clone());
            match mover.emphasis {
                Emphasis::Colors => timing.with_color(color),
                Emphasis::Height(share) => timing.with_color(height).with_marks(share),
                Emphasis::Plain => timing.with_color(just_before_the_middle(&color)),
            }
        };
        movers.iter().zip(turns).map(timing).collect()
    }
}

fn within(outer: &Range<f32>, part: Range<f32>) -> Range<f32> {
    let at = |share: f32| outer.start + (outer.end - outer.start) * share;
    at(part.start)..at(part.end)
}

/// The shortest span there is. A still at the middle then shows the latter color.
fn just_before_the_middle(span: &Range<f32>) -> Range<f32> {
    let start = span.start.midpoint(span.end) - 0.01;
    start..start
}

fn parse_span(text: &str) -> Option<Range<f32>> {
    let (start, end) = text.split_once("..")?;
    let span = start.trim().parse().ok()?..end.trim().parse().ok()?;
    (0.0 <= span.start && span.start < span.end && span.end <= 1.0).then_some(span)
}

fn by_proximity(movers: &[Mover]) -> Vec<usize> {
    let mut leaders: Vec<[f32; 2]> = Vec::new();
    let group = |mover: &Mover| {
        let distance =
            |leader: &[f32; 2]| (leader[0] - mover.center[0]).hypot(leader[1] - mover.center[1]);
        let nearest = leaders.iter().map(distance).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.filter(|&(_, distance)| distance <= GROUP_RADIUS).map_or_else(
            || {
                leaders.push(mover.center);
                leaders.len() - 1
            },
            |(group, _)| group,
        )
    };
    movers.iter().map(group).collect()
}

/// Each mover's turn, and the number of turns. Groups go by their least delay, then from the left.
fn take_turns(movers: &[Mover], groups: &[usize], delays: &[f32]) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..movers.len()).collect();
    order.sort_by(|&a, &b| {
        delays[a].total_cmp(&delays[b]).then(movers[a].center[0].total_cmp(&movers[b].center[0]))
    });
    let mut ranks = FxHashMap::default();
    for mover in order {
        let next = ranks.len();
        ranks.entry(groups[mover]).or_insert(next);
    }
    let count = ranks.len().min(MOST_TURNS);
    (groups.iter().map(|group| ranks[group] * count / ranks.len()).collect(), count)
}
