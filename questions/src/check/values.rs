//! The rules on the values of columns.

use sylva_dataset::{Column, ColumnKind, Filter, ItemId, Selection, Table, schema};

use super::{Base, ViolationEvidence};
use crate::{Index, Result};

impl Index<'_> {
    pub(super) fn grown_hotspots(
        &self,
        by: f64,
        top: usize,
        chosen: &Selection,
        base: &Base<'_>,
    ) -> Result<Vec<(ItemId, ViolationEvidence)>> {
        let complexity = |table: &Table, item| table.column(schema::COMPLEXITY)?.number(item);
        let hotspots = self.hotspots(usize::MAX)?.into_iter().map(|hotspot| hotspot.item);
        let grown = |(item, rank)| {
            let before = complexity(base.dataset.items(), base.former(item)?)?;
            let after = complexity(self.dataset().items(), item)?;
            (after - before > by)
                .then_some((item, ViolationEvidence::Growth { rank, complexity: [before, after] }))
        };
        Ok(hotspots.filter(|&item| chosen.contains(item)).zip(1..=top).filter_map(grown).collect())
    }

    /// The matches or, with a base, those that are new or worse.
    pub(super) fn forbidden_matches(
        &self,
        filter: &Filter,
        matches: &Selection,
        base: Option<&Base<'_>>,
    ) -> Vec<(ItemId, ViolationEvidence)> {
        let table = self.dataset().items();
        let columns = columns_of(filter, table);
        let before = base.map(|base| {
            let former = base.table(table);
            // A filter that the base's columns cannot answer matched nothing there.
            let matched = filter.select(&former).unwrap_or_default();
            (
                former,
                matched.iter().filter(|&item| base.former(item).is_some()).collect::<Selection>(),
            )
        });
        let value = |column: &Column, item| {
            Some((column.name().to_owned(), column.label(item)?.into_owned()))
        };
        let judge = |item: ItemId| match &before {
            Some((former, matched)) if matched.contains(item) => {
                columns.iter().find_map(|column| worsening(filter, &columns, column, former, item))
            }
            _ => Some(ViolationEvidence::Match(
                columns.iter().filter_map(|column| value(column, item)).collect(),
            )),
        };
        matches.iter().filter_map(|item| Some((item, judge(item)?))).collect()
    }
}

/// The columns without which a filter cannot be answered.
fn columns_of<'a>(filter: &Filter, table: &'a Table) -> Vec<&'a Column> {
    let is_needed = |column: &&Column| {
        let others = table.columns().iter().filter(|other| other.name() != column.name());
        Table::from_columns(others.map(|other| other.gather([])))
            .is_ok_and(|rest| filter.select(&rest).is_err())
    };
    table.columns().iter().filter(is_needed).collect()
}

/// Whether an amount moved away from passing: going far the other way would end the match, and going on
/// would not. Amounts of history grow with any commit, and so do not count.
fn worsening(
    filter: &Filter,
    columns: &[&Column],
    column: &Column,
    former: &Table,
    item: ItemId,
) -> Option<ViolationEvidence> {
    let is_history =
        schema::field(column.name()).is_some_and(|field| field.group == schema::Group::History);
    let values = [former.column(column.name())?.number(item)?, column.number(item)?];
    if column.kind() != ColumnKind::Ratio || is_history || values[0] == values[1] {
        return None;
    }
    let far = f64::MAX.copysign(values[1] - values[0]);
    let mut extremes =
        Table::from_columns(columns.iter().map(|other| other.gather([Some(item); 2]))).ok()?;
    extremes.set_column(Column::from_numbers(column.name(), [Some(-far), Some(far)])).ok()?;
    let is_worse = filter.select(&extremes).ok()?.iter().eq([ItemId::new(1)]);
    is_worse.then(|| ViolationEvidence::Worse { column: column.name().into(), values })
}
