//! Finds the records in JSON and JSON Lines.

use serde_json::{Map, Value};

use super::graph::Graph;
use super::sheet::Sheet;
use super::{Context, codecharta, json_text, table};
use crate::file_error::{Problem, cite};
use crate::{Dataset, schema};

type Object = Map<String, Value>;

pub(super) fn read(text: &str, context: &mut Context) -> Result<Dataset, Problem> {
    let strict = json_text::relax(text)?;
    let mut documents = json_text::documents(&strict).peekable();
    let first = documents.next().unwrap_or_else(|| Err(Problem::invalid("the file is empty")))?;
    let mut sheet = Sheet::with_decimal_point();
    if documents.peek().is_some() {
        for document in std::iter::once(Ok(first)).chain(documents) {
            match document? {
                Value::Array(records) => add_records(&mut sheet, &records)?,
                record => add_page_or_record(&mut sheet, &record)?,
            }
        }
        return table::build(sheet, context);
    }
    match &first {
        Value::Array(records) => add_records(&mut sheet, records)?,
        Value::Object(object) => {
            if let Some(dataset) = codecharta::read(&first, context)? {
                return Ok(dataset);
            } else if let Some(graph) = node_link_graph(object, context)? {
                return graph.build(context);
            }
            add_object(&mut sheet, object, &mut context.warnings)?;
        }
        _ => {
            return Err(Problem::invalid(
                "this JSON is a single value; expected an array of records",
            ));
        }
    }
    table::build(sheet, context)
}

/// `{"nodes": [...], "links": [...]}`, as D3 and NetworkX write it.
fn node_link_graph(object: &Object, context: &mut Context) -> Result<Option<Graph>, Problem> {
    let list = |keys: [&str; 3]| keys.into_iter().find_map(|key| object.get(key)?.as_array());
    let (Some(nodes), Some(links)) =
        (list(["nodes", "records", "items"]), list(["links", "edges", "relationships"]))
    else {
        return Ok(None);
    };
    let (mut node_sheet, mut link_sheet) =
        (Sheet::with_decimal_point(), Sheet::with_decimal_point());
    add_records(&mut node_sheet, nodes)?;
    add_records(&mut link_sheet, links)?;
    let links_by_index = links.iter().all(|link| link["source"].is_u64());
    if links_by_index && node_sheet.find(&["id"]).is_none() {
        (0..node_sheet.rows()).try_for_each(|row| node_sheet.set(row, "id", &row.to_string()))?;
    }
    if object.get("directed") == Some(&Value::Bool(false))
        && link_sheet.find(&["kind", "type"]).is_none()
    {
        (0..link_sheet.rows())
            .try_for_each(|row| link_sheet.set(row, "kind", schema::edge::UNDIRECTED))?;
    }
    let mut graph = Graph::from_records(&node_sheet)?;
    graph.add_edge_list(&link_sheet, context)?;
    Ok(Some(graph))
}

/// Tries the shapes in which programs put a table into an object.
fn add_object(
    sheet: &mut Sheet,
    object: &Object,
    warnings: &mut Vec<String>,
) -> Result<(), Problem> {
    let array = |key: &str| object.get(key).and_then(Value::as_array);
    let is_column = |value: &Value| match value {
        Value::Array(cells) => !cells.iter().any(|cell| cell.is_object() || cell.is_array()),
        Value::Object(cells) => cells.contains_key("0"),
        _ => false,
    };
    if let (Some(names), Some(rows)) = (array("columns"), array("data").or(array("rows")))
        && rows.iter().all(Value::is_array)
    {
        add_rows(sheet, names, rows)
    } else if array("children").is_some() && object.contains_key("name") {
        add_leaves(sheet, object, "")
    } else if !object.is_empty() && object.values().all(is_column) {
        object.iter().try_for_each(|(name, cells)| add_column(sheet, name, cells))
    } else if object.len() > 1 && object.values().all(Value::is_number) {
        add_keyed(sheet, object, warnings)
    } else if let Some(records) = wrapped_records(object, warnings) {
        add_records(sheet, records)
    } else if object.values().all(Value::is_object) {
        match object.values().next().and_then(Value::as_object) {
            Some(inner) if object.len() == 1 && inner.values().all(Value::is_object) => {
                add_object(sheet, inner, warnings)
            }
            _ => add_keyed(sheet, object, warnings),
        }
    } else {
        let row = sheet.add_row(None)?;
        add_fields(sheet, row, "", object)
    }
}

/// The longest array of objects in an envelope such as `{"total": 2, "data": {"items": [...]}}`.
fn wrapped_records<'a>(object: &'a Object, warnings: &mut Vec<String>) -> Option<&'a [Value]> {
    let is_keyed = object.len() > 2 && object.values().all(Value::is_object);
    let nested = object.values().filter(|_| !is_keyed).filter_map(Value::as_object).flatten();
    let lists =
        object.iter().chain(nested).filter_map(|(key, value)| Some((key, value.as_array()?)));
    let lists: Vec<_> =
        lists.filter(|(_, list)| list.first().is_some_and(Value::is_object)).collect();
    let (key, longest) = lists.iter().rev().max_by_key(|(_, list)| list.len())?;
    if lists.len() > 1 {
        warnings.push(format!(
            "it holds {} of records; only the longest, {}, is read",
            crate::counted(lists.len(), "list"),
            cite(key)
        ));
    }
    Some(longest)
}

fn add_records(sheet: &mut Sheet, records: &[Value]) -> Result<(), Problem> {
    let is_page =
        |page: &Value| page.as_array().is_some_and(|page| page.iter().all(Value::is_object));
    match records {
        _ if records.iter().all(is_page) => {
            records.iter().filter_map(Value::as_array).try_for_each(|page| add_records(sheet, page))
        }
        [Value::Array(names), rows @ ..] if names.iter().all(Value::is_string) => {
            add_rows(sheet, names, rows)
        }
        [Value::Array(_), ..] => add_rows(sheet, &[], records),
        _ => records
            .iter()
            .filter(|record| !record.is_null())
            .try_for_each(|record| add_page_or_record(sheet, record)),
    }
}

fn add_page_or_record(sheet: &mut Sheet, value: &Value) -> Result<(), Problem> {
    match page(value) {
        Some(records) => records.iter().try_for_each(|record| add_record(sheet, record).map(drop)),
        None => add_record(sheet, value).map(drop),
    }
}

/// The records of one page of an API's answer, such as `{"next": 2, "data": {"items": [...]}}`.
/// An object with a name of its own is a record that has a list, such as an order with its items.
fn page(value: &Value) -> Option<&[Value]> {
    const LISTS: [&str; 10] = [
        "items", "data", "results", "records", "values", "value", "nodes", "issues", "hits", "rows",
    ];
    const PAGING: [&str; 14] = [
        "page", "total", "count", "next", "prev", "cursor", "offset", "limit", "start", "result",
        "more", "link", "meta", "expand",
    ];
    let object = value.as_object()?;
    let records = |(key, value): (&String, &'_ Value)| {
        LISTS.contains(&key.as_str())
            && value.as_array().is_some_and(|list| list.iter().all(Value::is_object))
    };
    let is_paging = |key: &str| PAGING.iter().any(|word| key.to_ascii_lowercase().contains(word));
    let mut content = object.iter().filter(|&field| records(field) || !is_paging(field.0));
    match (content.next()?, content.next()) {
        (field, None) if records(field) => field.1.as_array().map(Vec::as_slice),
        ((_, inner), None) => page(inner),
        _ => None,
    }
}

fn add_rows(sheet: &mut Sheet, names: &[Value], rows: &[Value]) -> Result<(), Problem> {
    for cells in rows {
        let row = sheet.add_row(None)?;
        for (index, cell) in
            cells.as_array().map_or(std::slice::from_ref(cells), Vec::as_slice).iter().enumerate()
        {
            let name = names
                .get(index)
                .and_then(Value::as_str)
                .map_or_else(|| format!("column_{}", index + 1), str::to_owned);
            add_value(sheet, row, &name, cell)?;
        }
    }
    Ok(())
}

fn add_column(sheet: &mut Sheet, name: &str, cells: &Value) -> Result<(), Problem> {
    let listed = cells.as_array().into_iter().flatten();
    for (row, cell) in listed.chain(cells.as_object().into_iter().flat_map(Map::values)).enumerate()
    {
        if row == sheet.rows() {
            sheet.add_row(None)?;
        }
        add_value(sheet, row, name, cell)?;
    }
    Ok(())
}

/// `{"oak": {...}, "elm": {...}}`: the keys name the records.
fn add_keyed(
    sheet: &mut Sheet,
    object: &Object,
    warnings: &mut Vec<String>,
) -> Result<(), Problem> {
    let name =
        if object.values().any(|record| record.get("name").is_some()) { "key" } else { "name" };
    let column = sheet.column(name)?;
    for (key, record) in object {
        if describes_report(key, object) {
            warnings
                .push(format!("{} describes the file, not an item, and is not read", cite(key)));
            continue;
        }
        let row = add_record(sheet, record)?;
        sheet.set_at(row, column, key)?;
    }
    Ok(())
}

/// Whether this is an entry such as cloc's `header`, with no field that the records beside it have.
fn describes_report(key: &str, records: &Object) -> bool {
    const NAMES: [&str; 6] = ["header", "meta", "_meta", "metadata", "info", "summary"];
    let is_shared = |field: &String| {
        records.iter().any(|(other, record)| other != key && record.get(field).is_some())
    };
    NAMES.contains(&key)
        && records.len() > 1
        && records[key].as_object().is_some_and(|fields| !fields.keys().any(is_shared))
}

/// `{"name": ..., "children": [...]}`, as D3 writes a hierarchy. The root's name is no part of a path.
fn add_leaves(sheet: &mut Sheet, node: &Object, path: &str) -> Result<(), Problem> {
    crate::limits::check(path.len(), crate::limits::NAME_BYTES, "bytes in a path")?;
    let Some(children) =
        node.get("children").and_then(Value::as_array).filter(|children| !children.is_empty())
    else {
        let row = sheet.add_row(None)?;
        sheet.set(row, schema::PATH, path.trim_start_matches('/'))?;
        return add_fields(sheet, row, "", node);
    };
    children.iter().filter_map(Value::as_object).try_for_each(|child| {
        add_leaves(
            sheet,
            child,
            &format!("{path}/{}", child.get("name").map(text).unwrap_or_default()),
        )
    })
}

fn add_record(sheet: &mut Sheet, record: &Value) -> Result<usize, Problem> {
    let row = sheet.add_row(None)?;
    match record {
        // A point of GeoJSON.
        _ if record["type"] == "Feature" && record["geometry"]["type"] == "Point" => {
            record["properties"]
                .as_object()
                .map_or(Ok(()), |fields| add_fields(sheet, row, "", fields))?;
            add_value(sheet, row, "longitude", &record["geometry"]["coordinates"][0])?;
            add_value(sheet, row, "latitude", &record["geometry"]["coordinates"][1])?;
        }
        Value::Object(fields) => add_fields(sheet, row, "", fields)?,
        _ => add_value(sheet, row, "value", record)?,
    }
    Ok(row)
}

fn add_fields(sheet: &mut Sheet, row: usize, prefix: &str, fields: &Object) -> Result<(), Problem> {
    fields.iter().try_for_each(|(key, value)| {
        add_value(sheet, row, &format!("{prefix}{}", key.trim()), value)
    })
}

/// A nested object gives columns such as `author.name`.
fn add_value(sheet: &mut Sheet, row: usize, name: &str, value: &Value) -> Result<(), Problem> {
    match value {
        Value::Object(fields) => add_fields(sheet, row, &format!("{name}."), fields),
        Value::String(text) => sheet.set(row, name, text),
        _ => sheet.set(row, name, &text(value)),
    }
}

/// A list gives its members, or their names, between commas.
pub(super) fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(members) => members
            .iter()
            .map(|member| text(member.get("name").unwrap_or(member)))
            .collect::<Vec<_>>()
            .join(", "),
        _ => value.to_string(),
    }
}
