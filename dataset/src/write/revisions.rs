//! The table with a row for each item in each revision.

use std::io;

use super::Export;
use super::records::{Cell, Records};
use crate::{Revision, Value};

impl Export<'_> {
    pub(super) fn revision_records(&self) -> io::Result<Records<'_>> {
        let Some(newest) = self.dataset.revisions().last() else {
            let message = "this data has no revisions; make them with --from or --series";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        };
        let names: Vec<&str> = newest.items.columns().iter().map(|column| column.name()).collect();
        let own_name = |name: &str| {
            let mut name = name.to_owned();
            while names.contains(&name.as_str()) {
                name.push('_');
            }
            name.into()
        };
        let header = ["revision", "date", "commit"]
            .map(own_name)
            .into_iter()
            .chain(names.iter().map(|&name| name.into()));
        let header = header.collect();
        let rows = self.dataset.revisions().iter().flat_map(move |revision: &Revision| {
            let columns: Vec<_> = names.iter().map(|name| revision.items.column(name)).collect();
            let items = revision.present.iter().filter(|&item| self.selection.contains(item));
            items.map(move |item| {
                let date = revision
                    .time
                    .map_or(Cell::Unknown, |time| Cell::Text(Value::Date(time).to_string().into()));
                let commit = revision.commit.as_deref().map_or(Cell::Unknown, Cell::text);
                let cells = columns
                    .iter()
                    .map(|column| column.map_or(Cell::Unknown, |column| Cell::of(column, item)));
                [Cell::text(&revision.name), date, commit].into_iter().chain(cells).collect()
            })
        });
        Ok(Records { names: header, rows: Box::new(rows) })
    }
}
