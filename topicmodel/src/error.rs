/// Why a corpus or a model could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A word id lies outside the vocabulary.
    #[error("word {word} is outside the vocabulary of {vocabulary_size} words")]
    #[non_exhaustive]
    UnknownWord {
        /// The offending id.
        word: u32,
        /// The number of words in the vocabulary.
        vocabulary_size: usize,
    },
    /// No document has a word.
    #[error("no document has any words, so there are no topics to find")]
    NoWords,
    /// An option is out of range.
    #[error("{name} must be {expected}, but is {found}")]
    #[non_exhaustive]
    InvalidOption {
        /// The option's name.
        name: &'static str,
        /// The values that it takes.
        expected: &'static str,
        /// The value that it has.
        found: f64,
    },
    /// Two inputs disagree in size.
    #[error("expected {expected} {what}, but found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// What was counted.
        what: &'static str,
        /// The count that the other input calls for.
        expected: usize,
        /// The actual count.
        found: usize,
    },
    /// A row of a topic-word matrix is not a distribution.
    #[error("the word weights of topic {topic} must be finite, not negative and not all zero")]
    #[non_exhaustive]
    InvalidTopic {
        /// The offending row.
        topic: usize,
    },
    /// The progress closure asked to stop.
    #[error("topic modeling was canceled")]
    Canceled,
}
