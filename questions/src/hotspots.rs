//! Complex code that keeps changing.

use std::collections::BTreeMap;
use std::fmt;

use rustc_hash::FxHashSet;
use serde::Serialize;
use sylva_dataset::{Column, Dataset, ItemId, schema};
use sylva_text::{Category, Language};

use crate::wording::{count, day, reason, rounded};
use crate::{Error, Index, Result, roles};

/// This many lines of code weigh as much as one decision.
const LINES_PER_PATH: f64 = 8.0;
/// The heat of a test, an example or the like, where source has 1.
const LESSER_HEAT: f64 = 0.25;
/// The commits of the last so many days are compared with those of as many days before.
const TREND_DAYS: i64 = 182;
/// The hottest so many of all source files are counted for their parts.
const HOT_SHARE: f64 = 0.05;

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
    /// The name of its part.
    pub part: Option<String>,
    /// Whether it changes more than it did. `None` if the map keeps no commits.
    pub trend: Option<HeatTrend>,
    /// The name of its most complex function.
    pub function: Option<String>,
    /// The line where that function starts.
    pub line: Option<u32>,
    /// Why it is listed, as a phrase.
    pub reason: String,
    /// Why it is listed.
    #[serde(skip)]
    pub evidence: Vec<HotspotEvidence>,
}

/// The hotspots of one part.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartHeat {
    /// The part's name. On a map without parts, a top folder.
    pub part: String,
    /// Its share of all heat, from 0 to 1. An item's heat is the square of its score.
    pub share: f64,
    /// Its items among the hottest twentieth of all.
    pub hotspots: usize,
    /// Whether it changes more than it did. `None` if the map keeps no commits.
    pub trend: Option<HeatTrend>,
    /// The path of its hottest item.
    pub hottest: String,
}

/// How the commits of the last half year compare with those of the half year before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum HeatTrend {
    /// There are half as many again, and more than chance would explain.
    Heating,
    /// There are about as many.
    Steady,
    /// There were half as many again before, and more than chance would explain.
    Cooling,
}

impl HeatTrend {
    fn of([before, lately]: [u32; 2]) -> Self {
        let [fewer, more] = [before.min(lately), before.max(lately)].map(f64::from);
        // Two counts at one steady rate differ by about the root of their sum.
        match more >= 1.5 * fewer && more - fewer > 1.5 * (more + fewer + 1.0).sqrt() {
            false => Self::Steady,
            true if lately > before => Self::Heating,
            true => Self::Cooling,
        }
    }
}

impl fmt::Display for HeatTrend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Heating => "heating",
            Self::Steady => "steady",
            Self::Cooling => "cooling",
        })
    }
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
    /// Its most complex function.
    #[non_exhaustive]
    WorstFunction {
        /// The function's name, after that of its class.
        name: String,
        /// The line where it starts.
        line: u32,
        /// Its cyclomatic complexity.
        complexity: u32,
    },
    /// It is heating or cooling.
    #[non_exhaustive]
    Pace {
        /// Its commits in the last half year.
        lately: u32,
        /// Those in the half year before.
        before: u32,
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
            Self::WorstFunction { ref name, line, complexity } => {
                write!(f, "worst is {name} ({complexity}), line {line}")
            }
            Self::Pace { lately, before } => {
                write!(f, "{lately} in the last half year, {before} in the one before")
            }
            Self::Doubtful => write!(f, "the parser had trouble with it"),
        }
    }
}

impl Index<'_> {
    /// The `top` source files in which complexity and recent change meet, hottest first. Tests and the
    /// like are listed only if answers may name nothing else.
    ///
    /// Fails if the dataset has no history.
    pub fn hotspots(&self, top: usize) -> Result<Vec<Hotspot>> {
        let (dataset, mut ranked) = (self.dataset(), self.by_heat()?);
        ranked.truncate(top);
        let paces = paces(dataset, dataset.len(), |item| Some(item.index()));
        let describe = |(item, score): (ItemId, f64)| {
            describe(dataset, item, score, paces.as_ref().map(|all| all[item.index()]))
        };
        Ok(ranked.into_iter().map(describe).collect())
    }

    /// What makes one item a hotspot, however mild. `None` if it has no heat, or there is no history.
    pub fn hotspot_of(&self, item: ItemId) -> Option<Hotspot> {
        let dataset = self.dataset();
        let score = match dataset.items().column(schema::HOTSPOT) {
            Some(scores) => scores.number(item),
            None => hotspot_column(dataset)?.number(item),
        };
        let pace = paces(dataset, 1, |other| (other == item).then_some(0));
        Some(describe(dataset, item, score.filter(|&score| score > 0.0)?, pace.map(|all| all[0])))
    }

    /// The [hotspots](Self::hotspots) summed up by part, hottest first.
    ///
    /// Fails if the dataset has no history.
    pub fn hotspots_by_part(&self) -> Result<Vec<PartHeat>> {
        let (dataset, ranked) = (self.dataset(), self.by_heat()?);
        let total: f64 = ranked.iter().map(|(_, score)| score * score).sum();
        let (mut parts, mut places) = (Vec::<PartHeat>::new(), BTreeMap::new());
        let mut place_of = vec![None; dataset.len()];
        for (rank, &(item, score)) in ranked.iter().enumerate() {
            let place = *places.entry(roles::part(dataset, item)).or_insert_with_key(|&part| {
                let hottest = dataset.key(item).into();
                parts.push(PartHeat {
                    part: part.into(),
                    share: 0.0,
                    hotspots: 0,
                    trend: None,
                    hottest,
                });
                parts.len() - 1
            });
            parts[place].share += score * score / total;
            parts[place].hotspots += usize::from(is_hot(rank + 1, ranked.len()));
            place_of[item.index()] = Some(place);
        }
        let paces = paces(dataset, parts.len(), |item| place_of[item.index()]);
        for (place, part) in parts.iter_mut().enumerate() {
            (part.share, part.trend) =
                (rounded(part.share), paces.as_ref().map(|all| HeatTrend::of(all[place])));
        }
        parts.sort_by(|a, b| b.share.total_cmp(&a.share));
        Ok(parts)
    }

    fn by_heat(&self) -> Result<Vec<(ItemId, f64)>> {
        let table = self.dataset().items();
        let scores =
            table.column(schema::HOTSPOT).cloned().or_else(|| hotspot_column(self.dataset()));
        let scores = scores.ok_or(Error::NoHistory)?;
        let scored = |item| Some((item, scores.number(item).filter(|&score| score > 0.0)?));
        let mut ranked: Vec<_> = self.present_product().iter().filter_map(scored).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        Ok(ranked)
    }
}

/// Whether a rank, counted from 1, is among the hottest of so many items.
pub(crate) fn is_hot(rank: usize, items: usize) -> bool {
    rank as f64 <= (HOT_SHARE * items as f64).ceil()
}

/// For each of some groups of items, its commits in the half year before the last, and in the last.
/// `None` unless the map keeps the commits of a year.
fn paces(
    dataset: &Dataset,
    groups: usize,
    group_of: impl Fn(ItemId) -> Option<usize>,
) -> Option<Vec<[u32; 2]>> {
    let commits = dataset.commit_log()?.commits();
    let period =
        |time: i64| Some(commits.last()?.time.saturating_sub(time) / (TREND_DAYS * 86_400));
    period(commits.first()?.time).filter(|&periods| periods >= 2)?;
    let mut counts = vec![[0; 2]; groups];
    for commit in commits.iter().rev() {
        let Some(age @ 0..2) = period(commit.time) else { break };
        let edits = commit.edits.iter().filter(|edit| edit.is_work());
        let touched: FxHashSet<usize> = edits.filter_map(|edit| group_of(edit.item)).collect();
        touched.into_iter().for_each(|group| counts[group][1 - age as usize] += 1);
    }
    Some(counts)
}

fn describe(dataset: &Dataset, item: ItemId, score: f64, pace: Option<[u32; 2]>) -> Hotspot {
    let column = |name| dataset.items().column(name);
    let number = |name| column(name)?.number(item);
    let whole = |name| number(name).map(|value| value as u32);
    let (commits, recent_commits) =
        (whole(schema::COMMITS).unwrap_or(0), whole(schema::RECENT_COMMITS).unwrap_or(0));

    let symbols = dataset.symbols().into_iter().flat_map(|symbols| symbols.of(item));
    let worst = symbols
        .filter_map(|symbol| Some((symbol.complexity?, symbol)))
        .min_by_key(|(complexity, _)| std::cmp::Reverse(*complexity));
    let size = match whole(schema::COMPLEXITY) {
        Some(total) => HotspotEvidence::Complexity {
            total,
            worst: whole(schema::MAX_COMPLEXITY).filter(|_| worst.is_none()),
        },
        None => HotspotEvidence::Size(whole(schema::CODE_LINES).unwrap_or(0)),
    };
    let last = number(schema::LAST_CHANGED).map(|seconds| seconds as i64);
    let trend = pace.map(HeatTrend::of);
    let mut evidence = vec![size];
    evidence.extend(worst.map(|(complexity, symbol)| HotspotEvidence::WorstFunction {
        name: symbol.qualified_name(),
        line: symbol.line,
        complexity,
    }));
    evidence.push(HotspotEvidence::Changes { commits, recent: recent_commits, last });
    let pace = pace.filter(|_| trend != Some(HeatTrend::Steady));
    evidence.extend(pace.map(|[before, lately]| HotspotEvidence::Pace { lately, before }));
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
        part: column(schema::PART).and_then(|column| column.text(item)).map(String::from),
        trend,
        function: worst.map(|(_, symbol)| symbol.qualified_name()),
        line: worst.map(|(_, symbol)| symbol.line),
        reason: reason(&evidence),
        evidence,
    }
}

/// The `hotspot` column: the geometric mean of activity, in which fixes count twice, and of complexity
/// and size. The hottest source file has 1. `None` for a dataset without history.
pub fn hotspot_column(dataset: &Dataset) -> Option<Column> {
    let table = dataset.items();
    let activity = table.column(schema::ACTIVITY)?;
    let columns = [schema::FIX_ACTIVITY, schema::COMPLEXITY, schema::FUNCTIONS, schema::CODE_LINES]
        .map(|name| table.column(name));
    let languages = table.column(schema::LANGUAGE);
    let heat = |item| {
        let [fixes, complexity, functions, code_lines] = columns.map(|column| column?.number(item));
        // Many plain functions, as in a file of tests, are no more complex than one.
        let decisions = complexity.map(|paths| paths - (functions.unwrap_or(1.0) - 1.0).max(0.0));
        let is_logic = decisions.is_some()
            || languages?.text(item).is_some_and(|name| {
                Language::from_name(name).is_none_or(|known| known.category() == Category::Program)
            });
        let size = code_lines.unwrap_or(0.0) / LINES_PER_PATH;
        let weight = if is_logic { decisions.unwrap_or(size) + size } else { 0.0 };
        let lesser = if roles::is_source(dataset, item) { 1.0 } else { LESSER_HEAT };
        Some(lesser * ((activity.number(item)? + fixes.unwrap_or(0.0)) * weight).sqrt())
    };
    let heats: Vec<_> = table.ids().map(heat).collect();
    let hottest = dataset
        .product()
        .iter()
        .filter_map(|item| heats[item.index()])
        .fold(f64::MIN_POSITIVE, f64::max);
    let scores = heats.into_iter().map(|heat| Some(rounded((heat? / hottest).min(1.0))));
    Some(Column::from_numbers(schema::HOTSPOT, scores))
}
