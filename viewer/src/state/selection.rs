//! The one selection that links all views.

use sylva_dataset::{Dataset, Filter, ItemId, Selection};
use sylva_views::Target;

use super::Project;

/// Something that stands for items.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Item(ItemId),
    Topic(usize),
    Folder(String),
    Author(String),
    /// The matches of a search, with the query.
    Matches(String, Selection),
    /// Things picked in a view: words, regions or several items.
    Marks(Vec<Target>),
}

/// A subject with its items.
#[derive(Clone, Debug, PartialEq)]
pub struct Chosen {
    pub subject: Subject,
    pub items: Selection,
}

impl Chosen {
    pub(super) fn new(subject: Subject, project: &Project) -> Self {
        let items = match &subject {
            Subject::Item(item) => [*item].into_iter().collect(),
            Subject::Topic(topic) => project.dataset.select_topic(*topic),
            Subject::Folder(path) => project.dataset.select_path(path),
            Subject::Author(name) => project.dataset.select_author(name),
            Subject::Matches(_, items) => items.clone(),
            Subject::Marks(targets) => {
                targets.iter().flat_map(|target| target.items.iter()).collect()
            }
        };
        Self { subject, items }
    }

    pub fn item(&self) -> Option<ItemId> {
        match &self.subject {
            Subject::Item(item) => Some(*item),
            Subject::Marks(targets) if targets.len() == 1 => targets[0].item,
            _ => None,
        }
    }

    pub fn label(&self, project: &Project) -> String {
        match &self.subject {
            Subject::Item(item) => project.dataset.key(*item).into(),
            Subject::Topic(topic) => project.topic_label(*topic).into(),
            Subject::Folder(name) | Subject::Author(name) => name.clone(),
            Subject::Matches(query, _) => format!("“{query}”"),
            Subject::Marks(targets) => match targets.as_slice() {
                [only] => only.label.clone(),
                several => format!("{} selected", several.len()),
            },
        }
    }
}

/// A filter that selects these items: by their topic or folder if that is exact, or else by name.
pub fn filter_for(items: &Selection, dataset: &Dataset) -> String {
    let key = quoted_column(dataset.key_column().name());
    let first = items.iter().next();
    let topic = first.and_then(|item| dataset.items().column("topic")?.label(item));
    let by_topic = topic.map(|topic| format!("topic = {}", Filter::quote(&topic)));
    let path = first.map_or("", |item| dataset.key(item));
    let by_folder = path
        .match_indices('/')
        .map(|(end, _)| format!("{key} ~ {}", Filter::quote(&format!("{}/**", &path[..end]))));
    let is_exact = |filter: &String| {
        let selected = Filter::parse(filter).and_then(|filter| filter.select(dataset.items()));
        selected.is_ok_and(|selected| selected.iter().eq(items.iter()))
    };
    by_topic.into_iter().chain(by_folder).filter(|_| items.len() > 1).find(is_exact).unwrap_or_else(
        || {
            let names: Vec<String> =
                items.iter().map(|item| Filter::quote(dataset.key(item))).collect();
            format!("{key} in ({})", names.join(", "))
        },
    )
}

fn quoted_column(name: &str) -> String {
    if name.chars().all(|character| character.is_ascii_alphabetic() || character == '_') {
        name.into()
    } else {
        Filter::quote(name)
    }
}
