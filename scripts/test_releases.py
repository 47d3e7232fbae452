"""Tests which changes to a listing count as breaks."""

import unittest

from releases import line_facts, lost, rust_facts

LISTING = """\
#[non_exhaustive] pub enum Error { Canceled, #[non_exhaustive] Io { path: PathBuf, }, Text(String), }
    impl Debug, From<Error>
    auto Send, Sync
pub enum Trend { Down, Up, }
pub fn fit(corpus: &Corpus, progress: impl FnMut(f32) -> bool) -> Result<Fit, Error>
#[non_exhaustive] pub struct Match { pub path: String, }
pub struct Options { /* private fields */ }
    pub const fn new() -> Self
    pub fn with_seed(self, seed: u64) -> Self
pub struct Ray { pub origin: [f32; 3], }
pub mod schema
pub fn column(name: &str) -> bool
"""
COMPATIBLE = [
    ("Canceled, ", "Canceled, Empty, "),
    ("path: PathBuf, ", "path: PathBuf, line: usize, "),
    ("impl Debug, ", "impl Clone, Debug, "),
    ("pub path: String, ", "pub line: u32, pub path: String, /* private fields */"),
    ("corpus: ", "documents: "),
    ("pub fn with_seed", "pub const fn with_seed"),
    ("new() -> Self", "new() -> Options\n    pub fn seed(&self) -> u64"),
]
BREAKING = [
    ("Canceled, ", ""),
    ("path: PathBuf", "path: String"),
    ("Text(String)", "Text(String, usize)"),
    (", From<Error>", ""),
    ("Send, Sync", "Send"),
    ("Down, Up, ", "Down, Level, Up, "),
    ("pub enum Trend", "#[non_exhaustive] pub enum Trend"),
    ("Fit, Error", "Fit, sylva_text::Error"),
    ("pub path: String, ", ""),
    ("pub const fn new", "pub fn new"),
    ("seed: u64", "seed: u32"),
    ("[f32; 3], ", "[f32; 3], /* private fields */"),
    ("pub mod schema\n", ""),
]


class Compatibility(unittest.TestCase):
    def lost_by(self, old: str, new: str) -> list[str]:
        self.assertIn(old, LISTING)
        return lost(rust_facts(LISTING), rust_facts(LISTING.replace(old, new)))

    def test_additions_pass(self) -> None:
        for old, new in COMPATIBLE:
            self.assertEqual(self.lost_by(old, new), [], new)

    def test_removals_and_changes_fail(self) -> None:
        for old, new in BREAKING:
            self.assertNotEqual(self.lost_by(old, new), [], f"{old} to {new}")

    def test_a_range_may_grow_but_not_shrink(self) -> None:
        earlier = line_facts("water from 0 to 1")
        self.assertEqual(lost(earlier, line_facts("water from -1 to 1")), [])
        self.assertEqual(lost(earlier, line_facts("water from 0 to 0.5")), ["water from 0 to 1"])
