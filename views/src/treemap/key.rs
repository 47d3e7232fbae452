//! The subtitle and the legend.

use std::sync::Arc;

use sylva_dataset::{Change, counted};
use sylva_render::{Color, Drawing, Rect, Shape};

use super::emphasis::{arrows_follow_height, has_arrows, most_patterns};
use super::look::{Scales, change_color};
use super::plan::{Area, Plan};
use crate::chrome::{Chrome, Legend};
use crate::context::Context;
use crate::scale::{ColorScale, format_number};
use crate::series::digits;

pub(super) const CHANGES: [Change; 5] =
    [Change::Added, Change::Deleted, Change::Renamed, Change::Modified, Change::Unchanged];

pub(super) fn chrome(plan: &Plan, scales: &Scales, context: &Arc<Context>) -> Chrome {
    let mut legend = Legend::new(context);

    if let Some(area) = &plan.area {
        area_key(&mut legend, area, context);
    }
    if let Some(height) = &scales.height {
        let bar = |amount: f32| {
            gray_box([16.0, 34.0 * scales.height_at(amount) / scales.heights[1] + 1.0], context)
        };
        legend.amounts("height", height, bar);
    }
    if let Some(color) = scales.color.as_ref().filter(|_| !scales.colors_change) {
        legend.colors("color", color);
    }
    let revisions = context.dataset.revisions();
    let mut subtitle = Chrome::item_count(context);
    if let [first, .., last] = revisions {
        subtitle = counted(last.present.intersection(&context.shown).len(), context.dataset.unit());
        let changes = context.dataset.changes(first, last);
        for change in &CHANGES[..4] {
            let count =
                context.shown.iter().filter(|item| changes[item.index()] == Some(*change)).count();
            if count > 0 {
                subtitle += &format!(" · {} {}", digits(count), change.name());
            }
        }
        change_key(&mut legend, scales, context);
    }
    Chrome::new(context, &subtitle, legend).with_steps(context, None)
}

fn gray_box(size: [f32; 2], context: &Context) -> Drawing {
    let mut symbol = Drawing::new(size);
    symbol.push(Shape::rounded_rect(Rect::new([0.0; 2], size), 1.5).with_fill(context.theme.other));
    symbol
}

fn area_key(legend: &mut Legend, area: &Area, context: &Context) {
    let greatest = area.scale.domain[1];
    let samples = if area.is_proportional && greatest > 0.0 {
        let round = 10_f64.powf(greatest.log10().floor());
        let round = (greatest / round).floor() * round;
        [0.01, 0.1, 0.5, 1.0].map(|share| (share as f32, format_number(share * round))).to_vec()
    } else {
        area.scale.ticks(4)
    };
    let square = |(share, caption): (f32, String)| {
        (gray_box([(28.0 * share.sqrt()).max(2.0); 2], context), caption)
    };
    let samples = samples.into_iter().map(square).collect();
    legend.row("area", &area.scale.title(), samples);
}

/// The kinds of change that occur in any step, and how to read the pattern.
fn change_key(legend: &mut Legend, scales: &Scales, context: &Context) {
    let mut occurs = [false; CHANGES.len()];
    for step in context.dataset.revisions().windows(2) {
        let changes = context.dataset.changes(&step[0], &step[1]);
        for (occurs, change) in occurs.iter_mut().zip(CHANGES) {
            *occurs |= context.shown.iter().any(|item| changes[item.index()] == Some(change));
        }
    }
    let kinds =
        CHANGES.into_iter().zip(occurs).take(if scales.colors_change { CHANGES.len() } else { 3 });
    let entry = |(change, _): (Change, bool)| {
        (legend.swatch(change_color(change, context.theme)), change.name().to_owned())
    };
    let entries: Vec<_> = kinds.filter(|&(_, occurs)| occurs).map(entry).collect();
    if scales.colors_change {
        legend.list("color", "change in this step", entries);
    } else if !entries.is_empty() {
        legend.row("marks", "in this step", entries);
    }
    pattern_key(legend, scales, context);
}

fn pattern_key(legend: &mut Legend, scales: &Scales, context: &Context) {
    let most = most_patterns(context);
    if most == 0 {
        return;
    }
    let mut arrows = |subject: &str, [rising, falling]: [[Color; 2]; 2]| {
        let entries = vec![
            (arrow_symbol(legend, rising, 1.0), "rises".into()),
            (arrow_symbol(legend, falling, -1.0), "falls".into()),
        ];
        legend.row("arrows", subject, entries);
    };
    let mut notes = Vec::new();
    if has_arrows(context) {
        let follows_height = arrows_follow_height(scales, context);
        let height = scales.height.as_ref();
        if let Some(ColorScale::Ramp { amounts, palette, .. }) = &scales.color
            && !(follows_height && height.is_some())
        {
            let [low, high] = [palette.at(0.2), palette.at(0.7)];
            arrows(&amounts.title(), [[low, high], [high, low]]);
        }
        if let Some(height) = height {
            let subject = height.title() + if follows_height { "" } else { " alone" };
            let ground = context.theme.other;
            arrows(&subject, [[ground, ground.mix(context.theme.text, 0.7)]; 2]);
        }
    } else if scales.color.is_none() {
        return;
    } else if context.flag("flat") {
        notes.push("The new color grows from the middle.".into());
    } else if context.choice("secondary") != "none" {
        let age = if context.choice("secondary_on") == "latter" { "new" } else { "old" };
        notes.push(format!("The {age} color is the one with the darker pattern."));
    }
    if context.shown.len() > most && (scales.color.is_some() || scales.height.is_some()) {
        notes.push(format!("Only on the {}.", counted(most, "largest change")));
    }
    if !notes.is_empty() {
        legend.note("pattern", "", &notes.join(" "));
    }
}

fn arrow_symbol(legend: &Legend, [ground, arrow]: [Color; 2], up: f32) -> Drawing {
    let mut symbol = legend.symbol([24.0; 2]);
    symbol.push(Shape::rounded_rect(Rect::new([0.0; 2], [24.0; 2]), 3.0).with_fill(ground));
    let corners = [[-8.0, 0.0], [0.0, -7.0], [8.0, 0.0], [8.0, 7.0], [0.0, 0.0], [-8.0, 7.0]];
    symbol.push(
        Shape::polygon(corners.map(|[x, y]: [f32; 2]| [12.0 + x, 12.0 + up * y])).with_fill(arrow),
    );
    symbol
}
