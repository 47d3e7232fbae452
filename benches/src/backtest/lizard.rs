//! How often the complexity of a function is the one that lizard reports.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;
use sylva_analysis::{Monitor, Options, Unit, analyze};

use super::mean;

/// The fields of lizard's CSV, which has no header.
const COMPLEXITY: usize = 1;
const FILE: usize = 6;
const FIRST_LINE: usize = 9;
const LAST_LINE: usize = 10;
/// The two tools may see a function's head start this many lines apart, as with annotations.
const HEAD_LINES: u32 = 8;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder that lizard was run in
    folder: PathBuf,
    /// The output of `lizard --csv`
    report: PathBuf,
}

struct Function {
    first_line: u32,
    last_line: u32,
    complexity: u32,
}

/// Of lizard's functions, those that Sylva has too, and those with the same complexity.
#[derive(Default)]
struct Agreement {
    functions: usize,
    found: usize,
    same: usize,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let ours = functions(&arguments.folder)?;
    let mut by_ending: BTreeMap<String, Agreement> = BTreeMap::new();
    let mut report = csv::ReaderBuilder::new().has_headers(false).from_path(&arguments.report)?;
    for record in report.records() {
        let record = record?;
        let field = |index| record.get(index).context("this is not the output of `lizard --csv`");
        let number = |index| anyhow::Ok(field(index)?.parse::<u32>()?);
        let (first_line, last_line) = (number(FIRST_LINE)?, number(LAST_LINE)?);
        let path = field(FILE)?.trim_start_matches("./");
        let twin = (ours.get(path).into_iter().flatten())
            .filter(|ours| (ours.first_line..=ours.last_line).contains(&first_line))
            .filter(|ours| {
                first_line - ours.first_line <= HEAD_LINES || ours.last_line == last_line
            })
            .min_by_key(|ours| first_line - ours.first_line + ours.last_line.abs_diff(last_line));
        let is_same = twin.map(|twin| twin.complexity) == Some(number(COMPLEXITY)?);
        for ending in [path.rsplit('.').next().unwrap_or(path), "all"] {
            let agreement = by_ending.entry(ending.into()).or_default();
            agreement.functions += 1;
            agreement.found += usize::from(twin.is_some());
            agreement.same += usize::from(is_same);
        }
    }
    for (ending, Agreement { functions, found, same }) in by_ending {
        let [found, same] = [found, same].map(|count| mean(count as f64, functions));
        println!(
            "{}",
            json!({ "files": ending, "functions": functions, "found": found, "same": same })
        );
    }
    Ok(())
}

fn functions(folder: &Path) -> Result<HashMap<String, Vec<Function>>> {
    let options = Options::default().with_unit(Unit::Function).with_keep_all(true);
    let options = options.with_history(false).with_topic_model(false).with_cache(false);
    let dataset = analyze(&[folder], &options, &Monitor::default())?.dataset;
    let table = dataset.items();
    let mut by_file: HashMap<String, Vec<Function>> = HashMap::new();
    for item in table.ids() {
        let number = |name| anyhow::Ok(table.require(name)?.number(item).unwrap_or(0.0) as u32);
        let first_line = number("line")?;
        let last_line = (first_line + number("lines")?).saturating_sub(1);
        let file = table.require("file")?.text(item).unwrap_or_default();
        let function = Function { first_line, last_line, complexity: number("complexity")? };
        by_file.entry(file.into()).or_default().push(function);
    }
    Ok(by_file)
}
