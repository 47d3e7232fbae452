//! `sylva structure`.

mod mermaid;

use anyhow::Result;
pub(crate) use mermaid::Diagram;
use sylva_dataset::{counted, plural};
use sylva_questions::{Component, Cycle, Grouping, Structure};

use crate::questions::Question;
use crate::table::{Table, count, first_few};
use crate::{console, input};

/// How many packages or parts, and how many cycles or misplaced files, the text has without `--top`.
const SHOWN: [usize; 2] = [60, 5];
const SHOWN_IMPORTS: usize = 3;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print the layers as a Mermaid diagram, to paste into Markdown
    #[arg(long, conflicts_with_all = ["json", "top"])]
    mermaid: bool,
    #[command(flatten)]
    question: Question,
}

pub(crate) fn run(Args { mermaid, question }: Args) -> Result<()> {
    let dataset = input::open(&question.input, &question.analysis, &question.analysis.options()?)?;
    let structure = question.index(&dataset)?.structure()?;
    if !structure.gaps.is_empty() {
        console::warn_all(&[format!("links and cycles may be missing: {}", structure.gaps)]);
    }
    if question.json {
        console::print_json(&structure.rows(question.top.unwrap_or(usize::MAX)))
    } else if mermaid {
        console::print(Diagram::new(structure.outline()))
    } else {
        console::print(text(&structure, question.top.map_or(SHOWN, |top| [top; 2])))
    }
}

fn text(structure: &Structure, [components, findings]: [usize; 2]) -> String {
    let cycles = structure.cycles.iter().take(findings).map(cycle);
    let cycles = match structure.cycles.len() {
        0 => "No packages or files form a cycle.\n".into(),
        all => Vec::from_iter(cycles).join("\n") + &rest(all, findings, "cycle"),
    };
    let misplaced = structure.misplaced.iter().take(findings);
    let misplaced =
        misplaced.map(|file| [file.name.clone(), file.folder.clone(), file.reason.clone()]);
    let sections = [
        layers(&structure.packages, components, "package"),
        layers(&structure.parts, components, "part"),
        Some(cycles),
        (!structure.misplaced.is_empty()).then(|| {
            let table = Table::new(["file", "may belong in", "why"], misplaced);
            format!("{table}{}", rest(structure.misplaced.len(), findings, "file"))
        }),
    ];
    Vec::from_iter(sections.into_iter().flatten()).join("\n")
}

fn layers(components: &[Component], top: usize, noun: &str) -> Option<String> {
    let row = |component: &Component| {
        let imports = component.depends_on.iter().map(|link| {
            let remark = match () {
                () if link.upward => ", upward",
                () if link.type_imports == link.imports => ", types",
                () => "",
            };
            format!("{} ({}{remark})", link.name, count(link.imports))
        });
        [
            component.layer.to_string(),
            component.name.clone(),
            count(component.files),
            count(component.code_lines as usize),
            first_few(imports, SHOWN_IMPORTS),
        ]
    };
    let table = Table::new(
        ["layer", noun, "files", "lines", "imports"],
        components.iter().take(top).map(row),
    );
    (!components.is_empty()).then(|| format!("{table}{}", rest(components.len(), top, noun)))
}

fn cycle(cycle: &Cycle) -> String {
    let noun = if cycle.among == Grouping::Files { "file" } else { "package" };
    let stops = cycle.example.iter().chain(cycle.example.first());
    let label = if cycle.example.len() < cycle.members.len() { "such as" } else { "loop" };
    let mut lines = vec![
        format!("A cycle of {}: {}", counted(cycle.members.len(), noun), cycle.name),
        format!("  {label:8} {}", Vec::from_iter(stops.map(String::as_str)).join(" > ")),
    ];
    for (index, import) in cycle.cut.iter().take(SHOWN_IMPORTS).enumerate() {
        let label = if index == 0 { "cut" } else { "" };
        lines.push(format!("  {label:8} {} > {}", import.source, import.target));
    }
    if let Some(more @ 1..) = cycle.cut.len().checked_sub(SHOWN_IMPORTS) {
        lines.push(format!(
            "  {:8} and {} more {}, which --json lists",
            "",
            count(more),
            plural(more, "import")
        ));
    }
    lines.iter().map(|line| console::safe(line) + "\n").collect()
}

fn rest(all: usize, shown: usize, noun: &str) -> String {
    match all.saturating_sub(shown) {
        0 => String::new(),
        more => format!("{} more {}; raise --top to see them.\n", count(more), plural(more, noun)),
    }
}
