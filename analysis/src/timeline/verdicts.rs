//! Keeps a file on or off the map through a whole series.
//!
//! A file can look generated or vendored in some revisions only, and would then seem to come and go.
//! The newest revision decides for its own files, and for any other the first that has it.

use rustc_hash::FxHashMap;
use sylva_dataset::Dataset;

use crate::input::file_column;
use crate::reason::Reason;
use crate::{Options, Unit};

/// Whether each path is on the map.
pub(super) struct Verdicts {
    is_kept: FxHashMap<String, bool>,
    /// The reason that is no verdict on the file: it has no function or class at that time.
    no_units: String,
}

impl Verdicts {
    pub fn new(newest: &Dataset, unit: Unit) -> Self {
        let no_units = Reason::NoUnits(unit.name()).to_string();
        let mut verdicts = Self { is_kept: FxHashMap::default(), no_units };
        verdicts.note(newest);
        verdicts
    }

    /// The paths that `dataset` sets aside although they belong on the map.
    pub fn missed<'a>(&self, dataset: &'a Dataset) -> Vec<&'a str> {
        self.set_aside(dataset).filter(|path| self.is_kept.get(*path) == Some(&true)).collect()
    }

    /// Makes `options` keep the files that `dataset` has [missed](Self::missed). Returns whether that is news.
    pub fn keep_missed(&self, dataset: &Dataset, options: &mut Options) -> bool {
        let keep = &mut options.settings.keep;
        let globs =
            self.missed(dataset).into_iter().map(glob_of).filter(|glob| !keep.contains(glob));
        let globs: Vec<_> = globs.collect();
        keep.extend_from_slice(&globs);
        !globs.is_empty()
    }

    /// `dataset` without the files that stay off the map.
    pub fn apply(&mut self, dataset: Dataset) -> Dataset {
        self.note(&dataset);
        let files = file_column(&dataset);
        let is_kept = |item: &_| files.text(*item).is_none_or(|path| self.is_kept[path]);
        let kept: Vec<_> = dataset.items().ids().filter(is_kept).map(Some).collect();
        if kept.len() == dataset.len() { dataset } else { dataset.gather(kept) }
    }

    fn note(&mut self, dataset: &Dataset) {
        let kept = file_column(dataset).categories().iter().map(|path| (path.as_str(), true));
        let all: Vec<_> = kept.chain(self.set_aside(dataset).map(|path| (path, false))).collect();
        for (path, is_kept) in all {
            if !self.is_kept.contains_key(path) {
                self.is_kept.insert(path.into(), is_kept);
            }
        }
    }

    fn set_aside<'a>(&self, dataset: &'a Dataset) -> impl Iterator<Item = &'a str> {
        let files = dataset.skipped().iter().filter(|file| file.reason != self.no_units);
        files.map(|file| file.path.as_str())
    }
}

/// A glob that matches just this path.
fn glob_of(path: &str) -> String {
    let escape = |letter: char| {
        let is_special = r"\*?[]{}! ".contains(letter);
        is_special.then_some('\\').into_iter().chain([letter])
    };
    std::iter::once('/').chain(path.chars().flat_map(escape)).collect()
}
