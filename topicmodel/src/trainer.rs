//! The state of training, cut up so that threads share no counts.
//!
//! Documents and words are each dealt into `n` shards, which cuts the corpus into `n * n` blocks.
//! The blocks of one diagonal have no document and no word in common, so they are swept in
//! parallel. `n` depends on the corpus alone, and so the result does not depend on the threads.

use std::cmp::Reverse;

use rayon::prelude::*;

use crate::lanes::{self, Lanes};
use crate::sweep::{Block, Pair, Phase, Run, Shared};
use crate::{Corpus, Options};

/// A block smaller than this is not worth handing to another thread.
const MIN_BLOCK_PAIRS: usize = 8_000;
const MAX_SHARDS: usize = 8;
/// The tokens that a document pretends to have in its starting topic.
const LEAN: f32 = 10.0;

/// Topic counts for documents or words, dealt into shards of about equal work.
struct Sharded {
    /// The shard and the row in it of each document or word.
    places: Vec<(usize, usize)>,
    shards: Vec<Vec<Lanes>>,
    width: usize,
}

impl Sharded {
    fn new(pairs: &[usize], shards: usize, width: usize) -> Self {
        let mut order: Vec<usize> = (0..pairs.len()).collect();
        order.sort_by_key(|&index| Reverse(pairs[index]));
        let mut places = vec![(0, 0); pairs.len()];
        for (rank, index) in order.into_iter().enumerate() {
            places[index] = (rank % shards, rank / shards);
        }
        let shard = vec![Lanes::default(); pairs.len().div_ceil(shards) * width];
        Self { places, shards: vec![shard; shards], width }
    }

    fn row(&self, index: usize) -> &[Lanes] {
        let (shard, row) = self.places[index];
        &self.shards[shard][row * self.width..][..self.width]
    }

    fn row_mut(&mut self, index: usize) -> &mut [Lanes] {
        let (shard, row) = self.places[index];
        &mut self.shards[shard][row * self.width..][..self.width]
    }
}

pub(crate) struct Trainer {
    documents: Sharded,
    words: Sharded,
    /// Indexed by document shard, then by word shard.
    blocks: Vec<Vec<Block>>,
    totals: Vec<Lanes>,
    live: Vec<Lanes>,
    alpha: f32,
    beta: f32,
}

impl Trainer {
    /// Starts training on the documents `sample` of `corpus`, none of which is empty.
    pub(crate) fn new(corpus: &Corpus, sample: &[usize], topics: usize, options: &Options) -> Self {
        let lengths: Vec<usize> = sample.iter().map(|&d| corpus.document(d).len()).collect();
        let mut frequencies = vec![0; corpus.vocabulary_size()];
        for &(word, _) in sample.iter().flat_map(|&d| corpus.document(d)) {
            frequencies[word as usize] += 1;
        }
        let side = (lengths.iter().sum::<usize>() / MIN_BLOCK_PAIRS).isqrt();
        let shards = 1 << side.clamp(1, MAX_SHARDS).ilog2();
        let width = lanes::width_for(topics);
        let documents = Sharded::new(&lengths, shards, width);
        let words = Sharded::new(&frequencies, shards, width);
        let blocks = (0..shards)
            .into_par_iter()
            .map(|shard| cut_blocks(corpus, sample, shard, &documents, &words))
            .collect();
        let mut trainer = Self {
            documents,
            words,
            blocks,
            totals: vec![Lanes::default(); width],
            live: lanes::row_from_fn(topics, |_| 1.0),
            alpha: options.alpha,
            beta: options.beta,
        };
        trainer.start(topics, options.seed);
        trainer
    }

    /// Makes the first messages, with each document leaning to a random topic.
    fn start(&mut self, topics: usize, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut order: Vec<usize> = (0..self.documents.places.len()).collect();
        random.shuffle(&mut order);
        for (rank, &document) in order.iter().enumerate() {
            *lanes::value_mut(self.documents.row_mut(document), rank % topics) += LEAN;
        }
        self.sweep(Phase::Start);
        for (rank, &document) in order.iter().enumerate() {
            *lanes::value_mut(self.documents.row_mut(document), rank % topics) -= LEAN;
        }
    }

    /// Updates every pair once.
    pub(crate) fn sweep(&mut self, phase: Phase) {
        let shards = self.blocks.len();
        for diagonal in 0..shards {
            let shared = Shared {
                phase,
                live: &self.live,
                totals: &self.totals,
                alpha: self.alpha,
                beta: self.beta,
                beta_sum: self.beta * self.words.places.len() as f32,
            };
            let changes: Vec<Vec<Lanes>> =
                (&mut self.blocks, &mut self.documents.shards, &mut self.words.shards)
                    .into_par_iter()
                    .enumerate()
                    .map(|(shard, (blocks, documents, words))| {
                        blocks[(shard + diagonal) % shards].sweep(documents, words, &shared)
                    })
                    .collect();
            for change in &changes {
                lanes::add(&mut self.totals, change);
            }
            self.words.shards.rotate_left(1);
        }
    }

    /// The topic counts of the sample's document `index`.
    pub(crate) fn document(&self, index: usize) -> &[Lanes] {
        self.documents.row(index)
    }

    /// The topic counts of all words, a row a word.
    pub(crate) fn word_counts(&self) -> Vec<Lanes> {
        (0..self.words.places.len()).flat_map(|word| self.words.row(word)).copied().collect()
    }
}

/// The blocks of one document shard.
fn cut_blocks(
    corpus: &Corpus,
    sample: &[usize],
    shard: usize,
    documents: &Sharded,
    words: &Sharded,
) -> Vec<Block> {
    let mut blocks = vec![Block::default(); words.shards.len()];
    for (&index, &(_, row)) in sample.iter().zip(&documents.places).filter(|(_, p)| p.0 == shard) {
        let document = row as u32;
        for &(word, count) in corpus.document(index) {
            let (word_shard, word_row) = words.places[word as usize];
            let block = &mut blocks[word_shard];
            block.pairs.push(Pair::new(word_row as u32, count));
            match block.runs.last_mut() {
                Some(run) if run.document == document => run.pairs += 1,
                _ => block.runs.push(Run { document, pairs: 1 }),
            }
        }
    }
    blocks
}
