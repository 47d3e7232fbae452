//! The overview as a Markdown page.

use sylva_questions::Overview;

use super::{ENTRY_POINTS, caveats, layered, others, revision, risk_name, size};
use crate::markdown::{code, plain};
use crate::structure::Diagram;
use crate::table::count;

pub(super) fn page(overview: &Overview, unit: &str) -> String {
    let list = |names: &[String], style: fn(&str) -> String| {
        Vec::from_iter(names.iter().map(|name| style(name))).join(", ")
    };
    let others =
        others(overview, unit).map_or(String::new(), |others| format!(" Beside them, {others}."));
    let revision =
        revision(overview).map_or(String::new(), |revision| format!(" At {}.", plain(&revision)));
    let size = size(overview, unit).replace(['<', '>', '[', '`'], " ");
    let mut page = format!("# {}\n\n{size}.{others}{revision}\n", plain(&overview.name));

    page += "\n## Parts\n\n| Part | Files | Lines | Topics | Key files | Uses | People |\n|---|--:|--:|---|---|---|---|\n";
    for part in &overview.parts {
        let (name, files, lines) =
            (plain(&part.name), count(part.files), count(part.code_lines as usize));
        let [topics, uses, people] =
            [&part.topics, &part.depends_on, &part.people].map(|names| list(names, plain));
        page += &format!(
            "| **{name}** | {files} | {lines} | {topics} | {} | {uses} | {people} |\n",
            list(&part.key_files, code)
        );
    }
    if overview.layers.iter().any(|part| !part.depends_on.is_empty()) {
        page += &format!(
            "\n## How the {}s import each other\n\n{}",
            layered(overview),
            Diagram::new(&overview.layers)
        );
    }
    if !overview.entry_points.is_empty() {
        let shown = &overview.entry_points[..overview.entry_points.len().min(ENTRY_POINTS)];
        page += "\n## Entry points\n\n";
        page.extend(shown.iter().map(|path| format!("- {}\n", code(path))));
        page.extend(
            (shown.len() < overview.entry_points.len())
                .then(|| format!("- and {} more\n", overview.entry_points.len() - shown.len())),
        );
    }
    page += "\n## Read first\n\n";
    for (number, file) in (1..).zip(&overview.reading_order) {
        page +=
            &format!("{number}. {} ({}): {}\n", code(&file.path), plain(&file.part), file.reason);
    }
    if !overview.risks.is_empty() {
        page += "\n## Risks\n\n";
    }
    for risk in &overview.risks {
        page += &format!(
            "- **{}** {}: {}\n",
            risk_name(risk.kind),
            code(&risk.subject),
            plain(&risk.reason)
        );
    }
    page.extend(caveats(overview).iter().map(|sentence| format!("\n{}\n", plain(sentence))));
    page
}
