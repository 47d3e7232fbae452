use std::ops::ControlFlow;

use crate::lanes::{self, Lanes, Packed};
use crate::sweep::{Pair, Phase};
use crate::trainer::Trainer;
use crate::{Corpus, Error, Method, Mixtures, Options, TopicModel, inference, nmf};

const SETTLING_SWEEPS: usize = 2;

/// A model and the topic mixtures of the documents that it was fitted to.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::saved::SavedFit"))]
#[non_exhaustive]
pub struct Fit {
    /// The topics, the one with the most tokens first.
    pub model: TopicModel,
    /// A mixture for each document of the corpus.
    pub mixtures: Mixtures,
}

/// Fits topics to a corpus.
///
/// # Errors
/// [`Error::NoWords`] or [`Error::InvalidOption`].
pub fn fit(corpus: &Corpus, options: &Options) -> Result<Fit, Error> {
    fit_with_progress(corpus, options, |_| ControlFlow::Continue(()))
}

/// Like [`fit`], but tells `progress` the share of the work that is done, from 0 to 1.
///
/// # Errors
/// Those of [`fit`], and [`Error::Canceled`] if `progress` breaks.
pub fn fit_with_progress(
    corpus: &Corpus,
    options: &Options,
    mut progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Fit, Error> {
    train(corpus, options, &mut |done| progress(done).continue_value().ok_or(Error::Canceled))
}

/// Takes the share of the work that is done, and fails to cancel the rest.
pub(crate) type Report<'a> = &'a mut dyn FnMut(f32) -> Result<(), Error>;

fn train(corpus: &Corpus, options: &Options, report: Report) -> Result<Fit, Error> {
    options.validate()?;
    let worded = corpus.worded();
    if worded.is_empty() {
        return Err(Error::NoWords);
    }
    let topics = options.topics_for(worded.len());
    let (mut word_counts, mut mixtures) = match options.method {
        Method::Lda => allocate(corpus, &worded, topics, options, report)?,
        Method::Nmf => nmf::factorize(corpus, &worded, topics, options, report)?,
    };

    let order = largest_first(&word_counts, topics);
    for row in word_counts.chunks_exact_mut(lanes::width_for(topics)) {
        let sorted = lanes::row_from_fn(topics, |topic| lanes::value(row, order[topic]));
        row.copy_from_slice(&sorted);
    }
    mixtures.reorder_topics(&order);
    report(1.0)?;
    Ok(Fit { model: TopicModel::from_counts(word_counts, topics, options), mixtures })
}

/// LDA: the count of each word in each topic, a row a word, and the documents' mixtures.
fn allocate(
    corpus: &Corpus,
    worded: &[usize],
    topics: usize,
    options: &Options,
    report: Report,
) -> Result<(Vec<Lanes>, Mixtures), Error> {
    let sample = sample_within_memory(corpus, worded, topics, options);
    let is_whole = sample.len() == worded.len();
    let training_share = if is_whole { 1.0 } else { 0.6 };

    let mut trainer = Trainer::new(corpus, &sample, topics, options);
    for sweep in 0..options.sweeps {
        report(training_share * sweep as f32 / options.sweeps as f32)?;
        trainer.sweep(phase(sweep, options.sweeps));
    }

    let mut word_counts = trainer.word_counts();
    let mut mixtures = Mixtures::zeros(corpus.len(), topics);
    if is_whole {
        for (row, &document) in sample.iter().enumerate() {
            mixtures.set_from_counts(document, trainer.document(row), options.alpha);
        }
    } else {
        drop(trainer);
        let draft = TopicModel::from_counts(word_counts, topics, options);
        mixtures = inference::infer_all(&draft, corpus, &mut |done| report(0.6 + 0.35 * done))?;
        word_counts = inference::word_counts(&draft, corpus, &mixtures);
    }
    Ok((word_counts, mixtures))
}

fn phase(sweep: usize, sweeps: usize) -> Phase {
    match sweep {
        _ if sweeps - sweep <= SETTLING_SWEEPS => Phase::Settle,
        0 => Phase::Start,
        _ => Phase::Explore,
    }
}

/// As many random documents as the memory limit allows, but at least one a topic; sorted.
fn sample_within_memory(
    corpus: &Corpus,
    worded: &[usize],
    topics: usize,
    options: &Options,
) -> Vec<usize> {
    let pair_bytes = lanes::width_for(topics) * size_of::<Packed>() + size_of::<Pair>();
    let mut sample = worded.to_vec();
    fastrand::Rng::with_seed(options.seed).shuffle(&mut sample);
    let mut bytes = 0;
    let too_many = sample.iter().position(|&document| {
        bytes += corpus.document(document).len() * pair_bytes;
        bytes > options.memory_limit
    });
    sample.truncate(too_many.unwrap_or(usize::MAX).max(topics));
    sample.sort_unstable();
    sample
}

fn largest_first(word_counts: &[Lanes], topics: usize) -> Vec<usize> {
    let totals = lanes::column_sums(word_counts, topics);
    let mut order: Vec<usize> = (0..topics).collect();
    order.sort_by(|&a, &b| totals[b].total_cmp(&totals[a]));
    order
}
