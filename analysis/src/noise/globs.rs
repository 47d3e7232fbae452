//! The user's globs, which read as in `.gitignore`.

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::{Error, Result};

pub(super) struct Globs {
    set: GlobSet,
    /// Each glob's text without anchors, with a final `/`.
    texts: Vec<String>,
}

impl Globs {
    /// A glob with no inner `/` matches at any depth; one that matches a folder matches all in it.
    pub fn new(globs: &[String]) -> Result<Self> {
        let refuse = |cause| Error::Invalid(format!("{cause}"));
        let mut builder = GlobSetBuilder::new();
        let mut texts = Vec::new();
        for glob in globs {
            let glob = glob.trim_end_matches('/');
            let text = glob.trim_start_matches("./").trim_start_matches('/');
            let depth = if glob.contains('/') { "" } else { "**/" };
            for pattern in [format!("{depth}{text}"), format!("{depth}{text}/**")] {
                let glob = GlobBuilder::new(&pattern).literal_separator(true).build();
                builder.add(glob.map_err(refuse)?);
            }
            texts.push(format!("{text}/"));
        }
        Ok(Self { set: builder.build().map_err(refuse)?, texts })
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    pub fn matches(&self, path: &str) -> bool {
        self.set.is_match(path)
    }

    /// Whether a glob spells out this file or folder, or something in it.
    pub fn names(&self, path: &str) -> bool {
        let path = path.trim_end_matches('/');
        self.texts.iter().any(|text| text.strip_prefix(path).is_some_and(|r| r.starts_with('/')))
    }
}
