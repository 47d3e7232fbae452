//! The galaxy's legend.

use sylva_dataset::schema;
use sylva_render::{Drawing, Shape};

use super::names::cross;
use super::sky::Sky;
use super::stars::{Stars, relative_radius};
use super::tints::{GASES, Tints};
use crate::chrome::Legend;
use crate::context::Context;

/// The radius of the largest star's symbol, glow included.
const SYMBOL_RADIUS: f32 = 13.0;
const GLOW_RINGS: u8 = 8;

pub(super) fn build<'a>(
    context: &'a Context,
    sky: &Sky,
    stars: &Stars,
    tints: &Tints,
) -> Legend<'a> {
    let mut legend = Legend::new(context);
    if let Some(colors) = &stars.color {
        legend.colors("star color", colors);
    }
    if let Some(sizes) = &stars.size {
        legend.amounts("star size", sizes, |size| star(context, size));
    }
    if !stars.lesser.is_empty() {
        legend.note("dwarf", "not source", "Tests, docs and the like stay small.");
    }
    if context.dataset.revisions().len() > 1 {
        let mut symbol = Drawing::new([12.0; 2]);
        symbol.push(cross([6.0; 2], 1.0, context.theme));
        legend.list("cross", "", vec![(symbol, "deleted in this step".into())]);
    }
    let Ok(Some(grouping)) = context.categories("nebula") else { return legend };
    match tints {
        Tints::Density(_) if sky.nebulae.len() <= GASES.len() => {
            let entry = |(index, nebula): (usize, &super::sky::Nebula)| {
                (legend.swatch(tints.color(index, 0, 0.8)), nebula.name.clone())
            };
            let entries = sky.nebulae.iter().enumerate().map(entry).collect();
            legend.list("nebula", &grouping.title(), entries);
        }
        Tints::Density(_) => {
            let note = "Brighter where stars crowd. Colors only tell neighbors apart.";
            legend.note("nebula", &grouping.title(), note);
        }
        Tints::Summary { scale, table, .. } => {
            let has_names = table.columns()[0].is_text();
            let value = schema::title(scale.column());
            let note = match context.choice("aggregate") {
                _ if has_names => format!("Colored by the most common {value} of its stars."),
                "nearby" => format!("Colored by the {value} of the stars nearby."),
                how => format!("Colored by the {how} of its stars: {value}."),
            };
            // Stars and fog on one scale need only one key.
            let is_shared = context.encoding_text("color") == context.encoding_text("nebula_color")
                && (has_names || ["min", "max", "nearby"].contains(&context.choice("aggregate")));
            if !is_shared {
                legend.colors("nebula color", scale);
            }
            legend.note("nebula", &grouping.title(), &note);
        }
    }
    legend
}

fn star(context: &Context, size: f32) -> Drawing {
    let (radius, color) = (SYMBOL_RADIUS * relative_radius(size), context.theme.text);
    let mut symbol = Drawing::new([2.0 * SYMBOL_RADIUS; 2]);
    let disk = |radius: f32| Shape::circle([SYMBOL_RADIUS; 2], radius);
    if context.theme.is_dark {
        let ring =
            |step: u8| disk(radius * (0.45 + 0.55 * f32::from(step) / f32::from(GLOW_RINGS)));
        symbol
            .extend((1..=GLOW_RINGS).map(|step| ring(step).with_fill(color.with_alpha(64 / step))));
    }
    symbol.push(disk(0.45 * radius).with_fill(color));
    symbol
}
