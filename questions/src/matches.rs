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
    /// Higher is better. From 0 to 1; for `find`, the best match has 1 unless it is weak.
    pub score: f32,
    /// The evidence, in a few words.
    pub reason: String,
    /// For `find`, the function or type at the best place in the file.
    pub symbol: Option<String>,
    /// The type that this symbol belongs to.
    pub owner: Option<String>,
    /// For `find`, the line of the best place, counted from 1.
    pub line: Option<u32>,
    /// The line there that has most of the query, once it is [quoted](crate::Findings::quote).
    pub excerpt: Option<Excerpt>,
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
        Self {
            item,
            path: dataset.key(item).into(),
            score,
            reason: reason(&evidence),
            symbol: None,
            owner: None,
            line: None,
            excerpt: None,
            evidence,
        }
    }
}

/// One line of a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Excerpt {
    /// Its number, counted from 1.
    pub line: u32,
    /// Its text, without the indentation, and cut short if it is long.
    pub text: String,
}

/// One reason why an item matches.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MatchEvidence {
    /// It has these words of the query, each so many times.
    Words(WordSource, Vec<(String, u32)>),
    /// The query is a part of its path.
    PartOfPath,
    /// The query gives its path, and with this line in a stack frame.
    Mentioned(Option<u32>),
    /// It defines these names of the query.
    Defines(Vec<String>),
    /// It uses these whole identifiers of the query.
    Uses(Vec<String>),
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
            Self::Mentioned(None) => write!(f, "named in the query"),
            Self::Mentioned(Some(line)) => write!(f, "the query names its line {line}"),
            Self::Defines(names) => write!(f, "defines {}", names.join(", ")),
            Self::Uses(names) => write!(f, "uses {}", names.join(", ")),
            Self::SharedWords(words) => write!(f, "both say {}", words.join(", ")),
            Self::SameTopic(label) => write!(f, "same topic: {label}"),
            Self::RelatedTopics => write!(f, "related topics"),
        }
    }
}
