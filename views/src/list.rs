//! Options that hold a list of names.

use std::collections::BTreeSet;

/// Keys separated by commas, with spaces around them ignored. A backslash takes the next character
/// as it is.
pub(crate) fn parse_list(text: &str) -> BTreeSet<String> {
    let mut keys = vec![Vec::new()];
    let mut characters = text.chars();
    while let (Some(character), Some(key)) = (characters.next(), keys.last_mut()) {
        match character {
            ',' => keys.push(Vec::new()),
            '\\' => key.push((characters.next().unwrap_or('\\'), false)),
            _ => key.push((character, character == ' ')),
        }
    }
    let trimmed = |key: Vec<(char, bool)>| {
        let end = key.iter().rposition(|(_, is_padding)| !is_padding)?;
        Some(
            key[..=end]
                .iter()
                .skip_while(|(_, is_padding)| *is_padding)
                .map(|(character, _)| character)
                .collect(),
        )
    };
    keys.into_iter().filter_map(trimmed).collect()
}

pub(crate) fn write_list(keys: &BTreeSet<String>) -> String {
    let escaped = |key: &String| {
        let text = key.replace('\\', r"\\").replace(',', r"\,");
        if key.trim() == key { text } else { text.replace(' ', r"\ ") }
    };
    keys.iter().map(escaped).collect::<Vec<_>>().join(",")
}
