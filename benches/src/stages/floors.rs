//! The least that two stages could take: reading the files, and tree-sitter's bare parse.

use std::fs;
use std::path::Path;

use serde_json::json;
use sylva_dataset::Dataset;
use tree_sitter::{Language, Parser};

use crate::timing::timed;

/// Prints a line for each, named as its stage. Both cover the files that are on the map.
pub fn run(source: &Path, map: &Path) -> anyhow::Result<()> {
    let dataset = Dataset::open(map)?;
    let paths: Vec<_> = dataset.items().ids().map(|item| source.join(dataset.key(item))).collect();
    let (read, seconds) = timed(|| paths.iter().try_for_each(|path| fs::read(path).map(drop)));
    read?;
    seconds.report(json!({ "stage": "words" }));

    let mut texts = Vec::new();
    for (path, grammar) in paths.iter().filter_map(|path| Some((path, grammar(path)?))) {
        texts.push((grammar, fs::read(path)?));
    }
    let mut parser = Parser::new();
    let parse = |(grammar, text): &(Language, Vec<u8>)| {
        parser.set_language(grammar).map(|()| drop(parser.parse(text, None)))
    };
    let (parsed, seconds) = timed(|| texts.iter().try_for_each(parse));
    parsed?;
    seconds.report(json!({ "stage": "metrics", "files": texts.len() }));
    Ok(())
}

/// The languages of the benchmarks' inputs.
fn grammar(path: &Path) -> Option<Language> {
    Some(Language::new(match path.extension()?.to_str()? {
        "c" | "cc" | "cpp" | "h" | "hpp" => tree_sitter_cpp::LANGUAGE,
        "cs" => tree_sitter_c_sharp::LANGUAGE,
        "py" => tree_sitter_python::LANGUAGE,
        "ts" => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
        "js" | "tsx" => tree_sitter_typescript::LANGUAGE_TSX,
        _ => return None,
    }))
}
