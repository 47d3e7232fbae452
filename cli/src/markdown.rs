//! Names from a repository in Markdown, where they must stay plain text.

use crate::console;

/// A code span, unless the text could break out of one or out of its table cell.
pub(crate) fn code(text: &str) -> String {
    let text = console::safe(text);
    if text.contains(['`', '|', '\\', '<']) { plain(&text) } else { format!("`{text}`") }
}

/// Markup becomes character references. A word joiner keeps mentions and links from forming.
pub(crate) fn plain(text: &str) -> String {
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
