//! Takes qualified names apart.

/// The name of a function or class that has none.
pub(crate) const ANONYMOUS: &str = "(anonymous)";
/// Longer text is an expression, and only its ends matter.
const MAX_NAME_BYTES: usize = 400;

/// The last name of a path and the one before it, without type arguments: `a::B<T>::c` gives `B`
/// and `c`.
pub(crate) fn split(path: &str) -> (Option<String>, String) {
    let path = &path[..path.floor_char_boundary(MAX_NAME_BYTES)];
    let operator = operator_start(path);
    let mut parts = words(&path[..operator.unwrap_or(path.len())]);
    if let Some(start) = operator {
        let symbol = path[start..].split_whitespace().collect::<Vec<_>>().join(" ");
        let conversion = symbol.split_once('(').filter(|(name, _)| name.trim() != "operator");
        parts.push(conversion.map_or(&symbol[..], |(name, _)| name.trim()).to_owned());
    }
    let name = parts.pop().unwrap_or_else(|| path.split_whitespace().collect());
    (parts.pop(), name)
}

/// The last name of a path.
pub(crate) fn last(path: &str) -> String {
    split(path).1
}

/// The names of a path joined by dots. One that starts at the root, as `::a` does, starts with a dot.
pub(crate) fn dotted(path: &str) -> String {
    if path.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.')) {
        return path.to_owned();
    }
    let root = if path.starts_with(['\\', ':']) { "." } else { "" };
    let path = path.strip_prefix("global::").unwrap_or(path);
    root.to_owned() + &words(&path[..path.floor_char_boundary(MAX_NAME_BYTES)]).join(".")
}

/// Two dotted paths as one. Either may be empty.
pub(crate) fn join(start: &str, end: &str) -> String {
    [start, if start.is_empty() || end.is_empty() { "" } else { "." }, end].concat()
}

/// A dotted path without its last name.
pub(crate) fn parent(path: &str) -> &str {
    path.rsplit_once('.').map_or("", |(parent, _)| parent)
}

/// A dotted path and each shorter start of it, down to the empty one.
pub(crate) fn outward(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |at| (!at.is_empty()).then(|| parent(at)))
}

/// The name before the last of a dotted path, which may be empty, and the last.
pub(crate) fn last_two(path: &str) -> (&str, &str) {
    let mut names = path.rsplit('.');
    let last = names.next().unwrap_or_default();
    (names.next().unwrap_or_default(), last)
}

/// The name that an expression starts with; empty if it starts otherwise.
pub(crate) fn leading(expression: &str) -> &str {
    expression.split(|letter| !is_name_letter(letter)).next().unwrap_or_default()
}

/// A path up to its first type argument, index or call.
pub(crate) fn before_brackets(path: &str) -> &str {
    path.split(['<', '[', '(']).next().unwrap_or(path)
}

/// Whether an expression is only names and what joins them.
pub(crate) fn is_path(expression: &str) -> bool {
    expression.len() <= MAX_NAME_BYTES
        && expression
            .chars()
            .all(|letter| is_name_letter(letter) || matches!(letter, '.' | ':' | '\\'))
}

/// Whether a name stands for a method's own object or class.
pub(crate) fn is_self(name: &str) -> bool {
    matches!(name, "self" | "this" | "$this" | "Self" | "cls" | "static")
}

/// The name that an expression ends with; empty if it ends otherwise, as `f()` does.
pub(crate) fn trailing(expression: &str) -> &str {
    let tail = &expression
        [expression.ceil_char_boundary(expression.len().saturating_sub(MAX_NAME_BYTES))..];
    tail.rsplit(|letter| !is_name_letter(letter)).next().unwrap_or_default()
}

/// Whether a word is spelled as macros are.
pub(crate) fn is_shouted(word: &str) -> bool {
    word.len() > 1
        && word.bytes().all(|byte| !byte.is_ascii_lowercase() && byte.is_ascii())
        && word.bytes().any(|byte| byte.is_ascii_uppercase())
}

pub(crate) fn is_name_letter(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '~' | '$' | '#')
}

fn operator_start(path: &str) -> Option<usize> {
    let (before, after) = path.split_once("operator")?;
    let is_word = !before.ends_with(is_name_letter)
        && after.starts_with(|letter| !is_name_letter(letter) && !matches!(letter, '.' | ':'));
    is_word.then_some(before.len())
}

/// The names that stand outside all brackets.
fn words(path: &str) -> Vec<String> {
    let mut depth = 0_u32;
    let outside: String = (path.chars())
        .map(|letter| {
            match letter {
                '<' | '[' | '(' => depth += 1,
                '>' | ']' | ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 && is_name_letter(letter) { letter } else { ' ' }
        })
        .collect();
    outside.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_splits_into_owner_and_name() {
        for (path, owner, name) in [
            ("run", None, "run"),
            ("a::Box<b::T>::~Box", Some("Box"), "~Box"),
            ("Box::operator <<", Some("Box"), "operator <<"),
            ("Box::operator()", Some("Box"), "operator()"),
            ("operator bool() const", None, "operator bool"),
            ("*Stack[T]", None, "Stack"),
            ("operator.add", Some("operator"), "add"),
        ] {
            assert_eq!(split(path), (owner.map(String::from), name.into()), "{path}");
        }
    }
}
