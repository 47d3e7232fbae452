//! The changes as a comment on a pull request. Names from the repository stay plain text.

use sylva_analysis::FileChange;
use sylva_dataset::Change;

use super::{Report, lines, people};
use crate::console;
use crate::table::{count, first_few};

impl Report<'_> {
    pub(super) fn markdown(&self) -> String {
        let (from, to) = (code(&self.changes.from), code(&self.changes.to));
        let mut text = format!("### Changes from {from} to {to}\n\n{}\n", self.summary());
        if !self.shown.is_empty() {
            let title = self.noun[..1].to_uppercase() + &self.noun[1..];
            text += &format!(
                "\n| {title} | Files | Lines | Chief files | People | Commits |\n|---|--:|--:|---|---|---|\n"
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

/// A code span, unless the text could break out of one or out of its table cell.
fn code(text: &str) -> String {
    let text = console::safe(text);
    if text.contains(['`', '|', '\\', '<']) { plain(&text) } else { format!("`{text}`") }
}

/// Markup becomes character references. A word joiner keeps mentions and links from forming.
fn plain(text: &str) -> String {
    let spell = |c: char| match c {
        '@' | '#' | ':' => format!("&#{};&#8288;", u32::from(c)),
        ',' | '.' | '-' | '/' | '\'' => c.into(),
        _ if c.is_ascii_punctuation() => format!("&#{};", u32::from(c)),
        _ => c.into(),
    };
    console::safe(text).chars().map(spell).collect::<String>().replace("www.", "www&#8288;.")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_cannot_become_markup() {
        assert_eq!(code("src/my_file.rs"), "`src/my_file.rs`");
        assert_eq!(plain("Zoë O'Neil, Jr."), "Zoë O'Neil, Jr.");
        for name in ["a|b", "`x` <img src=x>", "[a](http://b) <", "@team\n# big"] {
            let text = code(name) + &plain(name);
            assert!(!text.contains(['|', '<', '`', '[', '@', '\n']), "{text}");
        }
    }
}
