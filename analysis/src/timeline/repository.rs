//! A repository, as a timeline asks of it.

use std::path::Path;

use gix::ObjectId;

use super::stops::{self, Stop};
use crate::history::{self, Between};
use crate::source::{Repository, Source};
use crate::{Error, Monitor, Options, Result, Stage};

pub(super) struct Past<'a> {
    pub source: &'a Path,
    pub repository: Repository,
    pub options: &'a Options,
    pub monitor: &'a Monitor,
}

impl<'a> Past<'a> {
    pub fn open(source: &'a Path, options: &'a Options, monitor: &'a Monitor) -> Result<Self> {
        let repository = Repository::open(source, None)?
            .ok_or_else(|| Error::NotARepository(source.to_owned()))?;
        Ok(Self { source, repository, options, monitor })
    }

    pub fn resolve_end(&self, revision: Option<&str>) -> Result<Stop> {
        stops::resolve(&self.repository, revision.or(self.options.settings.rev.as_deref()))
    }

    /// The commits that `to` has and `from` lacks.
    pub fn between(&self, from: ObjectId, to: ObjectId) -> Result<Between> {
        let (aliases, cache) = (self.options.aliases(), self.options.cache());
        let options = history::Options {
            aliases: &aliases,
            cache_dir: cache.folder(),
            progress: &|done, total| self.monitor.report(Stage::History, done, total),
            ..Default::default()
        };
        history::between(&self.repository.local(), from, to, &options).or_else(|cause| {
            self.monitor.check()?;
            Err(Error::git(&self.repository.location, cause))
        })
    }

    /// The renames within the analyzed folder.
    pub fn renames(&self, between: &Between) -> Vec<(String, String)> {
        let key = |path| self.repository.key(path);
        between.renames.iter().filter_map(|(old, new)| key(old).zip(key(new))).collect()
    }
}

/// The files of one commit.
pub(super) struct Tree(pub Source);

impl Tree {
    pub fn at(past: &Past, commit: ObjectId) -> Result<Self> {
        Source::open(past.source, Some(&commit.to_string()), past.monitor).map(Self)
    }

    pub fn blob(&self, path: &str) -> Option<ObjectId> {
        self.0.entry(path)?.blob()
    }
}
