//! The steps of a series. Whatever a picture says about time comes from one of them.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use sylva_dataset::{Change, ItemId, counted};

use crate::Frame;
use crate::context::Context;

const COUNTED: [Change; 4] = [Change::Added, Change::Deleted, Change::Renamed, Change::Modified];

/// For each revision, the step that leads to it, worked out when first shown.
pub(crate) struct Series {
    context: Arc<Context>,
    steps: Vec<OnceLock<Step>>,
}

pub(crate) struct Step {
    /// `from v1 to v2`, or the first revision's name alone.
    pub span: String,
    /// `120 files · 3 added · 1 deleted`
    pub counts: String,
    /// Of the shown items, in their order.
    changes: Vec<(ItemId, Change)>,
}

impl Series {
    /// `None` for data with no revisions to compare.
    pub fn new(context: &Arc<Context>) -> Option<Self> {
        let revisions = context.dataset.revisions();
        (revisions.len() > 1).then(|| Self {
            context: Arc::clone(context),
            steps: revisions.iter().map(|_| OnceLock::new()).collect(),
        })
    }

    pub fn context(&self) -> &Context {
        &self.context
    }

    pub fn step(&self, frame: &Frame) -> &Step {
        let revision = frame.revision(self.steps.len());
        self.steps[revision].get_or_init(|| Step::new(&self.context, revision))
    }
}

impl Step {
    fn new(context: &Context, revision: usize) -> Self {
        let (dataset, latter) = (&context.dataset, &context.dataset.revisions()[revision]);
        let (all, shown) =
            (latter.present.len(), latter.present.intersection(&context.shown).len());
        let mut counts = counted(all, dataset.unit());
        if shown < all {
            counts = format!("{} of {counts}", digits(shown));
        }
        let Some(former) = revision.checked_sub(1).map(|before| &dataset.revisions()[before])
        else {
            return Self { span: latter.name.clone(), counts, changes: Vec::new() };
        };
        let of_all = dataset.changes(former, latter);
        let changes: Vec<(ItemId, Change)> = (context.shown.iter())
            .filter_map(|item| Some((item, of_all[item.index()]?)))
            .filter(|&(_, change)| change != Change::Unchanged)
            .collect();
        for kind in COUNTED {
            let count = changes.iter().filter(|&&(_, change)| change == kind).count();
            if count > 0 {
                counts += &format!(" · {} {}", digits(count), kind.name());
            }
        }
        Self { span: format!("from {} to {}", former.name, latter.name), counts, changes }
    }

    /// Whether the item came, went or moved in this step.
    pub fn event(&self, item: ItemId) -> Option<Change> {
        let found = self.changes.binary_search_by_key(&item, |&(item, _)| item).ok()?;
        Some(self.changes[found].1).filter(|&change| change != Change::Modified)
    }

    pub fn deleted(&self) -> impl Iterator<Item = ItemId> {
        self.changes.iter().filter(|(_, change)| *change == Change::Deleted).map(|&(item, _)| item)
    }

    /// The most important items that came, went and moved, in turns.
    pub fn news(&self, by_importance: &[ItemId]) -> Vec<ItemId> {
        let mut seen = BTreeMap::new();
        let mut turn = |item: ItemId| {
            let rank = seen.entry(self.event(item)?).or_insert(0);
            *rank += 1;
            Some((*rank, item))
        };
        let mut news: Vec<_> = by_importance.iter().filter_map(|&item| turn(item)).collect();
        news.sort_by_key(|&(rank, _)| rank);
        news.into_iter().map(|(_, item)| item).collect()
    }

    /// A name, with what happened to its item.
    pub fn caption(&self, name: &str, item: ItemId) -> String {
        self.event(item).map_or_else(|| name.into(), |event| format!("{name} · {}", event.name()))
    }
}

/// Whether the item is there in a revision. With no revisions, number 0 is the dataset itself.
pub(crate) fn exists(context: &Context, revision: usize, item: ItemId) -> bool {
    context.dataset.revisions().get(revision).is_none_or(|state| state.present.contains(item))
}

/// `1,204`
pub(crate) fn digits(count: usize) -> String {
    counted(count, "").trim_end_matches([' ', 's']).into()
}
