//! How far each item's topics have moved in a series.

use crate::{Column, Dataset, ItemId, schema};

/// Follows the snapshots that share one topic model.
#[derive(Debug, Default)]
pub(super) struct Drift {
    /// By row of the union: the item's first mixture, or nothing before it has one.
    first: Vec<Vec<f32>>,
    /// One for each snapshot with topics, with the place of the snapshot in the series.
    columns: Vec<(usize, Column)>,
}

impl Drift {
    /// `rows` has the row in the union of each of the snapshot's items.
    pub fn update(&mut self, place: usize, snapshot: &Dataset, rows: &[usize]) {
        let Some(topics) = snapshot.topics() else { return };
        let drift = |(item, &row): (ItemId, &usize)| {
            let now = topics.mixture(item)?;
            self.first.resize(self.first.len().max(row + 1), Vec::new());
            if self.first[row].is_empty() {
                self.first[row] = now.to_vec();
            }
            // The total variation distance: the share of the item that is now about other topics.
            let moved: f32 = self.first[row].iter().zip(now).map(|(a, b)| (a - b).abs()).sum();
            Some((f64::from(moved) * 500.0).round() / 1000.0)
        };
        let drifts: Vec<_> = snapshot.items().ids().zip(rows).map(drift).collect();
        self.columns.push((place, Column::from_numbers(schema::TOPIC_DRIFT, drifts)));
    }

    /// One snapshot alone says nothing of drift, so it gets no column of zeros.
    pub fn into_columns(self) -> Vec<(usize, Column)> {
        if self.columns.len() > 1 { self.columns } else { Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Change, Series, Snapshot, Table, Topic, Topics};

    use super::*;

    /// Each item with its share of the first of two topics.
    fn snapshot(items: &[(&str, f32)], model: f32) -> Snapshot {
        let names = Column::from_texts("name", items.iter().map(|item| Some(item.0)));
        let mut dataset = Dataset::new("notes", Table::from_columns([names]).unwrap());
        let topics = [model, 1.0 - model].map(|share| Topic::new("", vec![share, 1.0 - share]));
        let mixtures = items.iter().flat_map(|item| [item.1, 1.0 - item.1]).collect();
        let topics = Topics::new(vec!["a".into(), "b".into()], topics.into(), mixtures);
        dataset.set_topics(topics.unwrap()).unwrap();
        Snapshot::new("", dataset)
    }

    fn drifts(table: &Table) -> Option<Vec<Option<f64>>> {
        let column = table.column(schema::TOPIC_DRIFT)?;
        Some(table.ids().map(|item| column.number(item)).collect())
    }

    #[test]
    fn drift_counts_from_an_items_first_revision_and_follows_renames() {
        let mut series = Series::new(snapshot(&[("stays", 0.3), ("old", 1.0)], 0.9)).unwrap();
        series.push(snapshot(&[("late", 0.5), ("old", 0.75), ("stays", 0.3)], 0.9)).unwrap();
        let last = snapshot(&[("new", 0.25), ("stays", 0.3), ("late", 0.4)], 0.9);
        series.push(last.with_renames(vec![("old".into(), "new".into())])).unwrap();
        let dataset = series.finish().unwrap();
        let [first, middle, _] = dataset.revisions() else { panic!("three were pushed") };
        assert_eq!(drifts(&middle.items).unwrap(), [0.0, 0.25, 0.0].map(Some));
        assert_eq!(drifts(dataset.items()).unwrap(), [0.0, 0.75, 0.1].map(Some));
        assert_eq!(dataset.changes(first, middle)[0], Some(Change::Unchanged));
    }

    #[test]
    fn mixtures_of_different_models_are_not_compared() {
        let mut series = Series::new(snapshot(&[("note", 1.0)], 0.9)).unwrap();
        series.push(snapshot(&[("note", 0.0)], 0.8)).unwrap();
        assert_eq!(drifts(series.finish().unwrap().items()), None);
    }
}
