//! Options that are one of a few values, spelled the same in flags and in `sylva.toml`.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// The most topics that a model may have.
const MAX_TOPICS: usize = 1000;

/// How many topics to fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TopicCount {
    /// A number that suits the corpus: 50 for about 1,000 files.
    #[default]
    Auto,
    /// This many, from 1 to 1,000, but no more than there are items with words.
    Fixed(usize),
    /// The number and the priors that best predict held-out words. Takes several fits.
    Search,
}

impl TopicCount {
    pub(crate) fn checked(self) -> Result<Self, Error> {
        match self {
            Self::Fixed(count) if !(1..=MAX_TOPICS).contains(&count) => Err(Self::refuse(count)),
            valid => Ok(valid),
        }
    }

    fn refuse(given: impl fmt::Display) -> Error {
        Error::Invalid(format!(
            "the number of topics must be auto, search, or from 1 to {MAX_TOPICS}, not {given}"
        ))
    }
}

impl FromStr for TopicCount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "auto" => Ok(Self::Auto),
            "search" => Ok(Self::Search),
            _ => Self::Fixed(text.parse().map_err(|_| Self::refuse(text))?).checked(),
        }
    }
}

/// How topics are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TopicMethod {
    /// Latent Dirichlet allocation.
    #[default]
    Lda,
    /// Non-negative matrix factorization of TF-IDF vectors.
    Nmf,
}

impl FromStr for TopicMethod {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_ascii_lowercase().as_str() {
            "lda" => Ok(Self::Lda),
            "nmf" => Ok(Self::Nmf),
            _ => Err(Error::Invalid(format!("the topic method must be lda or nmf, not {text}"))),
        }
    }
}

/// How items are placed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Each item lies beside those that are most like it in topics and words.
    Neighbors,
    /// The Software Forest paper's layout: each item is the weighted mean of its topics' places.
    Mds,
    /// Each part is an island, on which items lie by meaning, imports and folders. With this layout,
    /// the names of files and folders also count toward the topics.
    #[default]
    Atlas,
}

impl FromStr for Layout {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "neighbors" | "neighbours" => Ok(Self::Neighbors),
            "atlas" => Ok(Self::Atlas),
            "mds" => Ok(Self::Mds),
            _ => Err(Error::Invalid(format!(
                "the layout must be atlas, neighbors or mds, not {text}"
            ))),
        }
    }
}

/// What one item is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A file.
    #[default]
    File,
    /// A class, or another type that has members.
    Class,
    /// A function or method.
    Function,
    /// A whole source.
    Project,
}

impl Unit {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::File => "file",
            Self::Class => "class",
            Self::Function => "function",
            Self::Project => "project",
        }
    }

    pub(crate) fn is_within_file(self) -> bool {
        matches!(self, Self::Class | Self::Function)
    }
}

impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let all = [Self::File, Self::Class, Self::Function, Self::Project];
        all.into_iter().find(|unit| unit.name() == text).ok_or_else(|| {
            Error::Invalid(format!("the unit must be file, class, function or project, not {text}"))
        })
    }
}
