//! Makes a dataset of a sheet: finds what names the rows, and whether they are items or edges.

use super::graph::{self, Graph};
use super::sheet::Sheet;
use super::{Context, infer, paths, totals, tree};
use crate::file_error::Problem;
use crate::{Column, Dataset, schema};

pub(super) fn build(mut sheet: Sheet, context: &mut Context) -> Result<Dataset, Problem> {
    totals::remove(&mut sheet, &mut context.warnings);
    if graph::is_edge_list(&sheet) {
        graph::match_ends(&mut sheet);
        context.warnings.extend(graph::unread_columns(&sheet));
        let mut graph = Graph::new()?;
        graph.add_edge_list(&sheet, context)?;
        return graph.build(context);
    }
    let paths = paths::normalize(&mut sheet)?;
    let edges = tree::edges(&mut sheet, &mut context.warnings);
    respell(&mut sheet);
    if let (Some(id), None) =
        (sheet.find(&["id"]), sheet.find(&[schema::PATH, "name", "file", "label", "title"]))
    {
        sheet.columns[id].is_text = true;
    }
    if let Some(column) = paths {
        sheet.columns[column].is_text = true;
    }
    let items = infer::table(&sheet, context)?;
    let own = sheet.find(&[schema::PATH]);
    let mut dataset = match paths.filter(|_| own.is_none()) {
        Some(column) => Dataset::with_key(&context.name, items, &sheet.columns[column].name)
            .expect("the paths are a column"),
        None => Dataset::new(&context.name, items),
    };
    if own.or(paths).is_some() {
        dataset.set_unit("file");
    }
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
