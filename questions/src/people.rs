//! Who is here, who has left, and what left with them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::Serialize;
use sylva_dataset::{Authorship, Dataset, ItemId, Person, schema};

use crate::presence::{Presence, knowing};
use crate::wording::{count, day, reason, rounded};
use crate::{Index, Result, roles};

/// A folder is named as a whole if this much of its code is lost.
const LOST_FOLDER_SHARE: f64 = 0.8;
const PARTS_PER_PERSON: usize = 3;
const PEOPLE_PER_PART: usize = 3;
/// Someone with less of a part's work than this is not named for it.
const MIN_SHARE: f64 = 0.005;

/// The people behind the product's source, and how its knowledge is spread among them.
///
/// Someone knows a file if they did a quarter as much work on it as its main author, or much of late.
/// Someone has left if they made no commit in the year before anyone's latest.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct People {
    /// Everyone who worked on it, the largest share first.
    pub people: Vec<Contributor>,
    /// The knowledge of all of it.
    pub whole: Knowledge,
    /// That of each part, the largest first.
    pub parts: Vec<Knowledge>,
    /// The folders and files that only people who have left knew, the largest first.
    pub lost: Vec<LostCode>,
}

/// One person's place in a project.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Contributor {
    /// Their name.
    pub author: String,
    /// Whether they are still around.
    pub active: bool,
    /// The day of their first commit, if the map knows it.
    pub first_commit: Option<String>,
    /// The day of their last commit.
    pub last_commit: Option<String>,
    /// Their share of the work in today's code, from 0 to 1.
    pub share: f64,
    /// Their share of the recent work, from 0 to 1.
    pub recent_share: f64,
    /// Up to three parts in which most of their work is.
    pub parts: Vec<String>,
    /// The files that no other active person knows, the largest first. For someone who has left,
    /// those of them that they knew best.
    pub sole_files: Vec<String>,
    /// The lines of code in those files.
    pub sole_lines: u64,
    /// What is known of them, as a phrase.
    pub reason: String,
    /// What is known of them.
    #[serde(skip)]
    pub evidence: Vec<ContributorEvidence>,
}

/// One fact about a person. `unit` is what one item is, such as `file`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ContributorEvidence {
    /// The items that they have changed.
    #[non_exhaustive]
    Work {
        /// Their number.
        items: usize,
        /// What one item is.
        unit: String,
    },
    /// The items that no other active person knows.
    #[non_exhaustive]
    SoleKnowledge {
        /// Their number.
        items: usize,
        /// What one item is.
        unit: String,
        /// The path of the largest.
        example: String,
        /// Whether the person has left, so that no one knows them now.
        is_lost: bool,
    },
}

impl fmt::Display for ContributorEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Work { items, unit } => write!(f, "worked on {}", count(*items, unit)),
            Self::SoleKnowledge { items, unit, example, is_lost } => {
                f.write_str(if *is_lost {
                    "no one here now knows"
                } else {
                    "the only one here who knows"
                })?;
                match items {
                    1 => write!(f, " {example}"),
                    _ => write!(f, " {}, such as {example}", count(*items, unit)),
                }
            }
        }
    }
}

/// How well some code is known.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Knowledge {
    /// The name of the part; `None` for all the code. On a map without parts, a top folder.
    pub part: Option<String>,
    /// Its lines of code.
    pub lines: u64,
    /// The share of them that only people who have left knew, from 0 to 1.
    pub lost_share: f64,
    /// The fewest people who would have to leave for over half of what is still known to be lost.
    pub bus_factor: usize,
    /// Those people, found by always taking the one who knows most.
    pub key_people: Vec<String>,
    /// How many active people know any of it.
    pub knowing: usize,
    /// Up to three active people who did most of the work.
    pub active: Vec<String>,
    /// Up to three of those who have left.
    pub departed: Vec<String>,
}

/// Code that only people who have left knew.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LostCode {
    /// A file, or a folder with a final `/` of which at least 80 % is lost.
    pub path: String,
    /// The lost files.
    pub files: usize,
    /// Their lines of code.
    pub lines: u64,
    /// Who did most of the work on them.
    pub author: String,
    /// The day of that person's last commit.
    pub last_commit: Option<String>,
}

impl Index<'_> {
    /// Who is active and who has left, what only the latter knew, and the bus factor.
    ///
    /// Fails if the dataset has no history.
    pub fn people(&self) -> Result<People> {
        let (dataset, authorship) = (self.dataset(), self.authorship()?);
        let presence = Presence::of(dataset, authorship);
        let sizes = [schema::CODE_LINES, schema::LINES].map(|name| dataset.items().column(name));
        let file = |item| File {
            item,
            lines: sizes
                .iter()
                .flatten()
                .find_map(|size| size.number(item).filter(|&n| n > 0.0))
                .map_or(1, |n| n as u32)
                .into(),
            known_to: knowing(authorship, item)
                .map(|work| work.author)
                .filter(|&one| presence.is_active(one))
                .collect(),
        };
        let product = self.present_product();
        let worked_on = product.iter().filter(|&item| !authorship.contributions(item).is_empty());
        let mut files: Vec<File> = worked_on.map(file).collect();
        files.sort_by_key(|file| Reverse(file.lines));

        let mut by_part: BTreeMap<&str, Vec<&File>> = BTreeMap::new();
        files.iter().for_each(|file| {
            by_part.entry(roles::part(dataset, file.item)).or_default().push(file)
        });
        let (team, all) = (Team { dataset, authorship, presence }, Vec::from_iter(&files));
        let mut parts: Vec<_> =
            by_part.iter().map(|(part, files)| team.knowledge(Some(part), files)).collect();
        parts.sort_by_key(|part| Reverse(part.lines));
        Ok(People {
            people: team.contributors(&files),
            whole: team.knowledge(None, &all),
            parts,
            lost: team.lost(&files),
        })
    }
}

struct File {
    item: ItemId,
    lines: u64,
    /// The active people who know it.
    known_to: Vec<u32>,
}

struct Team<'a> {
    dataset: &'a Dataset,
    authorship: &'a Authorship,
    presence: Presence,
}

#[derive(Default)]
struct Tally<'a> {
    files: usize,
    lines: f64,
    recent: f64,
    by_part: BTreeMap<&'a str, f64>,
    sole: Vec<&'a File>,
}

impl Team<'_> {
    fn name(&self, author: u32) -> String {
        self.presence.person(author).name.clone()
    }

    fn contributors(&self, files: &[File]) -> Vec<Contributor> {
        let mut tallies: BTreeMap<u32, Tally> = BTreeMap::new();
        for file in files {
            let (work, part) =
                (self.authorship.contributions(file.item), roles::part(self.dataset, file.item));
            for one in work {
                let (tally, lines) = (
                    tallies.entry(one.author).or_default(),
                    f64::from(one.share) * file.lines as f64,
                );
                tally.files += 1;
                tally.lines += lines;
                tally.recent += f64::from(one.recent);
                *tally.by_part.entry(part).or_default() += lines;
            }
            let main =
                || work.iter().max_by(|a, b| a.share.total_cmp(&b.share)).map(|one| one.author);
            let keeper = match file.known_to[..] {
                [] => main(),
                [only] => Some(only),
                _ => None,
            };
            keeper
                .into_iter()
                .for_each(|keeper| tallies.entry(keeper).or_default().sole.push(file));
        }
        let total =
            |of: fn(&Tally) -> f64| tallies.values().map(of).sum::<f64>().max(f64::MIN_POSITIVE);
        let totals = [total(|tally| tally.lines), total(|tally| tally.recent)];
        let mut tallies: Vec<_> = tallies.into_iter().collect();
        tallies.sort_by(|a, b| b.1.lines.total_cmp(&a.1.lines));
        tallies.into_iter().map(|(author, tally)| self.contributor(author, tally, totals)).collect()
    }

    fn contributor(
        &self,
        author: u32,
        tally: Tally,
        [all_lines, all_recent]: [f64; 2],
    ) -> Contributor {
        let Person { name, first_commit, last_commit, .. } = self.presence.person(author);
        let (active, unit) = (self.presence.is_active(author), self.dataset.unit());
        let sole_files: Vec<String> =
            tally.sole.iter().map(|file| self.dataset.key(file.item).into()).collect();
        let mut evidence =
            vec![ContributorEvidence::Work { items: tally.files, unit: unit.into() }];
        evidence.extend(sole_files.first().map(|example| ContributorEvidence::SoleKnowledge {
            items: sole_files.len(),
            unit: unit.into(),
            example: example.clone(),
            is_lost: !active,
        }));
        let parts = largest_first(tally.by_part).into_iter().take(PARTS_PER_PERSON);
        Contributor {
            author: name.clone(),
            active,
            first_commit: first_commit.map(day),
            last_commit: last_commit.map(day),
            share: rounded(tally.lines / all_lines),
            recent_share: rounded(tally.recent / all_recent),
            parts: parts
                .filter(|(_, lines)| *lines >= 0.1 * tally.lines)
                .map(|(part, _)| part.into())
                .collect(),
            sole_lines: tally.sole.iter().map(|file| file.lines).sum(),
            sole_files,
            reason: reason(&evidence),
            evidence,
        }
    }

    /// Each person's work on some files, in lines, the most first.
    fn shares(&self, files: &[&File]) -> Vec<(u32, f64)> {
        let mut shares: BTreeMap<u32, f64> = BTreeMap::new();
        for file in files {
            for work in self.authorship.contributions(file.item) {
                *shares.entry(work.author).or_default() +=
                    f64::from(work.share) * file.lines as f64;
            }
        }
        largest_first(shares)
    }

    fn knowledge(&self, part: Option<&str>, files: &[&File]) -> Knowledge {
        let lines: u64 = files.iter().map(|file| file.lines).sum();
        let lost: u64 =
            files.iter().filter(|file| file.known_to.is_empty()).map(|file| file.lines).sum();
        let mut known: BTreeMap<u32, f64> = BTreeMap::new();
        for file in files {
            file.known_to
                .iter()
                .for_each(|&one| *known.entry(one).or_default() += file.lines as f64);
        }
        let ranked: Vec<u32> = largest_first(known).into_iter().map(|(one, _)| one).collect();
        let key_people = &ranked[..bus_factor(files, &ranked, lines - lost)];
        let shares = self.shares(files);
        let chief = |active: bool| {
            let named = shares.iter().filter(|(one, work)| {
                self.presence.is_active(*one) == active && *work >= MIN_SHARE * lines as f64
            });
            named.take(PEOPLE_PER_PART).map(|&(one, _)| self.name(one)).collect()
        };
        Knowledge {
            part: part.map(Into::into),
            lines,
            lost_share: rounded(lost as f64 / lines.max(1) as f64),
            bus_factor: key_people.len(),
            key_people: key_people.iter().map(|&one| self.name(one)).collect(),
            knowing: ranked.len(),
            active: chief(true),
            departed: chief(false),
        }
    }

    /// The lost files, each counted for the outermost folder that is lost as a whole.
    fn lost(&self, files: &[File]) -> Vec<LostCode> {
        let folders = |file: &File| {
            let path = self.dataset.key(file.item);
            path.match_indices('/').map(move |(slash, _)| &path[..=slash])
        };
        let mut lines: FxHashMap<&str, [u64; 2]> = FxHashMap::default();
        for (file, folder) in
            files.iter().flat_map(|file| folders(file).map(move |folder| (file, folder)))
        {
            lines.entry(folder).or_default()[usize::from(file.known_to.is_empty())] += file.lines;
        }
        let is_lost = |folder: &&str| {
            let [known, lost] = lines[folder];
            lost as f64 >= LOST_FOLDER_SHARE * (known + lost) as f64
        };
        let mut groups: BTreeMap<&str, Vec<&File>> = BTreeMap::new();
        for file in files.iter().filter(|file| file.known_to.is_empty()) {
            groups
                .entry(folders(file).find(is_lost).unwrap_or(self.dataset.key(file.item)))
                .or_default()
                .push(file);
        }
        let describe = |(path, files): (&str, Vec<&File>)| {
            let (author, _) =
                self.shares(&files).into_iter().find(|&(one, _)| !self.presence.is_active(one))?;
            Some(LostCode {
                path: if let [only] = files[..] { self.dataset.key(only.item) } else { path }
                    .into(),
                files: files.len(),
                lines: files.iter().map(|file| file.lines).sum(),
                author: self.name(author),
                last_commit: self.presence.person(author).last_commit.map(day),
            })
        };
        let mut lost: Vec<_> = groups.into_iter().filter_map(describe).collect();
        lost.sort_by_key(|code| Reverse(code.lines));
        lost
    }
}

/// How many of `ranked` must go, in that order, for over half of the `known` lines to be lost.
fn bus_factor(files: &[&File], ranked: &[u32], known: u64) -> usize {
    let places: FxHashMap<u32, usize> = ranked.iter().copied().zip(0..).collect();
    let mut lost_with = vec![0; ranked.len()];
    for file in files {
        if let Some(last) = file.known_to.iter().map(|one| places[one]).max() {
            lost_with[last] += file.lines;
        }
    }
    let mut lost = 0;
    let is_over_half = |lines: &u64| {
        lost += lines;
        2 * lost > known
    };
    lost_with.iter().position(is_over_half).map_or(0, |place| place + 1)
}

fn largest_first<K>(amounts: BTreeMap<K, f64>) -> Vec<(K, f64)> {
    let mut amounts: Vec<_> = amounts.into_iter().collect();
    amounts.sort_by(|a, b| b.1.total_cmp(&a.1));
    amounts
}
