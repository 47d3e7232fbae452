//! The colors of the nebulae.

use std::collections::BTreeMap;

use sylva_dataset::{Column, ColumnKind, ItemId, Table};
use sylva_render::Color;

use super::sky::{Sky, last_revision};
use super::stars::{self, table_with};
use crate::Error;
use crate::context::Context;
use crate::encoding::Encoding;
use crate::regions::unlike_neighbors;
use crate::scale::{ColorScale, Sample};

/// Hues that tell neighbors apart: thin gas, then thick.
pub(super) const GASES: [[u32; 2]; 12] = [
    [0x2447c4, 0x5fb0ff],
    [0xb0246e, 0xff7f9f],
    [0x0b7f8f, 0x55e0cf],
    [0xb4461e, 0xffb35c],
    [0x5f2fc0, 0xb892ff],
    [0x1467b0, 0x7fdcf5],
    [0x8c2aa8, 0xf08ae6],
    [0x8f7a10, 0xf2dc62],
    [0x1c8040, 0x86e08a],
    [0xb02420, 0xff7a66],
    [0x4a5a78, 0xc4d0e6],
    [0x5d7f12, 0xc8e85c],
];

pub(super) enum Tints {
    /// Brightness shows the density of stars. Each nebula has one of the gases.
    Density(Vec<usize>),
    /// Color shows a summary of the stars' values. The table has a row for each nebula in each
    /// revision, so that one scale holds through all.
    Summary { scale: Box<ColorScale>, table: Table, nebulae: usize },
}

impl Tints {
    pub fn new(context: &Context, sky: &Sky) -> Result<Self, Error> {
        let Some(encoding) = context.encoding("nebula_color")? else {
            let hearts: Vec<[f32; 3]> = sky.nebulae.iter().map(|nebula| nebula.heart).collect();
            // Seen from the front, nebulae at any depth may be neighbors.
            let flattened: Vec<_> = hearts.iter().map(|&[x, y, z]| [x, y, 0.4 * z]).collect();
            return Ok(Self::Density(unlike_neighbors(&flattened, GASES.len())));
        };
        let table = Table::from_columns([summarize(context, sky, &encoding)?])?;
        // Names keep the colors that they have among all stars.
        let has_names = table.columns()[0].is_text();
        // The least and the greatest are a star's own values, and so take its color.
        let is_a_stars =
            has_names || ["min", "max", "nearby"].contains(&context.choice("aggregate"));
        let sample = if is_a_stars { context.sample() } else { Sample::of_table(&table) };
        let scale = ColorScale::fit(&encoding, &sample, stars::palette(context), context.theme);
        Ok(Self::Summary { scale: Box::new(scale), table, nebulae: sky.nebulae.len() })
    }

    /// A factor on the fog's thickness. At night the pale colors of a scale would outshine the
    /// stars, and on paper thin fog hardly shows.
    pub fn strength(&self, is_night: bool) -> f32 {
        match self {
            _ if !is_night => 3.0,
            Self::Density(_) => 1.0,
            Self::Summary { .. } => 0.5,
        }
    }

    /// The color of a nebula where its stars are as crowded as this, from 0 to 1.
    pub fn color(&self, nebula: usize, revision: usize, crowding: f32) -> Color {
        match self {
            Self::Density(gases) => gas_color(gases[nebula], crowding),
            Self::Summary { scale, table, nebulae } => {
                scale.of(table, ItemId::new(revision * nebulae + nebula))
            }
        }
    }
}

fn gas_color(gas: usize, crowding: f32) -> Color {
    let [thin, thick] = GASES[gas].map(Color::hex);
    thin.mix(thick, crowding * crowding)
}

/// A column with a cell for each nebula in each revision.
fn summarize(context: &Context, sky: &Sky, encoding: &Encoding) -> Result<Column, Error> {
    let name = encoding.column.as_str();
    let source = context.dataset.items().require(name)?;
    let groups = (0..=last_revision(context)).flat_map(|revision| {
        let column = table_with(context, revision, name).column(name).unwrap_or(source);
        sky.nebulae.iter().map(move |nebula| (column, nebula.members(context, revision)))
    });
    if source.is_text() || source.kind() == ColumnKind::Nominal {
        let commonest = groups.map(|(column, items)| commonest(column, items));
        let cells = commonest.map(|item| item.and_then(|(column, item)| column.label(item)));
        let levels: Vec<&str> = source.categories().iter().map(String::as_str).collect();
        return Ok(match source.kind() {
            ColumnKind::Nominal => Column::from_texts(name, cells),
            _ => Column::from_levels(name, &levels, cells),
        });
    }
    let how = context.choice("aggregate");
    let values = groups.map(|(column, items)| {
        aggregate(how, items.filter_map(|item| column.number(item)).collect())
    });
    Ok(Column::from_numbers(name, values).with_kind(source.kind()))
}

/// An item with the commonest known value.
fn commonest(column: &Column, items: impl Iterator<Item = ItemId>) -> Option<(&Column, ItemId)> {
    let mut tally = BTreeMap::new();
    for (label, item) in items.filter_map(|item| Some((column.label(item)?, item))) {
        tally.entry(label).or_insert((0, item)).0 += 1;
    }
    tally.into_values().max_by_key(|&(count, _)| count).map(|(_, item)| (column, item))
}

fn aggregate(how: &str, mut values: Vec<f64>) -> Option<f64> {
    values.sort_unstable_by(f64::total_cmp);
    let (&least, &greatest, count) = (values.first()?, values.last()?, values.len());
    Some(match how {
        "min" => least,
        "max" | "nearby" => greatest,
        "median" => values[(count - 1) / 2].midpoint(values[count / 2]),
        "sum" => values.iter().sum(),
        _ => values.iter().sum::<f64>() / count as f64,
    })
}
