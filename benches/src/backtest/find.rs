//! With a commit's subject as the query, how high does the first changed file rank?

use std::collections::HashMap;

use serde_json::{Value, json};
use sylva_dataset::Dataset;

use super::{Commit, mean};

/// No one would grep for these.
const FILLERS: [&str; 12] =
    ["the", "and", "for", "with", "from", "when", "not", "that", "this", "into", "are", "was"];
/// The usual parameters of BM25.
const K1: f64 = 1.2;
const B: f64 = 0.75;

/// Sums of reciprocal ranks. All three rank the same files: those of the map.
#[derive(Default)]
pub struct Ranks {
    queries: usize,
    sylva: f64,
    grep: f64,
    bm25: f64,
}

impl Ranks {
    pub fn score(&mut self, dataset: &Dataset, texts: &[String], commits: &[&Commit]) {
        let index = Index::new(texts);
        let lowered: Vec<_> = texts.iter().map(|text| text.to_lowercase()).collect();
        for commit in commits {
            let is_changed: Vec<_> = dataset
                .items()
                .ids()
                .map(|item| commit.paths.iter().any(|path| path == dataset.key(item)))
                .collect();
            if !is_changed.contains(&true) {
                continue;
            }
            let reciprocal_rank = |ranking: Vec<usize>| {
                ranking
                    .iter()
                    .position(|&file| is_changed[file])
                    .map_or(0.0, |rank| 1.0 / (rank + 1) as f64)
            };
            // A query of stop words alone is refused, and scores nothing.
            let found =
                sylva_analysis::find(dataset, &commit.subject, dataset.len()).unwrap_or_default();
            self.queries += 1;
            self.sylva += reciprocal_rank(found.iter().map(|found| found.item.index()).collect());
            self.grep += reciprocal_rank(ranking(grep(&lowered, &commit.subject)));
            self.bm25 += reciprocal_rank(ranking(index.bm25(&commit.subject)));
        }
    }

    pub fn report(&self) -> Value {
        let [sylva, grep, bm25] =
            [self.sylva, self.grep, self.bm25].map(|sum| mean(sum, self.queries));
        json!({ "queries": self.queries, "mrr": sylva, "grep_mrr": grep, "bm25_mrr": bm25 })
    }
}

/// The files that score at all, best first.
fn ranking(scores: Vec<f64>) -> Vec<usize> {
    let mut files: Vec<_> = (0..scores.len()).filter(|&file| scores[file] > 0.0).collect();
    files.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    files
}

/// The matches of `grep -io` for any of the query's words.
fn grep(lowered: &[String], query: &str) -> Vec<f64> {
    let query = query.to_lowercase();
    let words = query.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let words: Vec<_> = words.filter(|word| word.len() > 2 && !FILLERS.contains(word)).collect();
    let count = |text: &String| words.iter().map(|word| text.matches(word).count()).sum::<usize>();
    lowered.iter().map(|text| count(text) as f64).collect()
}

/// Lowercase words, with identifiers split at underscores and capitals.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len());
    let mut after_lowercase = false;
    for letter in text.chars() {
        if !letter.is_alphabetic() || after_lowercase && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|letter| letter.is_alphabetic()));
        after_lowercase = letter.is_lowercase();
    }
    spaced
        .split(' ')
        .filter(|word| word.len() > 1 && !FILLERS.contains(word))
        .map(String::from)
        .collect()
}

struct Index {
    /// Each word's count in each file that has it.
    postings: HashMap<String, HashMap<usize, f64>>,
    lengths: Vec<f64>,
}

impl Index {
    fn new(texts: &[String]) -> Self {
        let mut index = Self { postings: HashMap::new(), lengths: vec![0.0; texts.len()] };
        for (file, text) in texts.iter().enumerate() {
            for word in words(text) {
                *index.postings.entry(word).or_default().entry(file).or_default() += 1.0;
                index.lengths[file] += 1.0;
            }
        }
        index
    }

    fn bm25(&self, query: &str) -> Vec<f64> {
        let files = self.lengths.len() as f64;
        let mean_length = self.lengths.iter().sum::<f64>() / files;
        let mut scores = vec![0.0; self.lengths.len()];
        for counts in words(query).iter().filter_map(|word| self.postings.get(word)) {
            let users = counts.len() as f64;
            let rarity = ((files - users + 0.5) / (users + 0.5)).ln_1p();
            for (&file, &count) in counts {
                let norm = K1 * (1.0 - B + B * self.lengths[file] / mean_length);
                scores[file] += rarity * count * (K1 + 1.0) / (count + norm);
            }
        }
        scores
    }
}
