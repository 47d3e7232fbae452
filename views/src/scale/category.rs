//! From a column's values to kinds.

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, ColumnKind, ItemId, Table, schema};

use super::{NumberScale, Sample};
use crate::encoding::Encoding;

/// A column of amounts with more values than this is sorted into classes.
const MOST_VALUES: usize = 8;
const CLASSES: usize = 5;

/// Kinds numbered from 0: names by falling frequency, ordered values in their order.
#[derive(Clone, Debug)]
pub(crate) struct CategoryScale {
    pub column: String,
    pub labels: Vec<String>,
    /// Whether any fitted cell is unknown.
    pub has_unknown: bool,
    kinds: FxHashMap<String, usize>,
    /// For amounts: the least value of each class but the first.
    thresholds: Vec<f64>,
}

impl CategoryScale {
    pub fn fit(encoding: &Encoding, sample: &Sample<'_>) -> Self {
        let is_topic_number =
            encoding.column == schema::TOPIC && sample.column(schema::TOPIC_LABEL).is_some();
        let name = if is_topic_number { schema::TOPIC_LABEL } else { &encoding.column };
        let is_ordered =
            sample.column(name).is_some_and(|column| column.kind() != ColumnKind::Nominal);
        let mut has_unknown = false;
        let mut tally: FxHashMap<_, (usize, f64)> = FxHashMap::default();
        for (column, item) in sample.cells(name) {
            match column.label(item) {
                Some(label) => {
                    tally.entry(label).or_insert((0, column.number(item).unwrap_or(0.0))).0 += 1
                }
                None => has_unknown = true,
            }
        }
        let mut tally: Vec<_> = tally.into_iter().collect();
        tally.sort_by(|(a, (a_count, a_value)), (b, (b_count, b_value))| {
            if is_ordered { a_value.total_cmp(b_value) } else { b_count.cmp(a_count) }
                .then_with(|| a.cmp(b))
        });

        let mut scale = Self {
            column: name.into(),
            labels: Vec::new(),
            has_unknown,
            kinds: FxHashMap::default(),
            thresholds: Vec::new(),
        };
        if is_ordered
            && tally.len() > MOST_VALUES
            && sample.column(name).is_some_and(|column| !column.is_text())
        {
            let values: Vec<f64> = tally
                .iter()
                .flat_map(|(_, (count, value))| std::iter::repeat_n(*value, *count))
                .collect();
            scale.sort_into_classes(&values, &NumberScale::fit(encoding, sample));
        } else {
            scale.labels = tally.into_iter().map(|(label, _)| label.into_owned()).collect();
            scale.kinds = scale.labels.iter().cloned().zip(0..).collect();
        }
        scale
    }

    fn sort_into_classes(&mut self, sorted: &[f64], numbers: &NumberScale) {
        // The least value, often 0, may be most of the column; it must not take every class.
        let above = &sorted[sorted.partition_point(|&value| value <= sorted[0])..];
        let mut starts: Vec<f64> = if above.len() * CLASSES < sorted.len() * (CLASSES - 1) {
            let quantiles =
                (0..CLASSES - 1).map(|class| above[class * above.len() / (CLASSES - 1)]);
            std::iter::once(sorted[0]).chain(quantiles).collect()
        } else {
            (0..CLASSES).map(|class| sorted[class * sorted.len() / CLASSES]).collect()
        };
        starts.dedup();
        let ends = starts[1..]
            .iter()
            .map(|&next| sorted[sorted.partition_point(|&value| value < next) - 1]);
        let range = |(&start, end): (&f64, f64)| match [numbers.label(start), numbers.label(end)] {
            [start, end] if start == end => start,
            [start, end] => format!("{start} to {end}"),
        };
        self.labels = starts.iter().zip(ends.chain(sorted.last().copied())).map(range).collect();
        self.thresholds = starts.split_off(1);
    }

    pub fn title(&self) -> String {
        schema::title(&self.column)
    }

    /// The item's kind in this table, or `None` if its value is unknown.
    pub fn of(&self, table: &Table, item: ItemId) -> Option<usize> {
        self.read(table.column(&self.column)?, item)
    }

    /// As [`of`](Self::of), without looking the column up.
    pub fn read(&self, column: &Column, item: ItemId) -> Option<usize> {
        if self.thresholds.is_empty() {
            self.kinds.get(column.label(item)?.as_ref()).copied()
        } else {
            column
                .number(item)
                .map(|value| self.thresholds.partition_point(|&start| start <= value))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_of_mostly_zeros_still_gets_five_classes() {
        let values = (0..200).map(|row| Some(f64::from(row - 187).max(0.0)));
        let table = Table::from_columns([Column::from_numbers("v", values)]).unwrap();
        let scale =
            CategoryScale::fit(&Encoding::parse("v", &table).unwrap(), &Sample::of_table(&table));
        assert_eq!(scale.labels, ["0", "1 to 3", "4 to 6", "7 to 9", "10 to 12"]);
    }
}
