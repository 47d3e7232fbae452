//! Passwords and keys, which must not reach a map that is shared.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use sylva_text::{Language, extension, file_name};

use super::paths::listed;

/// Whether a file of this name is where a program keeps credentials, or all that was typed.
pub(super) fn is_credential_file(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    let (name, ending) = (file_name(&path), extension(&path));
    let mut folders = path.split('/').rev().skip(1);
    let in_parent = folders.clone().next().map(|parent| format!("{parent}/{name}"));
    let is_sample = name.split(['.', '-', '_']).any(|part| listed("sample marks", part));
    let is_environment = name.starts_with(".env.") || name.ends_with(".env");
    let is_settings = || !Language::detect(name, "").is_some_and(Language::is_code);
    listed("credential files", name)
        || listed("credential extensions", ending)
        || in_parent.is_some_and(|path| listed("credential files", &path))
        || folders.any(|folder| listed("credential folders", folder))
        || (name.starts_with('.') && name.ends_with("_history"))
        || (is_environment && !is_sample && (ending == "env" || is_settings()))
}

/// Whether the text is a private key, whatever its file is called.
pub(super) fn is_private_key(text: &str) -> bool {
    let first_line = || text.lines().next().unwrap_or_default();
    text.starts_with("PuTTY-User-Key-File")
        || (text.starts_with("-----BEGIN") && first_line().contains("PRIVATE KEY"))
}

/// The text with spaces in place of the values of passwords, keys and tokens. Offsets stay valid.
pub(crate) fn without_secrets(text: &str, language: Option<Language>) -> Cow<'_, str> {
    let mut cleaned = Cow::Borrowed(text);
    let (mut position, mut line_end) = (0, 0);
    while let Some(hint) = HINTS.find_at(text, position) {
        if line_end <= hint.start() {
            let rest = &text.as_bytes()[hint.start()..];
            line_end = hint.start() + memchr::memchr(b'\n', rest).unwrap_or(rest.len());
        }
        let from = text.floor_char_boundary(hint.start().saturating_sub(BEFORE_HINT)).max(position);
        let Some(sign) = SIGNS.find_at(&text[..line_end], from) else {
            position = line_end;
            continue;
        };
        let value = value_after(text, sign.range(), language).unwrap_or(0..0);
        position = sign.end() + value.end;
        if !value.is_empty() {
            cleaned
                .to_mut()
                .replace_range(sign.end() + value.start..position, &" ".repeat(value.len()));
        }
    }
    cleaned
}

/// What comes before a secret, within one line.
static SIGNS: LazyLock<Regex> = LazyLock::new(|| {
    let name = "pass(?:word|wd|phrase)|[_.-](?:pass|pwd)|secret|token|credentials?\
                |(?:api|access|secret|private|auth|license|signing|encryption)[_.-]?key";
    let pattern = format!(
        r#"(?i-u)(?:{name})(?:["']?\]?[ \t]*(?::[ \t]*&?(?:'static )?str(?:ing)?[ \t]*=|:=|=>|=|:)|"[ \t]+value=|>)|--password |://|(?-i:Bearer )"#
    );
    Regex::new(&pattern).expect("the pattern is valid")
});
/// Every sign has one of these, at most [`BEFORE_HINT`] bytes from its start. They are few and short
/// enough for a vectorized search, which the signs are not.
static HINTS: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new("(?i-u)pas|pwd|ecr|oke|ede|key|://|(?-i:Bea)").expect("the pattern is valid")
});
const BEFORE_HINT: usize = 16;

/// Where the secret lies in the text after a sign, if one does.
fn value_after(text: &str, sign: Range<usize>, language: Option<Language>) -> Option<Range<usize>> {
    /// A file may be one long line, with many signs.
    const LONGEST: usize = 4096;
    let (before, rest) = (&text[..sign.start], &text[sign.end..]);
    let (sign, line) = (&text[sign], rest[..rest.floor_char_boundary(LONGEST)].lines().next()?);
    let start = line.len() - line.trim_start().len();
    let word = start..line[start..].find(char::is_whitespace).map_or(line.len(), |end| start + end);
    let name_start = before
        .bytes()
        .rev()
        .take(80)
        .find(|byte| !byte.is_ascii_alphanumeric() && !b"_-.".contains(byte));
    match (sign, line[start..].chars().next()?) {
        ("://", _) => {
            let (user, _) = line[..word.end].split('/').next()?.rsplit_once('@')?;
            Some(user.find(':')? + 1..user.len())
        }
        ("Bearer ", _) => Some(word).filter(|word| word.len() >= 16),
        _ if sign.ends_with('>') && !sign.ends_with("=>") => {
            Some(0..line.find("</")?).filter(|_| name_start == Some(b'<'))
        }
        (_, quote @ ('"' | '\'' | '`')) => {
            Some(start + 1..start + 1 + line[start + 1..].find(quote)?)
        }
        ("--password ", _) => Some(word),
        // In code and prose, only what is written as a variable of the environment is a bare value.
        _ if language.is_some_and(|language| language.is_code() || language.is_prose()) => {
            let is_variable = start == 0
                && sign.ends_with('=')
                && !sign.contains(|c: char| c.is_lowercase() || c == ' ');
            Some(word).filter(|word| is_variable && !line[word.clone()].contains('('))
        }
        _ => Some(start..line.len()),
    }
}
