//! The union of snapshots.

use rustc_hash::FxHashMap;

use super::change::CHANGE_COLUMN;
use super::details::Details;
use super::drift::Drift;
use super::renames::{self, Unmatched};
use crate::gather::{self, Section, Source, Stack};
use crate::{Change, Column, CommitLog, Dataset, Error, ItemId, Revision, Selection, Table};

/// Columns whose values mean something only under one topic model.
const MODEL_COLUMNS: [&str; 7] = ["topic", "topic_label", "x", "y", "x3", "y3", "z3"];

/// A dataset as one moment of a [`Series`].
#[derive(Clone, Debug)]
pub struct Snapshot {
    name: String,
    dataset: Dataset,
    renames: Option<Vec<(String, String)>>,
}

impl Snapshot {
    /// A moment with the name that legends show. Its time and commit are those of the dataset's
    /// first origin.
    pub fn new(name: impl Into<String>, dataset: Dataset) -> Self {
        Self { name: name.into(), dataset, renames: None }
    }

    /// Gives the old and new key of everything that was renamed since the snapshot before.
    ///
    /// Without this, a vanished and a new item count as one if they alone have the same `blob`,
    /// or the same file name and much the same size.
    #[must_use]
    pub fn with_renames(self, renames: Vec<(String, String)>) -> Self {
        Self { renames: Some(renames), ..self }
    }
}

/// What is kept of each snapshot.
#[derive(Debug)]
struct Layer {
    revision: Revision,
    /// The row in the union of each row of the revision's table.
    rows: Vec<usize>,
}

/// Joins snapshots, oldest first, into one [`Dataset`] with a [`Revision`] for each.
///
/// An item keeps its row through renames, and a key that is deleted and later used again gets its
/// old row back. A `change` column tells what happened since the revision before; in the dataset's
/// own table, from the first revision to the last. Where snapshots share a topic model, `topic_drift`
/// tells how far each item's topics have moved. Edges are those of the newest snapshot.
///
/// ```
/// use sylva_dataset::{Change, Column, Dataset, Series, Snapshot, Table};
///
/// let stock = |names: [&str; 2]| {
///     Table::from_columns([Column::from_texts("name", names.map(Some))])
///         .map(|items| Dataset::new("fruit", items))
/// };
/// let mut series = Series::new(Snapshot::new("spring", stock(["apple", "lime"])?))?;
/// series.push(Snapshot::new("fall", stock(["apple", "plum"])?))?;
/// let year = series.finish()?;
/// let changes = year.changes(&year.revisions()[0], &year.revisions()[1]);
/// assert_eq!(changes, [Change::Unchanged, Change::Deleted, Change::Added].map(Some));
/// # Ok::<(), sylva_dataset::Error>(())
/// ```
#[derive(Debug)]
pub struct Series {
    layers: Vec<Layer>,
    newest: Dataset,
    /// Each row's last known key.
    keys: Vec<String>,
    details: Details,
    drift: Drift,
    /// The first layer that has the newest topic model.
    model_since: usize,
}

impl Series {
    /// Starts with the oldest snapshot.
    pub fn new(oldest: Snapshot) -> Result<Self, Error> {
        let newest = Dataset::new("", Table::new(0));
        let mut series = Self {
            layers: Vec::new(),
            newest,
            keys: Vec::new(),
            details: Details::default(),
            drift: Drift::default(),
            model_since: 0,
        };
        series.push(oldest)?;
        Ok(series)
    }

    /// Adds the next snapshot. Only the table of the one before is kept.
    ///
    /// Fails if it lacks the column that names the items of the snapshot before.
    pub fn push(&mut self, snapshot: Snapshot) -> Result<(), Error> {
        let Snapshot { name, dataset, renames } = snapshot;
        if !self.layers.is_empty() {
            dataset.items().require(self.newest.key_column().name())?;
        }
        let rows = self.assign_rows(&dataset, renames.as_deref());
        if !self.details.share_topics(&dataset) {
            self.details.forget_topics();
            self.drift = Drift::default();
            self.model_since = self.layers.len();
        }
        self.details.update(&dataset, &rows, self.keys.len());
        self.drift.update(self.layers.len(), &dataset, &rows);
        let present = rows.iter().copied().map(ItemId::new).collect();
        let mut revision = Revision::new(name, present, dataset.items().clone());
        if let Some(origin) = dataset.origins().first() {
            (revision.time, revision.commit) = (origin.time, origin.commit.clone());
        }
        self.layers.push(Layer { revision, rows });
        self.newest = dataset;
        Ok(())
    }

    fn assign_rows(&mut self, next: &Dataset, renames: Option<&[(String, String)]>) -> Vec<usize> {
        let mut rows = vec![None; next.len()];
        let mut taken = Selection::new();
        let before = self.layers.last().map_or(&[][..], |layer| &layer.rows);
        let pairs = match renames {
            Some(renames) => known_renames(&self.newest, next, renames),
            None => renames::guess(unmatched(&self.newest, next), unmatched(next, &self.newest)),
        };
        for (old, new) in pairs {
            let row = before[old.index()];
            if rows[new.index()].is_none() && !taken.contains(ItemId::new(row)) {
                rows[new.index()] = Some(row);
                taken.insert(ItemId::new(row));
            }
        }
        // Stacks, with the rows of the snapshot before on top. Equal keys pair up in order.
        let mut free: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let living: Selection = before.iter().copied().map(ItemId::new).collect();
        let dead = (0..self.keys.len()).filter(|&row| !living.contains(ItemId::new(row)));
        for row in dead
            .chain(before.iter().rev().copied())
            .filter(|&row| !taken.contains(ItemId::new(row)))
        {
            free.entry(&self.keys[row]).or_default().push(row);
        }
        let mut len = self.keys.len();
        let assign = |(item, row): (ItemId, Option<usize>)| {
            row.or_else(|| free.get_mut(next.key(item))?.pop()).unwrap_or_else(|| {
                len += 1;
                len - 1
            })
        };
        let rows: Vec<usize> = next.items().ids().zip(rows).map(assign).collect();
        self.keys.resize(len, String::new());
        for (item, &row) in next.items().ids().zip(&rows) {
            next.key(item).clone_into(&mut self.keys[row]);
        }
        rows
    }

    /// The dataset of every item of any snapshot, each in its last known state.
    ///
    /// Where snapshots have different topic models, all revisions take topics and places from the
    /// newest, and items that it lacks have none.
    pub fn finish(mut self) -> Result<Dataset, Error> {
        for (place, column) in std::mem::take(&mut self.drift).into_columns() {
            self.layers[place].revision.items.set_column(column)?;
        }
        let (items, revisions) = self.aligned()?;
        let mut union =
            Dataset::with_key(self.newest.name(), items, self.newest.key_column().name())?;
        union.set_unit(self.newest.unit());
        union.set_origins(self.newest.origins().to_vec());
        union.set_skipped(self.newest.skipped().to_vec());
        let mut sources: Vec<Source> = vec![None; union.len()];
        let rows = self.layers.last().map_or(&[][..], |layer| &layer.rows);
        for (item, &row) in self.newest.items().ids().zip(rows) {
            sources[row] = Some((0, item));
        }
        if let Some(log) = CommitLog::gather(&[self.newest.commit_log()], &sources) {
            union.set_commit_log(log)?;
        }
        union.add_edges(gather::edges(&[&self.newest], &sources))?;
        if self.newest.topics().is_none() {
            self.details.forget_topics();
        }
        self.details.write(&mut union)?;
        record_changes(&mut union, revisions)?;
        Ok(union)
    }

    /// The last known table and the revisions, all with the rows of the union.
    fn aligned(&self) -> Result<(Table, Vec<Revision>), Error> {
        let tables: Vec<&Table> = self.layers.iter().map(|layer| &layer.revision.items).collect();
        let stacks = Stack::all(&tables, (0..tables.len()).rev());
        let sources = |layers: std::ops::Range<usize>| {
            let mut sources: Vec<Source> = vec![None; self.keys.len()];
            for index in layers {
                for (own, &row) in self.layers[index].rows.iter().enumerate() {
                    sources[row] = Some((index, ItemId::new(own)));
                }
            }
            sources
        };
        let table = |plain: &[Source], modeled: &[Source]| {
            Table::from_columns(stacks.iter().map(|stack| {
                stack.gather(if MODEL_COLUMNS.contains(&stack.name()) { modeled } else { plain })
            }))
        };
        let modeled = sources(self.model_since..self.layers.len());
        let revision = |(index, layer): (usize, &Layer)| {
            let own = sources(index..index + 1);
            let borrowed: Vec<Source> =
                own.iter().zip(&modeled).map(|(own, &newest)| own.and(newest)).collect();
            let items = table(&own, if index < self.model_since { &borrowed } else { &own })?;
            let Revision { name, time, commit, present, .. } = &layer.revision;
            Ok(Revision {
                name: name.clone(),
                time: *time,
                commit: commit.clone(),
                present: present.clone(),
                items,
            })
        };
        let revisions =
            self.layers.iter().enumerate().map(revision).collect::<Result<_, Error>>()?;
        Ok((table(&sources(0..self.layers.len()), &modeled)?, revisions))
    }
}

fn by_key(dataset: &Dataset) -> FxHashMap<&str, ItemId> {
    dataset.items().ids().map(|item| (dataset.key(item), item)).collect()
}

fn known_renames(
    former: &Dataset,
    latter: &Dataset,
    renames: &[(String, String)],
) -> Vec<(ItemId, ItemId)> {
    let (before, after) = (by_key(former), by_key(latter));
    renames
        .iter()
        .filter_map(|(old, new)| Some((*before.get(old.as_str())?, *after.get(new.as_str())?)))
        .collect()
}

fn unmatched<'a>(own: &'a Dataset, other: &Dataset) -> Unmatched<'a> {
    let others = by_key(other);
    let keyed = own.items().ids().map(|item| (item, own.key(item)));
    Unmatched {
        table: own.items(),
        items: keyed.filter(|(_, key)| !others.contains_key(key)).collect(),
    }
}

fn record_changes(union: &mut Dataset, mut revisions: Vec<Revision>) -> Result<(), Error> {
    let mut name = String::from(CHANGE_COLUMN);
    while union.items().column(&name).is_some() {
        name.push('_');
    }
    let column = |former: &Revision, latter: &Revision| {
        Column::from_texts(
            &name,
            union.changes(former, latter).into_iter().map(|change| change.map(Change::name)),
        )
    };
    let overall = column(&revisions[0], &revisions[revisions.len() - 1]);
    for index in 0..revisions.len() {
        let step = column(&revisions[index.saturating_sub(1)], &revisions[index]);
        revisions[index].items.set_column(step)?;
    }
    union.set_column(overall)?;
    union.set_revisions(revisions)
}
