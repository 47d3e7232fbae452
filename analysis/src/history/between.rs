//! The commits and renames that lead from one revision to another.

use gix::ObjectId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::log::Log;
use super::record::{Action, Gap, short_id};
use super::survey::Survey;
use super::{Error, Options, order};

/// What happened in `from..to`.
#[derive(Debug, Default)]
pub(crate) struct Between {
    /// Oldest first, without merges.
    pub commits: Vec<CommitSummary>,
    /// Each renamed file's first and last path, sorted.
    pub renames: Vec<(Vec<u8>, Vec<u8>)>,
}

/// One commit of a range.
#[derive(Debug)]
pub(crate) struct CommitSummary {
    /// The names of the people who wrote it.
    pub authors: Vec<String>,
    pub subject: String,
    /// It is a bot's, or a sweep.
    pub is_routine: bool,
    /// Each changed file's path at the end of the range, or that of the time if it is gone by then.
    /// With it, the lines that were added and removed.
    pub paths: Vec<(Vec<u8>, u64)>,
}

/// Reads the commits that `to` has and `from` lacks. Paths start at the repository's root.
pub(crate) fn between(
    repo: &gix::Repository,
    from: ObjectId,
    to: ObjectId,
    options: &Options,
) -> Result<Between, Error> {
    let earlier = order::of_ancestors(repo, from, &|| (options.progress)(0, 0))?;
    let earlier: FxHashSet<_> = earlier.iter().map(|id| short_id(&id)).collect();
    let mut log = Log::open(repo, to, options)?;
    let survey = Survey::take(repo, to, &mut log, options)?;
    let last_paths: FxHashMap<_, _> =
        survey.files.iter().map(|(path, &(id, _))| (id, path)).collect();

    let mut commits = Vec::new();
    let mut first_paths = FxHashMap::default();
    survey.replay(&mut log, |commit| {
        let record = commit.record;
        if earlier.contains(&record.id)
            || record.changes.is_empty()
            || record.gap == Some(Gap::Parents)
        {
            return;
        }
        let paths = record.changes.iter().zip(commit.files).map(|(change, id)| {
            match &change.action {
                Action::Add => _ = first_paths.entry(*id).or_insert(None),
                Action::Rename { from } => _ = first_paths.entry(*id).or_insert(Some(from.clone())),
                Action::Modify | Action::Delete => {}
            }
            let path = last_paths.get(id).map_or(&change.path, |path| path).clone();
            (path, change.edit.filter(|edit| !edit.cosmetic).map_or(0, |edit| edit.lines()))
        });
        let people = commit.authors.iter().filter(|_| !commit.is_chore);
        commits.push(CommitSummary {
            authors: people.map(|&person| survey.people.name(person).to_owned()).collect(),
            subject: record.subject.clone(),
            is_routine: commit.is_chore || commit.is_bulk,
            paths: paths.collect(),
        });
    })?;

    let mut renames: Vec<_> = first_paths
        .into_iter()
        .filter_map(|(id, first)| Some((first?, (*last_paths.get(&id)?).clone())))
        .filter(|(first, last)| first != last)
        .collect();
    renames.sort_unstable();
    Ok(Between { commits, renames })
}
