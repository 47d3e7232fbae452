//! Why a model cannot be read or written.

use std::fmt;
use std::path::{Path, PathBuf};

use gltf::json::Index;

/// A glTF file that is damaged, too large or of an unsupported kind, or a scene too large for GLB.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModelError {
    path: Option<PathBuf>,
    cause: String,
}

impl ModelError {
    pub(super) fn new(path: Option<&Path>, cause: impl Into<String>) -> Self {
        Self { path: path.map(Path::to_owned), cause: cause.into() }
    }
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => write!(f, "{}: {}", path.display(), self.cause),
            None => self.cause.fmt(f),
        }
    }
}

impl std::error::Error for ModelError {}

pub(super) fn damaged(cause: impl fmt::Display) -> String {
    format!("the model is damaged ({cause}); export it again")
}

/// Follows a reference in the JSON. `what` names the list's entries.
pub(super) fn follow<'a, T>(list: &'a [T], index: Index<T>, what: &str) -> Result<&'a T, String> {
    list.get(index.value()).ok_or_else(|| damaged(format!("there is no {what} {}", index.value())))
}
