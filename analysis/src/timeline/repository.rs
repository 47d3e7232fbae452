//! A repository, as a timeline asks of it.

use std::path::Path;

use gix::ObjectId;

use super::stops::{self, Stop};
use crate::history::{self, Between};
use crate::settings::Settings;
use crate::source::{Repository, RevisionRange};
use crate::tree::Tree;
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

    /// The ends of a span, which `from` may also give as a range. No `to` stands for the present.
    pub fn resolve_span(&self, from: &str, to: Option<&str>) -> Result<(Stop, Option<Stop>)> {
        let resolve = |revision| stops::resolve(&self.repository, Some(revision));
        let Some(range) = RevisionRange::parse(from) else {
            let to = to.or(self.options.settings.rev.as_deref());
            return Ok((resolve(from)?, to.map(resolve).transpose()?));
        };
        if let Some(to) = to {
            return Err(Error::Invalid(format!(
                "{from} is a range with an end of its own; leave out {to}"
            )));
        }
        let (mut start, end) = (resolve(&range.from)?, resolve(&range.to)?);
        if let Some(fork) =
            self.repository.fork(start.commit, end.commit).filter(|_| range.starts_at_fork)
        {
            start.time = self.repository.commit_time(&self.repository.local(), fork)?;
            start.commit = fork;
        }
        Ok((start, Some(end)))
    }

    pub fn tree(&self, commit: ObjectId) -> Result<Tree> {
        Tree::at(self.source, commit, self.monitor)
    }

    /// The commits that `to` has and `from` lacks.
    pub fn between(&self, from: ObjectId, to: ObjectId) -> Result<Between> {
        let own = Settings::on_disk(self.source, &mut Vec::new())?.unwrap_or_default();
        let settled = self.options.clone().with_settings(self.options.settings.clone().or(own));
        let (aliases, cache) = (settled.aliases(), settled.cache());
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
