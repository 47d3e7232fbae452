//! The user's globs, which read as in `.gitignore`.

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::{Error, Result};

/// A glob is two patterns: for a file, and for all in a folder.
const PATTERNS_PER_GLOB: usize = 2;

pub(crate) struct Globs {
    set: GlobSet,
    /// Whether each glob starts with `!`.
    negated: Vec<bool>,
    /// The text of each other glob without anchors, with a final `/`.
    texts: Vec<String>,
}

impl Globs {
    /// A glob with no inner `/` matches at any depth; one that matches a folder matches all in it.
    /// One that starts with `!` takes back what earlier ones match.
    pub fn new(globs: &[String]) -> Result<Self> {
        let mut builder = GlobSetBuilder::new();
        let (mut negated, mut texts) = (Vec::new(), Vec::new());
        for typed in globs {
            let refuse = |cause: globset::Error| {
                Error::Invalid(format!("{typed:?} is not a valid glob: {}", cause.kind()))
            };
            let is_negated = typed.starts_with('!');
            let glob = typed[usize::from(is_negated)..].trim_end_matches('/');
            let text = glob.trim_start_matches("./").trim_start_matches('/');
            let depth = if glob.contains('/') { "" } else { "**/" };
            let patterns: [_; PATTERNS_PER_GLOB] =
                [format!("{depth}{text}"), format!("{depth}{text}/**")];
            for pattern in patterns {
                let glob = GlobBuilder::new(&pattern).literal_separator(true).build();
                builder.add(glob.map_err(refuse)?);
            }
            negated.push(is_negated);
            texts.extend((!is_negated).then(|| format!("{text}/")));
        }
        let too_large = |_| Error::Invalid("the globs are too many or too long".into());
        Ok(Self { set: builder.build().map_err(too_large)?, negated, texts })
    }

    pub fn is_empty(&self) -> bool {
        self.negated.is_empty()
    }

    pub fn matches(&self, path: &str) -> bool {
        let last = self.set.matches(path).into_iter().max();
        last.is_some_and(|pattern| !self.negated[pattern / PATTERNS_PER_GLOB])
    }

    /// Whether a glob spells out this file or folder, or something in it.
    pub fn names(&self, path: &str) -> bool {
        let path = path.trim_end_matches('/');
        self.texts.iter().any(|text| text.strip_prefix(path).is_some_and(|r| r.starts_with('/')))
    }
}
