//! Short names for topics.
//!
//! A good label word is relevant to its topic, occurs in most of the topic's documents rather than
//! very often in one, and can be pronounced. Words are handed out best first across all topics, so
//! that a word leads the label of the topic that it suits most.

use std::collections::HashSet;

use crate::model::require_size;
use crate::{Corpus, Error, Fit};

const CANDIDATES: usize = 30;
const LAMBDA: f32 = 0.6;
/// What is left of a word's score each time that another label uses it.
const REUSE_PENALTY: f32 = 0.35;

struct Candidate<'a> {
    text: &'a str,
    score: f32,
}

impl Fit {
    /// A label for each topic, no two alike: usually two words, such as `wallet coin`.
    ///
    /// `corpus` is the one that was fitted, and `vocabulary` spells its words.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if either does not belong to this fit.
    pub fn labels(
        &self,
        corpus: &Corpus,
        vocabulary: &[impl AsRef<str>],
    ) -> Result<Vec<String>, Error> {
        self.labels_with(corpus, vocabulary, |_, _| 1.0)
    }

    /// Like [`labels`](Self::labels), with a word's score in a topic multiplied by
    /// `preference(topic, word)`. This can favor the words of the documents' titles.
    ///
    /// # Errors
    /// Those of [`labels`](Self::labels).
    pub fn labels_with(
        &self,
        corpus: &Corpus,
        vocabulary: &[impl AsRef<str>],
        preference: impl Fn(usize, u32) -> f32,
    ) -> Result<Vec<String>, Error> {
        require_size("documents", self.mixtures.len(), corpus.len())?;
        require_size(
            "words in the corpus",
            self.model.vocabulary_size(),
            corpus.vocabulary_size(),
        )?;
        require_size("words in the vocabulary", self.model.vocabulary_size(), vocabulary.len())?;
        let vocabulary: Vec<&str> = vocabulary.iter().map(AsRef::as_ref).collect();
        Ok(choose(&self.candidates(corpus, &vocabulary, preference)))
    }

    fn candidates<'a>(
        &self,
        corpus: &Corpus,
        vocabulary: &[&'a str],
        preference: impl Fn(usize, u32) -> f32,
    ) -> Vec<Vec<Candidate<'a>>> {
        let relevant = self.model.relevant_words(CANDIDATES, LAMBDA);
        let of_topic = |(topic, words): (usize, &Vec<u32>)| {
            let coverages = self.coverages(corpus, topic, words);
            let candidate = |(&word, coverage): (&u32, f32)| {
                let relevance = self.model.probability(topic, word)
                    * self.model.overall_probability(word).powf(LAMBDA - 1.0);
                let text = vocabulary[word as usize];
                let appeal = readability(text) * preference(topic, word);
                Candidate { text, score: relevance * (coverage + 0.01) * appeal }
            };
            words.iter().zip(coverages).map(candidate).collect()
        };
        relevant.iter().enumerate().map(of_topic).collect()
    }

    /// For each word, the share of the topic's documents that hold it.
    fn coverages(&self, corpus: &Corpus, topic: usize, words: &[u32]) -> Vec<f32> {
        let mut covered = vec![0.0; words.len()];
        let mut total = f32::MIN_POSITIVE;
        for (index, document) in corpus.documents().enumerate() {
            let share = self.mixtures.document(index)[topic];
            if share < 0.1 {
                continue;
            }
            total += share * share;
            for (sum, word) in covered.iter_mut().zip(words) {
                if document.binary_search_by_key(word, |pair| pair.0).is_ok() {
                    *sum += share * share;
                }
            }
        }
        covered.iter().map(|sum| sum / total).collect()
    }
}

/// 1 for what looks like a word, and less for what looks like an abbreviation.
fn readability(word: &str) -> f32 {
    if !word.is_ascii() {
        return 1.0;
    }
    let has_vowel = word.bytes().any(|letter| b"aeiouyAEIOUY".contains(&letter));
    let by_length = match word.len() {
        0..=2 => 0.2,
        3 => 0.6,
        4..=12 => 1.0,
        _ => 0.4,
    };
    if has_vowel { by_length } else { by_length * 0.5 }
}

/// Whether one word adds nothing to the other, as `sign` to `signature`.
fn overlaps(a: &str, b: &str) -> bool {
    let common = a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count();
    common >= 5 || a.starts_with(b) || b.starts_with(a) || a.ends_with(b) || b.ends_with(a)
}

fn choose(candidates: &[Vec<Candidate>]) -> Vec<String> {
    let top_score = |topic: usize| candidates[topic].iter().map(|c| c.score).fold(0.0, f32::max);
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by(|&a, &b| top_score(b).total_cmp(&top_score(a)));

    let mut words: Vec<Vec<&str>> = vec![Vec::new(); candidates.len()];
    let mut used = Vec::new();
    for _ in 0..2 {
        for &topic in &order {
            extend(&mut words[topic], &candidates[topic], &mut used);
        }
    }

    let mut taken = HashSet::new();
    let mut labels = Vec::new();
    for (topic, words) in words.iter_mut().enumerate() {
        let mut is_distinct = taken.insert(sorted(words));
        while !is_distinct && words.len() < 4 && extend(words, &candidates[topic], &mut used) {
            is_distinct = taken.insert(sorted(words));
        }
        let label = words.join(" ");
        labels.push(if is_distinct { label } else { format!("{label} ({})", topic + 1) });
    }
    labels
}

/// Adds the best remaining word to a label, if there is one.
fn extend<'a>(
    label: &mut Vec<&'a str>,
    candidates: &[Candidate<'a>],
    used: &mut Vec<&'a str>,
) -> bool {
    let score = |candidate: &Candidate| {
        let uses = used.iter().filter(|&&word| word == candidate.text).count();
        candidate.score * REUSE_PENALTY.powi(uses as i32)
    };
    let best = candidates
        .iter()
        .filter(|candidate| !label.iter().any(|word| overlaps(word, candidate.text)))
        .map(|candidate| (score(candidate), candidate.text))
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, text)| text);
    label.extend(best);
    used.extend(best);
    best.is_some()
}

fn sorted<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let mut words = words.to_vec();
    words.sort_unstable();
    words
}
