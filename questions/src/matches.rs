//! The answer of `find` and `similar`.

use std::fmt;

use serde::Serialize;
use sylva_dataset::{Dataset, ItemId};

use crate::wording::reason;

/// An item that answers a question, and why.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Match {
    /// The item.
    #[serde(skip)]
    pub item: ItemId,
    /// Its path.
    pub path: String,
    /// Higher is better. For `similar`, from 0 to 1; for `find`, 1 is the best match.
    pub score: f32,
    /// The evidence, in a few words.
    pub reason: String,
    /// The evidence.
    #[serde(skip)]
    pub evidence: Vec<MatchEvidence>,
}

impl Match {
    pub(crate) fn new(
        dataset: &Dataset,
        item: ItemId,
        score: f32,
        mut evidence: Vec<MatchEvidence>,
    ) -> Self {
        if evidence.is_empty() {
            evidence.push(MatchEvidence::RelatedTopics);
        }
        Self { item, path: dataset.key(item).into(), score, reason: reason(&evidence), evidence }
    }
}

/// One reason why an item matches.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MatchEvidence {
    /// It has these words of the query, each so many times.
    Words(WordSource, Vec<(String, u32)>),
    /// The query is a part of its path.
    PartOfPath,
    /// Its topic of this name uses the words of the query.
    Topic(String),
    /// It shares these rare words with the items that were asked about.
    SharedWords(Vec<String>),
    /// It has the same main topic, of this name.
    SameTopic(String),
    /// Only its mixture of topics speaks for it.
    RelatedTopics,
}

/// Where an item has a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordSource {
    /// In its name.
    Name,
    /// In the names of its folders.
    Folder,
    /// In its text.
    Text,
    /// In the messages of its commits.
    Commits,
}

impl fmt::Display for MatchEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Words(source, words) => {
                let lead = match source {
                    WordSource::Name => "name has",
                    WordSource::Folder => "folder has",
                    WordSource::Text => "says",
                    WordSource::Commits => "commits say",
                };
                let show = |(word, count): &(String, u32)| match count {
                    ..=1 => word.clone(),
                    _ => format!("{word} ({count})"),
                };
                write!(f, "{lead} {}", words.iter().map(show).collect::<Vec<_>>().join(", "))
            }
            Self::PartOfPath => write!(f, "in its name"),
            Self::Topic(label) => write!(f, "topic: {label}"),
            Self::SharedWords(words) => write!(f, "both say {}", words.join(", ")),
            Self::SameTopic(label) => write!(f, "same topic: {label}"),
            Self::RelatedTopics => write!(f, "related topics"),
        }
    }
}
