//! The one selection that links all views.

use std::collections::HashSet;

use sylva_dataset::{Dataset, Filter, ItemId, Selection, schema};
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
    Marks(Marks),
}

/// What has been picked in views.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// The items that were picked themselves.
    pub items: Selection,
    /// Words, topics and folders.
    pub groups: Vec<Target>,
}

impl Marks {
    pub fn len(&self) -> usize {
        self.items.len() + self.groups.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Adds a mark, or takes it out if it is there.
    pub(super) fn toggle(&mut self, target: Target) {
        match target.item {
            Some(item) if self.items.contains(item) => self.items.remove(item),
            Some(item) => self.items.insert(item),
            None if self.groups.contains(&target) => self.groups.retain(|other| *other != target),
            None => self.groups.push(target),
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.items = self.items.union(&other.items);
        self.groups.retain(|group| !other.groups.contains(group));
        self.groups.extend(other.groups);
    }
}

/// A subject with its items.
#[derive(Clone, Debug, PartialEq)]
pub struct Selected {
    pub subject: Subject,
    pub items: Selection,
}

impl Subject {
    /// The same subject in reloaded data, whose items may have other rows.
    pub(super) fn carried_over(self, old: &Dataset, new: &Dataset) -> Option<Self> {
        let carry = |items: &Selection| -> Selection {
            let keys: HashSet<&str> = items.iter().map(|item| old.key(item)).collect();
            new.items().ids().filter(|&item| keys.contains(new.key(item))).collect()
        };
        match self {
            Self::Folder(_) | Self::Author(_) => Some(self),
            Self::Item(item) => carry(&[item].into_iter().collect()).iter().next().map(Self::Item),
            Self::Marks(marks) => {
                let marks = Marks { items: carry(&marks.items), groups: Vec::new() };
                (!marks.is_empty()).then_some(Self::Marks(marks))
            }
            Self::Topic(_) | Self::Matches(..) => None,
        }
    }
}

impl Selected {
    pub(super) fn new(subject: Subject, project: &Project) -> Self {
        let items = match &subject {
            Subject::Item(item) => [*item].into_iter().collect(),
            Subject::Topic(topic) => project.dataset.select_topic(*topic),
            Subject::Folder(path) => project.dataset.select_path(path),
            Subject::Author(name) => project.dataset.select_author(name),
            Subject::Matches(_, items) => items.clone(),
            Subject::Marks(marks) => {
                marks.groups.iter().fold(marks.items.clone(), |all, group| all.union(&group.items))
            }
        };
        Self { subject, items }
    }

    pub fn item(&self) -> Option<ItemId> {
        match &self.subject {
            Subject::Item(item) => Some(*item),
            Subject::Marks(marks) if marks.len() == 1 => marks.items.iter().next(),
            _ => None,
        }
    }

    pub fn label(&self, project: &Project) -> String {
        match &self.subject {
            Subject::Item(item) => project.dataset.key(*item).into(),
            Subject::Topic(topic) => project.topic_label(*topic).into(),
            Subject::Folder(name) | Subject::Author(name) => name.clone(),
            Subject::Matches(query, _) => format!("“{query}”"),
            Subject::Marks(marks) => match (self.item(), marks.groups.as_slice()) {
                (Some(item), _) => project.dataset.key(item).into(),
                (None, [only]) if marks.items.is_empty() => only.label.clone(),
                _ => format!("{} selected", marks.len()),
            },
        }
    }
}

/// A filter that selects these items: by their topic or folder if that is exact, or else by name.
pub fn filter_for(items: &Selection, dataset: &Dataset) -> String {
    let key = quoted_column(dataset.key_column().name());
    let first = items.iter().next();
    let topic = first.and_then(|item| dataset.items().column(schema::TOPIC)?.label(item));
    let by_topic = topic.map(|topic| format!("{} = {}", schema::TOPIC, Filter::quote(&topic)));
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
