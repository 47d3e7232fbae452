//! The source file that a test is about.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, Edge, ItemId, Role, schema};
use sylva_text::{extension, file_name, name_words};

use super::convention::tested_stem;

/// With more source files of one stem, as there are of `index`, only an import or the folder tells.
const MAX_NAMESAKES: usize = 32;

/// An edge from each test to its subject: the source file of the same stem, or else the one that
/// it imports and that shares most of its name.
pub(super) fn edges(dataset: &Dataset, roles: &[Role]) -> Vec<Edge> {
    let role = |item: ItemId| roles[item.index()];
    let mut by_stem: FxHashMap<String, Vec<ItemId>> = FxHashMap::default();
    for item in dataset.items().ids().filter(|&item| role(item) == Role::Source) {
        by_stem.entry(letters(stem(dataset.key(item)))).or_default().push(item);
    }
    let mut imports: FxHashMap<ItemId, Vec<ItemId>> = FxHashMap::default();
    let mut importers = vec![0u32; roles.len()];
    for edge in dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::IMPORT) {
        if role(edge.source) == Role::Test && role(edge.target) == Role::Source {
            imports.entry(edge.source).or_default().push(edge.target);
            importers[edge.target.index()] += 1;
        }
    }
    let subject = |test: ItemId| {
        let path = dataset.key(test);
        let tested = tested_stem(file_name(path))?;
        let imported = imports.get(&test).map_or(&[][..], Vec::as_slice);
        let namesakes = by_stem.get(&letters(tested)).filter(|_| !tested.is_empty());
        let namesakes = namesakes.map_or(&[][..], Vec::as_slice);
        let is_plausible = |item: &ItemId| {
            let is_beside = folder(dataset.key(*item)) == folder(path);
            namesakes.len() <= MAX_NAMESAKES || imported.contains(item) || is_beside
        };
        let nearness = |item: &ItemId| {
            let other = dataset.key(*item);
            let shared = shared_words(folder(path), folder(other));
            let is_beside = folder(other) == folder(path);
            (
                is_beside,
                imported.contains(item),
                shared,
                extension(other) == extension(path),
                usize::MAX - other.len(),
            )
        };
        let by_name = namesakes.iter().copied().filter(is_plausible).max_by_key(nearness);
        // What few tests import says more than what all do.
        let vote = |item: &ItemId| {
            let other = dataset.key(*item);
            let in_name = shared_words(tested, stem(other)) as f32;
            let in_path = shared_words(path, folder(other)) as f32;
            (1.0 + 4.0 * in_name + in_path) / (importers[item.index()] as f32).sqrt()
        };
        by_name.or_else(|| imported.iter().copied().max_by(|a, b| vote(a).total_cmp(&vote(b))))
    };
    let kind: Arc<str> = schema::edge::TESTS.into();
    let tests = dataset.items().ids().filter(|&item| role(item) == Role::Test);
    tests.filter_map(|test| Some(Edge::new(test, subject(test)?, kind.clone(), 1.0))).collect()
}

fn folder(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

/// What a file is called: its name up to the last dot, or its folder's if it only stands for that.
pub(crate) fn stem(path: &str) -> &str {
    let name = file_name(path);
    match name.rsplit_once('.').map_or(name, |(stem, _)| stem) {
        "__init__" | "index" | "mod" => file_name(folder(path).trim_end_matches('/')),
        stem => stem,
    }
}

fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn shared_words(a: &str, b: &str) -> usize {
    let others = name_words(b);
    let is_shared = |word: &&str| others.iter().any(|other| other.eq_ignore_ascii_case(word));
    name_words(a).into_iter().filter(is_shared).count()
}
