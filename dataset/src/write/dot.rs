//! Graphviz's DOT language.

use crate::schema;

use std::io::{self, Write};

use super::Export;
use super::graph::is_directed;
use super::records::Cell;

pub(super) fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let (ids, items) = (export.node_ids(), export.dataset.items());
    writeln!(out, "digraph {} {{", quote(export.dataset.name()))?;
    if items.column("width").is_some() && items.column("height").is_some() {
        writeln!(out, "  node [shape=box, fixedsize=true];")?;
    }
    let axes = items
        .column(schema::X)
        .zip(items.column(schema::Y))
        .filter(|(x, y)| !x.is_text() && !y.is_text());
    for item in export.selection.iter() {
        let position = axes
            .and_then(|(x, y)| Some(format!("pos=\"{},{}\"", x.number(item)?, y.number(item)?)));
        let columns = export
            .node_columns()
            .filter(|column| position.is_none() || !matches!(column.name(), schema::X | schema::Y));
        let known = columns.filter_map(|column| {
            let value = quote(Cell::of(column, item).as_str()?);
            // In a label, Graphviz takes `&` for the start of an entity.
            let value = if column.name() == "label" { value.replace('&', "&amp;") } else { value };
            Some(format!("{}={value}", name(column.name())))
        });
        let attributes: Vec<String> = known.chain(position.clone()).collect();
        writeln!(out, "  {} [{}];", quote(&ids[item.index()]), attributes.join(", "))?;
    }
    for edge in export.edges() {
        let [source, target] = [edge.source, edge.target].map(|end| quote(&ids[end.index()]));
        let arrow = if is_directed(edge) { "" } else { ", dir=none" };
        writeln!(
            out,
            "  {source} -> {target} [kind={}, weight=\"{}\"{arrow}];",
            quote(&edge.kind),
            edge.weight
        )?;
    }
    writeln!(out, "}}")
}

/// Only plain names that are not keywords can do without quotes.
fn name(text: &str) -> String {
    const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
    let is_plain = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'_');
    if is_plain && !KEYWORDS.contains(&text) { text.to_owned() } else { quote(text) }
}

/// Backslashes are doubled, so that none ends the string or, in a label, starts an escape. A control
/// character, which Graphviz would pass on into its SVG, becomes Unicode's picture of it.
fn quote(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' | '\n' | '\r' | ' '.. => c,
        _ => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
    };
    let text: String = text.chars().map(visible).collect();
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
