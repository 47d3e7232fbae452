//! Topics, parts and places for the items of a dataset.

mod corpus;
mod fresh;
mod like;
mod names;
mod novel;
mod topics;
mod twins;

use std::ops::Range;

use serde::{Deserialize, Serialize};
use sylva_dataset::{Column, ColumnKind, Dataset, ItemId, Selection, Topic, Topics, Words, schema};
use sylva_projection::Features;

use crate::atlas::{Parts, Pins, Texts};
use crate::places::{Places, layout_error};
use crate::{Error, Layout, Monitor, Options, Result, Stage};

const DEFAULT_SEED: u64 = 1;

/// What a model is made from.
struct Input<'a> {
    dataset: &'a Dataset,
    words: &'a Words,
    /// The items that topics are learned from.
    product: Selection,
    texts: Texts<'a>,
    pins: Pins<'a>,
    options: &'a Options,
    monitor: &'a Monitor,
}

impl Input<'_> {
    fn seed(&self) -> u64 {
        self.options.settings.seed.unwrap_or(DEFAULT_SEED)
    }

    fn layout(&self) -> Layout {
        self.options.settings.layout.unwrap_or_default()
    }

    fn projection(&self) -> sylva_projection::Options {
        sylva_projection::Options::default().with_seed(self.seed())
    }

    /// Reports a library's progress from 0 to 1 as `span` of a stage, in percent.
    fn watch(
        &self,
        stage: Stage,
        span: Range<f32>,
    ) -> impl FnMut(f32) -> std::ops::ControlFlow<()> {
        move |done| {
            let percent = span.start + done * (span.end - span.start);
            self.monitor.report(stage, percent as u64, 100);
            self.monitor.flow()
        }
    }

    /// What some rows are compared by: their topics, and their words.
    fn features(&self, rows: &[usize], mixtures: &[f32], topics: usize) -> Result<Features> {
        let own: Vec<f32> =
            rows.iter().flat_map(|row| &mixtures[row * topics..][..topics]).copied().collect();
        let shared = corpus::shared_words(self.words, rows);
        let features = Features::new(&own, topics).map_err(layout_error)?;
        features.with_words(shared.iter().map(Vec::as_slice)).map_err(layout_error)
    }

    fn all_features(&self, mixtures: &[f32], topics: usize) -> Result<Features> {
        self.features(&(0..self.dataset.len()).collect::<Vec<_>>(), mixtures, topics)
    }
}

struct Model {
    vocabulary: Vec<String>,
    topics: Vec<Topic>,
    /// A row an item; all 0 for an item without words.
    mixtures: Vec<f32>,
    arrangement: Arrangement,
}

/// What follows from the topics.
#[derive(Serialize, Deserialize)]
struct Arrangement {
    /// `None` if there are no words.
    parts: Option<Parts>,
    places: Places,
}

/// Sets the topics, and the columns of [`schema::Group::Model`].
pub(crate) fn add(
    dataset: &mut Dataset,
    texts: Texts,
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let words = dataset.words().ok_or_else(|| Error::Invalid("the items have no words".into()))?;
    let pins = Pins::new(&options.settings)?;
    let input = Input { dataset, words, product: dataset.product(), texts, pins, options, monitor };
    let Model { vocabulary, mut topics, mixtures, arrangement } = match &options.like {
        Some(earlier) => like::model(&input, earlier, warnings)?,
        None => fresh::model(&input)?,
    };
    let part_column = arrangement.parts.map(|mut parts| {
        input.pins.rename(dataset, &mut parts, warnings);
        Column::from_texts(schema::PART, parts.of_item.iter().map(|&part| Some(&parts.names[part])))
    });
    names::apply(&options.settings.topic_names, &mut topics, &vocabulary, warnings);
    if topics.is_empty() {
        warnings.push("there are no topics, because no words were found".into());
    } else {
        dataset.set_topics(Topics::new(vocabulary, topics, mixtures)?)?;
    }
    // A table may have a column of this name about parts of another kind.
    let has_own = dataset.items().column(schema::PART).is_some()
        && dataset.items().column(schema::LANGUAGE).is_none();
    let columns = part_column.filter(|_| !has_own).into_iter().chain(topic_columns(dataset));
    for column in columns.chain(arrangement.places.columns()) {
        dataset.set_column(column)?;
    }
    Ok(())
}

fn topic_columns(dataset: &Dataset) -> [Column; 2] {
    let dominant: Vec<_> = dataset.items().ids().map(|i| dataset.topics()?.dominant(i)).collect();
    let label = |topic: &Option<usize>| Some(&dataset.topics()?.topics()[(*topic)?].label);
    let numbers = dominant.iter().map(|topic| topic.map(|topic| topic as f64));
    [
        Column::from_numbers(schema::TOPIC, numbers).with_kind(ColumnKind::Nominal),
        Column::from_texts(schema::TOPIC_LABEL, dominant.iter().map(label)),
    ]
}

/// The mixture of an item without words is all 0.
fn has_topic(mixture: &[f32]) -> bool {
    mixture.iter().any(|&share| share > 0.0)
}

/// For each topic, those of `items` that have it as their largest.
fn members(items: &Selection, mixtures: &[f32], topics: usize) -> Vec<Vec<ItemId>> {
    let mut members = vec![Vec::new(); topics];
    for item in items.iter() {
        let mixture = &mixtures[item.index() * topics..][..topics];
        let largest = (0..topics).rev().max_by(|&a, &b| mixture[a].total_cmp(&mixture[b]));
        largest.filter(|&topic| mixture[topic] > 0.0).inspect(|&topic| members[topic].push(item));
    }
    members
}

fn bags(words: &Words) -> impl Iterator<Item = &[(u32, u32)]> {
    (0..words.item_count()).map(|item| words.counts(ItemId::new(item)))
}

fn topic_error(error: sylva_topicmodel::Error) -> Error {
    match error {
        sylva_topicmodel::Error::Canceled => Error::Canceled,
        other => Error::Invalid(format!("cannot find topics: {other}")),
    }
}
