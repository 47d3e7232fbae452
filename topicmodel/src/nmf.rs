//! Non-negative matrix factorization by hierarchical alternating least squares (HALS; Cichocki and
//! Phan 2009).
//!
//! The documents' TF-IDF matrix `X` is approximated by `W Hᵀ`, where `W` has a row a document and `H` a
//! row a word. With one factor fixed, each row of the other is a small least-squares problem of its own,
//! so the result does not depend on the threads.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::fit::Report;
use crate::lanes::{self, Lanes, add_scaled};
use crate::{Corpus, Error, Mixtures, Options};

/// Passes over a row's topics in one update. They cost little beside reading the matrix.
const PASSES: usize = 3;
/// The rows that one task adds to a Gram matrix.
const BATCH: usize = 1024;

/// The `(column, value)` pairs of each row.
type Sparse = Vec<Vec<(u32, f32)>>;

/// The count of each word in each topic, a row a word, and the documents' mixtures.
pub(crate) fn factorize(
    corpus: &Corpus,
    worded: &[usize],
    topics: usize,
    options: &Options,
    report: Report,
) -> Result<(Vec<Lanes>, Mixtures), Error> {
    let width = lanes::width_for(topics);
    let by_document = tf_idf(corpus, worded);
    let by_word = transpose(&by_document, corpus.vocabulary_size());
    let mut documents = vec![Lanes::default(); worded.len() * width];
    let mut words = vec![Lanes::default(); by_word.len() * width];

    // Dealing the documents out starts every topic as the mean of its own few, so none starts dead.
    let mut order: Vec<usize> = (0..worded.len()).collect();
    fastrand::Rng::with_seed(options.seed).shuffle(&mut order);
    for (rank, document) in order.into_iter().enumerate() {
        *lanes::value_mut(&mut documents[document * width..], rank % topics) = 1.0;
    }
    for sweep in 0..options.sweeps {
        report(sweep as f32 / options.sweeps as f32)?;
        update(&mut words, &by_word, &documents, topics);
        update(&mut documents, &by_document, &words, topics);
    }

    // Each document's tokens are shared out by how much of its vector each topic explains.
    let word_sums = lanes::column_sums(&words, topics);
    let mut topic_tokens = vec![Lanes::default(); width];
    let mut mixtures = Mixtures::zeros(corpus.len(), topics);
    for (row, &document) in documents.chunks_exact(width).zip(worded) {
        let explained = |topic| f64::from(lanes::value(row, topic)) * word_sums[topic];
        let total: f64 = (0..topics).map(explained).sum();
        let tokens: f64 = corpus.document(document).iter().map(|pair| f64::from(pair.1)).sum();
        let share =
            |topic| if total > 0.0 { explained(topic) / total } else { 1.0 / topics as f64 };
        let counts = lanes::row_from_fn(topics, |topic| (tokens * share(topic)) as f32);
        mixtures.set_from_counts(document, &counts, options.alpha);
        lanes::add(&mut topic_tokens, &counts);
    }
    for row in words.chunks_exact_mut(width) {
        for ((weight, tokens), &sum) in
            lanes::values_mut(row).zip(lanes::values(&topic_tokens)).zip(&word_sums)
        {
            *weight = if sum > 0.0 { (f64::from(*weight) / sum) as f32 * tokens } else { 0.0 };
        }
    }
    Ok((words, mixtures))
}

/// Logarithmic term frequency times smoothed inverse document frequency, in rows of length 1.
fn tf_idf(corpus: &Corpus, worded: &[usize]) -> Sparse {
    let mut users = vec![0_u32; corpus.vocabulary_size()];
    corpus.documents().flatten().for_each(|&(word, _)| users[word as usize] += 1);
    let rarity = |&users: &u32| 1.0 + ((1 + worded.len()) as f32 / (1 + users) as f32).ln();
    let rarities: Vec<f32> = users.iter().map(rarity).collect();
    let row = |&document: &usize| {
        let weigh = |&(word, count): &(u32, u32)| {
            (word, (1.0 + (count as f32).ln()) * rarities[word as usize])
        };
        let mut row: Vec<_> = corpus.document(document).iter().map(weigh).collect();
        let length = row.iter().map(|(_, value)| value * value).sum::<f32>().sqrt();
        row.iter_mut().for_each(|(_, value)| *value /= length);
        row
    };
    worded.par_iter().map(row).collect()
}

fn transpose(rows: &Sparse, columns: usize) -> Sparse {
    let mut transposed = vec![Vec::new(); columns];
    for (row, pairs) in (0..).zip(rows) {
        pairs.iter().for_each(|&(column, value)| transposed[column as usize].push((row, value)));
    }
    transposed
}

/// Moves each row of `factor` toward the non-negative solution of `matrix ≈ factor fixedᵀ`.
fn update(factor: &mut [Lanes], matrix: &Sparse, fixed: &[Lanes], topics: usize) {
    let width = lanes::width_for(topics);
    let gram = gram(fixed, topics);
    let rows = factor.par_chunks_exact_mut(width).zip(matrix).with_min_len(64);
    rows.for_each_init(
        || vec![Lanes::default(); width],
        |descent, (row, pairs)| {
            dispatch!(Level::new(), simd => {
                // The negative gradient of the squared error, kept current as the row changes.
                descent.fill(Lanes::default());
                for &(column, value) in pairs {
                    add_scaled(simd, descent, &fixed[column as usize * width..][..width], value);
                }
                for (weight, products) in lanes::values(row).zip(gram.chunks_exact(width)) {
                    if weight > 0.0 {
                        add_scaled(simd, descent, products, -weight);
                    }
                }
                for _ in 0..PASSES {
                    for (topic, products) in gram.chunks_exact(width).enumerate() {
                        let (weight, curvature) = (lanes::value_mut(row, topic), lanes::value(products, topic));
                        let step = (lanes::value(descent, topic) / curvature).max(-*weight);
                        if step != 0.0 && curvature > f32::EPSILON {
                            *weight += step;
                            add_scaled(simd, descent, products, -step);
                        }
                    }
                }
            })
        },
    );
}

/// The dot product of every two columns, a row a topic.
fn gram(factor: &[Lanes], topics: usize) -> Vec<Lanes> {
    let width = lanes::width_for(topics);
    let zeros = vec![Lanes::default(); topics * width];
    let of_batch = |batch: &[Lanes]| {
        let mut sums = zeros.clone();
        dispatch!(Level::new(), simd => for row in batch.chunks_exact(width) {
            for (weight, sums) in lanes::values(row).zip(sums.chunks_exact_mut(width)) {
                if weight > 0.0 {
                    add_scaled(simd, sums, row, weight);
                }
            }
        });
        sums
    };
    // At most 16 batches, added in order: the memory is bounded and the rounding repeats.
    let rows = (factor.len() / width).div_ceil(16).max(BATCH);
    let parts: Vec<_> = factor.par_chunks(rows * width).map(of_batch).collect();
    let mut gram = zeros;
    parts.iter().for_each(|part| lanes::add(&mut gram, part));
    gram
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At a minimum, no weight can move in a direction that lowers the error. The gradient here comes
    /// from the dense residual, not from the Gram matrix.
    #[test]
    fn updates_reach_the_non_negative_least_squares_solution() {
        let (mut random, topics, columns) = (fastrand::Rng::with_seed(1), 5, 30);
        let mut weight = |_| (random.f32() - 0.5).max(0.0);
        let fixed: Vec<Lanes> =
            (0..columns).flat_map(|_| lanes::row_from_fn(topics, &mut weight)).collect();
        let dense: Vec<f32> = (0..columns).map(|column| weight(column) * weight(column)).collect();
        let matrix = vec![(0..).zip(dense.iter().copied()).collect()];
        let mut row = vec![Lanes::default()];
        (0..50).for_each(|_| update(&mut row, &matrix, &fixed, topics));

        let at = |column: usize, topic| lanes::value(&fixed[column..], topic);
        let residual = |c: usize| {
            dense[c] - (0..topics).map(|t| lanes::value(&row, t) * at(c, t)).sum::<f32>()
        };
        for topic in 0..topics {
            let descent: f32 =
                (0..columns).map(|column| residual(column) * at(column, topic)).sum();
            let weight = lanes::value(&row, topic);
            assert!(weight >= 0.0 && descent < 1e-5 && (weight == 0.0 || descent > -1e-5));
        }
        assert!(lanes::values(&row).any(|weight| weight > 0.0));
    }
}
