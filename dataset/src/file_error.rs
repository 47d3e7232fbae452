//! Why a file could not be read or written.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A file that could not be read or written. Displays the file, the line, the cause and the way out.
#[derive(Debug)]
pub struct FileError {
    path: PathBuf,
    problem: Problem,
}

/// The broad cause of a [`FileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileErrorKind {
    /// The operating system refused.
    Io(io::ErrorKind),
    /// The content is damaged, or is not in the expected format.
    Invalid,
    /// The content passes one of the readers' limits of size or nesting.
    TooLarge,
    /// A newer version wrote the file.
    Newer,
}

impl FileError {
    /// The file at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.problem.line
    }

    /// The broad cause.
    pub fn kind(&self) -> FileErrorKind {
        self.problem.kind
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.path.display())?;
        if let Some(line) = self.problem.line {
            write!(f, ", line {line}")?;
        }
        write!(f, ": {}", self.problem.message)
    }
}

impl std::error::Error for FileError {}

/// A [`FileError`] before the file's name is known.
#[derive(Debug)]
pub(crate) struct Problem {
    kind: FileErrorKind,
    line: Option<usize>,
    message: String,
}

impl Problem {
    pub fn new(kind: FileErrorKind, message: impl Into<String>) -> Self {
        Self { kind, line: None, message: message.into() }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(FileErrorKind::Invalid, message)
    }

    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Self::invalid(message).on_line(line)
    }

    /// `unit` is a plural, such as "rows".
    pub fn over_limit(limit: usize, unit: &str) -> Self {
        let message = format!("it has more than the limit of {limit} {unit}; split or simplify it");
        Self::new(FileErrorKind::TooLarge, message)
    }

    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), problem: self }
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        let message = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            _ => error.to_string(),
        };
        Self::new(FileErrorKind::Io(error.kind()), message)
    }
}

/// A user's value in backticks, shortened to fit a message.
pub(crate) fn cite(value: &str) -> String {
    const LONGEST: usize = 60;
    match value.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &value[..end]),
        None => format!("`{value}`"),
    }
}
