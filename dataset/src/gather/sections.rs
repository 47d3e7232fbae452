//! Gathering what a dataset holds for each item beside its table.

use super::Source;
use crate::{Authorship, Contribution, ItemId, Topics, Words};

/// Something with an entry for each item.
pub(crate) trait Section: Sized {
    /// The entries that `sources` name. An input that lacks the section gives empty ones, and
    /// there is no result if all do.
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self>;
}

/// The names of several inputs as one list.
struct Union {
    /// Sorted, unless there is only one input.
    names: Vec<String>,
    /// For each input, where its names are in the list.
    places: Vec<Vec<u32>>,
}

impl Union {
    fn of<T>(inputs: &[Option<&T>], names: fn(&T) -> &[String]) -> Option<Self> {
        let first = names(inputs.iter().flatten().next()?);
        if inputs.len() == 1 {
            let places = vec![(0..first.len() as u32).collect()];
            return Some(Self { names: first.to_vec(), places });
        }
        let lists = || inputs.iter().map(|input| input.map_or(&[][..], names));
        let mut all: Vec<&String> = lists().flatten().collect();
        all.sort();
        all.dedup();
        let place = |name: &String| all.partition_point(|&other| other < name) as u32;
        let places = lists().map(|list| list.iter().map(place).collect()).collect();
        Some(Self { names: all.into_iter().cloned().collect(), places })
    }
}

/// For each source, the list that `entries` makes of its input's index, section and item.
fn rows<'a, T, E>(
    inputs: &'a [Option<&T>],
    sources: &'a [Source],
    entries: impl Fn(usize, &T, ItemId) -> Vec<E> + 'a,
) -> impl Iterator<Item = Vec<E>> + 'a {
    sources.iter().map(move |source| {
        let known = source.and_then(|(input, item)| Some(entries(input, inputs[input]?, item)));
        known.unwrap_or_default()
    })
}

impl Section for Words {
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        let Union { names, places } = Union::of(inputs, Self::vocabulary)?;
        let bags = rows(inputs, sources, |input, words, item| {
            let moved = |&(word, count): &(u32, u32)| (places[input][word as usize], count);
            words.counts(item).iter().map(moved).collect()
        });
        Some(Self::new(names, bags).expect("the union has every word"))
    }
}

impl Section for Authorship {
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        let Union { names, places } = Union::of(inputs, Self::authors)?;
        let work = rows(inputs, sources, |input, people, item| {
            let moved = |work: &Contribution| Contribution {
                author: places[input][work.author as usize],
                ..*work
            };
            people.contributions(item).iter().map(moved).collect()
        });
        Some(Self::new(names, work.collect()).expect("the union has every author"))
    }
}

impl Section for Topics {
    /// There is no result, too, if the inputs have different models. The last one names the topics.
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        let model = inputs.iter().flatten().next_back()?;
        if model.topics().is_empty() || !inputs.iter().flatten().all(|t| t.is_like(model)) {
            return None;
        }
        let mixtures = rows(inputs, sources, |_, topics, item| {
            topics.mixture(item).unwrap_or_default().to_vec()
        });
        let padded = |mut mixture: Vec<f32>| {
            mixture.resize(model.topics().len(), 0.0);
            mixture
        };
        let (vocabulary, topics) = (model.vocabulary().to_vec(), model.topics().to_vec());
        let gathered = Self::new(vocabulary, topics, mixtures.flat_map(padded).collect());
        Some(gathered.expect("every mixture has a share for each topic"))
    }
}

impl Topics {
    /// Whether topic numbers and places mean the same in both.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|model| model.topics().iter().map(|t| &t.word_probabilities));
        own.eq(others)
    }
}
