use crate::Error;

pub(crate) const MAX_TOPICS: usize = 1000;

/// The number of topics that suits a corpus of this many documents: 9 for 30, 50 for 1,000, and
/// about 110 for 50,000.
pub fn default_topics(documents: usize) -> usize {
    let thousands = documents as f64 / 1000.0;
    // Past 50, growth slows: a reader has to tell the topics apart.
    let exponent = if thousands < 1.0 { 0.5 } else { 0.2 };
    ((50.0 * thousands.powf(exponent)).round() as usize).clamp(1, documents.max(1))
}

/// The way that topics are found. Both give the same kind of [`TopicModel`](crate::TopicModel).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Method {
    /// Latent Dirichlet allocation, which models the word counts themselves.
    #[default]
    Lda,
    /// Non-negative matrix factorization of the documents' TF-IDF vectors. Long documents and common
    /// words count for less than in LDA. The priors only smooth the result, and there is no memory limit.
    Nmf,
}

/// How to [`fit`](crate::fit()) a model. The defaults suit most corpora.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub struct Options {
    pub(crate) method: Method,
    topics: Option<usize>,
    pub(crate) alpha: f32,
    pub(crate) beta: f32,
    pub(crate) sweeps: usize,
    pub(crate) seed: u64,
    pub(crate) memory_limit: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Lda,
            topics: None,
            alpha: 0.1,
            beta: 0.03,
            sweeps: 24,
            seed: 1,
            memory_limit: 384 << 20,
        }
    }
}

impl Options {
    /// Sets the method; LDA by default.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the number of topics, from 1 to 1,000, in place of [`default_topics`].
    ///
    /// A model never has more topics than there are documents with words.
    #[must_use]
    pub fn with_topics(self, topics: usize) -> Self {
        Self { topics: Some(topics), ..self }
    }

    /// Sets the Dirichlet prior of a document's topics. Smaller values give purer documents.
    #[must_use]
    pub fn with_alpha(self, alpha: f32) -> Self {
        Self { alpha, ..self }
    }

    /// Sets the Dirichlet prior of a topic's words. Smaller values give sharper topics.
    #[must_use]
    pub fn with_beta(self, beta: f32) -> Self {
        Self { beta, ..self }
    }

    /// Sets the number of passes over the corpus; 24 by default.
    #[must_use]
    pub fn with_sweeps(self, sweeps: usize) -> Self {
        Self { sweeps, ..self }
    }

    /// Sets the seed of the random start.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the bytes that training may hold for (document, word) pairs; 384 MiB by default.
    ///
    /// A pair takes about two bytes a topic. If the corpus needs more, topics are learned from a
    /// random sample of its documents, and all documents are then folded in.
    #[must_use]
    pub fn with_memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: bytes, ..self }
    }

    /// The number of topics to fit to this many documents with words.
    pub(crate) fn topics_for(&self, documents: usize) -> usize {
        self.topics.unwrap_or_else(|| default_topics(documents)).min(documents).min(MAX_TOPICS)
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        self.topics.map_or(Ok(()), validate_topics)?;
        require(self.sweeps > 0, "the number of sweeps", "at least 1", 0.0)?;
        validate_prior("alpha", self.alpha)?;
        validate_prior("beta", self.beta)
    }
}

pub(crate) fn validate_topics(topics: usize) -> Result<(), Error> {
    let valid = (1..=MAX_TOPICS).contains(&topics);
    require(valid, "the number of topics", "from 1 to 1000", topics as f64)
}

pub(crate) fn validate_prior(name: &'static str, prior: f32) -> Result<(), Error> {
    require((1e-6..=1e3).contains(&prior), name, "from 0.000001 to 1000", prior.into())
}

fn require(
    valid: bool,
    name: &'static str,
    expected: &'static str,
    found: f64,
) -> Result<(), Error> {
    if valid { Ok(()) } else { Err(Error::InvalidOption { name, expected, found }) }
}
