//! Files whose links and words both put them in another folder.

use std::cmp::Reverse;
use std::fmt;

use serde::Serialize;
use sylva_dataset::{ItemId, schema};

use super::Dependencies;
use crate::Index;
use crate::wording::{count, reason};

/// One importer says little about where a file belongs.
const LEAST_IMPORTERS: usize = 2;
/// A file with fewer others beside it has a folder of its own, on purpose.
const LEAST_SIBLINGS: usize = 2;
/// Of this many files that are most like it, most must be in the other folder, and none in its own.
const MOST_SIMILAR: usize = 5;
/// Comparing a file's words with all others is slow, so only the clearest cases get that far.
const MOST_CANDIDATES: usize = 60;

/// A file that only another folder of its package imports, that has no link to its own folder, and whose
/// words are those of that other folder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Misplaced {
    /// Its row in the dataset.
    #[serde(skip)]
    pub item: ItemId,
    /// Its path.
    pub name: String,
    /// The folder where it may belong; `.` for the top one.
    pub folder: String,
    /// Why, as a phrase.
    pub reason: String,
    /// Why.
    #[serde(skip)]
    pub evidence: Vec<MisplacedEvidence>,
}

/// One reason why a file may belong in another folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MisplacedEvidence {
    /// This many files import it, all from that folder.
    Importers(usize),
    /// Most of the files that are most like it are in that folder.
    #[non_exhaustive]
    Similar {
        /// How many are.
        there: usize,
        /// How many were looked at.
        of: usize,
    },
}

impl fmt::Display for MisplacedEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Importers(files) => write!(f, "imported only there, by {}", count(files, "file")),
            Self::Similar { there, of } => {
                write!(f, "{there} of the {of} files most like it are there")
            }
        }
    }
}

fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or(".", |(folder, _)| folder)
}

impl Index<'_> {
    /// `files` has a group for each file.
    pub(super) fn misplaced(&self, files: &Dependencies) -> Vec<Misplaced> {
        let mut candidates = self.candidates(files);
        candidates.sort_by_key(|&(_, _, importers)| Reverse(importers));
        candidates.truncate(MOST_CANDIDATES);
        let sources = self.dataset().product();
        let confirm = |(item, wanted, importers): (ItemId, &str, usize)| {
            let path = self.dataset().key(item);
            // Its tests may be more like it than anything, so more are asked for than are needed.
            let similar = self.similar_to(&[item].into_iter().collect(), 4 * MOST_SIMILAR).ok()?;
            let similar = similar.iter().filter(|other| sources.contains(other.item));
            let folders: Vec<&str> =
                similar.take(MOST_SIMILAR).map(|other| folder(&other.path)).collect();
            let there = folders.iter().filter(|&&other| other == wanted).count();
            let evidence = vec![
                MisplacedEvidence::Importers(importers),
                MisplacedEvidence::Similar { there, of: folders.len() },
            ];
            (2 * there > folders.len() && !folders.contains(&folder(path))).then(|| Misplaced {
                item,
                name: path.into(),
                folder: wanted.into(),
                reason: reason(&evidence),
                evidence,
            })
        };
        candidates.into_iter().filter_map(confirm).collect()
    }

    /// The files that the links alone put elsewhere, each with that folder and its number of importers.
    fn candidates<'a>(&self, files: &'a Dependencies) -> Vec<(ItemId, &'a str, usize)> {
        let folders: Vec<&str> = files.groups.iter().map(|file| folder(&file.name)).collect();
        let mut sorted = folders.clone();
        sorted.sort_unstable();
        let siblings = |own: &str| {
            sorted.partition_point(|&other| other <= own)
                - sorted.partition_point(|&other| other < own)
                - 1
        };
        let packages = self.dataset().items().column(schema::PACKAGE);
        let package = |file: usize| packages?.text(files.groups[file].items[0]);
        let mut importers = vec![Vec::new(); folders.len()];
        files.links.iter().for_each(|link| importers[link.target].push(link.source));

        let candidate = |(file, importers): (usize, &Vec<usize>)| {
            let (own, wanted) = (folders[file], folders[*importers.first()?]);
            // A folder's helpers often live one level below it.
            let is_elsewhere = wanted != own && folder(own) != wanted;
            (is_elsewhere
                && importers.len() >= LEAST_IMPORTERS
                && importers
                    .iter()
                    .all(|&other| folders[other] == wanted && package(other) == package(file))
                && files.links_from(file).iter().all(|link| folders[link.target] != own)
                && siblings(own) >= LEAST_SIBLINGS)
                .then(|| (files.groups[file].items[0], wanted, importers.len()))
        };
        importers.iter().enumerate().filter_map(candidate).collect()
    }
}
