use std::ops::ControlFlow;

use crate::options::MAX_TOPICS;
use crate::{Corpus, Error, Options, fit_with_progress};

/// Multiples of the starting values that are tried.
const TOPIC_FACTORS: [f32; 5] = [0.25, 0.5, 1.0, 1.5, 2.0];
const PRIOR_FACTORS: [f32; 2] = [0.25, 4.0];
const TRIALS: usize = TOPIC_FACTORS.len() + 2 * PRIOR_FACTORS.len();
/// Perplexity keeps falling long after more topics have stopped helping a reader, so the fewest
/// topics within this factor of the best perplexity win.
const PARSIMONY: f64 = 1.05;
/// One document in this many is held out.
const HELD_OUT_EVERY: usize = 5;

/// One model that [`search`] tried.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Trial {
    /// The number of topics.
    pub topics: usize,
    /// The prior of a document's topics.
    pub alpha: f32,
    /// The prior of a topic's words.
    pub beta: f32,
    /// The perplexity of the held-out documents.
    pub perplexity: f64,
}

/// The outcome of [`search`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Search {
    /// The options to fit the whole corpus with.
    pub options: Options,
    /// The trial that won, or `None` if the corpus is too small to hold anything out.
    pub best: Option<Trial>,
    /// All trials, in the order that they ran.
    pub trials: Vec<Trial>,
}

/// Picks the number of topics, then alpha, then beta, by the perplexity of a held-out fifth of the
/// documents. It tries values around those of `start`, at the cost of about eight fits, and tells
/// `progress` the share of the work that is done.
///
/// # Errors
/// Those of [`fit_with_progress`].
pub fn search(
    corpus: &Corpus,
    start: &Options,
    progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Search, Error> {
    start.validate()?;
    let mut worded = corpus.worded();
    if worded.is_empty() {
        return Err(Error::NoWords);
    }
    let topics = start.topics_for(worded.len());
    fastrand::Rng::with_seed(start.seed).shuffle(&mut worded);
    let (held_out, training) = worded.split_at(worded.len() / HELD_OUT_EVERY);
    let mut trials = Trials {
        training: corpus.subset(training.iter().copied()),
        held_out: corpus.subset(held_out.iter().copied()),
        start,
        progress,
        done: Vec::new(),
    };

    for factor in TOPIC_FACTORS {
        let topics =
            ((topics as f32 * factor).round() as usize).clamp(1, training.len().min(MAX_TOPICS));
        trials.run(topics, start.alpha, start.beta)?;
    }
    let lowest = trials.done.iter().map(|trial| trial.perplexity).fold(f64::INFINITY, f64::min);
    let Some(&(mut best)) = trials.done.iter().find(|t| t.perplexity <= lowest * PARSIMONY) else {
        return Ok(Search { options: start.clone(), best: None, trials: trials.done });
    };
    let scaled = |prior: f32, factor: f32| (prior * factor).clamp(1e-6, 1e3);
    for factor in PRIOR_FACTORS {
        best = best.or_better(trials.run(best.topics, scaled(start.alpha, factor), best.beta)?);
    }
    for factor in PRIOR_FACTORS {
        best = best.or_better(trials.run(best.topics, best.alpha, scaled(start.beta, factor))?);
    }
    let options =
        start.clone().with_topics(best.topics).with_alpha(best.alpha).with_beta(best.beta);
    Ok(Search { options, best: Some(best), trials: trials.done })
}

impl Trial {
    fn or_better(self, other: Option<Self>) -> Self {
        other.filter(|other| other.perplexity < self.perplexity).unwrap_or(self)
    }
}

struct Trials<'a, P> {
    training: Corpus,
    held_out: Corpus,
    start: &'a Options,
    progress: P,
    done: Vec<Trial>,
}

impl<P: FnMut(f32) -> ControlFlow<()>> Trials<'_, P> {
    /// Fits and scores a model, unless that has been done or there is nothing to score it on.
    fn run(&mut self, topics: usize, alpha: f32, beta: f32) -> Result<Option<Trial>, Error> {
        if self.done.iter().any(|t| (t.topics, t.alpha, t.beta) == (topics, alpha, beta)) {
            return Ok(None);
        }
        let options = self.start.clone().with_topics(topics).with_alpha(alpha).with_beta(beta);
        let before = self.done.len() as f32;
        let progress = |done| (self.progress)((before + done) / TRIALS as f32);
        let model = fit_with_progress(&self.training, &options, progress)?.model;
        let perplexity = model.perplexity(&self.held_out);
        let trial = perplexity.map(|perplexity| Trial { topics, alpha, beta, perplexity });
        self.done.extend(trial);
        Ok(trial)
    }
}
