//! Makes a dataset of a sheet: finds what names the rows, and whether they are items or edges.

use super::graph::{self, Graph};
use super::sheet::{Sheet, plain_name};
use super::{Context, infer};
use crate::file_error::Problem;
use crate::{Column, Dataset, Edge, ItemId, schema};

const PATH_COLUMNS: [&str; 6] =
    [schema::PATH, "document", "file", "filename", "file_path", "filepath"];

pub(super) fn build(mut sheet: Sheet, context: &mut Context) -> Result<Dataset, Problem> {
    if graph::is_edge_list(&sheet) {
        context.warnings.extend(graph::unread_columns(&sheet));
        let mut graph = Graph::new()?;
        graph.add_edge_list(&sheet, context)?;
        return graph.build(context);
    }
    normalize_paths(&mut sheet)?;
    respell(&mut sheet);
    if let (Some(id), None) =
        (sheet.find(&["id"]), sheet.find(&[schema::PATH, "name", "file", "label", "title"]))
    {
        sheet.columns[id].is_text = true;
    }
    let items = infer::table(&sheet, context)?;
    let mut dataset = Dataset::new(&context.name, items);
    if sheet.find(&[schema::PATH]).is_some() {
        dataset.set_unit("file");
    }
    let edges = parent_edges(&sheet);
    dataset.add_edges(edges).expect("parents are rows of the sheet");
    add_lines_of_software_forest(&mut dataset);
    Ok(dataset)
}

/// Gives Sylva's standard columns their usual spelling, whatever the file's.
pub(super) fn respell(sheet: &mut Sheet) {
    for &own in schema::STANDARD {
        if let Some(index) =
            sheet.find(&[own]).filter(|_| sheet.columns.iter().all(|cells| cells.name != own))
        {
            sheet.columns[index].name = own.into();
        }
    }
}

/// Gives Windows paths forward slashes. The `Document` column of the Software Forest authors holds
/// absolute paths: it becomes `path`, without the folder that all share.
fn normalize_paths(sheet: &mut Sheet) -> Result<(), Problem> {
    let Some(column) = sheet.find(&PATH_COLUMNS) else { return Ok(()) };
    let cells = &sheet.columns[column];
    let with = |mark: char| cells.filled().filter(|(_, path)| path.contains(mark)).count();
    let is_absolute =
        |path: &str| path.starts_with(['/', '\\']) || matches!(path.get(1..3), Some(":\\" | ":/"));
    let is_document = plain_name(&cells.name) == "document";
    let needs_change = if is_document {
        cells.filled().all(|(_, path)| is_absolute(path))
    } else {
        with('\\') > with('/')
    };
    if !needs_change {
        return Ok(());
    }
    let paths: Vec<(usize, String)> =
        cells.filled().map(|(row, path)| (row, path.replace('\\', "/"))).collect();
    let shared = if is_document {
        shared_folder(paths.iter().map(|(_, path)| path.as_str())).len()
    } else {
        0
    };
    for (row, path) in &paths {
        sheet.set_at(*row, column, &path[shared..])?;
    }
    if is_document {
        sheet.columns[column].name = schema::PATH.into();
    }
    Ok(())
}

fn shared_folder<'a>(mut paths: impl Iterator<Item = &'a str>) -> &'a str {
    let folder = |path: &'a str| &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
    let first = folder(paths.next().unwrap_or_default());
    paths.fold(first, |mut shared, path| {
        while !path.starts_with(shared) {
            shared = folder(&shared[..shared.len() - 1]);
        }
        shared
    })
}

/// The authors' CSV calls its size `LoC`; the views look for `lines`.
fn add_lines_of_software_forest(dataset: &mut Dataset) {
    let items = dataset.items();
    if let (Some(_), Some(size), None) =
        (items.column("loc_normalized"), items.column("loc"), items.column(schema::LINES))
    {
        let lines: Column = size.clone().with_name(schema::LINES);
        dataset.set_column(lines).expect("the column is of this table");
    }
}

/// A `parent` column that names other rows makes a tree.
fn parent_edges(sheet: &Sheet) -> Vec<Edge> {
    let (Some(ids), Some(parents)) =
        (sheet.find(&["id", "name"]), sheet.find(&["parent", "parent_id"]))
    else {
        return Vec::new();
    };
    let rows: std::collections::HashMap<&str, usize> =
        sheet.columns[ids].filled().map(|(row, id)| (id, row)).collect();
    let kind: std::sync::Arc<str> = schema::edge::LINK.into();
    let edge = |(row, parent)| {
        Some(Edge::new(ItemId::new(*rows.get(parent)?), ItemId::new(row), kind.clone(), 1.0))
    };
    sheet.columns[parents].filled().filter_map(edge).collect()
}
