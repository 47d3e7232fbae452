//! Who knows some files, from their work on those files and on files like them.

use serde::Serialize;
use sylva_dataset::{Authorship, Contribution, Dataset, ItemId, Selection};

use super::Proposal;
use super::kin::{self, Probe};
use super::subject::Subject;
use super::wording::{count, day, rounded};
use crate::Result;

/// Whoever has this share of the work on a file is the only one who knows it.
const SOLE_SHARE: f32 = 0.9;
/// People whose score is less than this are not worth naming.
const MIN_SCORE: f64 = 0.00005;
const DAY: f64 = 86_400.0;

/// How a question weighs its evidence.
struct Weights {
    /// The part of a file's weight that goes by all work on it; the rest goes by recent work.
    lasting: f64,
    /// The weight of similar files, where the files themselves have 1.
    kin: f64,
    /// Someone whose last commit to any file is this many days old counts half.
    absence_days: f64,
}

/// Knowledge lasts, even in someone who has moved on.
const KNOWLEDGE: Weights = Weights { lasting: 0.5, kin: 0.1, absence_days: 3000.0 };
/// A reviewer must be around, and up to date.
const REVIEW: Weights = Weights { lasting: 0.2, kin: 0.6, absence_days: 60.0 };

/// A person who knows the files that were asked about.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Expert {
    /// The person's name, without an address.
    pub author: String,
    /// Their part of all knowledge of the files, from 0 to 1.
    pub score: f64,
    /// Their commits to the files; one that changes several counts for each.
    pub commits: u32,
    /// How many of the files they have changed.
    pub files: usize,
    /// The files that no one else knows: this person did at least 90 % of the work on each.
    pub sole_files: Vec<String>,
    /// Why they are listed, as a phrase.
    pub reason: String,
}

/// The `top` people who know these files or folders best. A file that is not in the map is answered
/// from files like it.
///
/// Fails if the dataset has no history, or if a path that names no file is not in it.
pub fn experts(dataset: &Dataset, paths: &[impl AsRef<str>], top: usize) -> Result<Vec<Expert>> {
    let proposal = Proposal::from_paths(paths.iter().map(AsRef::as_ref));
    rank(dataset, &Subject::of(dataset, &proposal)?, &KNOWLEDGE, top)
}

/// The `top` people who know these items best.
///
/// Fails if the dataset has no history.
pub fn experts_of(dataset: &Dataset, items: &Selection, top: usize) -> Result<Vec<Expert>> {
    let items = items.intersection(&Selection::all(dataset.len()));
    rank(dataset, &Subject { items, new_files: Vec::new(), excluded: &[] }, &KNOWLEDGE, top)
}

/// The `top` people to review a change. Compared with [`experts`], recent work and being still active
/// count for more.
///
/// Fails if the dataset has no history, or if a path that names no file is not in it.
pub fn reviewers(dataset: &Dataset, proposal: &Proposal, top: usize) -> Result<Vec<Expert>> {
    rank(dataset, &Subject::of(dataset, proposal)?, &REVIEW, top)
}

/// What speaks for one person.
#[derive(Clone, Default)]
struct Evidence {
    score: f64,
    commits: u32,
    files: usize,
    share: f64,
    last_changed: Option<i64>,
    sole_files: Vec<ItemId>,
    /// The similar files that they have changed, and the one that counts most.
    kin: usize,
    closest_kin: Option<(f64, ItemId)>,
}

fn rank(
    dataset: &Dataset,
    subject: &Subject,
    weights: &Weights,
    top: usize,
) -> Result<Vec<Expert>> {
    let people = dataset.authorship().ok_or_else(super::no_history)?;
    let mut evidence = vec![Evidence::default(); people.authors().len()];
    let known = weigh_own(people, &subject.items, weights, &mut evidence);
    weigh_kin(dataset, people, subject, weights, known, &mut evidence);

    let last_seen = last_seen(people);
    let latest = last_seen.iter().copied().max().flatten();
    for ((person, name), seen) in evidence.iter_mut().zip(people.authors()).zip(last_seen) {
        let absent_days =
            latest.zip(seen).map_or(0.0, |(latest, seen)| (latest as f64 - seen as f64) / DAY);
        let is_excluded =
            subject.excluded.iter().any(|other| other.to_lowercase() == name.to_lowercase());
        person.score *= f64::from(!is_excluded) / (1.0 + absent_days / weights.absence_days);
    }

    let total: f64 = evidence.iter().map(|person| person.score).sum();
    let mut ranked: Vec<_> = people
        .authors()
        .iter()
        .zip(evidence)
        .filter(|(_, person)| person.score > total * MIN_SCORE)
        .collect();
    ranked.sort_by(|a, b| b.1.score.total_cmp(&a.1.score).then(a.0.cmp(b.0)));
    let expert = |(name, person): (&String, Evidence)| Expert {
        author: name.clone(),
        score: rounded(person.score / total),
        commits: person.commits,
        files: person.files,
        sole_files: person.sole_files.iter().map(|&item| dataset.key(item).to_owned()).collect(),
        reason: reason(dataset, &person, subject.items.len()),
    };
    Ok(ranked.into_iter().take(top).map(expert).collect())
}

/// Each person's part of the knowledge of one file.
fn parts<'a>(
    work: &'a [Contribution],
    weights: &Weights,
) -> impl Iterator<Item = (&'a Contribution, f64)> {
    let recent = work.iter().map(|one| f64::from(one.recent)).sum::<f64>();
    let lasting = if recent > 0.0 { weights.lasting } else { 1.0 };
    work.iter().map(move |one| {
        let lately = f64::from(one.recent) / recent.max(f64::MIN_POSITIVE);
        (one, lasting * f64::from(one.share) + (1.0 - lasting) * lately)
    })
}

/// Shares a score of 1 among the authors of the files, by how much each file has been worked on.
/// Returns the number of files that have a history.
fn weigh_own(
    people: &Authorship,
    items: &Selection,
    weights: &Weights,
    evidence: &mut [Evidence],
) -> usize {
    let size = |item| {
        people.contributions(item).iter().map(|one| f64::from(one.commits)).sum::<f64>().sqrt()
    };
    let total = items.iter().map(size).sum::<f64>().max(f64::MIN_POSITIVE);
    for item in items.iter() {
        let weight = size(item) / total;
        for (work, part) in parts(people.contributions(item), weights) {
            let person = &mut evidence[work.author as usize];
            person.score += weight * part;
            person.share += weight * f64::from(work.share);
            person.commits = person.commits.saturating_add(work.commits);
            person.files += 1;
            person.last_changed = person.last_changed.max(work.last_changed);
            person.sole_files.extend((work.share >= SOLE_SHARE).then_some(item));
        }
    }
    items.iter().filter(|&item| size(item) > 0.0).count()
}

/// Adds the evidence of similar files, which is all there is for a file without a history.
fn weigh_kin(
    dataset: &Dataset,
    people: &Authorship,
    subject: &Subject,
    weights: &Weights,
    known: usize,
    evidence: &mut [Evidence],
) {
    let mapped: Vec<_> = (subject.items.iter())
        .map(|item| Probe { path: dataset.key(item), item: Some(item), matches: Vec::new() })
        .collect();
    let new_weight = subject.new_files.len() as f64 / known.max(1) as f64;
    for (probes, importance) in [(&mapped, weights.kin), (&subject.new_files, new_weight)] {
        for (item, closeness) in kin::of(dataset, probes, &subject.items) {
            for (work, part) in parts(people.contributions(item), weights) {
                let person = &mut evidence[work.author as usize];
                let gain = importance * closeness * part;
                person.score += gain;
                person.kin += 1;
                if person.closest_kin.is_none_or(|(best, _)| gain > best) {
                    person.closest_kin = Some((gain, item));
                }
            }
        }
    }
}

/// When each person last changed any file.
fn last_seen(people: &Authorship) -> Vec<Option<i64>> {
    let mut seen = vec![None; people.authors().len()];
    for work in (0..people.item_count()).flat_map(|row| people.contributions(ItemId::new(row))) {
        let last = &mut seen[work.author as usize];
        *last = work.last_changed.max(*last);
    }
    seen
}

fn reason(dataset: &Dataset, person: &Evidence, item_count: usize) -> String {
    let unit = dataset.unit();
    if let (0, Some((_, closest))) = (person.files, person.closest_kin) {
        return format!(
            "worked on {}, such as {}",
            count(person.kin, &format!("similar {unit}")),
            dataset.key(closest)
        );
    }
    let mut reason = match item_count {
        1 => count(person.commits, "commit"),
        _ => format!(
            "{} to {} of {}",
            count(person.commits, "change"),
            person.files,
            count(item_count, unit)
        ),
    };
    reason += &match (person.share * 100.0).round() {
        0.0 => ", under 1 % of the work".into(),
        percent => format!(", {percent} % of the work"),
    };
    if let Some(last) = person.last_changed {
        reason += &format!(", last {}", day(last));
    }
    match person.sole_files[..] {
        [] => {}
        [only] => reason += &format!("; the only one who knows {}", dataset.key(only)),
        ref several => {
            reason += &format!("; the only one who knows {}", count(several.len(), unit))
        }
    }
    reason
}
