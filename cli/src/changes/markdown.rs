//! The changes as a comment on a pull request.

use sylva_analysis::FileChange;
use sylva_dataset::Change;

use super::{Report, lines, people};
use crate::markdown::{code, plain};
use crate::table::{count, first_few};

impl Report<'_> {
    pub(super) fn markdown(&self) -> String {
        let (from, to) = (code(&self.changes.from), code(&self.changes.to));
        let mut text = format!("### Changes from {from} to {to}\n\n{}\n", self.summary());
        if !self.shown.is_empty() {
            let title = self.noun[..1].to_uppercase() + &self.noun[1..];
            text += &format!(
                "\n| {title} | Files | Lines | Main files | People | Commits |\n|---|--:|--:|---|---|---|\n"
            );
        }
        for group in self.shown {
            let cells = [
                plain(group.name),
                count(group.files.len()),
                lines(group.files).join("&nbsp;"),
                first_few(group.files.iter().map(file), 3),
                people(group.authors, 3, plain),
                group
                    .subjects
                    .iter()
                    .map(|subject| plain(subject))
                    .collect::<Vec<_>>()
                    .join("<br>"),
            ];
            text += &format!("| {} |\n", cells.join(" | "));
        }
        text + &self.remainder()
    }
}

fn file(file: &FileChange) -> String {
    match file.change {
        Change::Modified => code(&file.path),
        change => format!("{} ({})", code(&file.path), change.name()),
    }
}
