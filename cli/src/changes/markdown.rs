//! The changes as a comment on a pull request. Names from the repository stay plain text.

use sylva_analysis::{Changes, FileChange, TopicChange};
use sylva_dataset::Change;

use super::{first_few, lines, people, remainder, summary};
use crate::console;
use crate::table::count;

pub(super) fn report(changes: &Changes, shown: &[TopicChange], rest: &[TopicChange]) -> String {
    let mut text = format!(
        "### Changes from {} to {}\n\n{}\n",
        code(&changes.from),
        code(&changes.to),
        summary(changes)
    );
    if !shown.is_empty() {
        text += "\n| Topic | Files | Lines | Chief files | People |\n|---|--:|--:|---|---|\n";
    }
    for topic in shown {
        let cells = [
            plain(&topic.label),
            count(topic.files.len()),
            lines(std::slice::from_ref(topic)).join("&nbsp;"),
            first_few(topic.files.iter().map(file), 3),
            people(&topic.authors, 3, plain),
        ];
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text + &remainder(rest)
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
