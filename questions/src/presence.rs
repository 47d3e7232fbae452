//! Who is still around, and who knows a file.

use rustc_hash::FxHashMap;
use sylva_dataset::{Authorship, Contribution, Dataset, ItemId, Person};

/// Whoever did this much of the work of a file's main author knows the file too.
const KNOWING_SHARE: f32 = 0.25;
/// So does someone whose recent work amounts to a change of fifty lines made today.
const KNOWING_ACTIVITY: f32 = 4.0;

/// The people of an authorship, in its order.
pub(crate) struct Presence {
    people: Vec<Person>,
    /// The time of anyone's latest commit.
    pub latest: i64,
}

impl Presence {
    pub fn of(dataset: &Dataset, authorship: &Authorship) -> Self {
        let logged = dataset.commit_log().map_or(&[][..], |log| log.people());
        let by_name: FxHashMap<&str, &Person> =
            logged.iter().map(|one| (one.name.as_str(), one)).collect();
        let person = |name: &String| {
            by_name.get(name.as_str()).map_or_else(|| Person::new(name), |&one| one.clone())
        };
        let mut people: Vec<Person> = authorship.authors().iter().map(person).collect();
        // A map without a log knows only of the commits to its own items.
        for work in dataset.items().ids().flat_map(|item| authorship.contributions(item)) {
            let last = &mut people[work.author as usize].last_commit;
            *last = work.last_changed.max(*last);
        }
        let latest =
            people.iter().chain(logged).filter_map(|one| one.last_commit).max().unwrap_or(0);
        Self { people, latest }
    }

    pub fn person(&self, author: u32) -> &Person {
        &self.people[author as usize]
    }

    pub fn is_active(&self, author: u32) -> bool {
        self.person(author).is_active_at(self.latest)
    }
}

/// The contributions of those who know an item.
pub(crate) fn knowing(
    authorship: &Authorship,
    item: ItemId,
) -> impl Iterator<Item = &Contribution> {
    let work = authorship.contributions(item);
    let most = work.iter().map(|one| one.share).fold(0.0, f32::max);
    work.iter()
        .filter(move |one| one.share >= KNOWING_SHARE * most || one.recent >= KNOWING_ACTIVITY)
}
