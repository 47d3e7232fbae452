//! How an item is scored. Every weight of the ranking is here.
//!
//! A term's value is its weight in the query times its [`rarity`]. Each signal adds up the values of
//! the terms or names that it finds, and [`Signals::score`] adds up the signals.

use sylva_dataset::Role;

/// The weight of a report's first line, where the others have 1.
pub(super) const TITLE: f32 = 3.0;
/// The weight of a spelling that is made by joining or splitting words.
pub(super) const GUESS: f32 = 0.7;
/// The weight of a keyword. Code has lost it, so it looks rare and leads to the other files.
pub(super) const KEYWORD: f32 = 0.25;
/// What a word of the same stem counts for.
pub(super) const RELATED: f32 = 0.6;

pub(super) const TEXT: Bm25 = Bm25 { saturation: 2.0, length: 0.5 };
pub(super) const COMMITS: Bm25 = Bm25 { saturation: 1.5, length: 0.2 };

/// Inside a file, a definition goes before the passages that use its name.
pub(super) const DEFINITION_IN_FILE: f32 = 4.0;
/// Only this many of the best items have their passages and symbols read.
pub(super) const CANDIDATES: usize = 60;

/// What speaks for one item.
#[derive(Clone, Copy, Default)]
pub(super) struct Signals {
    /// BM25 of its text.
    pub text: f32,
    /// The terms in its name, times the share of the name that they are.
    pub name: f32,
    pub folders: f32,
    /// BM25 of its commits' subjects.
    pub commits: f32,
    /// The whole identifiers that it uses.
    pub identifiers: f32,
    /// The names that it defines, each by [`definition`].
    pub definitions: f32,
    /// The query's names that are its own.
    pub namesake: f32,
    /// How surely a path or a stack frame names it, times the best `text` of all items.
    pub mention: f32,
    /// Its best [`passage`].
    pub passage: f32,
    /// The best name of its symbols, scored much as its own is.
    pub symbol: f32,
}

impl Signals {
    /// `role` is the item's [`role`] factor, and `activity` its value in that column.
    pub fn score(&self, role: f32, activity: f32, is_report: bool) -> f32 {
        // A report has so many words that some fit any file's name by chance, and it quotes code.
        let (name, definitions) = if is_report { (0.2, 0.6) } else { (0.4, 0.4) };
        let content = 0.6 * self.text
            + name * self.name
            + 0.9 * self.folders
            + 0.15 * self.identifiers
            + definitions * self.definitions
            + 0.5 * self.namesake
            + 0.8 * self.mention
            + 0.2 * self.passage
            + 0.2 * self.symbol;
        // That a file was changed under such words speaks for it whatever its role.
        let sum = role * content + 0.45 * (1.0 + role) * self.commits;
        // Among like matches, the file that people work on is more often the one that is meant.
        sum * (1.0 + 0.1 * activity.max(0.0).ln_1p())
    }
}

/// The product comes before what uses or describes it, unless files of that role are asked for.
pub(crate) fn role(role: Option<Role>, asked: &[Role], is_report: bool) -> f32 {
    match role {
        Some(role) if asked.contains(&role) => 1.2,
        None | Some(Role::Source) => 1.0,
        _ if is_report => 0.5,
        Some(Role::Test | Role::Fixture | Role::Example) => 0.5,
        Some(Role::Doc) => 0.7,
        Some(_) => 1.0,
    }
}

/// A word's weight, from the sum of the weights of the places where the query has it.
pub(super) fn repeated(sum: f32) -> f32 {
    sum.min(sum.powf(0.6))
}

/// The inverse document frequency of BM25 (Robertson and Zaragoza 2009).
pub(super) fn rarity(users: f32, items: usize) -> f32 {
    ((items as f32 - users + 0.5) / (users + 0.5)).ln_1p()
}

/// The rarity of a word among passages, estimated from its count. Unlike that among files, it still
/// tells words apart in a project of twenty files that all use them.
pub(super) fn passage_rarity(count: f32, all_words: f32) -> f32 {
    (all_words / 50.0 / (count + 1.0)).ln_1p()
}

/// The value of a passage's terms, discounted by its number of distinct words.
pub(super) fn passage(value: f32, words: usize) -> f32 {
    value / (0.7 + 0.3 * words as f32 / 30.0)
}

/// A plain word of the query is less surely a name than one that is written as code.
pub(super) fn as_name(is_code: bool) -> f32 {
    if is_code { 1.0 } else { 0.25 }
}

/// What defining a name counts for. A type is meant more often than a function.
pub(super) fn definition(is_code: bool, is_type: bool, has_owner: bool) -> f32 {
    let bonus = |has: bool, bonus: f32| if has { bonus } else { 0.0 };
    as_name(is_code) + bonus(is_type, 0.5) + bonus(has_owner, 1.0)
}

/// What a name is worth to each of the items that define it.
pub(super) fn shared(value: f32, definers: usize) -> f32 {
    value / (definers as f32).powf(0.3)
}

/// What a frame counts for, `depth` frames away from the failure. A bare path has depth 0.
pub(super) fn frame(depth: usize) -> f32 {
    1.0 / (1 + depth) as f32
}

/// Whether a match that has this share of the query's value is weak. No file has most of a report.
pub(super) fn is_weak(share: f32, is_report: bool) -> bool {
    share < if is_report { 0.2 } else { 0.45 }
}

/// How a field's counts are scored.
pub(super) struct Bm25 {
    /// The count at which a word earns half of what it can.
    saturation: f32,
    /// How far a long field is discounted, from 0 to below 1.
    length: f32,
}

impl Bm25 {
    /// `length` is a multiple of the mean.
    pub fn of(&self, count: f32, length: f32) -> f32 {
        count / (count + self.saturation * (1.0 - self.length + self.length * length))
    }
}
