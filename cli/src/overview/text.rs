//! The overview for a terminal.

use sylva_dataset::Dataset;
use sylva_questions::{Overview, PartSummary};

use super::{ENTRY_POINTS, caveats, layered, others, revision, risk_name, size};
use crate::console::safe;
use crate::table::{Table, count, first_few};

const NAMES_A_LAYER: usize = 4;

pub(super) fn page(overview: &Overview, unit: &str) -> String {
    let layers = overview.layers.chunk_by(|a, b| a.layer == b.layer).map(|layer| {
        [
            layer[0].layer.to_string(),
            first_few(layer.iter().map(|part| part.name.clone()), NAMES_A_LAYER),
        ]
    });
    let has_imports = overview.layers.iter().any(|part| !part.depends_on.is_empty());
    let reading = overview
        .reading_order
        .iter()
        .map(|file| [file.path.clone(), file.part.clone(), file.reason.clone()]);
    let risks = overview.risks.iter().map(|risk| {
        format!(
            "  {:14}  {}\n  {:14}    {}\n",
            risk_name(risk.kind),
            safe(&risk.subject),
            "",
            safe(&risk.reason)
        )
    });
    let entry_points = first_few(overview.entry_points.iter().cloned(), ENTRY_POINTS);
    let sections = [
        head(overview, unit),
        overview.parts.iter().map(|one| part(one, unit)).collect(),
        if has_imports {
            Table::new(["layer", &format!("{}s, from the top down", layered(overview))], layers)
                .to_string()
        } else {
            String::new()
        },
        if entry_points.is_empty() {
            String::new()
        } else {
            format!("Entry points: {}\n", safe(&entry_points))
        },
        Table::new(["read first", "part", "why"], reading).to_string(),
        if overview.risks.is_empty() {
            String::new()
        } else {
            format!("RISKS\n{}", String::from_iter(risks))
        },
        lines(caveats(overview)),
    ];
    join(sections)
}

/// The size and the parts, in a few lines.
pub(crate) fn short(dataset: &Dataset) -> String {
    let overview = sylva_questions::Index::new(dataset).brief_overview();
    let row = |part: &PartSummary| {
        let topics = first_few(part.topics.iter().take(3).cloned(), 3);
        [
            part.name.clone(),
            count(part.files),
            topics,
            part.key_files.first().cloned().unwrap_or_default(),
        ]
    };
    let header = ["part", &sylva_dataset::plural(2, dataset.unit()), "topics", "start at"];
    let parts =
        dataset.topics().map(|_| Table::new(header, overview.parts.iter().map(row)).to_string());
    let skipped = (!dataset.skipped().is_empty()).then(|| {
        format!(
            "{} set aside; `sylva export --table skipped` says why.",
            sylva_dataset::counted(dataset.skipped().len(), "file")
        )
    });
    join([
        head(&overview, dataset.unit()),
        parts.unwrap_or_default(),
        lines(skipped.into_iter().chain(caveats(&overview))),
    ])
}

fn head(overview: &Overview, unit: &str) -> String {
    let title = format!("{}: {}", overview.name, size(overview, unit));
    let others = others(overview, unit).map(|others| format!("Beside them, {others}."));
    let revision = revision(overview).map(|revision| format!("At {revision}."));
    let rest = Vec::from_iter(others.into_iter().chain(revision)).join(" ");
    lines([title, rest].into_iter().filter(|line| !line.is_empty()))
}

fn part(part: &PartSummary, unit: &str) -> String {
    let folder =
        part.folder.as_ref().map_or(String::new(), |folder| format!(", mostly in {folder}"));
    let size = sylva_dataset::counted(part.files, unit)
        + ", "
        + &sylva_dataset::counted(part.code_lines as usize, "line");
    // The folder is named already.
    let within = |path: &String| {
        part.folder
            .as_deref()
            .and_then(|folder| path.strip_prefix(folder))
            .unwrap_or(path)
            .to_owned()
    };
    let lists = [
        ("topics", part.topics.clone()),
        ("files", part.key_files.iter().map(within).collect()),
        ("uses", part.depends_on.clone()),
        ("people", part.people.clone()),
    ];
    let lists = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(label, list)| format!("  {label:6}  {}", list.join(", ")));
    lines([format!("{}: {size}{folder}", part.name)].into_iter().chain(lists))
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| safe(&line) + "\n").collect()
}

fn join(sections: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(sections.into_iter().filter(|section| !section.trim().is_empty())).join("\n")
}
