//! What the tags stand for: one row of a table each.

use sylva_dataset::{Dataset, Filter, ItemId, Selection, Table, counted};

use super::words;
use crate::Error;
use crate::context::Context;
use crate::encoding::Encoding;
use crate::list::parse_list;
use crate::scale::{NumberScale, Sample, ScaleKind};
use crate::summary::first_amount;
use crate::topic_share::find_topic;

/// How many items of code are shown unless the user says otherwise.
const TOP_OF_CODE: usize = 150;

pub(super) struct Record {
    pub key: String,
    pub pick: u32,
    pub items: Selection,
}

pub(super) struct Records {
    /// Largest first.
    pub records: Vec<Record>,
    pub table: Table,
    pub size: Option<Encoding>,
    /// Weighted relationships between rows; filled only for the layout that uses them.
    pub relationships: Vec<(u32, u32, f32)>,
    pub subtitle: String,
}

/// The items that a cloud is made from, and those in words.
pub(super) struct Scope {
    pub items: Selection,
    pub topic: Option<usize>,
    pub wording: String,
}

impl Records {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let (dataset, scope) = (&context.dataset, Scope::new(context)?);
        let no_words = |what: &str| {
            Error::data(format!("this data has no {what}; set tags=items to draw its items"))
        };
        match (context.choice("tags"), dataset.words()) {
            ("messages", _) => words::records(
                context,
                dataset.message_words().ok_or_else(|| no_words("commit messages"))?,
                &scope,
            ),
            ("words", None) => Err(no_words("words")),
            ("words", Some(all)) => words::records(context, all, &scope),
            ("auto", Some(all)) if dataset.unit() == "file" || scope.topic.is_some() => {
                words::records(context, all, &scope)
            }
            _ => Self::of_items(context, &scope),
        }
    }

    fn of_items(context: &Context, scope: &Scope) -> Result<Self, Error> {
        let (dataset, all) = (&context.dataset, context.dataset.items());
        let size = size_encoding(context, all, first_amount(all).map(|column| column.name()))?;
        let is_listed = listed(context, "only");
        let mut items: Vec<ItemId> =
            scope.items.iter().filter(|&item| is_listed(dataset.key(item))).collect();
        if let Some(passing) = passing(context, all)? {
            items.retain(|&item| passing.contains(item));
        }
        if let Some(scale) =
            size.as_ref().map(|size| NumberScale::fit(size, &Sample::of_table(all)))
        {
            let amounts: Vec<f32> =
                all.ids().map(|item| scale.of(all, item).unwrap_or(-1.0)).collect();
            items.sort_by(|a, b| amounts[b.index()].total_cmp(&amounts[a.index()]));
        }
        let count = counted(items.len(), dataset.unit());
        let default_top = if dataset.origins().is_empty() { usize::MAX } else { TOP_OF_CODE };
        let top = context.count("top").unwrap_or(default_top);
        let subtitle =
            if items.len() > top { format!("The {top} largest of {count}") } else { count };
        items.truncate(top);

        let mut table = Table::new(items.len());
        for column in all.columns() {
            table
                .set_column(column.gather(items.iter().copied().map(Some)))
                .map_err(Error::data)?;
        }
        let record = |&item: &ItemId| Record {
            key: dataset.key(item).into(),
            pick: item.index() as u32,
            items: Selection::new(),
        };
        let relationships = if context.choice("layout") == "related" {
            relationships(dataset, &items)
        } else {
            Vec::new()
        };
        Ok(Self {
            records: items.iter().map(record).collect(),
            table,
            size,
            relationships,
            subtitle: subtitle + &scope.wording,
        })
    }
}

impl Record {
    /// The item, if the tag is one and not a word.
    pub fn item(&self, dataset: &Dataset) -> Option<ItemId> {
        Some(ItemId::new(self.pick as usize)).filter(|item| item.index() < dataset.len())
    }

    /// A word stands out with a selection if that holds twice its fair share of the word's items.
    pub fn is_typical_of(&self, dataset: &Dataset, items: &Selection) -> bool {
        if let Some(item) = self.item(dataset) {
            return items.contains(item);
        }
        let (own, shared) = (self.items.len(), self.items.intersection(items).len());
        shared > 0 && (shared == own || shared * dataset.len() >= 2 * own * items.len())
    }

    pub fn is_among(&self, dataset: &Dataset, items: &Selection) -> bool {
        self.item(dataset)
            .map_or_else(|| !self.items.intersection(items).is_empty(), |item| items.contains(item))
    }
}

impl Scope {
    fn new(context: &Context) -> Result<Self, Error> {
        let dataset = &context.dataset;
        let mut scope = Self { items: context.shown.clone(), topic: None, wording: String::new() };
        if let Some(text) = context.text("topic") {
            let (topic, label) = find_topic(dataset, text)?;
            scope.topic = Some(topic);
            scope.narrow(&dataset.select_topic(topic), &format!("topic “{label}”"));
        }
        if let Some(folder) = context.text("folder") {
            let items = dataset.select_path(folder.trim_start_matches("./").trim_end_matches('/'));
            if items.is_empty() {
                return Err(Error::setting(
                    "folder",
                    folder,
                    "nothing lies there; write it as the path column does",
                ));
            }
            scope.narrow(&items, &format!("in {folder}"));
        }
        if let Some(name) = context.text("author") {
            let authors = dataset.authorship().map_or(&[][..], |authorship| authorship.authors());
            let author = authors.iter().find(|author| author.to_lowercase() == name.to_lowercase());
            let author = author.ok_or_else(|| {
                Error::unknown("author", name, authors.iter().map(String::as_str))
            })?;
            scope.narrow(&dataset.select_author(author), &format!("changed by {author}"));
        }
        if context.flag("changed") {
            let [first, .., last] = dataset.revisions() else {
                return Err(Error::setting(
                    "changed",
                    "true",
                    "this data has one revision; give --from and --to",
                ));
            };
            let changes = dataset.changes(first, last).into_iter().zip(dataset.items().ids());
            let changed = changes.filter(|(change, _)| {
                change.is_some_and(|change| change != sylva_dataset::Change::Unchanged)
            });
            scope.narrow(
                &changed.map(|(_, item)| item).collect(),
                &format!("changed from {} to {}", first.name, last.name),
            );
        }
        if let Some(text) =
            context.text("where").filter(|&text| context.spec.filter() != Some(text))
        {
            scope.wording += &format!(" · where {text}");
        }
        Ok(scope)
    }

    fn narrow(&mut self, items: &Selection, wording: &str) {
        self.items = self.items.intersection(items);
        self.wording += &format!(" · {wording}");
    }
}

/// The size channel; unless the user has set it or turned it off, `fallback` feeds it by min-max weights.
pub(super) fn size_encoding(
    context: &Context,
    table: &Table,
    fallback: Option<&str>,
) -> Result<Option<Encoding>, Error> {
    let is_set = context.spec.encodings().any(|(channel, _)| channel == "size");
    let fallback = fallback.filter(|_| !is_set).map(|column| Encoding {
        column: column.into(),
        scale: Some(ScaleKind::Linear),
        ..Encoding::default()
    });
    Ok(context.encoding_in("size", table)?.or(fallback))
}

/// The rows that pass the option `where`, if it is set.
pub(super) fn passing(context: &Context, table: &Table) -> Result<Option<Selection>, Error> {
    Ok(context.text("where").map(|text| Filter::parse(text)?.select(table)).transpose()?)
}

/// Whether a key is in the option's list; all are if the option is not set.
pub(super) fn listed(context: &Context, option: &str) -> impl Fn(&str) -> bool + use<> {
    let keys = context.text(option).map(parse_list);
    move |key| keys.as_ref().is_none_or(|keys| keys.contains(key))
}

fn relationships(dataset: &Dataset, items: &[ItemId]) -> Vec<(u32, u32, f32)> {
    let mut rows = vec![None; dataset.len()];
    items.iter().zip(0..).for_each(|(item, row)| rows[item.index()] = Some(row));
    let edges = dataset.edges().iter();
    edges
        .filter_map(|edge| {
            Some((rows[edge.source.index()]?, rows[edge.target.index()]?, edge.weight as f32))
        })
        .collect()
}
