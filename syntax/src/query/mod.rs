//! Matches the patterns of a query file against a syntax tree.
//!
//! tree-sitter's own engine analyzes a grammar for up to a third of a second before its first match,
//! and then takes half as long as the parser. Our patterns have no repetition, so plain backtracking
//! finds the same matches. The tests hold it to that engine.

mod pattern;
mod search;
mod tree;

use std::ops::Range;

use tree_sitter::Language;

use pattern::{Kind, Pattern};

/// A capture's number, and the bytes of its node.
pub(crate) type Capture = (usize, Range<usize>);

pub(crate) struct Query {
    patterns: Vec<Pattern>,
    /// For each kind of node, the patterns and their alternatives that can start there.
    starts: Vec<Vec<(usize, usize)>>,
    is_named: Vec<bool>,
    capture_names: Vec<&'static str>,
}

impl Query {
    /// Reads patterns in tree-sitter's syntax, without quantifiers, supertypes and groups of siblings.
    pub fn new(language: &Language, sources: &[&'static str]) -> Result<Self, String> {
        let mut capture_names = Vec::new();
        let mut patterns = Vec::new();
        for source in sources {
            patterns.extend(pattern::read(language, source, &mut capture_names)?);
        }
        let error = language.node_kind_count();
        let is_named: Vec<bool> =
            (0..error).map(|kind| language.node_kind_is_named(kind as u16)).chain([true]).collect();
        let mut starts = vec![Vec::new(); error + 1];
        for (number, pattern) in patterns.iter().enumerate() {
            for (choice, root) in pattern.roots.iter().enumerate() {
                let kinds = match root.kind {
                    Kind::Exactly(kind) => kind as usize..kind as usize + 1,
                    Kind::Named | Kind::Any => 0..error,
                };
                let kinds = kinds.filter(|&kind| root.kind != Kind::Named || is_named[kind]);
                kinds.for_each(|kind| starts[kind].push((number, choice)));
            }
        }
        Ok(Self { patterns, starts, is_named, capture_names })
    }

    pub fn capture_names(&self) -> &[&'static str] {
        &self.capture_names
    }

    /// The kind of an `ERROR` node, which follows those of the grammar.
    fn error(&self) -> u16 {
        (self.is_named.len() - 1) as u16
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashMap};

    use tree_sitter::{QueryCursor, StreamingIterator};

    use crate::{Detail, marks, parse, samples};

    #[test]
    fn the_matches_are_those_of_tree_sitters_own_engine() {
        let (mut oracles, mut wrong) = (HashMap::new(), Vec::new());
        for (path, language, text) in samples::all() {
            let Some(grammar) = parse::grammar_of(language) else { continue };
            let Some(tree) = marks::parse(grammar, &text) else { continue };
            let oracle = oracles.entry(language.name()).or_insert_with(|| {
                let source = grammar.sources(Detail::Full).concat();
                tree_sitter::Query::new(&grammar.language(), &source).unwrap()
            });
            let (mut ours, mut theirs) = (BTreeSet::new(), BTreeSet::new());
            QueryCursor::new().matches(oracle, tree.root_node(), text.as_bytes()).for_each(
                |found| {
                    let name = |index: u32| oracle.capture_names()[index as usize].to_owned();
                    let all = found.captures().iter();
                    let all = all
                        .map(|one| (name(one.index), one.node.start_byte(), one.node.end_byte()));
                    theirs.insert(all.collect::<BTreeSet<_>>());
                },
            );
            let query = grammar.query(Detail::Full);
            assert!(query.for_each_match(&tree, &text, &mut |found| {
                let name = |index: usize| query.capture_names()[index].to_owned();
                let all = found.iter().map(|(index, bytes)| (name(*index), bytes.start, bytes.end));
                ours.insert(all.collect::<BTreeSet<_>>());
            }));
            let first = ours.symmetric_difference(&theirs).next();
            wrong.extend(first.map(|one| format!("{path}: {one:?}, ours: {}", ours.contains(one))));
        }
        assert!(!oracles.is_empty() && wrong.is_empty(), "{wrong:#?}");
    }
}
