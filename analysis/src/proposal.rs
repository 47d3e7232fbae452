//! A change that wants a review.

use std::path::Path;

use rustc_hash::FxHashMap;
use sylva_dataset::Change;
use sylva_dataset::schema::edge::{IMPORT, TYPE_IMPORT};
use sylva_questions::{Patch, PatchFile};
use sylva_text::Language;

use crate::decode::decode;
use crate::settings::Settings;
use crate::source::{Repository, RevisionRange};
use crate::tree::{ChangedFile, Tree};
use crate::{Error, Monitor, Options, Result, Unit, analyze, history};

/// The start of a new file says enough of what it is like.
const MAX_TEXT_BYTES: usize = 16 << 10;
/// The most new files whose content is read.
const MAX_NEW_FILES: usize = 200;

/// The files of a change, and the people who made it and so cannot review it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proposal(Patch);

impl Proposal {
    /// A change to these files or folders, as the map spells them. Files need not exist yet.
    pub fn from_paths(paths: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Patch::from_paths(paths))
    }

    /// What has changed in `folder` since `HEAD` parted from `base`, with the work that is not committed
    /// yet. `base` may also be a range such as `A..B` or `X^!`. The authors of the commits are left out
    /// of the reviewers.
    ///
    /// Fails if `folder` is not in a repository, or `base` names no commit.
    pub fn from_diff(folder: &Path, base: &str) -> Result<Self> {
        let repository =
            Repository::open(folder, None)?.ok_or_else(|| Error::NotARepository(folder.into()))?;
        let range = RevisionRange::parse(base);
        let (from, to) = range.as_ref().map_or((base, "HEAD"), |range| (&range.from, &range.to));
        let (from, tip) = (repository.resolve(from)?, repository.resolve(to)?);
        // A shallow clone may hold no common commit.
        let fork = repository.fork(from, tip).unwrap_or(from);
        let monitor = Monitor::default();
        let former = Tree::at(folder, fork, &monitor)?;
        let latter = match range {
            Some(_) => Tree::at(folder, tip, &monitor)?,
            None => Tree::of_work(folder, &monitor)?,
        };

        let (mut reader, mut new_files) = (latter.reader(), 0..MAX_NEW_FILES);
        let file = |file: ChangedFile| {
            let is_read = file.change == Change::Added && new_files.next().is_some();
            let content =
                is_read.then(|| latter.read(&mut reader, &file.path)).flatten().unwrap_or_default();
            let text = decode(&content).unwrap_or_default();
            let mut changed = PatchFile::default();
            changed.text = text[..text.floor_char_boundary(MAX_TEXT_BYTES)].into();
            (changed.path, changed.old_path) = (file.path, file.renamed_from);
            (changed.is_exact, changed.is_deleted) = (true, file.change == Change::Deleted);
            changed
        };
        let mut patch = Patch::default();
        patch.files = former.changes_to(&latter, &[]).into_iter().map(file).collect();
        let settings = Settings::on_disk(folder, &mut Vec::new())?.unwrap_or_default();
        let aliases = Options::default().with_settings(settings).aliases();
        patch.authors = history::branch_authors(&repository.local(), from, tip, &aliases)
            .map_err(|cause| Error::git(folder, cause))?;
        (patch.base, patch.tip) = (Some(fork.to_string()), range.map(|_| tip.to_string()));
        Ok(Self(patch))
    }

    /// Learns which files imported those that a change from [`from_diff`](Self::from_diff) deletes or
    /// renames. A later map cannot tell, so this parses the base revision if there are any.
    pub fn with_former_importers(
        mut self,
        folder: &Path,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Self> {
        fn former_path(file: &PatchFile) -> Option<&String> {
            let path = file.old_path.as_ref().or(file.is_deleted.then_some(&file.path));
            path.filter(|path| Language::detect(path, "").is_some_and(Language::is_code))
        }

        let has_gone = self.0.files.iter().any(|file| former_path(file).is_some());
        let Some(base) = self.0.base.as_ref().filter(|_| has_gone) else { return Ok(self) };
        let mut options = options.clone().with_revision(base).with_unit(Unit::File);
        options.settings.join.clear();
        let former =
            match analyze(&[folder], &options.with_history(false).with_topic_model(false), monitor)
            {
                Err(Error::NothingToMap { .. }) => return Ok(self),
                analysis => analysis?.dataset,
            };
        let mut importers: FxHashMap<&str, Vec<String>> = FxHashMap::default();
        for edge in
            former.edges().iter().filter(|edge| [IMPORT, TYPE_IMPORT].contains(&&*edge.kind))
        {
            importers
                .entry(former.key(edge.target))
                .or_default()
                .push(former.key(edge.source).into());
        }
        for file in &mut self.0.files {
            let found = former_path(file).and_then(|path| importers.remove(path.as_str()));
            file.former_importers = found.unwrap_or_default();
        }
        Ok(self)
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
