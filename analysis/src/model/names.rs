//! The user's own names for topics. A name is tied to words, not to a number, so it finds its
//! topic again after a refit.

use std::collections::BTreeMap;

use sylva_dataset::Topic;
use sylva_text::terms;

use super::corpus::index_words;

/// Gives each name to the topic that its words suit best, the clearest matches first.
pub(super) fn apply(
    names: &BTreeMap<String, Vec<String>>,
    topics: &mut [Topic],
    vocabulary: &[String],
    warnings: &mut Vec<String>,
) {
    if names.is_empty() {
        return;
    }
    let index = index_words(vocabulary);
    let mut offers = Vec::new();
    for (name, words) in names {
        let text = if words.is_empty() { name.clone() } else { words.join(" ") };
        let terms = terms(&text, |word| index.contains_key(word).into());
        let known: Vec<u32> = terms.iter().filter_map(|t| index.get(t.as_str()).copied()).collect();
        let fits: Vec<f32> = topics.iter().map(|topic| fit(topic, &known)).collect();
        let best = fits.iter().copied().fold(0.0, f32::max);
        let good = fits.into_iter().enumerate().filter(|&(_, fit)| fit > 0.0 && fit >= best / 2.0);
        offers.extend(good.map(|(topic, fit)| (fit / terms.len() as f32, name, topic)));
    }
    offers.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut given: BTreeMap<usize, &String> = BTreeMap::new();
    for (_, name, topic) in offers {
        if !given.contains_key(&topic) && !given.values().any(|taken| *taken == name) {
            given.insert(topic, name);
        }
    }
    for (number, topic) in topics.iter_mut().enumerate() {
        match given.get(&number) {
            Some(name) => topic.label.clone_from(name),
            None if given.values().any(|name| **name == topic.label) => {
                topic.label = format!("{} ({number})", topic.label);
            }
            None => {}
        }
    }
    let unused = names.keys().filter(|name| !given.values().any(|taken| taken == name));
    warnings.extend(unused.map(|name| format!("no topic has the words of the name {name:?}")));
}

/// The roots reward a topic that has all the words over one that has much of one.
fn fit(topic: &Topic, words: &[u32]) -> f32 {
    words.iter().map(|&word| topic.word_probabilities[word as usize].sqrt()).sum()
}
