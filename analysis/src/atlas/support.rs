//! The parts of the files that clustering leaves out: tests, fixtures, docs, and new files.
//!
//! Each joins the part that it serves. Files that serve the whole project, such as its manual and its
//! workflows, get one part of their own: in any other they would be misplaced.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, ItemId, Role, Selection};

use super::links::{Links, folder};
use super::parts::Draft;
use crate::roles::folders_of;

const WORD_NEIGHBORS: usize = 8;
const NAMESAKE_VOTE: f32 = 3.0;
/// The votes that a file's folder shares among the parts in it.
const FOLDER_VOTES: f32 = 3.0;
/// A folder with more of the product than this stands for the whole project.
const MAX_FOLDER_SHARE: f32 = 0.6;

/// Weights for some parts.
type Votes = BTreeMap<usize, f32>;

/// Whether there may be a part for files that serve the whole project.
pub(super) fn has_any(dataset: &Dataset, product: &Selection) -> bool {
    dataset.items().ids().any(|item| !product.contains(item) && !serves_one_part(dataset, item))
}

fn serves_one_part(dataset: &Dataset, item: ItemId) -> bool {
    matches!(dataset.role(item), Some(Role::Test | Role::Fixture))
}

/// Gives a part to every item that has none.
pub(super) fn assign(dataset: &Dataset, links: &Links, product: &Selection, draft: &mut Draft) {
    let is_product = |row: usize| product.contains(ItemId::new(row));
    let role = |row: usize| dataset.role(ItemId::new(row));
    let path = |row: usize| dataset.key(ItemId::new(row));

    // New source files, then tests, then fixtures, each helped by those before.
    let stages: [&dyn Fn(usize) -> bool; 3] =
        [&is_product, &|row| role(row) == Some(Role::Test), &|row| {
            role(row) == Some(Role::Fixture)
        }];
    for (stage, is_due) in stages.into_iter().enumerate() {
        for &(test, subject, _) in &links.subjects {
            draft.of_item[test] = draft.of_item[test].or(draft.of_item[subject]);
        }
        let due: Vec<usize> =
            (0..dataset.len()).filter(|&row| draft.of_item[row].is_none() && is_due(row)).collect();
        if due.is_empty() {
            continue;
        }
        let (mut votes, homes) = (link_votes(links, draft), Homes::new(dataset, draft, |_| true));
        // The fixtures of one folder belong together, whatever each is about.
        let voter = |row: usize| if stage == 2 { folder(path(row)) } else { path(row) };
        let mut totals: FxHashMap<&str, Votes> = FxHashMap::default();
        for &row in &due {
            let total = totals.entry(voter(row)).or_default();
            add(total, std::mem::take(&mut votes[row]));
            add(total, homes.nearest(path(row)).0);
        }
        due.iter().for_each(|&row| draft.of_item[row] = winner(&totals[voter(row)]));
    }

    let (mut votes, homes) = (link_votes(links, draft), Homes::new(dataset, draft, is_product));
    let mut is_used = vec![false; dataset.len()];
    for &(_, to, _) in links.dependencies.iter().filter(|link| is_product(link.0)) {
        is_used[to] = true;
    }
    let mut general = Vec::new();
    for row in (0..dataset.len()).filter(|&row| draft.of_item[row].is_none()).collect::<Vec<_>>() {
        let (nearby, share) = homes.nearest(path(row));
        let is_asset = matches!(role(row), Some(Role::Style | Role::Data)) && share < 1.0;
        if share <= MAX_FOLDER_SHARE || is_asset || is_used[row] {
            votes[row].retain(|part, _| nearby.contains_key(part));
            add(&mut votes[row], nearby);
            draft.of_item[row] = winner(&votes[row]);
        }
        general.extend(draft.of_item[row].is_none().then_some(row));
    }
    if !general.is_empty() {
        let is_general = |part: &usize| {
            !draft
                .of_item
                .iter()
                .enumerate()
                .any(|(row, own)| *own == Some(*part) && is_product(row))
        };
        let earlier = (0..draft.names.len()).find(|part| {
            is_general(part) && draft.names[*part].as_deref().is_some_and(is_general_name)
        });
        let part = earlier
            .unwrap_or_else(|| draft.named(&name(general.iter().filter_map(|&row| role(row)))));
        general.into_iter().for_each(|row| draft.of_item[row] = Some(part));
    }
}

const ROLE_NAMES: [(Role, &str); 4] = [
    (Role::Doc, "Docs"),
    (Role::Example, "Examples"),
    (Role::Style, "Styles"),
    (Role::Build, "Build"),
];
const OTHER_NAME: &str = "Project files";

/// `Docs & build`: the two commonest roles.
fn name(roles: impl Iterator<Item = Role> + Clone) -> String {
    let count = |wanted: Role| roles.clone().filter(|&role| role == wanted).count();
    let mut names: Vec<_> =
        ROLE_NAMES.iter().enumerate().filter(|(_, name)| count(name.0) > 0).collect();
    names.sort_by_key(|(_, name)| Reverse(count(name.0)));
    names.truncate(2);
    names.sort_by_key(|&(order, _)| order);
    match names[..] {
        [(_, first), (_, second)] => format!("{} & {}", first.1, second.1.to_lowercase()),
        [(_, only)] => only.1.into(),
        _ => OTHER_NAME.into(),
    }
}

fn is_general_name(name: &str) -> bool {
    name == OTHER_NAME || ROLE_NAMES.iter().any(|(_, start)| name.starts_with(start))
}

/// For each item without a part, the votes of the items that it is linked to and that have one.
fn link_votes(links: &Links, draft: &Draft) -> Vec<Votes> {
    let parts = &draft.of_item;
    let mut votes = vec![Votes::new(); parts.len()];
    let words =
        links.by_shared_words(WORD_NEIGHBORS, |a, b| parts[a].is_none() && parts[b].is_some());
    let mut users = vec![0.0f32; parts.len()];
    links.dependencies.iter().for_each(|&(_, to, _)| users[to] += 1.0);
    let dependencies = links.dependencies.iter().map(|&(a, b, _)| (a, b, users[b].sqrt().recip()));
    let namesakes = links.namesakes.iter().map(|&(a, b, _)| (a, b, NAMESAKE_VOTE));
    for (a, b, weight) in words.into_iter().chain(dependencies).chain(namesakes) {
        match (parts[a], parts[b]) {
            (None, Some(part)) => *votes[a].entry(part).or_default() += weight,
            (Some(part), None) => *votes[b].entry(part).or_default() += weight,
            _ => {}
        }
    }
    votes
}

/// The parts that each folder holds, at any depth.
struct Homes<'a>(FxHashMap<&'a str, Votes>);

impl<'a> Homes<'a> {
    fn new(dataset: &'a Dataset, draft: &Draft, counts: impl Fn(usize) -> bool) -> Self {
        let mut homes: FxHashMap<&str, Votes> = FxHashMap::default();
        for (row, part) in draft.of_item.iter().enumerate().filter(|(row, _)| counts(*row)) {
            let Some(part) = part else { continue };
            for folder in folders_of(dataset.key(ItemId::new(row))).chain([""]) {
                *homes.entry(folder).or_default().entry(*part).or_default() += 1.0;
            }
        }
        Self(homes)
    }

    /// The votes of the innermost folder above a path that holds any part, and its share of all items.
    fn nearest(&self, path: &str) -> (Votes, f32) {
        let size = |votes: &Votes| votes.values().sum::<f32>();
        let Some(all) = self.0.get("") else { return (Votes::new(), 1.0) };
        let home = folders_of(path).rev().find_map(|folder| self.0.get(folder)).unwrap_or(all);
        let share = size(home) / size(all);
        let weight = FOLDER_VOTES * (1.0 - share).max(0.05) / size(home);
        (home.iter().map(|(&part, count)| (part, count * weight)).collect(), share)
    }
}

fn add(total: &mut Votes, votes: Votes) {
    votes.into_iter().for_each(|(part, weight)| *total.entry(part).or_default() += weight);
}

fn winner(votes: &Votes) -> Option<usize> {
    votes.iter().max_by(|a, b| a.1.total_cmp(b.1)).map(|(&part, _)| part)
}
