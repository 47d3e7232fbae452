//! What a selection of several items is called.

use sylva_dataset::{ItemId, Selection, schema};

use crate::context::Context;

/// The part, topic or folder whose shown items are just these.
pub(super) fn name(context: &Context, items: &Selection) -> Option<String> {
    let (dataset, first) = (&context.dataset, items.iter().next()?);
    let is_all = |belongs: &dyn Fn(ItemId) -> bool| {
        items.iter().all(belongs)
            && context.shown.iter().all(|item| items.contains(item) || !belongs(item))
    };
    let kind = |column: &str| {
        let column = dataset.items().column(column)?;
        let (kind, name) = (column.category(first)?, column.text(first)?);
        is_all(&|item| column.category(item) == Some(kind)).then(|| name.to_owned())
    };
    let folder = || {
        let path = dataset.key(first);
        let mut folders = path.rmatch_indices('/').map(|(slash, _)| &path[..=slash]);
        let shared = folders
            .find(|folder| items.iter().all(|item| dataset.key(item).starts_with(folder)))?;
        is_all(&|item| dataset.key(item).starts_with(shared)).then(|| shared.to_owned())
    };
    kind(schema::PART).or_else(|| kind(schema::TOPIC_LABEL)).or_else(folder)
}
