//! Builds folders to analyze, and reads the results.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use sylva_analysis::{Analysis, Error, Monitor, Options, TopicCount, analyze};
use sylva_dataset::{Dataset, ItemId};
use tempfile::TempDir;

/// Three subjects with no word in common.
pub const THEMES: [(&str, [&str; 8]); 3] = [
    ("money", ["wallet", "coin", "fee", "balance", "payment", "invoice", "ledger", "refund"]),
    ("paint", ["pixel", "brush", "canvas", "color", "stroke", "layer", "shade", "palette"]),
    ("wire", ["socket", "packet", "router", "peer", "port", "header", "stream", "relay"]),
];

pub struct Folder {
    _parent: TempDir,
    pub path: PathBuf,
}

impl Folder {
    pub fn named(name: &str) -> Self {
        let parent = tempfile::tempdir().unwrap();
        let path = parent.path().join(name);
        fs::create_dir(&path).unwrap();
        Self { _parent: parent, path }
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::named("project");
        files.iter().for_each(|(path, text)| drop(folder.write(path, text)));
        folder
    }

    /// Ten files of each theme, from `money/0.py` to `wire/9.py`.
    pub fn themed() -> Self {
        let folder = Self::named("project");
        for (theme, (name, _)) in THEMES.iter().enumerate() {
            for number in 0..10 {
                folder.write(format!("{name}/{number}.py"), themed_text(theme, number));
            }
        }
        folder
    }

    pub fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    pub fn analyze(&self, options: Options) -> Result<Analysis, Error> {
        run(&self.path, options)
    }

    pub fn map(&self, options: Options) -> Dataset {
        self.analyze(options).unwrap().dataset
    }
}

pub fn themed_text(theme: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed * 3 + theme as u64);
    let mut word = || THEMES[theme].1[random.usize(..8)];
    (0..8).map(|_| format!("{}_{} = {}\n", word(), word(), word())).collect()
}

#[cfg(unix)]
pub fn make_pipe(path: PathBuf) -> PathBuf {
    assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
    path
}

pub fn run(source: &Path, options: Options) -> Result<Analysis, Error> {
    analyze(&[source], &options, &Monitor::default())
}

pub fn uncached() -> Options {
    Options::default().with_cache(false)
}

/// Only files, lines and words.
pub fn quick() -> Options {
    uncached().with_topic_model(false).with_metrics(false)
}

pub fn three_topics() -> Options {
    uncached().with_metrics(false).with_topics(TopicCount::Fixed(3))
}

pub fn paths(dataset: &Dataset) -> Vec<&str> {
    dataset.items().ids().map(|item| dataset.key(item)).collect()
}

/// Each as `path: reason`.
pub fn skipped(dataset: &Dataset) -> Vec<String> {
    dataset.skipped().iter().map(|file| format!("{}: {}", file.path, file.reason)).collect()
}

pub fn item(dataset: &Dataset, path: &str) -> ItemId {
    dataset.select_path(path).iter().next().unwrap_or_else(|| panic!("no {path}"))
}

pub fn bag<'a>(dataset: &'a Dataset, path: &str) -> BTreeMap<&'a str, u32> {
    let words = dataset.words().unwrap();
    let counts = words.counts(item(dataset, path)).iter();
    counts.map(|&(word, count)| (words.vocabulary()[word as usize].as_str(), count)).collect()
}

/// The item's distinct words in alphabetical order.
pub fn words(dataset: &Dataset, path: &str) -> String {
    bag(dataset, path).into_keys().collect::<Vec<_>>().join(" ")
}

pub fn point(dataset: &Dataset, path: &str) -> [f64; 5] {
    let number = |name| dataset.items().require(name).unwrap().number(item(dataset, path));
    ["x", "y", "x3", "y3", "z3"].map(|name| number(name).unwrap())
}

/// The other item that lies closest in the plane.
pub fn nearest<'a>(dataset: &'a Dataset, path: &str) -> &'a str {
    let [x, y, ..] = point(dataset, path);
    let distance = |other: &str| (point(dataset, other)[0] - x).hypot(point(dataset, other)[1] - y);
    let others = paths(dataset).into_iter().filter(|other| *other != path);
    others.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap()
}

#[track_caller]
pub fn assert_fails<T>(result: Result<T, Error>, expected: &str) {
    let message = result.err().expect("an error").to_string();
    assert!(message.contains(expected), "{message}");
}

#[track_caller]
pub fn assert_warns(analysis: &Analysis, expected: &str) {
    let warnings = &analysis.warnings;
    assert!(warnings.iter().any(|warning| warning.contains(expected)), "{warnings:?}");
}
