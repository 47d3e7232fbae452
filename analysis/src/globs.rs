//! The user's globs, which read as in `.gitignore`.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::{Error, Result};

/// A glob with no inner `/` matches at any depth; one that matches a folder matches all in it.
/// One that starts with `!` takes back what earlier ones match, unlike in git also within a folder.
pub(crate) struct Globs(Vec<Glob>);

struct Glob {
    matcher: Gitignore,
    is_negated: bool,
    /// Without anchors, and with a final `/`.
    text: String,
}

impl Globs {
    pub fn new(globs: &[String]) -> Result<Self> {
        globs.iter().map(|typed| Glob::new(typed)).collect::<Result<_>>().map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn matches(&self, path: &str) -> bool {
        self.0.iter().rfind(|glob| glob.matches(path)).is_some_and(|glob| !glob.is_negated)
    }

    /// Whether a glob spells out this file or folder, or something in it.
    pub fn names(&self, path: &str) -> bool {
        let path = path.trim_end_matches('/');
        let is_within = |text: &str| text.strip_prefix(path).is_some_and(|r| r.starts_with('/'));
        self.0.iter().any(|glob| !glob.is_negated && is_within(&glob.text))
    }
}

/// A glob written for a folder further up, as it reads within `folder`, which ends in `/`.
/// It is `*` if it matches all there, and `None` if it can match nothing.
pub(crate) fn rebase(typed: &str, folder: &str) -> Option<String> {
    let glob = Glob::new(typed).ok()?;
    let negation = if glob.is_negated { "!" } else { "" };
    if glob.matches(folder) {
        return Some(format!("{negation}*"));
    } else if !typed.trim_end_matches('/').contains('/') {
        return Some(typed.into());
    }
    let mut rest = glob.text.as_str();
    for name in folder.split_terminator('/') {
        let (first, inner) = rest.split_once('/')?;
        if first == "**" {
            break;
        }
        rest = Some(inner).filter(|_| Glob::new(first).is_ok_and(|first| first.matches(name)))?;
    }
    Some(format!("{negation}/{rest}"))
}

/// Whether a glob matches any of the paths, be it to take them back.
pub(crate) fn matches_any<'a>(typed: &str, mut paths: impl Iterator<Item = &'a str>) -> bool {
    Glob::new(typed).is_ok_and(|glob| paths.any(|path| glob.matches(path)))
}

impl Glob {
    fn new(typed: &str) -> Result<Self> {
        let is_negated = typed.starts_with('!');
        let glob = typed[usize::from(is_negated)..].trim_end_matches('/');
        let text = glob.trim_start_matches("./").trim_start_matches('/');
        // With its depth spelled out, a glob that starts with `#` is no comment.
        let line = format!("{}/{text}", if glob.contains('/') { "" } else { "**" });
        let mut builder = GitignoreBuilder::new("");
        let matcher =
            builder.allow_unclosed_class(false).add_line(None, &line).and_then(|b| b.build());
        let refuse = |cause| {
            let cause = match cause {
                ignore::Error::Glob { err, .. } => err,
                other => other.to_string(),
            };
            Error::Invalid(format!("{typed:?} is not a valid glob: {cause}"))
        };
        Ok(Self { matcher: matcher.map_err(refuse)?, is_negated, text: format!("{text}/") })
    }

    fn matches(&self, path: &str) -> bool {
        let mut paths = Path::new(path).ancestors().filter(|path| path.file_name().is_some());
        paths.any(|path| self.matcher.matched(path, false).is_ignore())
    }
}
