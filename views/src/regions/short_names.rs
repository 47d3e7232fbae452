//! The shortest end of each path that tells it from the others.

use sylva_dataset::{Dataset, ItemId, Selection};

const SEPARATORS: [char; 2] = ['/', '\\'];

/// For each item, how many names of its path it needs.
pub(crate) struct ShortNames(Vec<usize>);

impl ShortNames {
    pub fn new(dataset: &Dataset, items: &Selection) -> Self {
        let backward = |item: ItemId| dataset.key(item).rsplit(SEPARATORS);
        let mut order: Vec<(&str, ItemId)> =
            items.iter().map(|item| (ending(dataset.key(item), 1), item)).collect();
        // So the path that shares the longest end with another lies next to it.
        order.sort_unstable_by(|a, b| a.0.cmp(b.0).then_with(|| backward(a.1).cmp(backward(b.1))));
        let mut needed = vec![1; dataset.len()];
        for pair in order.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            let names = backward(pair[0].1).zip(backward(pair[1].1));
            let shared = names.take_while(|(a, b)| a == b).count();
            for (_, item) in pair {
                needed[item.index()] = needed[item.index()].max(shared + 1);
            }
        }
        Self(needed)
    }

    /// The item's name in a revision, after as many folders as it needs.
    pub fn of<'a>(&self, dataset: &'a Dataset, revision: usize, item: ItemId) -> &'a str {
        let key_in = |revision: usize| {
            dataset.revisions().get(revision)?.items.column(dataset.key_column().name())?.text(item)
        };
        ending(key_in(revision).unwrap_or(dataset.key(item)), self.0[item.index()])
    }
}

/// The last `names` names of a path.
fn ending(path: &str, names: usize) -> &str {
    let path = path.strip_suffix(SEPARATORS).filter(|rest| !rest.is_empty()).unwrap_or(path);
    path.rmatch_indices(SEPARATORS).nth(names - 1).map_or(path, |(slash, _)| &path[slash + 1..])
}
