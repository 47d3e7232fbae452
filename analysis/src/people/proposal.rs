//! A change that wants a review.

use std::path::Path;

use crate::settings::Settings;
use crate::source::Repository;
use crate::{Error, Options, Result, history, text};

/// The start of a new file says enough of what it is like.
const MAX_TEXT_BYTES: usize = 16 << 10;

/// The files of a change, and the people who made it and so cannot review it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proposal {
    pub(super) files: Vec<ProposedFile>,
    pub(super) authors: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct ProposedFile {
    pub path: String,
    pub old_path: Option<String>,
    /// Empty unless the file is new.
    pub text: String,
    /// It comes from git, so it is no misspelled folder.
    pub is_certain: bool,
}

impl Proposal {
    /// A change to these files or folders, as the map spells them. Files need not exist yet.
    pub fn from_paths(paths: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let file = |path: String| {
            let path = path.replace(std::path::MAIN_SEPARATOR, "/");
            ProposedFile { path: path.trim_start_matches("./").into(), ..ProposedFile::default() }
        };
        Self { files: paths.into_iter().map(Into::into).map(file).collect(), authors: Vec::new() }
    }

    /// What the commits of `HEAD` have changed in `folder` since they parted from `base`, as in
    /// `git diff BASE...HEAD`. Their authors are left out of the reviewers.
    ///
    /// Fails if `folder` is not in a repository, `base` names no commit, or no file has changed.
    pub fn from_diff(folder: &Path, base: &str) -> Result<Self> {
        let repository =
            Repository::open(folder, None)?.ok_or_else(|| Error::NotARepository(folder.into()))?;
        let (from, tip) = (repository.resolve(base)?, repository.resolve("HEAD")?);
        let settings = Settings::on_disk(folder, &mut Vec::new())?.unwrap_or_default();
        let aliases = Options::default().with_settings(settings).aliases();
        let branch = history::branch(&repository.local(), from, tip, &aliases)
            .map_err(|cause| Error::git(folder, cause))?;

        let inside = |path: &[u8]| repository.key(path);
        let files = branch.files.iter().filter_map(|file| {
            let text = text::decode(&file.new_content).unwrap_or_default();
            Some(ProposedFile {
                path: inside(&file.path)?,
                old_path: file.renamed_from.as_deref().and_then(inside),
                text: text[..text.floor_char_boundary(MAX_TEXT_BYTES)].into(),
                is_certain: true,
            })
        });
        let files: Vec<_> = files.collect();
        if files.is_empty() {
            return Err(Error::Invalid(format!(
                "no commit since {base} changes a file here; commit the change, or name its paths"
            )));
        }
        Ok(Self { files, authors: branch.authors })
    }

    /// Leaves a person out of the reviewers, by the name that the map shows.
    pub fn without_author(mut self, name: impl Into<String>) -> Self {
        self.authors.push(name.into());
        self
    }
}
