//! What changed from one revision of a series to the next.

use std::fmt;

use sylva_dataset::{Change, ItemId, Revision, schema};

use crate::Index;

/// One step of a series. It prints as `from v1 to v2: 3 added, 12 modified`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The name of the earlier revision.
    pub from: String,
    /// The name of the later one.
    pub to: String,
    /// The number of items in the later one.
    pub items: usize,
    /// The items that changed, those whose size changed most first.
    pub changes: Vec<StepChange>,
}

/// What a step did to one item.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepChange {
    /// The item.
    pub item: ItemId,
    /// What happened to it.
    pub change: Change,
    /// The lines that it gained, or lost if negative; 0 if lines are not known.
    pub lines: i64,
}

impl Step {
    /// The changes in a few words, such as `3 added, 12 modified`.
    pub fn summary(&self) -> String {
        let kinds = [Change::Added, Change::Modified, Change::Renamed, Change::Deleted];
        let counted = kinds.into_iter().filter_map(|kind| {
            let count = self.changes.iter().filter(|one| one.change == kind).count();
            (count > 0).then(|| format!("{count} {}", kind.name()))
        });
        let summary = counted.collect::<Vec<_>>().join(", ");
        if summary.is_empty() { "no changes".into() } else { summary }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "from {} to {}: {}", self.from, self.to, self.summary())
    }
}

impl Index<'_> {
    /// The step from the revision of this number, counted from 0, to the next; `None` if there is none.
    pub fn step(&self, number: usize) -> Option<Step> {
        let dataset = self.dataset();
        let [former, latter] = dataset.revisions().get(number..)?.first_chunk()?;
        let lines = |revision: &Revision, item| {
            let column = revision.items.column(schema::LINES);
            let column = column.filter(|_| revision.present.contains(item));
            column.and_then(|column| column.number(item)).unwrap_or(0.0)
        };
        let kinds = dataset.changes(former, latter);
        let describe = |item: ItemId| {
            let change = kinds[item.index()].filter(|&change| change != Change::Unchanged)?;
            let lines = (lines(latter, item) - lines(former, item)) as i64;
            Some(StepChange { item, change, lines })
        };
        let mut changes: Vec<StepChange> = self.items().filter_map(describe).collect();
        changes.sort_by_key(|one| std::cmp::Reverse(one.lines.unsigned_abs()));
        Some(Step {
            from: former.name.clone(),
            to: latter.name.clone(),
            items: self.items().filter(|&item| latter.present.contains(item)).count(),
            changes,
        })
    }
}
