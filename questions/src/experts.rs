//! Who knows some files, from their work on those files and on files like them.

use std::fmt;

use serde::Serialize;
use sylva_dataset::{Authorship, Contribution, Dataset, ItemId, Person, Selection};

use crate::presence::Presence;
use crate::related::{self, Probe};
use crate::subject::Subject;
use crate::wording::{count, day, reason, rounded};
use crate::{Index, Patch, Result, roles};

/// Whoever has this share of the work on a file is the only one who knows it.
const SOLE_SHARE: f32 = 0.9;
/// A smaller score would be shown as 0 %.
const MIN_SCORE: f64 = 0.0051;
/// If those who can review have less of the knowledge than this, those who keep the part make it up.
const MIN_AVAILABLE: f64 = 0.1;
const DAY: f64 = 86_400.0;

/// How a question weighs its evidence.
struct Weights {
    /// The part of a file's weight that goes by all work on it; the rest goes by recent work.
    lasting: f64,
    /// The weight of similar files, where the files themselves have 1.
    related: f64,
    /// Someone whose last commit to any file is this many days old counts half.
    absence_days: f64,
    /// Whether those who have left are listed.
    lists_departed: bool,
}

/// Knowledge lasts, even in someone who has moved on.
const KNOWLEDGE: Weights =
    Weights { lasting: 0.5, related: 0.1, absence_days: 3000.0, lists_departed: true };
/// A reviewer must be around, and up to date.
const REVIEW: Weights =
    Weights { lasting: 0.2, related: 0.6, absence_days: 60.0, lists_departed: false };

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
    /// Whether they have made a commit in the year before anyone's latest.
    pub active: bool,
    /// The day of their last commit to any file.
    pub last_commit: Option<String>,
    /// Why they are listed, as a phrase.
    pub reason: String,
    /// Why they are listed.
    #[serde(skip)]
    pub evidence: Vec<ExpertEvidence>,
}

/// One reason why a person is listed. `unit` is what one item is, such as `file`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ExpertEvidence {
    /// They have changed the items that were asked about.
    #[non_exhaustive]
    Work {
        /// Their commits; one that changes several items counts for each.
        commits: u32,
        /// The items that they have changed.
        changed: usize,
        /// The items that were asked about.
        asked: usize,
        /// What one item is.
        unit: String,
        /// Their share of the work, from 0 to 1.
        share: f64,
        /// Their last change, in seconds since 1970.
        last: Option<i64>,
    },
    /// No one else knows some of the items.
    #[non_exhaustive]
    SoleKnowledge {
        /// The paths of those items.
        paths: Vec<String>,
        /// What one item is.
        unit: String,
    },
    /// They have only changed items like those that were asked about.
    #[non_exhaustive]
    SimilarWork {
        /// The number of such items.
        changed: usize,
        /// The path of the one that counts most.
        example: String,
        /// What one item is.
        unit: String,
    },
    /// They work on the part of this name, where no one who is left knows the items.
    Keeps(String),
    /// They have left. This is the time of their last commit, in seconds since 1970.
    Departed(i64),
}

impl fmt::Display for ExpertEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work { commits, changed, asked, unit, share, last } => {
                match asked {
                    1 => write!(f, "{}", count(*commits, "commit"))?,
                    _ => write!(
                        f,
                        "{} to {changed} of {}",
                        count(*commits, "change"),
                        count(*asked, unit)
                    )?,
                }
                match (share * 100.0).round() {
                    0.0 => write!(f, ", under 1 % of the work")?,
                    percent => write!(f, ", {percent} % of the work")?,
                }
                last.map_or(Ok(()), |last| write!(f, ", last {}", day(last)))
            }
            Self::SoleKnowledge { paths, unit } => match paths.as_slice() {
                [only] => write!(f, "the only one who knows {only}"),
                _ => write!(f, "the only one who knows {}", count(paths.len(), unit)),
            },
            Self::SimilarWork { changed, example, unit } => {
                let items = count(*changed, &format!("similar {unit}"));
                write!(f, "worked on {items}, such as {example}")
            }
            Self::Keeps(part) => write!(f, "works elsewhere in {part}"),
            Self::Departed(last) => write!(f, "has left, last seen {}", day(*last)),
        }
    }
}

impl Index<'_> {
    /// The `top` people who know these files or folders best. A file that is not in the map is answered
    /// from files like it.
    ///
    /// Fails if the dataset has no history, or if a path that names no file is not in it.
    pub fn experts(&self, paths: &[impl AsRef<str>], top: usize) -> Result<Vec<Expert>> {
        self.authorship()?;
        let patch = Patch::from_paths(paths.iter().map(AsRef::as_ref));
        rank(self, &Subject::of(self, &patch)?, &KNOWLEDGE, top)
    }

    /// The `top` people who know these items best.
    ///
    /// Fails if the dataset has no history.
    pub fn experts_of(&self, items: &Selection, top: usize) -> Result<Vec<Expert>> {
        let items = items.intersection(&Selection::all(self.dataset().len()));
        rank(self, &Subject { items, new_files: Vec::new(), excluded: &[] }, &KNOWLEDGE, top)
    }

    /// The `top` people to review a change. Compared with [`experts`](Self::experts), recent
    /// work counts for more, and no one who has left is named. There may be no one.
    ///
    /// Fails if the dataset has no history, or if a path that names no file is not in it.
    pub fn reviewers(&self, patch: &Patch, top: usize) -> Result<Vec<Expert>> {
        self.authorship()?;
        rank(self, &Subject::of(self, patch)?, &REVIEW, top)
    }
}

/// What speaks for one person.
#[derive(Clone, Default)]
struct Tally {
    score: f64,
    commits: u32,
    files: usize,
    share: f64,
    last_changed: Option<i64>,
    sole_files: Vec<ItemId>,
    /// The similar files that they have changed, and the one that counts most.
    related: usize,
    closest_related: Option<(f64, ItemId)>,
    /// The part that they work on, if that is all that speaks for them.
    keeps: Option<String>,
}

fn rank(index: &Index, subject: &Subject, weights: &Weights, top: usize) -> Result<Vec<Expert>> {
    let (dataset, people) = (index.dataset(), index.authorship()?);
    let mut tallies = vec![Tally::default(); people.authors().len()];
    let own: Selection = subject.items.iter().filter(|&item| index.admits(item)).collect();
    let known = weigh_own(people, &own, weights, &mut tallies);
    if !own.is_empty() || !subject.new_files.is_empty() {
        weigh_related(index, people, subject, weights, known, &mut tallies);
    }

    let presence = Presence::of(dataset, people);
    let [here, gone] = [true, false].map(|active| {
        let people =
            (0..).zip(&tallies).filter(|(author, _)| presence.is_active(*author) == active);
        people.map(|(_, person)| person.score).sum::<f64>()
    });
    if !weights.lists_departed && here < MIN_AVAILABLE * gone {
        weigh_part(index, people, &presence, &own, MIN_AVAILABLE * gone, &mut tallies);
    }
    for ((author, person), name) in (0..).zip(&mut tallies).zip(people.authors()) {
        let seen = presence.person(author).last_commit;
        let absent_days = seen.map_or(0.0, |seen| (presence.latest as f64 - seen as f64) / DAY);
        let is_excluded =
            subject.excluded.iter().any(|other| other.to_lowercase() == name.to_lowercase())
                || !weights.lists_departed && !presence.is_active(author);
        person.score *= f64::from(!is_excluded) / (1.0 + absent_days / weights.absence_days);
    }

    let total: f64 = tallies.iter().map(|person| person.score).sum();
    let ranked =
        (0..people.authors().len() as u32).map(|author| presence.person(author)).zip(tallies);
    let mut ranked: Vec<_> =
        ranked.filter(|(_, person)| person.score > total * MIN_SCORE).collect();
    ranked.sort_by(|a, b| b.1.score.total_cmp(&a.1.score).then(a.0.name.cmp(&b.0.name)));
    let expert = |(who, person): (&Person, Tally)| {
        let sole_files: Vec<String> =
            person.sole_files.iter().map(|&item| dataset.key(item).to_owned()).collect();
        let active = who.is_active_at(presence.latest);
        let mut evidence = evidence(dataset, &person, own.len(), &sole_files);
        evidence.extend(who.last_commit.filter(|_| !active).map(ExpertEvidence::Departed));
        Expert {
            author: who.name.clone(),
            score: rounded(person.score / total),
            commits: person.commits,
            files: person.files,
            sole_files,
            active,
            last_commit: who.last_commit.map(day),
            reason: reason(&evidence),
            evidence,
        }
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
    tallies: &mut [Tally],
) -> usize {
    let size = |item| {
        people.contributions(item).iter().map(|one| f64::from(one.commits)).sum::<f64>().sqrt()
    };
    let total = items.iter().map(size).sum::<f64>().max(f64::MIN_POSITIVE);
    for item in items.iter() {
        let weight = size(item) / total;
        for (work, part) in parts(people.contributions(item), weights) {
            let person = &mut tallies[work.author as usize];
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
fn weigh_related(
    index: &Index,
    people: &Authorship,
    subject: &Subject,
    weights: &Weights,
    known: usize,
    tallies: &mut [Tally],
) {
    let dataset = index.dataset();
    let mapped: Vec<_> = (subject.items.iter().filter(|&item| index.admits(item)))
        .map(|item| Probe { path: dataset.key(item), item: Some(item), matches: Vec::new() })
        .collect();
    let new_weight = subject.new_files.len() as f64 / known.max(1) as f64;
    for (probes, importance) in [(&mapped, weights.related), (&subject.new_files, new_weight)] {
        for (item, closeness) in related::of(index, probes, &subject.items) {
            for (work, part) in parts(people.contributions(item), weights) {
                let person = &mut tallies[work.author as usize];
                let gain = importance * closeness * part;
                person.score += gain;
                person.related += 1;
                if person.closest_related.is_none_or(|(best, _)| gain > best) {
                    person.closest_related = Some((gain, item));
                }
            }
        }
    }
}

/// Shares a score among the active people by their recent work in the part of the first item.
fn weigh_part(
    index: &Index,
    people: &Authorship,
    presence: &Presence,
    own: &Selection,
    score: f64,
    tallies: &mut [Tally],
) {
    let Some(part) = own.iter().next().map(|item| roles::part(index.dataset(), item)) else {
        return;
    };
    let items = index.items().filter(|&item| roles::part(index.dataset(), item) == part);
    let work = items.flat_map(|item| people.contributions(item));
    let work: Vec<_> = work.filter(|work| presence.is_active(work.author)).collect();
    let total = work.iter().map(|work| f64::from(work.recent)).sum::<f64>().max(f64::MIN_POSITIVE);
    for work in work {
        let person = &mut tallies[work.author as usize];
        person.score += score * f64::from(work.recent) / total;
        person.keeps.get_or_insert_with(|| part.into());
    }
}

fn evidence(
    dataset: &Dataset,
    person: &Tally,
    asked: usize,
    sole: &[String],
) -> Vec<ExpertEvidence> {
    let unit = || dataset.unit().to_owned();
    if let (0, Some((_, closest))) = (person.files, person.closest_related) {
        let example = dataset.key(closest).into();
        return vec![ExpertEvidence::SimilarWork {
            changed: person.related,
            example,
            unit: unit(),
        }];
    }
    if let (0, Some(part)) = (person.files, &person.keeps) {
        return vec![ExpertEvidence::Keeps(part.clone())];
    }
    let &Tally { commits, files: changed, share, last_changed: last, .. } = person;
    let work = ExpertEvidence::Work { commits, changed, asked, unit: unit(), share, last };
    let alone = || ExpertEvidence::SoleKnowledge { paths: sole.to_vec(), unit: unit() };
    [work].into_iter().chain((!sole.is_empty()).then(alone)).collect()
}
