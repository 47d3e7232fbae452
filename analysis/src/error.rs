//! What can go wrong in an analysis.

use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an analysis or a question failed. Each message names the cause and, if any, the way out.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Monitor::cancel`](crate::Monitor::cancel) was called.
    #[error("canceled")]
    Canceled,
    /// A file or folder could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// What the system reported.
        cause: std::io::Error,
    },
    /// A repository is damaged, or of a form that cannot be read.
    #[error("cannot read the repository at {}: {cause}", path.display())]
    #[non_exhaustive]
    Git {
        /// The repository.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// A revision was asked of something that has none.
    #[error("{} is not a git repository, so it has no revisions", .0.display())]
    NotARepository(PathBuf),
    /// The repository keeps its references in the reftable format.
    #[error(
        "the repository at {} keeps its references in the reftable format, which cannot be read; \
         convert it with `git refs migrate --ref-format=files`",
        .0.display()
    )]
    Reftable(PathBuf),
    /// The revision names no commit.
    #[error("{} has no commit {revision:?}; {way_out}", path.display())]
    #[non_exhaustive]
    UnknownRevision {
        /// The repository.
        path: PathBuf,
        /// The revision that was asked for.
        revision: String,
        /// What to do about it.
        way_out: &'static str,
    },
    /// A source has no item to put on a map.
    #[error("nothing to map in {}: {cause}", path.display())]
    #[non_exhaustive]
    NothingToMap {
        /// The source.
        path: PathBuf,
        /// Why it has no item.
        cause: String,
    },
    /// A settings file, report or table is not as it must be.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Content {
        /// The file.
        path: PathBuf,
        /// What is wrong in it, and where.
        cause: String,
    },
    /// An option or a question cannot be met as it was given.
    #[error("{0}")]
    Invalid(String),
    /// The parts of a dataset do not fit together.
    #[error(transparent)]
    Dataset(#[from] sylva_dataset::Error),
}

impl From<sylva_questions::Error> for Error {
    fn from(error: sylva_questions::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl Error {
    pub(crate) fn io(path: &Path, cause: std::io::Error) -> Self {
        Self::Io { path: path.to_owned(), cause }
    }

    pub(crate) fn git(path: &Path, cause: impl Display) -> Self {
        Self::Git { path: path.to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn content(path: &Path, cause: impl Display) -> Self {
        Self::Content { path: path.to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn nothing_to_map(path: &Path, cause: impl Display) -> Self {
        Self::NothingToMap { path: path.to_owned(), cause: cause.to_string() }
    }
}
