//! GraphML, and Sylva's own form of XML records.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use super::Export;
use super::graph::is_directed;
use super::records::Cell;
use crate::ColumnKind;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

pub(super) fn write_graphml(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let ids = export.node_ids();
    writeln!(out, "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    for (key, column) in export.node_columns().enumerate() {
        let kind =
            if column.is_text() || column.kind() == ColumnKind::Date { "string" } else { "double" };
        writeln!(
            out,
            r#"  <key id="d{key}" for="node" attr.name="{}" attr.type="{kind}"/>"#,
            Escaped(column.name())
        )?;
    }
    writeln!(out, r#"  <key id="kind" for="edge" attr.name="kind" attr.type="string"/>"#)?;
    writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#)?;
    // NetworkX refuses a graph that mixes the two, so the kind alone tells an undirected edge in a directed graph.
    let is_undirected = export.edges().next().is_some() && !export.edges().any(is_directed);
    writeln!(
        out,
        r#"  <graph edgedefault="{}">"#,
        if is_undirected { "undirected" } else { "directed" }
    )?;
    for item in export.selection.iter() {
        writeln!(out, r#"    <node id="{}">"#, Escaped(&ids[item.index()]))?;
        for (key, column) in export.node_columns().enumerate() {
            if let Some(value) = Cell::of(column, item).as_str() {
                let space = if value == value.trim() { "" } else { r#" xml:space="preserve""# };
                writeln!(out, r#"      <data key="d{key}"{space}>{}</data>"#, Escaped(value))?;
            }
        }
        writeln!(out, "    </node>")?;
    }
    for edge in export.edges() {
        let [source, target] = [edge.source, edge.target].map(|end| Escaped(&ids[end.index()]));
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        writeln!(
            out,
            r#"<data key="kind">{}</data><data key="weight">{}</data></edge>"#,
            Escaped(&edge.kind),
            edge.weight
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

pub(super) fn write_records(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let ids = export.node_ids();
    let needs_ids = export.edges().next().is_some() || export.dataset.key_column().name() == "id";
    writeln!(out, "{DECLARATION}\n<records>")?;
    for item in export.selection.iter() {
        let id = if needs_ids {
            format!(r#" id="{}""#, Escaped(&ids[item.index()]))
        } else {
            String::new()
        };
        writeln!(out, "  <record{id}>")?;
        for column in export.node_columns() {
            if let Some(value) = Cell::of(column, item).as_str() {
                let name =
                    if needs_ids && column.name() == "id" { "id_attribute" } else { column.name() };
                writeln!(
                    out,
                    r#"    <field name="{}" value="{}"/>"#,
                    Escaped(name),
                    Escaped(value)
                )?;
            }
        }
        writeln!(out, "  </record>")?;
    }
    for edge in export.edges() {
        let [source, target, kind] =
            [ids[edge.source.index()].as_str(), &ids[edge.target.index()], &edge.kind].map(Escaped);
        writeln!(
            out,
            r#"  <relationship source="{source}" target="{target}" kind="{kind}" weight="{}"/>"#,
            edge.weight
        )?;
    }
    writeln!(out, "</records>")
}

/// Text for an element or an attribute. Characters that XML cannot hold become `�`.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}
