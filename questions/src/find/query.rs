//! What a query asks for.

use sylva_dataset::{Dataset, Role, Words, schema};
use sylva_text::identifier_hashes;

use super::code::{self, Mention, Name};
use super::formula;
use super::terms::Terms;

/// A longer line is data, and only its start is read.
const MAX_LINE_BYTES: usize = 2000;
const MAX_LINES: usize = 2000;

/// The words that ask for files of a role.
const ROLE_WORDS: [(Role, &str); 6] = [
    (Role::Test, "test tests spec specs benchmark benchmarks"),
    (Role::Fixture, "fixture fixtures snapshot snapshots"),
    (Role::Example, "example examples sample samples demo demos"),
    (Role::Doc, "doc docs documentation readme changelog guide tutorial"),
    (Role::Build, "ci deps dependency dependencies makefile workflow workflows"),
    (Role::Style, "css style styles stylesheet theme"),
];

pub(super) struct Query {
    pub terms: Terms,
    pub names: Vec<Name>,
    pub mentions: Vec<Mention>,
    /// The roles that it asks for by name.
    pub roles: Vec<Role>,
    /// It has several lines, as a bug report has, of which the first is its title.
    pub is_report: bool,
}

impl Query {
    pub fn new(text: &str, dataset: &Dataset, words: &Words) -> Self {
        let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let lines = lines.map(|line| (&line[..line.floor_char_boundary(MAX_LINE_BYTES)], 1.0));
        let mut lines: Vec<(&str, f32)> = lines.take(MAX_LINES).collect();
        let is_report = lines.len() > 1;
        if is_report {
            lines[0].1 = formula::TITLE;
        }
        // A report speaks of its test or example, and means the code that fails there.
        let asks = |words: &str| {
            let mut typed = text.split(|c: char| !c.is_alphanumeric());
            !is_report && typed.any(|own| words.split(' ').any(|w| w.eq_ignore_ascii_case(own)))
        };
        Self {
            terms: Terms::new(&lines, words, &chief_languages(dataset)),
            names: code::names(&lines),
            mentions: code::mentions(text, dataset.items().ids().map(|i| (i, dataset.key(i)))),
            roles: ROLE_WORDS.iter().filter(|(_, words)| asks(words)).map(|own| own.0).collect(),
            is_report,
        }
    }

    /// How much of the query a line of source has.
    pub fn worth_of_line(&self, line: &str) -> f32 {
        let line = &line[..line.floor_char_boundary(MAX_LINE_BYTES)];
        let mut hits = Vec::new();
        self.terms.in_name(line, &mut hits);
        let hashes = identifier_hashes(line);
        let used = self.names.iter().filter(|name| hashes.contains(&name.hash));
        let words = hits.iter().map(|&(term, fit)| fit * self.terms.list[term].weight);
        words.chain(used.map(|name| name.weight)).sum()
    }
}

/// The languages of at least a fifth of the items.
fn chief_languages(dataset: &Dataset) -> Vec<&str> {
    let Some(languages) = dataset.items().column(schema::LANGUAGE) else { return Vec::new() };
    let mut counts = vec![0; languages.categories().len()];
    for language in dataset.items().ids().filter_map(|item| languages.category(item)) {
        counts[language] += 1;
    }
    let chiefs = languages.categories().iter().zip(counts).filter(|c| c.1 * 5 >= dataset.len());
    chiefs.map(|(name, _)| name.as_str()).collect()
}
