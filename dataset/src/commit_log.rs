//! The commits that changed the items.

use crate::error::check_index;
use crate::{Error, ItemId};

/// Someone who has made commits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Person {
    /// The name that [`Authorship`](crate::Authorship) knows them by.
    pub name: String,
    /// The time of their first commit to any file of the repository, in seconds since 1970.
    pub first_commit: Option<i64>,
    /// The time of their last one. Merges count, since they show that someone is still around.
    pub last_commit: Option<i64>,
}

impl Person {
    /// Whoever has made no commit in this many days before anyone's latest has left.
    pub const ABSENCE_DAYS: i64 = 365;

    /// What follows the name of someone who has left in the `main_author_label` column.
    pub const DEPARTED_MARK: &str = " (left)";

    /// A person of whom only the name is known.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether they are still around at a time in seconds since 1970.
    pub fn is_active_at(&self, time: i64) -> bool {
        self.last_commit.is_none_or(|last| time.saturating_sub(last) <= Self::ABSENCE_DAYS * 86_400)
    }
}

/// A commit that is no merge.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Commit {
    /// When it was written, in seconds since 1970.
    pub time: i64,
    /// Its author and co-authors, as indices into [`CommitLog::people`]. Programs are left out.
    pub authors: Vec<u32>,
    /// What it did to each item.
    pub edits: Vec<Edit>,
}

/// What a commit did to one item, or to a deleted file that the item stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edit {
    /// The item.
    pub item: ItemId,
    /// What was edited.
    pub target: EditTarget,
    /// Whether it was a bot's, part of a sweep, or only moved or reformatted the code.
    pub is_routine: bool,
    /// The lines added and removed.
    pub churn: u32,
    /// The change in the number of lines.
    pub growth: i32,
    /// An estimate of the change in cyclomatic complexity.
    pub complexity: f32,
}

impl Edit {
    /// An edit of the item itself, whose size is not known.
    pub fn new(item: ItemId) -> Self {
        Self {
            item,
            target: EditTarget::Item,
            is_routine: false,
            churn: 0,
            growth: 0,
            complexity: 0.0,
        }
    }

    /// Whether it shows that someone worked on the item itself.
    pub fn is_work(&self) -> bool {
        self.target == EditTarget::Item && !self.is_routine
    }
}

/// What an [`Edit`] was made to. A deleted file has no row, but the past would look too small
/// without it, so an item that is like it stands for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditTarget {
    /// The item itself.
    Item,
    /// A deleted file that lay beside the item.
    DeletedNeighbor,
    /// A deleted file whose whole folder is gone. It shares no more than its role with the item.
    DeletedElsewhere,
}

/// The commits that changed a dataset's items, and the people who made them.
#[derive(Clone, Debug, PartialEq)]
pub struct CommitLog {
    people: Vec<Person>,
    commits: Vec<Commit>,
    is_complete: bool,
}

impl CommitLog {
    /// Puts the commits in order of time. Fails if an author is out of range.
    pub fn new(
        people: Vec<Person>,
        mut commits: Vec<Commit>,
        is_complete: bool,
    ) -> Result<Self, Error> {
        for &author in commits.iter().flat_map(|commit| &commit.authors) {
            check_index("a commit's author", author as usize, people.len())?;
        }
        commits.sort_by_key(|commit| commit.time);
        Ok(Self { people, commits, is_complete })
    }

    pub(crate) fn people_mut(&mut self) -> &mut [Person] {
        &mut self.people
    }

    /// Everyone who has worked on the items.
    pub fn people(&self) -> &[Person] {
        &self.people
    }

    /// The commits, oldest first.
    pub fn commits(&self) -> &[Commit] {
        &self.commits
    }

    /// Whether it reaches back to the first commit. That of a shallow clone or of a very long
    /// history does not.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}
