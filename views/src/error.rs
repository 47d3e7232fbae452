//! What can go wrong between a spec and a picture.

use std::path::PathBuf;

/// Why a view cannot be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A view, channel, option or preset does not exist.
    #[error("there is no {what} {name:?}; {hint}")]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for, such as `forest channel`.
        what: String,
        /// The name that was given.
        name: String,
        /// The likeliest name, or the names there are.
        hint: String,
    },
    /// A channel or option was given a value that it cannot take.
    #[error("{name}={value}: {reason}")]
    #[non_exhaustive]
    Setting {
        /// The channel or option.
        name: String,
        /// The value that was given.
        value: String,
        /// What is wrong, and the way out.
        reason: String,
    },
    /// The dataset lacks something that the view needs.
    #[error("{message}")]
    #[non_exhaustive]
    Data {
        /// What is missing, and the way out.
        message: String,
    },
    /// A spec, model set or font cannot be read or written.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// The place, the cause and the way out.
        reason: String,
    },
    /// A filter or column is wrong.
    #[error(transparent)]
    Dataset(#[from] sylva_dataset::Error),
    /// The scene cannot be drawn.
    #[error(transparent)]
    Render(#[from] sylva_render::RenderError),
}

impl From<sylva_dataset::FilterError> for Error {
    fn from(error: sylva_dataset::FilterError) -> Self {
        Self::Dataset(error.into())
    }
}

impl From<sylva_dataset::FileError> for Error {
    fn from(error: sylva_dataset::FileError) -> Self {
        Self::Dataset(error.into())
    }
}

impl Error {
    pub(crate) fn unknown<'a>(
        what: impl Into<String>,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        Self::UnknownName {
            what: what.into(),
            name: name.into(),
            hint: sylva_dataset::suggest(name, known),
        }
    }

    pub(crate) fn setting(name: &str, value: &str, reason: impl ToString) -> Self {
        Self::Setting { name: name.into(), value: value.into(), reason: reason.to_string() }
    }

    pub(crate) fn data(message: impl ToString) -> Self {
        Self::Data { message: message.to_string() }
    }

    pub(crate) fn file(path: impl Into<PathBuf>, reason: impl ToString) -> Self {
        Self::File { path: path.into(), reason: reason.to_string() }
    }
}
