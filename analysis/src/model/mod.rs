//! Topics and places for the items of a dataset, from their words alone.

mod corpus;
mod fresh;
mod labels;
mod like;
mod names;

use std::ops::{ControlFlow, Range};

use corpus::index_words;
use serde::{Deserialize, Serialize};
use sylva_dataset::{Column, ColumnKind, Dataset, ItemId, Topic, Topics, Words, schema};
use sylva_projection::Features;

use crate::{Error, Monitor, Options, Result, Stage};

/// Each item's point in the plane and in space.
#[derive(Serialize, Deserialize)]
struct Places {
    flat: Vec<[f32; 2]>,
    solid: Vec<[f32; 3]>,
}

struct Model {
    vocabulary: Vec<String>,
    topics: Vec<Topic>,
    /// A row an item; all 0 for an item without words.
    mixtures: Vec<f32>,
    places: Places,
}

/// Sets the topics, and the columns `topic`, `topic_label`, `x`, `y`, `x3`, `y3` and `z3`.
pub(crate) fn add(
    dataset: &mut Dataset,
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let words = dataset.words().ok_or_else(|| Error::Invalid("the items have no words".into()))?;
    let Model { vocabulary, mut topics, mixtures, places } = match &options.like {
        Some(earlier) => like::model(dataset, words, earlier, options, monitor, warnings)?,
        None => fresh::model(dataset, words, options, monitor)?,
    };
    names::apply(&options.settings.topic_names, &mut topics, &vocabulary, warnings);
    if topics.is_empty() {
        warnings.push("there are no topics, because no words were found".into());
    } else {
        dataset.set_topics(Topics::new(vocabulary, topics, mixtures)?)?;
    }
    for column in topic_columns(dataset).into_iter().chain(places.columns()) {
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

const FLAT_AXES: [&str; 2] = [schema::X, schema::Y];
const SOLID_AXES: [&str; 3] = [schema::X3, schema::Y3, schema::Z3];

impl Places {
    /// The Software Forest paper's layout: each item at the weighted mean of its topics.
    fn blend(topics: &[Topic], mixtures: &[f32]) -> Result<Self> {
        let flat: Vec<_> = topics.iter().map(|topic| topic.position).collect();
        let solid: Vec<_> = topics.iter().map(|topic| topic.position_3d).collect();
        Ok(Self {
            flat: sylva_projection::blend(&flat, mixtures).map_err(layout_error)?,
            solid: sylva_projection::blend(&solid, mixtures).map_err(layout_error)?,
        })
    }

    fn columns(&self) -> impl Iterator<Item = Column> {
        axis_columns(FLAT_AXES, &self.flat).chain(axis_columns(SOLID_AXES, &self.solid))
    }
}

fn axis_columns<const D: usize>(
    names: [&'static str; D],
    points: &[[f32; D]],
) -> impl Iterator<Item = Column> {
    // By way of the shortest decimal, so that a table shows 0.1 and not 0.10000000149011612.
    let widen = |value: f32| value.to_string().parse().ok();
    let column = move |(axis, name)| {
        Column::from_numbers(name, points.iter().map(|point: &[f32; D]| widen(point[axis])))
    };
    (0..D).zip(names).map(column)
}

/// What items are compared by: their topics, and their words.
fn features(words: &Words, mixtures: &[f32], topics: usize) -> Result<Features> {
    let shared = corpus::shared_words(words);
    let features = Features::new(mixtures, topics).map_err(layout_error)?;
    features.with_words(shared.iter().map(Vec::as_slice)).map_err(layout_error)
}

fn bags(words: &Words) -> impl Iterator<Item = &[(u32, u32)]> {
    (0..words.item_count()).map(|item| words.counts(ItemId::new(item)))
}

/// Reports a library's progress from 0 to 1 as `span` of a stage, in percent.
fn watch(monitor: &Monitor, stage: Stage, span: Range<f32>) -> impl FnMut(f32) -> ControlFlow<()> {
    move |done| {
        let percent = span.start + done * (span.end - span.start);
        keep_going(monitor.report(stage, percent as u64, 100))
    }
}

fn keep_going(yes: bool) -> ControlFlow<()> {
    if yes { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

fn topic_error(error: sylva_topicmodel::Error) -> Error {
    match error {
        sylva_topicmodel::Error::Canceled => Error::Canceled,
        other => Error::Invalid(format!("cannot find topics: {other}")),
    }
}

fn layout_error(error: sylva_projection::Error) -> Error {
    match error {
        sylva_projection::Error::Canceled => Error::Canceled,
        other => Error::Invalid(format!("cannot place the items: {other}")),
    }
}
