//! The section `commit_log`. Like those of [`v1`](super::v1), these structs are the format.

use serde::{Deserialize, Serialize};

use super::container::damaged;
use crate::file_error::Problem;
use crate::{EditTarget, ItemId};

pub(super) const NAME: &str = "commit_log";

#[derive(Serialize, Deserialize)]
pub(super) struct CommitLog {
    /// A name, and the times of the first and last commit.
    people: Vec<(String, Option<i64>, Option<i64>)>,
    commits: Vec<Commit>,
    is_complete: bool,
}

#[derive(Serialize, Deserialize)]
struct Commit {
    /// The seconds since the commit before, which take fewer bytes than the time.
    delay: i64,
    authors: Vec<u32>,
    edits: Vec<Edit>,
}

#[derive(Serialize, Deserialize)]
struct Edit {
    item: u32,
    target: Target,
    is_routine: bool,
    churn: u32,
    growth: i32,
    complexity: f32,
}

#[derive(Serialize, Deserialize)]
enum Target {
    Item,
    DeletedNeighbor,
    DeletedElsewhere,
}

impl CommitLog {
    pub fn store(log: &crate::CommitLog) -> Self {
        let mut previous = 0;
        let commit = |commit: &crate::Commit| Commit {
            delay: commit.time.wrapping_sub(std::mem::replace(&mut previous, commit.time)),
            authors: commit.authors.clone(),
            edits: commit.edits.iter().map(Edit::store).collect(),
        };
        Self {
            people: log
                .people()
                .iter()
                .map(|one| (one.name.clone(), one.first_commit, one.last_commit))
                .collect(),
            commits: log.commits().iter().map(commit).collect(),
            is_complete: log.is_complete(),
        }
    }

    pub fn load(self) -> Result<crate::CommitLog, Problem> {
        let person =
            |(name, first_commit, last_commit)| crate::Person { name, first_commit, last_commit };
        let mut time = 0_i64;
        let commit = |Commit { delay, authors, edits }| {
            time = time.wrapping_add(delay);
            crate::Commit { time, authors, edits: edits.into_iter().map(Edit::load).collect() }
        };
        let (people, commits) =
            (self.people.into_iter().map(person), self.commits.into_iter().map(commit));
        crate::CommitLog::new(people.collect(), commits.collect(), self.is_complete)
            .map_err(damaged)
    }
}

impl Edit {
    fn store(
        &crate::Edit { item, target, is_routine, churn, growth, complexity }: &crate::Edit,
    ) -> Self {
        let target = match target {
            EditTarget::Item => Target::Item,
            EditTarget::DeletedNeighbor => Target::DeletedNeighbor,
            EditTarget::DeletedElsewhere => Target::DeletedElsewhere,
        };
        Self { item: item.index() as u32, target, is_routine, churn, growth, complexity }
    }

    fn load(self) -> crate::Edit {
        let Self { item, target, is_routine, churn, growth, complexity } = self;
        let target = match target {
            Target::Item => EditTarget::Item,
            Target::DeletedNeighbor => EditTarget::DeletedNeighbor,
            Target::DeletedElsewhere => EditTarget::DeletedElsewhere,
        };
        crate::Edit {
            item: ItemId::new(item as usize),
            target,
            is_routine,
            churn,
            growth,
            complexity,
        }
    }
}
