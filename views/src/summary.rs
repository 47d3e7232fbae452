//! One row for each group of items.

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, ColumnKind, ItemId, Table, schema};

/// The items of a group, each with its weight in it.
pub(crate) type Members = Vec<(ItemId, f64)>;

/// Columns that are the greatest value within an item, or counts of things that items share.
const GREATEST: [&str; 3] = [schema::NESTING, schema::AUTHORS, "depth"];

/// For a folder or the like: counts are summed, and shares averaged.
pub(crate) fn totals(column: &Column, groups: &[Members]) -> Column {
    let name = column.name();
    let known = |group: &'_ Members| {
        Vec::from_iter(group.iter().filter_map(|&(item, _)| column.number(item)))
    };
    let fold = |combine: fn(f64, f64) -> f64| {
        let cells = groups.iter().map(|group| known(group).into_iter().reduce(combine));
        Column::from_numbers(name, cells).with_kind(column.kind())
    };
    let is_count = || groups.iter().flat_map(known).all(|value| value.fract() == 0.0);
    match column.kind() {
        ColumnKind::Date if name.starts_with("first") => fold(f64::min),
        ColumnKind::Date => fold(f64::max),
        ColumnKind::Ratio if name.starts_with("max_") || GREATEST.contains(&name) => fold(f64::max),
        ColumnKind::Ratio if name != schema::TOPIC && is_count() => fold(|a, b| a + b),
        _ => averages(column, groups),
    }
}

/// The weighted mean of amounts and dates, and the commonest of kinds.
pub(crate) fn averages(column: &Column, groups: &[Members]) -> Column {
    if !matches!(column.kind(), ColumnKind::Ratio | ColumnKind::Date)
        || column.name() == schema::TOPIC
    {
        return column.gather(groups.iter().map(|group| commonest(column, group)));
    }
    let mean = |group: &Members| {
        let known = group.iter().filter_map(|&(item, weight)| Some((column.number(item)?, weight)));
        let total: f64 = known.clone().map(|(_, weight)| weight).sum();
        (total > 0.0).then(|| known.map(|(value, weight)| value * (weight / total)).sum())
    };
    Column::from_numbers(column.name(), groups.iter().map(mean)).with_kind(column.kind())
}

/// The first item that has the value with the most weight.
fn commonest(column: &Column, group: &Members) -> Option<ItemId> {
    let mut tally: FxHashMap<u64, (f64, ItemId)> = FxHashMap::default();
    for &(item, weight) in group {
        let value =
            column.category(item).map(|kind| kind as u64).or(column.number(item).map(f64::to_bits));
        if let Some(value) = value {
            tally.entry(value).or_insert((0.0, item)).0 += weight;
        }
    }
    tally.into_values().max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1))).map(|(_, item)| item)
}

/// The first column of amounts that is no id or coordinate: a default for data of unknown columns.
pub(crate) fn first_amount(table: &Table) -> Option<&Column> {
    let is_place = |name: &str| {
        ["id", "row", schema::X, schema::Y].iter().any(|other| name.eq_ignore_ascii_case(other))
    };
    let has_data = |column: &Column| table.ids().any(|item| column.number(item).is_some());
    (table.columns().iter()).find(|column| {
        column.kind() == ColumnKind::Ratio && !is_place(column.name()) && has_data(column)
    })
}
