//! The one selection that links all views.

use std::collections::HashSet;

use sylva_dataset::{Dataset, Filter, ItemId, Selection, schema};
use sylva_views::Target;

use super::Project;

/// Something that stands for items.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Item(ItemId),
    Part(String),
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
    /// The same subject in other data, if that has it.
    pub(super) fn carried_over(self, old: &Project, new: &Project) -> Option<Self> {
        let carry = |items: &Selection| -> Selection {
            let keys: HashSet<&str> = items.iter().map(|item| old.dataset.key(item)).collect();
            new.dataset.items().ids().filter(|&item| keys.contains(new.dataset.key(item))).collect()
        };
        let carried = match self {
            Self::Part(_) | Self::Folder(_) | Self::Author(_) => self,
            Self::Item(item) => Self::Item(carry(&[item].into_iter().collect()).iter().next()?),
            Self::Topic(topic) => Self::Topic(topic_named(new, old.topic_label(topic))?),
            Self::Matches(query, items) => Self::Matches(query, carry(&items)),
            Self::Marks(mut marks) => {
                marks.items = carry(&marks.items);
                marks.groups.iter_mut().for_each(|group| group.items = carry(&group.items));
                Self::Marks(marks)
            }
        };
        (!Selected::new(carried.clone(), new).items.is_empty()).then_some(carried)
    }
}

fn topic_named(project: &Project, label: &str) -> Option<usize> {
    project.dataset.topics()?.topics().iter().position(|topic| topic.label == label)
}

impl Selected {
    pub(super) fn new(subject: Subject, project: &Project) -> Self {
        let items = match &subject {
            Subject::Item(item) => [*item].into_iter().collect(),
            Subject::Part(name) => project.dataset.select_part(name),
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

    /// The one word, region or node that was picked in a view, if that is all.
    pub fn group(&self) -> Option<&Target> {
        let Subject::Marks(marks) = &self.subject else { return None };
        marks.groups.first().filter(|_| marks.len() == 1)
    }

    /// The topic, whether it was chosen in a list or picked by its name in a view.
    pub fn topic(&self, project: &Project) -> Option<usize> {
        if let Subject::Topic(topic) = self.subject {
            return Some(topic);
        }
        let group = self.group()?;
        let is_within =
            |&topic: &usize| group.items.difference(&project.topic_members[topic]).is_empty();
        topic_named(project, &group.label).filter(is_within)
    }

    pub fn label(&self, project: &Project) -> String {
        match &self.subject {
            Subject::Item(item) => project.dataset.key(*item).into(),
            Subject::Topic(topic) => project.topic_label(*topic).into(),
            Subject::Part(name) | Subject::Folder(name) | Subject::Author(name) => name.clone(),
            Subject::Matches(query, _) => format!("“{query}”"),
            Subject::Marks(marks) => match (self.item(), marks.groups.as_slice()) {
                (Some(item), _) => project.dataset.key(item).into(),
                (None, [only]) if marks.items.is_empty() => only.label.clone(),
                _ => format!("{} selected", marks.len()),
            },
        }
    }
}

/// A filter that selects these items: by their part, topic or folder if that is exact, or else by
/// name. A topic goes by its label, since its number means another topic in the next analysis.
pub fn filter_for(items: &Selection, dataset: &Dataset) -> String {
    let key = quoted_column(dataset.key_column().name());
    let first = items.iter().next();
    let by_kind = [schema::PART, schema::TOPIC_LABEL]
        .into_iter()
        .filter_map(|column| Some(equals(column, dataset.items().column(column)?.text(first?)?)));
    let path = first.map_or("", |item| dataset.key(item));
    let by_folder = path
        .match_indices('/')
        .map(|(end, _)| format!("{key} ~ {}", Filter::quote(&format!("{}/**", &path[..end]))));
    let is_exact = |filter: &String| {
        let selected = Filter::parse(filter).and_then(|filter| filter.select(dataset.items()));
        selected.is_ok_and(|selected| selected.iter().eq(items.iter()))
    };
    by_kind.chain(by_folder).filter(|_| items.len() > 1).find(is_exact).unwrap_or_else(|| {
        let names: Vec<String> =
            items.iter().map(|item| Filter::quote(dataset.key(item))).collect();
        format!("{key} in ({})", names.join(", "))
    })
}

/// The filter for the items that have this text in a column.
pub(super) fn equals(column: &str, text: &str) -> String {
    format!("{column} = {}", Filter::quote(text))
}

fn quoted_column(name: &str) -> String {
    if name.chars().all(|character| character.is_ascii_alphabetic() || character == '_') {
        name.into()
    } else {
        Filter::quote(name)
    }
}
