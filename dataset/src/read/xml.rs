//! Finds the records and relationships in XML.

use std::collections::BTreeMap;

use super::graph::Graph;
use super::sheet::Sheet;
use super::xml_tree::{self, Element};
use super::{Context, graphml, table};
use crate::Dataset;
use crate::file_error::{Problem, cite};

const RELATIONSHIPS: [&str; 4] = ["relationship", "relation", "edge", "link"];
/// Elements that carry a column's name in an attribute: `<field name="size">3</field>`.
const FIELDS: [&str; 5] = ["field", "property", "attribute", "metric", "column"];

pub(super) fn read(text: &str, context: &mut Context) -> Result<Dataset, Problem> {
    let root = xml_tree::parse(text)?;
    if root.name == "graphml" {
        return graphml::read(&root)?.build(context);
    }
    let (mut records, mut links) = (Sheet::with_decimal_point(), Sheet::with_decimal_point());
    for record in find_records(&root, &mut context.warnings) {
        let row = records.add_row(None)?;
        add_fields(&mut records, row, "", record)?;
    }
    add_relationships(&mut links, &root, None)?;
    if links.rows() == 0 {
        return table::build(records, context);
    }
    let mut graph = Graph::from_records(&records)?;
    graph.add_edge_list(&links, context)?;
    let mut dataset = graph.build(context)?;
    dataset.set_unit("item");
    Ok(dataset)
}

fn end<'a>(element: &'a Element, names: [&str; 2]) -> Option<&'a str> {
    names.into_iter().find_map(|name| element.attribute(name))
}

fn is_relationship(element: &Element) -> bool {
    element.is_any(&RELATIONSHIPS) && end(element, ["target", "to"]).is_some()
}

fn field_name(element: &Element) -> Option<&str> {
    element.attribute("name").filter(|_| element.is_any(&FIELDS) && element.children.is_empty())
}

/// The commonest element of the first level on which one repeats, or else the only record there is.
fn find_records<'a>(root: &'a Element, warnings: &mut Vec<String>) -> Vec<&'a Element> {
    let mut level = vec![root];
    let mut single = Vec::new();
    while !level.is_empty() {
        let children = level.iter().flat_map(|parent| &parent.children);
        level = children
            .filter(|child| !is_relationship(child) && field_name(child).is_none())
            .collect();
        let mut by_name: BTreeMap<&str, Vec<&Element>> = BTreeMap::new();
        for element in &level {
            by_name.entry(&element.name).or_default().push(element);
        }
        let mut repeated: Vec<Vec<&Element>> = by_name
            .into_values()
            .filter(|group| group.len() > 1 || group[0].name == "record")
            .collect();
        repeated.sort_by_key(Vec::len);
        if let Some(records) = repeated.pop() {
            if let Some(other) = repeated.last() {
                let (read, left) = (cite(&records[0].name), cite(&other[0].name));
                warnings.push(format!(
                    "the {read} elements are read as records; the {left} elements are not read"
                ));
            }
            return records;
        }
        let has_fields = |element: &&&Element| {
            !element.attributes.is_empty()
                || element
                    .children
                    .iter()
                    .any(|child| child.children.is_empty() && child.attributes.is_empty())
        };
        if single.is_empty() {
            single.extend(level.iter().find(has_fields));
        }
    }
    single
}

/// Attributes and child elements become columns; deeper ones get names such as `author.name`.
fn add_fields(sheet: &mut Sheet, row: usize, name: &str, element: &Element) -> Result<(), Problem> {
    let below =
        |part: &str| if name.is_empty() { part.to_owned() } else { format!("{name}.{part}") };
    for (key, value) in &element.attributes {
        sheet.append(row, &below(key), value)?;
    }
    let text = element.text.trim();
    if !text.is_empty()
        || (element.attributes.is_empty() && element.children.is_empty() && !name.is_empty())
    {
        sheet.append(row, if name.is_empty() { "text" } else { name }, text)?;
    }
    for child in element.children.iter().filter(|child| !is_relationship(child)) {
        match field_name(child) {
            Some(field) => {
                sheet.append(row, field, child.attribute("value").unwrap_or(child.text.trim()))?
            }
            None => add_fields(sheet, row, &below(&child.name), child)?,
        }
    }
    Ok(())
}

/// A relationship with no source starts at the record around it.
fn add_relationships(
    links: &mut Sheet,
    element: &Element,
    record: Option<&str>,
) -> Result<(), Problem> {
    if !is_relationship(element) {
        let record = end(element, ["id", "name"]).or(record);
        return element
            .children
            .iter()
            .try_for_each(|child| add_relationships(links, child, record));
    }
    let row = links.add_row(None)?;
    let source = end(element, ["source", "from"]).or(record);
    let source = source
        .ok_or_else(|| Problem::invalid(format!("relationship {} has no source", row + 1)))?;
    links.set(row, "source", source)?;
    for (column, names) in [
        ("target", ["target", "to"]),
        ("kind", ["kind", "type"]),
        ("weight", ["weight", "strength"]),
    ] {
        links.set(row, column, end(element, names).unwrap_or_default())?;
    }
    Ok(())
}
