//! Complex code that keeps changing.

use serde::Serialize;
use sylva_dataset::{Column, Dataset, ItemId, Table};

use super::wording::{count, day, rounded};
use crate::Result;

/// Where no grammar measures a file, this many lines of code stand for one path through it.
const LINES_PER_PATH: f64 = 8.0;
/// Languages of prose, data, style and build rules, however long and busy a file of theirs is.
#[rustfmt::skip]
const NOT_LOGIC: [&str; 34] = [
    "AsciiDoc", "Markdown", "MDX", "Org", "Plain Text", "PO File", "ReStructuredText", "TeX",
    ".NET Resource", "Device Tree", "INI", "JSON", "Jupyter Notebooks", "SVG", "TOML", "XML", "YAML",
    "AXAML", "CSS", "HTML", "LESS", "Sass", "Stylus", "XAML",
    "Autoconf", "Automake", "Bazel", "CMake", "Dockerfile", "Makefile", "Meson", "MSBuild",
    "Visual Studio Project", "Visual Studio Solution",
];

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
}

/// The `top` items in which complexity and recent change meet, hottest first.
///
/// Fails if the dataset has no history.
pub fn hotspots(dataset: &Dataset, top: usize) -> Result<Vec<Hotspot>> {
    let table = dataset.items();
    let scores = table.column("hotspot").cloned().or_else(|| hotspot_column(table));
    let scores = scores.ok_or_else(super::no_history)?;
    let mut ranked: Vec<_> = table
        .ids()
        .filter_map(|item| Some((item, scores.number(item).filter(|&score| score > 0.0)?)))
        .collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    Ok(ranked.into_iter().take(top).map(|(item, score)| describe(dataset, item, score)).collect())
}

fn describe(dataset: &Dataset, item: ItemId, score: f64) -> Hotspot {
    let column = |name| dataset.items().column(name);
    let number = |name| column(name)?.number(item);
    let whole = |name| number(name).map(|value| value as u32);
    let (commits, recent_commits) =
        (whole("commits").unwrap_or(0), whole("recent_commits").unwrap_or(0));

    let mut reason = match (whole("complexity"), whole("max_complexity")) {
        (Some(sum), Some(worst)) if worst < sum => {
            format!("complexity {sum} (worst function {worst})")
        }
        (Some(sum), _) => format!("complexity {sum}"),
        (None, _) => format!("{} of code", count(whole("code_lines").unwrap_or(0), "line")),
    };
    reason += &format!("; {}, {recent_commits} recent", count(commits, "commit"));
    if let Some(last) = number("last_changed") {
        reason += &format!(", last {}", day(last as i64));
    }
    if number("doubtful") == Some(1.0) {
        reason += "; metrics doubtful";
    }
    Hotspot {
        item,
        path: dataset.key(item).to_owned(),
        score,
        complexity: whole("complexity"),
        commits,
        recent_commits,
        main_author: column("main_author").and_then(|column| column.text(item)).map(String::from),
        reason,
    }
}

/// The geometric mean of activity and complexity, relative to its largest value. `None` for a table
/// without history.
pub(crate) fn hotspot_column(table: &Table) -> Option<Column> {
    let activity = table.column("activity")?;
    let [complexity, functions, code_lines, language] =
        ["complexity", "functions", "code_lines", "language"].map(|name| table.column(name));
    // Many plain functions, as in a file of tests, are no more complex than one.
    let branching = |item| {
        let functions = functions.and_then(|column| column.number(item)).unwrap_or(1.0);
        Some(complexity?.number(item)? - (functions - 1.0).max(0.0))
    };
    let paths = |item| {
        branching(item).or_else(|| {
            let is_logic = language?.text(item).is_some_and(|name| !NOT_LOGIC.contains(&name));
            Some(if is_logic { code_lines?.number(item)? / LINES_PER_PATH } else { 0.0 })
        })
    };
    let heats: Vec<_> =
        table.ids().map(|item| Some((activity.number(item)? * paths(item)?).sqrt())).collect();
    let hottest = heats.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    Some(Column::from_numbers(
        "hotspot",
        heats.into_iter().map(|heat| Some(rounded(heat? / hottest))),
    ))
}
