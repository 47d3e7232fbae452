//! The code in a query: identifiers, paths, module names and the frames of a stack trace.

use rustc_hash::FxHashMap;
use sylva_dataset::ItemId;
use sylva_text::{identifier_hash, identifier_hashes};

use super::formula;

/// A longer text is represented by its first distinct names.
const MAX_NAMES: usize = 512;

/// Something in a query that may be a whole identifier.
pub(super) struct Name {
    pub text: String,
    pub hash: u32,
    pub weight: f32,
    /// It is written as code is, or is all there is to the query.
    pub is_code: bool,
    /// It is more than one plain word, so a map lists its users.
    pub is_compound: bool,
    /// It is two words of the query, joined.
    pub is_guess: bool,
    /// The hash of the name before its dot or colons.
    pub owner: Option<u32>,
}

/// The distinct names in some weighted lines.
pub(super) fn names(lines: &[(&str, f32)]) -> Vec<Name> {
    let mut names: Vec<Name> = Vec::new();
    let mut places: FxHashMap<u32, usize> = FxHashMap::default();
    let mut add = |name: Name| match places.get(&name.hash) {
        Some(&place) => {
            let known = &mut names[place];
            known.weight += name.weight;
            known.owner = known.owner.or(name.owner);
            if name.is_code && !known.is_code {
                *known = Name { weight: known.weight, ..name };
            }
        }
        None if names.len() < MAX_NAMES => {
            places.insert(name.hash, names.len());
            names.push(name);
        }
        None => {}
    };
    let is_alone = lines.len() == 1 && lines[0].0.split_whitespace().count() == 1;
    for (number, &(line, weight)) in lines.iter().enumerate() {
        let is_part = |c: char| c.is_alphanumeric() || c == '_';
        let (mut rest, mut previous) = (line, None::<&str>);
        while let Some(start) = rest.find(is_part) {
            let (before, from) = rest.split_at(start);
            let (text, after) = from.split_at(from.find(|c| !is_part(c)).unwrap_or(from.len()));
            let is_member = matches!(before, "." | "::" | "->" | "#") || before.ends_with(" .");
            let is_compound = !identifier_hashes(text).is_empty();
            let is_capital = text.starts_with(char::is_uppercase) && previous.is_some();
            let is_marked = before.ends_with('`') || after.starts_with('(') || is_member;
            add(Name {
                text: text.into(),
                hash: identifier_hash(text),
                weight,
                is_code: is_alone || is_compound || is_marked || (is_capital && before != ". "),
                is_compound,
                is_guess: false,
                owner: previous.filter(|_| is_member).map(identifier_hash),
            });
            if let Some(previous) =
                previous.filter(|_| before == "-" || (before == " " && number == 0))
            {
                let text = format!("{previous}{before}{text}");
                let (hash, weight) = (identifier_hash(&text), formula::GUESS * weight);
                let (is_code, is_compound) = (false, true);
                add(Name { text, hash, weight, is_code, is_compound, is_guess: true, owner: None });
            }
            (rest, previous) = (after, Some(text));
        }
    }
    names.iter_mut().for_each(|name| name.weight = formula::repeated(name.weight));
    names
}

/// A file that a query names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mention {
    pub item: ItemId,
    /// 1 divided by the number of files that fit as well.
    pub certainty: f32,
    /// The line that a frame of a stack trace gives.
    pub line: Option<u32>,
    /// The number of named files between this frame and the place of the failure.
    pub depth: usize,
}

/// A run such as `src/kiln.py` or `pottery.kiln.Kiln`, cut at its slashes, dots and colons.
struct Reference<'a> {
    parts: Vec<&'a str>,
    line: Option<u32>,
}

/// The files among `paths` that a text names by the end of their path, or as a module.
pub(super) fn mentions<'a>(
    text: &str,
    paths: impl Iterator<Item = (ItemId, &'a str)>,
) -> Vec<Mention> {
    let references = references(text);
    let mut by_part: FxHashMap<&str, Vec<(usize, usize)>> = FxHashMap::default();
    for (index, reference) in references.iter().enumerate() {
        for (at, part) in reference.parts.iter().enumerate() {
            by_part.entry(part).or_default().push((index, at));
        }
    }
    // For each reference, the length of the best fit and the files that have it.
    let mut fits = vec![(0, Vec::new()); references.len()];
    for (item, path) in paths.take_while(|_| !references.is_empty()) {
        let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut name = name.split('.').filter(|part| !part.is_empty());
        for &(index, at) in name.next().and_then(|stem| by_part.get(stem)).into_iter().flatten() {
            let length = fit(&references[index].parts, at, folders, name.clone());
            let (best, items) = &mut fits[index];
            if length > *best {
                (*best, *items) = (length, vec![item]);
            } else if length == *best && length > 0 {
                items.push(item);
            }
        }
    }
    let mut found: Vec<_> = references.iter().zip(fits).filter(|(_, fit)| fit.0 > 0).collect();
    // Python lists the place of the failure last, and all others first.
    if text.contains("most recent call last") {
        found.reverse();
    }
    let (mut mentions, mut depth) = (Vec::new(), 0);
    for (reference, (_, items)) in found {
        let (certainty, line) = (1.0 / items.len() as f32, reference.line);
        let own = if line.is_some() { depth } else { 0 };
        mentions.extend(items.into_iter().map(|item| Mention {
            item,
            certainty,
            line,
            depth: own,
        }));
        depth += usize::from(line.is_some());
    }
    mentions
}

/// How many parts around the file's stem, which is `parts[at]`, agree with its path. 0 if they
/// are too few, or if a whole other folder is given, as for a file of a library.
fn fit<'a>(
    parts: &[&str],
    at: usize,
    folders: &str,
    extensions: impl Iterator<Item = &'a str> + Clone,
) -> usize {
    let (before, after) = (&parts[..at], &parts[at + 1..]);
    let own = folders.rsplit(['/', '.']);
    let shared = own.zip(before.iter().rev()).take_while(|(own, given)| own == *given).count();
    let has_extension = !after.is_empty() && extensions.eq(after.iter().copied());
    match has_extension {
        true if shared > 0 || before.is_empty() || folders.is_empty() => shared + 2,
        _ if shared > 0 => shared + 1,
        _ => 0,
    }
}

fn references(text: &str) -> Vec<Reference<'_>> {
    let is_part = |c: char| c.is_alphanumeric() || "_-+./\\:".contains(c);
    let (mut references, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find(is_part).filter(|_| references.len() < MAX_NAMES) {
        let from = &rest[start..];
        let run;
        (run, rest) = from.split_at(from.find(|c| !is_part(c)).unwrap_or(from.len()));
        let mut parts: Vec<&str> = run.split(['/', '\\', '.', ':']).collect();
        parts.retain(|part| !part.is_empty());
        let mut line = None;
        while let Some(number) = parts.last().and_then(|last| last.parse().ok()) {
            line = Some(number);
            parts.pop();
        }
        // As Python, a link to a line, and C# or TypeScript write it.
        let given =
            ["\", line ", "#L", "(", " line "].iter().find_map(|lead| rest.strip_prefix(lead));
        let given = given.and_then(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
        parts.pop_if(|last| *last == "line" && given.is_some());
        if parts.len() > 1 {
            references.push(Reference { parts, line: line.or_else(|| given?.parse().ok()) });
        }
    }
    references
}

#[cfg(test)]
mod tests {
    use super::*;

    const PATHS: [&str; 4] =
        ["src/shop/kiln.py", "src/shop/util.py", "lib/util.py", "app/Pot.java"];

    fn named(text: &str) -> Vec<(&'static str, Option<u32>)> {
        let found = mentions(text, (0..).map(ItemId::new).zip(PATHS));
        found.iter().map(|mention| (PATHS[mention.item.index()], mention.line)).collect()
    }

    #[test]
    fn frames_name_their_files_and_lines() {
        let python = "Traceback (most recent call last):\n\
            File \"/venv/shop/kiln.py\", line 12, in fire\n\
            File \"C:\\venv\\shop\\util.py\", line 3, in heat\n\
            File \"/venv/numpy/util.py\", line 9, in add";
        assert_eq!(named(python), [(PATHS[1], Some(3)), (PATHS[0], Some(12))]);
        assert_eq!(named("at Pot.fill(Pot.java:41)"), [(PATHS[3], Some(41))]);
        assert_eq!(named("--> lib/util.py:7:15"), [(PATHS[2], Some(7))]);
    }

    #[test]
    fn modules_and_bare_names_count_but_members_do_not() {
        assert_eq!(named("from shop.kiln import Kiln"), [(PATHS[0], None)]);
        assert_eq!(named("See util.py."), [(PATHS[1], None), (PATHS[2], None)]);
        assert_eq!(named("kiln.fire() and self.util"), []);
    }
}
