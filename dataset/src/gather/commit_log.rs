//! Gathering the commits of some items.

use std::collections::BTreeMap;

use super::{Section, Source};
use crate::{Commit, CommitLog, Edit, ItemId, Person};

impl Section for CommitLog {
    /// People of one name are one. Where an item is given twice, its edits go to the first.
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        let logs = || inputs.iter().enumerate().filter_map(|(input, log)| Some((input, (*log)?)));
        logs().next()?;
        let mut rows: Vec<Vec<Option<ItemId>>> = vec![Vec::new(); inputs.len()];
        for (row, (input, item)) in
            sources.iter().enumerate().filter_map(|(row, s)| Some((row, (*s)?)))
        {
            let rows = &mut rows[input];
            rows.resize(rows.len().max(item.index() + 1), None);
            rows[item.index()].get_or_insert(ItemId::new(row));
        }
        let mut people: BTreeMap<&str, Person> = BTreeMap::new();
        for person in logs().flat_map(|(_, log)| log.people()) {
            let known = people.entry(&person.name).or_insert_with(|| person.clone());
            known.first_commit = known.first_commit.into_iter().chain(person.first_commit).min();
            known.last_commit = known.last_commit.max(person.last_commit);
        }
        let people: Vec<Person> = people.into_values().collect();

        let mut commits = Vec::new();
        for (input, log) in logs() {
            let place =
                |person: &Person| people.partition_point(|other| other.name < person.name) as u32;
            let places: Vec<u32> = log.people().iter().map(place).collect();
            let moved =
                |edit: &Edit| Some(Edit { item: (*rows[input].get(edit.item.index())?)?, ..*edit });
            commits.extend(log.commits().iter().filter_map(|commit| {
                let edits: Vec<Edit> = commit.edits.iter().filter_map(moved).collect();
                let authors =
                    commit.authors.iter().map(|&author| places[author as usize]).collect();
                (!edits.is_empty()).then_some(Commit { time: commit.time, authors, edits })
            }));
        }
        let is_complete = logs().all(|(_, log)| log.is_complete());
        Some(Self::new(people, commits, is_complete).expect("the union has every author"))
    }
}
