//! A change that wants a review.

use std::path::Path;

use sylva_questions::{Patch, PatchFile};

use crate::decode::decode;
use crate::settings::Settings;
use crate::source::Repository;
use crate::{Error, Options, Result, history};

/// The start of a new file says enough of what it is like.
const MAX_TEXT_BYTES: usize = 16 << 10;

/// The files of a change, and the people who made it and so cannot review it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proposal(Patch);

impl Proposal {
    /// A change to these files or folders, as the map spells them. Files need not exist yet.
    pub fn from_paths(paths: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Patch::from_paths(paths))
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
            let text = decode(&file.new_content).unwrap_or_default();
            let mut changed = PatchFile::default();
            changed.path = inside(&file.path)?;
            changed.old_path = file.renamed_from.as_deref().and_then(inside);
            changed.text = text[..text.floor_char_boundary(MAX_TEXT_BYTES)].into();
            changed.is_exact = true;
            Some(changed)
        });
        let mut patch = Patch::default();
        patch.files = files.collect();
        if patch.files.is_empty() {
            return Err(Error::Invalid(format!(
                "no commit since {base} changes a file here; commit the change, or name its paths"
            )));
        }
        patch.authors = branch.authors;
        Ok(Self(patch))
    }

    /// Leaves a person out of the reviewers, by the name that the map shows.
    pub fn without_author(mut self, name: impl Into<String>) -> Self {
        self.0.authors.push(name.into());
        self
    }

    /// The change as a [`sylva_questions::Index`] takes it.
    pub fn patch(&self) -> &Patch {
        &self.0
    }
}
