//! The tables that a dataset can be exported as.

use std::borrow::Cow;
use std::io;

use super::Export;
use super::records::{Cell, Records};
use crate::{Topics, schema};

/// One of a dataset's tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportTable {
    /// The items with all their columns.
    #[default]
    Files,
    /// `topic,label,weight,items,words,x,y`: a row for each topic.
    Topics,
    /// `path,t0,t1,...`: each item's share of each topic. An item with no words has equal shares.
    DocTopics,
    /// `topic,<word>,...`: each topic's probability of each word.
    TopicWords,
    /// `source,target,kind,weight`.
    Edges,
    /// `path,reason`: what was left out.
    Skipped,
    /// `revision,date,commit` and the items' columns: a row for each item in each revision that has it.
    Revisions,
}

impl Export<'_> {
    pub(super) fn records(&self) -> io::Result<Records<'_>> {
        let dataset = self.dataset;
        Ok(match self.table {
            ExportTable::Files => {
                let columns = dataset.items().columns();
                let rows = self
                    .selection
                    .iter()
                    .map(|item| columns.iter().map(|column| Cell::of(column, item)).collect());
                records(columns.iter().map(|column| column.name()), rows)
            }
            ExportTable::Edges => {
                let rows = self.edges().map(|edge| {
                    let [source, target] =
                        [edge.source, edge.target].map(|end| Cell::text(dataset.key(end)));
                    vec![source, target, Cell::text(&edge.kind), Cell::number(edge.weight)]
                });
                records(["source", "target", "kind", "weight"], rows)
            }
            ExportTable::Skipped => {
                let rows = dataset
                    .skipped()
                    .iter()
                    .map(|left| vec![Cell::text(&left.path), Cell::text(&left.reason)]);
                records([schema::PATH, "reason"], rows)
            }
            ExportTable::Revisions => self.revision_records()?,
            ExportTable::Topics => self.topic_records(self.topics()?),
            ExportTable::DocTopics => self.mixture_records(self.topics()?),
            ExportTable::TopicWords => {
                let model = self.topics()?;
                let rows = (0_u32..).zip(model.topics()).map(|(index, topic)| {
                    let probabilities = topic.word_probabilities.iter().copied().map(Cell::number);
                    std::iter::once(Cell::number(index)).chain(probabilities).collect()
                });
                records(
                    std::iter::once(schema::TOPIC)
                        .chain(model.vocabulary().iter().map(String::as_str)),
                    rows,
                )
            }
        })
    }

    fn topics(&self) -> io::Result<&Topics> {
        let message = "this data has no topics; they come from analyzing source code or texts";
        self.dataset.topics().ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, message))
    }

    fn topic_records<'a>(&self, model: &'a Topics) -> Records<'a> {
        let mut sizes = vec![0_u32; model.topics().len()];
        self.selection
            .iter()
            .filter_map(|item| model.dominant(item))
            .for_each(|topic| sizes[topic] += 1);
        let rows = (0_u32..).zip(model.topics()).zip(sizes).map(|((index, topic), size)| {
            vec![
                Cell::number(index),
                Cell::text(&topic.label),
                Cell::number(topic.weight),
                Cell::number(size),
                Cell::Text(topic.top_words.join(" ").into()),
                Cell::number(topic.position[0]),
                Cell::number(topic.position[1]),
            ]
        });
        records([schema::TOPIC, "label", "weight", "items", "words", schema::X, schema::Y], rows)
    }

    fn mixture_records<'a>(&'a self, model: &'a Topics) -> Records<'a> {
        let count = model.topics().len();
        let even = vec![1.0 / count as f32; count];
        let rows = self.selection.iter().map(move |item| {
            let shares = model.mixture(item).unwrap_or(&even).iter().copied().map(Cell::number);
            std::iter::once(Cell::text(self.dataset.key(item))).chain(shares).collect()
        });
        records(
            std::iter::once(schema::PATH.to_owned())
                .chain((0..count).map(|topic| format!("t{topic}"))),
            rows,
        )
    }
}

fn records<'a>(
    names: impl IntoIterator<Item = impl Into<Cow<'a, str>>>,
    rows: impl Iterator<Item = Vec<Cell<'a>>> + 'a,
) -> Records<'a> {
    Records { names: names.into_iter().map(Into::into).collect(), rows: Box::new(rows) }
}
