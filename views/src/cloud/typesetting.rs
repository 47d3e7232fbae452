//! From records to measured tags, and their places.

use std::cmp::Ordering;

use sylva_dataset::{ColumnKind, ItemId, Selection, Table, schema};
use sylva_render::{Rect, TextStyle};
use sylva_tagcloud::{
    Cloud, Layout, Options, Tag, Truncation, font_size, limit_aspect, tanh_weight,
};

use super::family::Families;
use super::records::Records;
use crate::Error;
use crate::context::Context;
use crate::encoding::Encoding;
use crate::scale::{NumberScale, Sample, ScaleKind};

/// The room that a full HD picture leaves beside a legend. Clouds for other frames follow from this one.
const REGION: [f32; 2] = [1570.0, 925.0];
/// The least and the greatest font size before the cloud is scaled to fill its region.
const FONT_SIZES: [f32; 2] = [14.0, 88.0];
/// The same for a scale that spreads sizes evenly, where few tags are near the least.
const EVEN_FONT_SIZES: [f32; 2] = [22.0, 96.0];
/// Tags are left out rather than all shrunk below this font size.
const SMALLEST_FONT: f32 = 3.0;
/// The room around a tag's ink, in ems.
const MARGIN: [f32; 2] = [0.14, 0.06];

/// A record as text.
pub(super) struct Setting {
    pub text: String,
    pub style: TextStyle,
    /// The room that it takes, from the left end of its baseline.
    pub room: Rect,
}

/// The tags that have a style, and the rule in words.
pub(super) type Styled = Option<(Selection, String)>;

pub(super) struct Typeset {
    pub records: Records,
    /// By row.
    pub settings: Vec<Setting>,
    pub sizes: Option<NumberScale>,
    pub font_sizes: [f32; 2],
    pub italic: Styled,
    pub bold: Styled,
    pub families: Option<Families>,
    /// The level of truncation, and the greatest that changes anything.
    pub truncation: (usize, usize),
    /// Each tag's id is its row.
    tags: Vec<Tag>,
    options: Options,
    /// The cloud in [`REGION`]; `None` if the user has fixed the font sizes.
    reference: Option<Cloud>,
}

impl Typeset {
    pub fn new(context: &Context, records: Records) -> Result<Self, Error> {
        let table = &records.table;
        let (italic, bold) = (context.state("italic", table)?, context.state("bold", table)?);
        let families = Families::new(context, table)?;
        let sizes = records.size.clone().map(|size| fit_scale(size, table));
        let is_even =
            records.size.as_ref().is_none_or(|size| size.scale != Some(ScaleKind::Linear));
        let (font_sizes, is_fixed) = font_sizes(context, is_even)?;
        let (labels, truncation) = labels(context, &records)?;
        let has =
            |styled: &Styled, row| styled.as_ref().is_some_and(|(rows, _)| rows.contains(row));
        let set = |(row, label): (ItemId, &String)| {
            let amount = sizes.as_ref().map_or(0.25, |scale| scale.of(table, row).unwrap_or(0.0));
            let style = TextStyle::new(font_size(weight(context, amount), font_sizes).max(1.0));
            let family = families.as_ref().map(|families| families.of(table, row));
            let style = style.with_family(family.unwrap_or_default());
            Setting::new(
                context,
                label,
                style.with_italic(has(&italic, row)).with_bold(has(&bold, row)),
            )
        };
        let settings: Vec<Setting> = table.ids().zip(&labels).map(set).collect();
        let tag = |row: usize| Tag::new(row as u32, &settings[row].text, settings[row].room.size());
        let tags: Vec<Tag> = order(context, table, &settings)?.into_iter().map(tag).collect();

        let (layout, fill) = match context.choice("layout") {
            "typewriter" => (Layout::typewriter(), 1.0),
            "related" => (Layout::related(&records.relationships), 0.6),
            _ => (Layout::spiral(), 0.66),
        };
        let options = Options::default().with_layout(layout).with_gap(0.12 * font_sizes[0]);
        let least = (SMALLEST_FONT / font_sizes[0]).min(1.0);
        let options = if is_fixed {
            options.with_scales(least, 1.0)
        } else {
            options.with_scales(least, 4.0).with_fill(fill)
        };
        let reference = (!is_fixed).then(|| Cloud::new(tags.clone(), REGION, options.clone()));
        let reference = reference.transpose().map_err(Error::data)?;
        Ok(Self {
            records,
            settings,
            sizes,
            font_sizes,
            italic,
            bold,
            families,
            truncation,
            tags,
            options,
            reference,
        })
    }

    /// The cloud for a region; `None` if that has no usable size.
    pub fn cloud(&self, region: [f32; 2]) -> Option<Cloud> {
        match &self.reference {
            Some(cloud) => cloud.resized(region).ok(),
            None => Cloud::new(self.tags.clone(), region, self.options.clone()).ok(),
        }
    }
}

impl Setting {
    fn new(context: &Context, label: &str, style: TextStyle) -> Self {
        let label = if label.trim().is_empty() { "(no name)" } else { label };
        let size = style.size();
        let aspect = |text: &str| context.fonts.measure(text, style).width / size;
        let text = context
            .number("max_aspect")
            .map_or_else(|| label.into(), |most| limit_aspect(label, most, aspect));
        let mut ink = context.fonts.measure(&text, style).ink;
        if context.choice("layout") == "typewriter" {
            // Room for ascenders, descenders and a space, so that lines read evenly.
            ink = ink.union(Rect::from_corners(
                [-0.1 * size, -0.8 * size],
                [ink.max[0] + 0.1 * size, 0.24 * size],
            ));
        }
        let room = Rect::from_center(
            ink.center(),
            [0, 1].map(|axis| ink.size()[axis] + 2.0 * MARGIN[axis] * size),
        );
        Self { text, style, room }
    }
}

/// Taggle's scales: by rank for values that only have an order, unless the encoding names another.
pub(super) fn fit_scale(mut encoding: Encoding, table: &Table) -> NumberScale {
    let is_ordinal =
        table.column(&encoding.column).is_some_and(|column| column.kind() == ColumnKind::Ordinal);
    encoding.scale = encoding.scale.or(is_ordinal.then_some(ScaleKind::Rank));
    NumberScale::fit(&encoding, &Sample::of_table(table))
}

pub(super) fn weight(context: &Context, amount: f32) -> f32 {
    if context.flag("tanh") { tanh_weight(amount) } else { amount }
}

/// The least and the greatest font size, and whether the user has set one.
fn font_sizes(context: &Context, is_even: bool) -> Result<([f32; 2], bool), Error> {
    Ok(match (context.number("min_size"), context.number("max_size")) {
        (None, None) => (if is_even { EVEN_FONT_SIZES } else { FONT_SIZES }, false),
        (Some(least), None) => ([least, least.max(FONT_SIZES[1])], true),
        (None, Some(greatest)) => ([greatest.min(FONT_SIZES[0]), greatest], true),
        (Some(least), Some(greatest)) if least <= greatest => ([least, greatest], true),
        (Some(least), Some(_)) => {
            return Err(Error::setting(
                "min_size",
                &least.to_string(),
                "it must not be above max_size",
            ));
        }
    })
}

/// The truncated labels, with the level of truncation and the greatest level.
fn labels(context: &Context, records: &Records) -> Result<(Vec<String>, (usize, usize)), Error> {
    let encoding = context.encoding_in("label", &records.table)?;
    let column = encoding.and_then(|encoding| records.table.column(&encoding.column));
    let rows = records.table.ids().zip(&records.records);
    let label = |row| column.and_then(|column| column.label(row));
    let full: Vec<String> = rows
        .map(|(row, record)| label(row).map_or_else(|| record.key.clone(), String::from))
        .collect();
    let truncation = match context.text("delimiters") {
        Some(marks) => Truncation::at(&Vec::from_iter(marks.chars())),
        None => Truncation::for_labels(&full),
    };
    let most = full.iter().map(|label| truncation.levels(label)).max().unwrap_or(0);
    let are_paths = column.is_none() && context.dataset.key_column().name() == schema::PATH;
    let level = context.count("truncate").unwrap_or(if are_paths { most } else { 0 }).min(most);
    Ok((full.iter().map(|label| truncation.apply(label, level).into()).collect(), (level, most)))
}

/// The rows in the order in which they are placed. Unknown values come last.
fn order(context: &Context, table: &Table, settings: &[Setting]) -> Result<Vec<usize>, Error> {
    let default = if context.choice("layout") == "typewriter" { "name" } else { "size" };
    let text = context.text("order").unwrap_or(default);
    let (key, is_reversed) = text.strip_suffix(":reverse").map_or((text, false), |key| (key, true));
    let mut rows: Vec<usize> = (0..settings.len()).collect();
    let mut known = rows.len();
    match key {
        "size" => {
            rows.sort_by(|&a, &b| settings[b].style.size().total_cmp(&settings[a].style.size()))
        }
        "name" => rows.sort_by_cached_key(|&row| settings[row].text.to_lowercase()),
        _ => {
            let column =
                table.require(key).map_err(|error| Error::setting("order", text, error))?;
            let cell = |row| {
                (
                    column.value(ItemId::new(row)).is_none(),
                    column.number(ItemId::new(row)),
                    column.text(ItemId::new(row)),
                )
            };
            rows.sort_by(|&a, &b| cell(a).partial_cmp(&cell(b)).unwrap_or(Ordering::Equal));
            known = rows.partition_point(|&row| !cell(row).0);
        }
    }
    if is_reversed {
        rows[..known].reverse();
    }
    Ok(rows)
}
