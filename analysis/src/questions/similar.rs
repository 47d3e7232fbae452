//! Items of like meaning, by the measure that also places them on the map.

use sylva_dataset::{Dataset, ItemId, Words, suggest};

use super::{Match, best, words_of};
use crate::model::features;
use crate::{Error, Result};

const SHARED_WORDS: usize = 5;

/// The `top` items that are most like the one at `path`, best first. A folder stands for all the
/// items in it, and the end of a path will do if only one item has it.
pub fn similar(dataset: &Dataset, path: &str, top: usize) -> Result<Vec<Match>> {
    let words = words_of(dataset)?;
    let items = resolve(dataset, path)?;
    if items.iter().all(|&item| words.counts(item).is_empty()) {
        return Err(Error::Invalid(format!("{path} has no words to compare")));
    }
    let weights = telling_weights(dataset, words, &items);
    let explain = |(item, score)| Match {
        item,
        path: dataset.key(item).to_owned(),
        score,
        reason: reason(dataset, words, &weights, items[0], item),
    };
    Ok(similar_items(dataset, &items, top).into_iter().map(explain).collect())
}

/// The `top` other items with the greatest mean similarity to `items`, from 0 to 1.
fn similar_items(dataset: &Dataset, items: &[ItemId], top: usize) -> Vec<(ItemId, f32)> {
    /// A large folder is represented by an even sample of its items.
    const MAX_COMPARED: usize = 32;

    let Some(words) = dataset.words() else { return Vec::new() };
    let topics = dataset.topics().map_or(1, |model| model.topics().len());
    let none = vec![0.0; topics];
    let mixture = |item| dataset.topics().and_then(|model| model.mixture(item)).unwrap_or(&none);
    let mixtures: Vec<f32> = dataset.items().ids().flat_map(mixture).copied().collect();
    let Ok(features) = features(words, &mixtures, topics) else { return Vec::new() };

    let worded: Vec<_> = items.iter().filter(|&&item| !words.counts(item).is_empty()).collect();
    let sample = worded.iter().step_by(worded.len().div_ceil(MAX_COMPARED).max(1));
    let weight = 1.0 / sample.len() as f32;
    let mut means = vec![0.0; dataset.len()];
    for item in sample {
        let similarities = features.similarities(item.index());
        means.iter_mut().zip(similarities).for_each(|(mean, value)| *mean += weight * value);
    }
    items.iter().for_each(|item| means[item.index()] = 0.0);
    best(means, top)
}

fn resolve(dataset: &Dataset, path: &str) -> Result<Vec<ItemId>> {
    for spelling in [path.to_owned(), path.replace('\\', "/")] {
        let selection = dataset.select_path(&spelling);
        if !selection.is_empty() {
            return Ok(selection.iter().collect());
        }
    }
    let ending = format!("/{path}");
    let ends: Vec<_> =
        dataset.items().ids().filter(|&i| dataset.key(i).ends_with(&ending)).collect();
    let skipped = dataset.skipped().iter().find(|file| file.path == path);
    let cause = match (ends.as_slice(), skipped) {
        ([_], None) => return Ok(ends),
        (_, Some(file)) => format!("was set aside ({})", file.reason),
        ([a, b, ..], _) => format!("could be {} or {}", dataset.key(*a), dataset.key(*b)),
        ([], _) => {
            let keys = dataset.items().ids().map(|item| dataset.key(item));
            format!("is not on the map; {}", suggest(path, keys))
        }
    };
    Err(Error::Invalid(format!("{path} {cause}")))
}

/// For each word, how much it says about `items`: 0 if they lack it, and more if it is rare.
fn telling_weights(dataset: &Dataset, words: &Words, items: &[ItemId]) -> Vec<f32> {
    let mut weights = vec![0.0; words.vocabulary().len()];
    let mut users = vec![0.0f32; weights.len()];
    for &(word, count) in items.iter().flat_map(|&item| words.counts(item)) {
        weights[word as usize] += 1.0 + (count as f32).ln();
    }
    for &(word, _) in dataset.items().ids().flat_map(|item| words.counts(item)) {
        users[word as usize] += 1.0;
    }
    let rarity = |users: f32| ((dataset.len() + 1) as f32 / users.max(1.0)).ln();
    weights.into_iter().zip(users).map(|(weight, users)| weight * rarity(users).powi(2)).collect()
}

fn reason(
    dataset: &Dataset,
    words: &Words,
    weights: &[f32],
    asked: ItemId,
    found: ItemId,
) -> String {
    let bag = words.counts(found);
    let shared = bag.iter().map(|&(word, n)| weights[word as usize] * (1.0 + (n as f32).ln()));
    let spell = |(at, _): (ItemId, f32)| words.vocabulary()[bag[at.index()].0 as usize].as_str();
    let shared: Vec<&str> = best(shared, SHARED_WORDS).into_iter().map(spell).collect();
    let topic = dataset.topics().and_then(|model| {
        let topic = model.dominant(found).filter(|&topic| model.dominant(asked) == Some(topic))?;
        Some(format!("same topic: {}", model.topics()[topic].label))
    });
    let shared = (!shared.is_empty()).then(|| format!("both say {}", shared.join(", ")));
    let parts: Vec<String> = shared.into_iter().chain(topic).collect();
    if parts.is_empty() { "related topics".into() } else { parts.join("; ") }
}
