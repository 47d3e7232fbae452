//! Warnings that a map's metrics and imports leave out a part of the code.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use sylva_dataset::counted;
use sylva_syntax::{BrokenManifest, LinkedFile};
use sylva_text::Category;

use super::read::File;

/// Nearly every project has a few gaps. Below these shares, only the columns tell of them.
const MIN_UNRESOLVED_SHARE: f64 = 0.01;
const MIN_UNPARSED_SHARE: f64 = 0.05;
const LANGUAGES_SHOWN: usize = 3;

pub(super) fn is_program(file: &File) -> bool {
    file.contents.language.is_some_and(|language| language.category() == Category::Program)
}

pub(super) fn broken_manifests(broken: &[BrokenManifest]) -> Option<String> {
    let (first, rest) = broken.split_first()?;
    let others = if rest.is_empty() {
        String::new()
    } else {
        format!(", nor can {}", counted(rest.len(), "other manifest"))
    };
    Some(format!(
        "{} cannot be read ({}){others}, so imports and packages may be missing",
        first.path, first.cause
    ))
}

pub(super) fn unresolved(files: &[File], linked: &[LinkedFile]) -> Option<String> {
    let count: usize = linked.iter().map(|file| file.unresolved.len()).sum();
    let resolved: usize = linked.iter().map(|file| file.imports.len()).sum();
    let mut all = files.iter().zip(linked);
    let (path, module) =
        all.find_map(|(file, linked)| Some((&file.entry.path, linked.unresolved.first()?)))?;
    (count as f64 >= (count + resolved) as f64 * MIN_UNRESOLVED_SHARE).then(|| {
        format!(
            "{} stayed unresolved, such as {module:?} in {path}; --filter 'unresolved_imports > 0' gives the files",
            counted(count, "import")
        )
    })
}

/// `is_unparsed` is known for source files. The share is one of lines of code.
pub(super) fn unparsed(files: &[File], is_unparsed: &[Option<bool>]) -> Option<String> {
    let (mut all_lines, mut count, mut lines) = (0, 0, BTreeMap::<&str, u64>::new());
    for (file, is_unparsed) in files.iter().zip(is_unparsed) {
        let (Some(language), &Some(is_unparsed)) = (file.contents.language, is_unparsed) else {
            continue;
        };
        all_lines += u64::from(file.contents.lines.code);
        if is_unparsed {
            count += 1;
            *lines.entry(language.name()).or_default() += u64::from(file.contents.lines.code);
        }
    }
    let share = lines.values().sum::<u64>() as f64 / all_lines.max(1) as f64;
    let mut languages = Vec::from_iter(lines);
    languages.sort_by_key(|&(_, lines)| Reverse(lines));
    let names: Vec<_> = languages.iter().take(LANGUAGES_SHOWN).map(|&(name, _)| name).collect();
    (share >= MIN_UNPARSED_SHARE).then(|| {
        format!(
            "complexity and imports are unknown for {} that could not be parsed ({}), {:.0} % of the code",
            counted(count, "source file"),
            names.join(", "),
            share * 100.0
        )
    })
}
