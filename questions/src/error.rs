//! Why a question has no answer.

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question has no answer. Each message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The dataset, whose name this is, has no word counts.
    #[error("{0} has no words; ask this of a source, or a map from `sylva map`")]
    NoWords(String),
    /// The dataset, whose name this is, has no topics.
    #[error("{0} has no topics; ask this of a source, or a map from `sylva map`")]
    NoTopics(String),
    /// The dataset has no commits.
    #[error(
        "this map has no history; make it from a git repository with commits, without --no-history"
    )]
    NoHistory,
    /// The dataset, whose name this is, has no imports.
    #[error(
        "{0} has no imports; ask this of the files of a source in a language that Sylva parses, without --no-metrics or --unit"
    )]
    NoImports(String),
    /// A rule names something that the dataset lacks.
    #[error("the rule {rule:?} cannot be checked: {cause}")]
    #[non_exhaustive]
    Rule {
        /// The rule's name.
        rule: String,
        /// What is lacking, and what may have been meant.
        cause: String,
    },
    /// The map has a history, but not its commits.
    #[error("this map does not keep its commits; make it again with `sylva map`")]
    NoCommits,
    /// The question is about files, and the dataset's items are of this other unit.
    #[error("this question is about files; ask it without --unit {0}")]
    NotFiles(String),
    /// This query has no word that can be looked for.
    #[error(
        "{0:?} has only stop words, numbers or words of one or two letters; add a more specific word"
    )]
    EmptyQuery(String),
    /// The items at this path have no words.
    #[error("{0} has no words to compare")]
    NothingToCompare(String),
    /// No item has the path, or lies below it.
    #[error("the map has no file or folder {path:?}; {hint}")]
    #[non_exhaustive]
    UnknownPath {
        /// The path that was asked for.
        path: String,
        /// What may have been meant.
        hint: String,
    },
    /// The paths of several items end so.
    #[error("{path} could be {} or {}", candidates[0], candidates[1])]
    #[non_exhaustive]
    AmbiguousPath {
        /// The path that was asked for.
        path: String,
        /// The whole paths, of which there are at least two.
        candidates: Vec<String>,
    },
    /// The file was left off the map.
    #[error("{path} was set aside ({reason}), so it is not on the map; use --keep-all")]
    #[non_exhaustive]
    SetAside {
        /// The file or folder that was left off.
        path: String,
        /// Why it was.
        reason: String,
    },
}
