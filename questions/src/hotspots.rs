//! Complex code that keeps changing.

use std::fmt;

use serde::Serialize;
use sylva_dataset::{Column, Dataset, ItemId, Table, schema};
use sylva_text::{Category, Language};

use crate::wording::{count, day, reason, rounded};
use crate::{Error, Index, Result};

/// Where no grammar measures a file, this many lines of code stand for one path through it.
const LINES_PER_PATH: f64 = 8.0;

/// An item that is both complex and often changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hotspot {
    /// Its row in the dataset.
    #[serde(skip)]
    pub item: ItemId,
    /// Its key.
    pub path: String,
    /// From 0 to 1, where 1 is the hottest item of its source.
    pub score: f64,
    /// Its cyclomatic complexity, if its language has a grammar.
    pub complexity: Option<u32>,
    /// All commits that changed it.
    pub commits: u32,
    /// Those of the recent window, without sweeps and bots.
    pub recent_commits: u32,
    /// Who has done the most work on it.
    pub main_author: Option<String>,
    /// Why it is listed, as a phrase.
    pub reason: String,
    /// Why it is listed.
    #[serde(skip)]
    pub evidence: Vec<HotspotEvidence>,
}

/// One reason why an item is a hotspot.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum HotspotEvidence {
    /// Its cyclomatic complexity.
    #[non_exhaustive]
    Complexity {
        /// That of all its functions.
        total: u32,
        /// That of the worst.
        worst: Option<u32>,
    },
    /// Its lines of code, which stand in where no grammar measures it.
    Size(u32),
    /// How much it changes.
    #[non_exhaustive]
    Changes {
        /// All its commits.
        commits: u32,
        /// Those of the recent window.
        recent: u32,
        /// The last, in seconds since 1970.
        last: Option<i64>,
    },
    /// The parser had trouble with it.
    Doubtful,
}

impl fmt::Display for HotspotEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Complexity { total, worst: Some(worst) } if worst < total => {
                write!(f, "complexity {total} (worst function {worst})")
            }
            Self::Complexity { total, .. } => write!(f, "complexity {total}"),
            Self::Size(lines) => write!(f, "{} of code", count(lines, "line")),
            Self::Changes { commits, recent, last } => {
                write!(f, "{}, {recent} recent", count(commits, "commit"))?;
                last.map_or(Ok(()), |last| write!(f, ", last {}", day(last)))
            }
            Self::Doubtful => write!(f, "metrics doubtful"),
        }
    }
}

impl Index<'_> {
    /// The `top` items in which complexity and recent change meet, hottest first.
    ///
    /// Fails if the dataset has no history.
    pub fn hotspots(&self, top: usize) -> Result<Vec<Hotspot>> {
        let (dataset, table) = (self.dataset(), self.dataset().items());
        let scores = table.column(schema::HOTSPOT).cloned().or_else(|| hotspot_column(table));
        let scores = scores.ok_or(Error::NoHistory)?;
        let mut ranked: Vec<_> = table
            .ids()
            .filter_map(|item| Some((item, scores.number(item).filter(|&score| score > 0.0)?)))
            .collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        Ok(ranked
            .into_iter()
            .take(top)
            .map(|(item, score)| describe(dataset, item, score))
            .collect())
    }
}

fn describe(dataset: &Dataset, item: ItemId, score: f64) -> Hotspot {
    let column = |name| dataset.items().column(name);
    let number = |name| column(name)?.number(item);
    let whole = |name| number(name).map(|value| value as u32);
    let (commits, recent_commits) =
        (whole(schema::COMMITS).unwrap_or(0), whole(schema::RECENT_COMMITS).unwrap_or(0));

    let size = match whole(schema::COMPLEXITY) {
        Some(total) => HotspotEvidence::Complexity { total, worst: whole(schema::MAX_COMPLEXITY) },
        None => HotspotEvidence::Size(whole(schema::CODE_LINES).unwrap_or(0)),
    };
    let last = number(schema::LAST_CHANGED).map(|seconds| seconds as i64);
    let mut evidence =
        vec![size, HotspotEvidence::Changes { commits, recent: recent_commits, last }];
    evidence.extend((number(schema::DOUBTFUL) == Some(1.0)).then_some(HotspotEvidence::Doubtful));
    Hotspot {
        item,
        path: dataset.key(item).to_owned(),
        score,
        complexity: whole(schema::COMPLEXITY),
        commits,
        recent_commits,
        main_author: column(schema::MAIN_AUTHOR)
            .and_then(|column| column.text(item))
            .map(String::from),
        reason: reason(&evidence),
        evidence,
    }
}

/// The `hotspot` column: the geometric mean of activity and complexity, relative to its largest
/// value. `None` for a table without history.
pub fn hotspot_column(table: &Table) -> Option<Column> {
    let activity = table.column(schema::ACTIVITY)?;
    let [complexity, functions, code_lines, language] =
        [schema::COMPLEXITY, schema::FUNCTIONS, schema::CODE_LINES, schema::LANGUAGE]
            .map(|name| table.column(name));
    // Many plain functions, as in a file of tests, are no more complex than one.
    let branching = |item| {
        let functions = functions.and_then(|column| column.number(item)).unwrap_or(1.0);
        Some(complexity?.number(item)? - (functions - 1.0).max(0.0))
    };
    let paths = |item| {
        branching(item).or_else(|| {
            let is_logic = language?.text(item).is_some_and(|name| {
                Language::from_name(name).is_none_or(|known| known.category() == Category::Program)
            });
            Some(if is_logic { code_lines?.number(item)? / LINES_PER_PATH } else { 0.0 })
        })
    };
    let heats: Vec<_> =
        table.ids().map(|item| Some((activity.number(item)? * paths(item)?).sqrt())).collect();
    let hottest = heats.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    Some(Column::from_numbers(
        schema::HOTSPOT,
        heats.into_iter().map(|heat| Some(rounded(heat? / hottest))),
    ))
}
