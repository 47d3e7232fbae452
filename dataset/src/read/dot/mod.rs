//! Graphviz's DOT language.

mod lexer;
mod parser;

use super::graph::Graph;
use crate::file_error::Problem;
use crate::schema;

/// Attributes that only say how Graphviz draws a node.
const STYLE: [&str; 10] = [
    "fontname",
    "fontsize",
    "fontcolor",
    "fixedsize",
    "margin",
    "penwidth",
    "peripheries",
    "style",
    "pin",
    "rects",
];

pub(super) fn read(text: &str) -> Result<Graph, Problem> {
    parser::Parser::new(text)?.graphs()
}

/// Makes a node's attributes its columns. `pos` becomes `x` and `y`.
fn describe(
    graph: &mut Graph,
    node: usize,
    attributes: &[(String, String)],
) -> Result<(), Problem> {
    for (key, value) in attributes {
        match key.as_str() {
            "pos" => {
                for (axis, coordinate) in
                    [schema::X, schema::Y].into_iter().zip(value.trim_end_matches('!').split(','))
                {
                    graph.set(node, axis, coordinate)?;
                }
            }
            "label" if value == "\\N" => {}
            "label" => graph.set(node, key, &label(value, graph.id(node)))?,
            _ if STYLE.contains(&key.as_str()) => {}
            _ => graph.set(node, &key.replace("\\\\", "\\"), &value.replace("\\\\", "\\"))?,
        }
    }
    Ok(())
}

/// Resolves the escapes of a label: `\N` is the node's name, and `\n`, `\l` and `\r` end a line.
/// Entities such as `&amp;` count in every label, not only in those of HTML.
fn label(escaped: &str, mut name: &str) -> String {
    let mut text = String::new();
    let mut chars = escaped.chars();
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            // Only once, so that a label cannot grow to the square of the file's size.
            Some('N') => text.push_str(std::mem::take(&mut name)),
            Some('n' | 'l' | 'r') if chars.as_str().is_empty() => {}
            Some('n' | 'l' | 'r') => text.push(' '),
            other => text.push(other.unwrap_or(c)),
        }
    }
    html_escape::decode_html_entities(&text).into_owned()
}
