//! Finds the column that holds the paths of files, whatever it is called.

use std::collections::HashSet;

use super::sheet::{Cells, Sheet, plain_name};
use crate::file_error::Problem;
use crate::schema;

const NAMES: [&str; 7] =
    ["path", "document", "file", "filename", "file_name", "file_path", "filepath"];
/// The columns that name an item unless paths do it better.
const LABELS: [&str; 5] = ["id", "name", "file", "label", "title"];
const SEPARATORS: [char; 2] = ['/', '\\'];
const SAMPLE_ROWS: usize = 1000;

/// Gives paths forward slashes, and returns their column if it should name the items.
pub(super) fn normalize(sheet: &mut Sheet) -> Result<Option<usize>, Problem> {
    let named = sheet.find(&NAMES);
    let is_final = |&column: &usize| {
        let cells = &sheet.columns[column];
        plain_name(&cells.name) == "path"
            || cells.filled().any(|(_, path)| path.contains(SEPARATORS))
    };
    let by_content = || sheet.columns.iter().position(holds_paths);
    let Some(column) = named.filter(is_final).or_else(by_content).or(named) else {
        return Ok(None);
    };
    straighten(sheet, column)?;
    Ok(Some(column).filter(|&column| names_items(sheet, &sheet.columns[column])))
}

/// Whether most cells end in a file's name, and some have folders. Dates and addresses do not count.
fn holds_paths(cells: &Cells) -> bool {
    let is_file = |path: &&str| {
        let name = path.rsplit(SEPARATORS).next().unwrap_or_default();
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        ending.starts_with(|c: char| c.is_ascii_alphabetic())
            && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !path.contains("://")
            && path.matches(' ').count() < 4
    };
    let sample = || cells.filled().take(SAMPLE_ROWS).map(|(_, cell)| cell);
    let files = || sample().filter(is_file);
    2 * files().count() > sample().count() && files().any(|path| path.contains(SEPARATORS))
}

/// Whether the paths tell all rows apart, and no label does so with other words.
fn names_items(sheet: &Sheet, paths: &Cells) -> bool {
    let is_distinct = |cells: &Cells| {
        cells.filled().map(|(_, cell)| cell).collect::<HashSet<_>>().len() == sheet.rows()
    };
    let says_more = |label: &Cells| {
        let ends_path =
            |(row, name)| paths.get(row).is_some_and(|path| path.ends_with::<&str>(name));
        let is_numbering = label.filled().all(|(_, cell)| cell.parse::<u64>().is_ok());
        is_distinct(label) && !is_numbering && !label.filled().all(ends_path)
    };
    let mut labels = LABELS.iter().filter_map(|label| sheet.find(&[label]));
    is_distinct(paths)
        && paths.filled().any(|(_, path)| path.contains(['/', '.']) && path.parse::<f64>().is_err())
        && !labels.any(|label| says_more(&sheet.columns[label]))
}

/// The `Document` column of the Software Forest authors holds absolute paths: it becomes `path`,
/// without the folder that all share.
fn straighten(sheet: &mut Sheet, column: usize) -> Result<(), Problem> {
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
