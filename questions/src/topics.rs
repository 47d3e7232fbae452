//! What a code base is about.

use std::cmp::Reverse;

use serde::Serialize;
use sylva_dataset::{Dataset, ItemId, Topics, schema};

use crate::ranking::{best, best_items};
use crate::{Index, Result};

const WORDS: usize = 10;
const CHIEFS: usize = 3;

/// One topic, with where it lives and who works on it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TopicSummary {
    /// Its number, as in the `topic` column.
    pub topic: usize,
    /// Its name.
    pub label: String,
    /// Its most telling words, best first.
    pub words: Vec<String>,
    /// The number of items that have it as their main topic.
    pub items: usize,
    /// Their share of all items, from 0 to 1.
    pub share: f32,
    /// Their lines, if known.
    pub lines: Option<u64>,
    /// The paths of the items of the product that hold the most of it.
    pub chief_items: Vec<String>,
    /// Those who wrote the most of it.
    pub people: Vec<String>,
}

impl Index<'_> {
    /// All topics, the one with the most of the product first.
    pub fn topics(&self) -> Result<Vec<TopicSummary>> {
        let model = self.topic_model()?;
        let mut members = vec![Vec::new(); model.topics().len()];
        for (item, topic) in self.items().filter_map(|i| Some((i, model.dominant(i)?))) {
            members[topic].push(item);
        }
        let product = self.dataset().product();
        let own =
            |members: &[ItemId]| members.iter().filter(|&&item| product.contains(item)).count();
        let leading = self.within(self.items().filter(|&item| product.contains(item)).collect());
        let leading = if leading.items().next().is_some() { &leading } else { self };
        let all = self.items().count().max(1);
        let summarize =
            |(topic, members): (usize, &Vec<_>)| summary(leading, model, topic, members, all);
        let mut summaries: Vec<_> = members.iter().enumerate().map(summarize).collect();
        if self.items().count() < self.dataset().len() {
            summaries.retain(|summary| summary.items > 0);
        }
        summaries.sort_by_key(|summary| Reverse((own(&members[summary.topic]), summary.items)));
        Ok(summaries)
    }
}

/// The chief items and people are sought among those that `index` admits.
fn summary(
    index: &Index,
    model: &Topics,
    topic: usize,
    members: &[ItemId],
    all: usize,
) -> TopicSummary {
    let dataset = index.dataset();
    let lines = dataset.items().column(schema::LINES);
    // The square prefers an item that is mostly about the topic to a huge one that touches it.
    let amount = |item| {
        let share = model.mixture(item).map_or(0.0, |mixture| mixture[topic]);
        let size = dataset.words().map_or(1, |words| words.counts(item).len());
        if index.admits(item) { share * share * size as f32 } else { 0.0 }
    };
    let amounts: Vec<f32> = dataset.items().ids().map(amount).collect();
    let chiefs = best_items(amounts.iter().copied(), CHIEFS);
    TopicSummary {
        topic,
        label: model.topics()[topic].label.clone(),
        words: model.topics()[topic].top_words.iter().take(WORDS).cloned().collect(),
        items: members.len(),
        share: members.len() as f32 / all as f32,
        lines: lines
            .map(|lines| members.iter().filter_map(|&i| lines.number(i)).sum::<f64>() as u64),
        chief_items: chiefs.iter().map(|&(item, _)| dataset.key(item).to_owned()).collect(),
        people: people(dataset, &amounts),
    }
}

fn people(dataset: &Dataset, amounts: &[f32]) -> Vec<String> {
    let Some(people) = dataset.authorship() else { return Vec::new() };
    let mut totals = vec![0.0; people.authors().len()];
    for (item, amount) in dataset.items().ids().zip(amounts) {
        for work in people.contributions(item) {
            totals[work.author as usize] += work.share * amount;
        }
    }
    let least = 0.05 * totals.iter().sum::<f32>();
    let chiefs = best(totals, CHIEFS).into_iter().filter(|&(_, total)| total >= least);
    chiefs.map(|(author, _)| people.authors()[author].clone()).collect()
}
