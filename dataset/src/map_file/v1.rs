//! The sections of format version 1.
//!
//! These structs are the format. Postcard stores fields by position, so none may be added, removed or
//! reordered: new facts go into new sections.

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::commit_log::{self, CommitLog};
use super::container::{Builder, Sections, damaged};
use crate::file_error::Problem;
use crate::search::Packed;
use crate::{ColumnKind, Dataset, ItemId, limits};

pub(super) fn store(dataset: &Dataset, builder: &mut Builder) -> io::Result<()> {
    let items = Items {
        name: dataset.name().into(),
        unit: dataset.unit().into(),
        key_column: dataset.key_column().name().into(),
        table: Table::store(dataset.items()),
    };
    builder.add("items", &items)?;
    builder.add("edges", &Edges::store(dataset.edges()))?;
    for (name, words) in [("words", dataset.words()), ("message_words", dataset.message_words())] {
        if let Some(words) = words {
            builder.add(name, &Words::store(words))?;
        }
    }
    for (name, rows) in [
        ("symbols", dataset.symbols().map(Packed::rows)),
        ("passages", dataset.passages().map(Packed::rows)),
        ("identifiers", dataset.identifiers().map(Packed::rows)),
    ] {
        rows.map_or(Ok(()), |rows| builder.add_bytes(name, rows.bytes()))?;
    }
    if let Some(topics) = dataset.topics() {
        builder.add("topics", &Topics::store(topics))?;
    }
    if let Some(authorship) = dataset.authorship() {
        builder.add("authorship", &Authorship::store(authorship))?;
    }
    if let Some(log) = dataset.commit_log() {
        builder.add(commit_log::NAME, &CommitLog::store(log))?;
    }
    builder
        .add("revisions", &dataset.revisions().iter().map(Revision::store).collect::<Vec<_>>())?;
    builder.add(
        "skipped",
        &dataset.skipped().iter().map(|left| (&left.path, &left.reason)).collect::<Vec<_>>(),
    )?;
    builder
        .add("origins", &dataset.origins().iter().cloned().map(Origin::store).collect::<Vec<_>>())
}

pub(super) fn load(sections: &Sections) -> Result<Dataset, Problem> {
    let items: Items = sections.get("items")?.ok_or_else(|| damaged("it has no items"))?;
    let mut dataset =
        Dataset::with_key(items.name, items.table.load()?, &items.key_column).map_err(damaged)?;
    dataset.set_unit(items.unit);
    if let Some(edges) = sections.get::<Edges>("edges")? {
        dataset.add_edges(edges.load()?).map_err(damaged)?;
    }
    if let Some(words) = sections.get::<Words>("words")? {
        dataset.set_words(words.load()?).map_err(damaged)?;
    }
    if let Some(words) = sections.get::<Words>("message_words")? {
        dataset.set_message_words(words.load()?).map_err(damaged)?;
    }
    if let Some(passages) = packed(sections, "passages", dataset.len())? {
        dataset.set_passages(passages).map_err(damaged)?;
    }
    if let Some(symbols) = packed(sections, "symbols", dataset.len())? {
        dataset.set_symbols(symbols).map_err(damaged)?;
    }
    if let Some(identifiers) = packed(sections, "identifiers", dataset.len())? {
        dataset.set_identifiers(identifiers).map_err(damaged)?;
    }
    if let Some(topics) = sections.get::<Topics>("topics")? {
        dataset.set_topics(topics.load()?).map_err(damaged)?;
    }
    if let Some(authorship) = sections.get::<Authorship>("authorship")? {
        dataset.set_authorship(authorship.load()?).map_err(damaged)?;
    }
    if let Some(log) = sections.get::<CommitLog>(commit_log::NAME)? {
        dataset.set_commit_log(log.load()?).map_err(damaged)?;
    }
    let revisions: Vec<Revision> = sections.get("revisions")?.unwrap_or_default();
    dataset
        .set_revisions(revisions.into_iter().map(Revision::load).collect::<Result<_, _>>()?)
        .map_err(damaged)?;
    let skipped: Vec<(String, String)> = sections.get("skipped")?.unwrap_or_default();
    dataset.set_skipped(
        skipped.into_iter().map(|(path, reason)| crate::Skipped::new(path, reason)).collect(),
    );
    let origins: Vec<Origin> = sections.get("origins")?.unwrap_or_default();
    dataset.set_origins(origins.into_iter().map(Origin::load).collect());
    Ok(dataset)
}

fn packed<T: Packed>(sections: &Sections, name: &str, items: usize) -> Result<Option<T>, Problem> {
    let load = |bytes| T::from_bytes(bytes, items).ok_or_else(|| damaged(format!("in its {name}")));
    sections.get_bytes(name)?.map(load).transpose()
}

fn ids(count: usize) -> impl Iterator<Item = ItemId> + Clone {
    (0..count).map(ItemId::new)
}

#[derive(Serialize, Deserialize)]
struct Items {
    name: String,
    unit: String,
    key_column: String,
    table: Table,
}

#[derive(Serialize, Deserialize)]
struct Table {
    rows: usize,
    columns: Vec<Column>,
}

impl Table {
    fn store(table: &crate::Table) -> Self {
        Self { rows: table.len(), columns: table.columns().iter().map(Column::store).collect() }
    }

    fn load(self) -> Result<crate::Table, Problem> {
        limits::check(self.rows, limits::ROWS, "rows")?;
        limits::check(self.columns.len(), limits::COLUMNS, "columns")?;
        let mut table = crate::Table::new(self.rows);
        for column in self.columns {
            table.set_column(column.load()?).map_err(damaged)?;
        }
        Ok(table)
    }
}

#[derive(Serialize, Deserialize)]
struct Column {
    name: String,
    kind: Kind,
    cells: Cells,
}

#[derive(Serialize, Deserialize)]
enum Kind {
    Nominal,
    Ordinal,
    Ratio,
    Date,
}

#[derive(Serialize, Deserialize)]
enum Cells {
    Integers(Vec<Option<i64>>),
    Reals(Vec<Option<f64>>),
    Texts { categories: Vec<String>, codes: Vec<Option<u32>> },
}

impl Column {
    fn store(column: &crate::Column) -> Self {
        let numbers = ids(column.len()).map(|item| column.number(item));
        let cells = if column.is_text() {
            let codes = ids(column.len()).map(|item| column.category(item).map(|code| code as u32));
            Cells::Texts { categories: column.categories().to_vec(), codes: codes.collect() }
        } else if numbers.clone().flatten().all(|number| number as i64 as f64 == number) {
            Cells::Integers(numbers.map(|number| number.map(|number| number as i64)).collect())
        } else {
            Cells::Reals(numbers.collect())
        };
        let kind = match column.kind() {
            ColumnKind::Nominal => Kind::Nominal,
            ColumnKind::Ordinal => Kind::Ordinal,
            ColumnKind::Ratio => Kind::Ratio,
            ColumnKind::Date => Kind::Date,
        };
        Self { name: column.name().into(), kind, cells }
    }

    fn load(self) -> Result<crate::Column, Problem> {
        let column = match self.cells {
            Cells::Integers(cells) => crate::Column::from_numbers(
                self.name,
                cells.into_iter().map(|cell| cell.map(|n| n as f64)),
            ),
            Cells::Reals(cells) => crate::Column::from_numbers(self.name, cells),
            Cells::Texts { categories, codes } => {
                crate::Column::from_codes(self.name, categories, codes).map_err(damaged)?
            }
        };
        Ok(column.with_kind(match self.kind {
            Kind::Nominal => ColumnKind::Nominal,
            Kind::Ordinal => ColumnKind::Ordinal,
            Kind::Ratio => ColumnKind::Ratio,
            Kind::Date => ColumnKind::Date,
        }))
    }
}

#[derive(Serialize, Deserialize)]
struct Edges {
    kinds: Vec<String>,
    /// Source, target, kind and weight.
    edges: Vec<(u32, u32, u32, f64)>,
}

impl Edges {
    fn store(edges: &[crate::Edge]) -> Self {
        let mut stored = Self { kinds: Vec::new(), edges: Vec::with_capacity(edges.len()) };
        let mut codes = FxHashMap::default();
        for edge in edges {
            let kind = *codes.entry(&*edge.kind).or_insert_with(|| {
                stored.kinds.push(edge.kind.to_string());
                stored.kinds.len() as u32 - 1
            });
            stored.edges.push((
                edge.source.index() as u32,
                edge.target.index() as u32,
                kind,
                edge.weight,
            ));
        }
        stored
    }

    fn load(self) -> Result<Vec<crate::Edge>, Problem> {
        let kinds: Vec<Arc<str>> = self.kinds.into_iter().map(Arc::from).collect();
        let load = |(source, target, kind, weight): (u32, u32, u32, f64)| {
            let kind = kinds.get(kind as usize).ok_or_else(|| damaged("an edge has no kind"))?;
            Ok(crate::Edge::new(
                ItemId::new(source as usize),
                ItemId::new(target as usize),
                kind.clone(),
                weight,
            ))
        };
        self.edges.into_iter().map(load).collect()
    }
}

#[derive(Serialize, Deserialize)]
struct Words {
    vocabulary: Vec<String>,
    /// For each item: how far each word's index lies past the one before, which takes fewer bytes
    /// than the index, and its count.
    rows: Vec<Vec<(u32, u32)>>,
}

impl Words {
    fn store(words: &crate::Words) -> Self {
        let store = |item| {
            let mut previous = 0;
            let step = |&(word, count): &(u32, u32)| {
                (word - std::mem::replace(&mut previous, word), count)
            };
            words.counts(item).iter().map(step).collect()
        };
        Self {
            vocabulary: words.vocabulary().to_vec(),
            rows: ids(words.item_count()).map(store).collect(),
        }
    }

    fn load(self) -> Result<crate::Words, Problem> {
        let rows = self.rows.into_iter().map(|mut row| {
            let mut word = 0_u32;
            for (step, _) in &mut row {
                word = word.saturating_add(*step);
                *step = word;
            }
            row
        });
        crate::Words::new(self.vocabulary, rows).map_err(damaged)
    }
}

#[derive(Serialize, Deserialize)]
struct Topics {
    vocabulary: Vec<String>,
    topics: Vec<Topic>,
    mixtures: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
struct Topic {
    label: String,
    top_words: Vec<String>,
    weight: f32,
    word_probabilities: Vec<f32>,
    prior: f32,
    position: [f32; 2],
    position_3d: [f32; 3],
}

impl Topics {
    fn store(model: &crate::Topics) -> Self {
        let store = |topic: &crate::Topic| {
            let crate::Topic {
                label,
                top_words,
                weight,
                word_probabilities,
                prior,
                position,
                position_3d,
            } = topic.clone();
            Topic { label, top_words, weight, word_probabilities, prior, position, position_3d }
        };
        let none = vec![0.0; model.topics().len()];
        Self {
            vocabulary: model.vocabulary().to_vec(),
            topics: model.topics().iter().map(store).collect(),
            mixtures: ids(model.item_count())
                .map(|item| model.mixture(item).unwrap_or(&none))
                .collect::<Vec<_>>()
                .concat(),
        }
    }

    fn load(self) -> Result<crate::Topics, Problem> {
        let load = |Topic {
                        label,
                        top_words,
                        weight,
                        word_probabilities,
                        prior,
                        position,
                        position_3d,
                    }| {
            crate::Topic {
                label,
                top_words,
                weight,
                word_probabilities,
                prior,
                position,
                position_3d,
            }
        };
        crate::Topics::new(
            self.vocabulary,
            self.topics.into_iter().map(load).collect(),
            self.mixtures,
        )
        .map_err(damaged)
    }
}

#[derive(Serialize, Deserialize)]
struct Authorship {
    authors: Vec<String>,
    contributions: Vec<Vec<Contribution>>,
}

#[derive(Serialize, Deserialize)]
struct Contribution {
    author: u32,
    commits: u32,
    share: f32,
    recent: f32,
    last_changed: Option<i64>,
}

impl Authorship {
    fn store(authorship: &crate::Authorship) -> Self {
        let store = |&crate::Contribution { author, commits, share, recent, last_changed }| {
            Contribution { author, commits, share, recent, last_changed }
        };
        let of_item = |item| authorship.contributions(item).iter().map(store).collect();
        Self {
            authors: authorship.authors().to_vec(),
            contributions: ids(authorship.item_count()).map(of_item).collect(),
        }
    }

    fn load(self) -> Result<crate::Authorship, Problem> {
        let load = |Contribution { author, commits, share, recent, last_changed }| {
            crate::Contribution { author, commits, share, recent, last_changed }
        };
        let contributions =
            self.contributions.into_iter().map(|of_item| of_item.into_iter().map(load).collect());
        crate::Authorship::new(self.authors, contributions.collect()).map_err(damaged)
    }
}

#[derive(Serialize, Deserialize)]
struct Revision {
    name: String,
    time: Option<i64>,
    commit: Option<String>,
    present: Vec<bool>,
    items: Table,
}

impl Revision {
    fn store(revision: &crate::Revision) -> Self {
        let crate::Revision { name, time, commit, present, items } = revision;
        let present = items.ids().map(|item| present.contains(item)).collect();
        Self {
            name: name.clone(),
            time: *time,
            commit: commit.clone(),
            present,
            items: Table::store(items),
        }
    }

    fn load(self) -> Result<crate::Revision, Problem> {
        let Self { name, time, commit, present, items } = self;
        let present = ids(present.len()).filter(|item| present[item.index()]).collect();
        Ok(crate::Revision { name, time, commit, present, items: items.load()? })
    }
}

#[derive(Serialize, Deserialize)]
struct Origin {
    project: String,
    key_prefix: String,
    subfolder: String,
    commit: Option<String>,
    time: Option<i64>,
    web_url: Option<String>,
}

impl Origin {
    fn store(
        crate::Origin { project, key_prefix, subfolder, commit, time, web_url }: crate::Origin,
    ) -> Self {
        Self { project, key_prefix, subfolder, commit, time, web_url }
    }

    fn load(self) -> crate::Origin {
        let Self { project, key_prefix, subfolder, commit, time, web_url } = self;
        crate::Origin { project, key_prefix, subfolder, commit, time, web_url }
    }
}
