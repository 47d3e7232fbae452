//! Datasets and shorthands that several tests use.

use sylva_dataset::{
    Authorship, Column, Contribution, Dataset, Edge, Export, FileError, Format, ItemId, Origin,
    ReadOptions, Reading, Revision, Selection, Skipped, Table, Topic, Topics, Words, read_from,
};

pub fn try_read(name: &str, content: impl AsRef<[u8]>) -> Result<Reading, FileError> {
    read_from(content.as_ref(), name, &ReadOptions::default())
}

/// Reads a file that should give no warning.
pub fn read(name: &str, content: impl AsRef<[u8]>) -> Dataset {
    let reading = try_read(name, content).unwrap();
    assert_eq!(reading.warnings, [""; 0]);
    reading.dataset
}

pub fn error(name: &str, content: impl AsRef<[u8]>) -> String {
    try_read(name, content).unwrap_err().to_string()
}

pub fn written(export: &Export, format: Format) -> String {
    let mut bytes = Vec::new();
    export.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn csv(dataset: &Dataset) -> String {
    written(&Export::new(dataset), Format::Csv)
}

/// Each edge as `source>target kind weight`.
pub fn edges(dataset: &Dataset) -> Vec<String> {
    let describe = |edge: &Edge| {
        format!(
            "{}>{} {} {}",
            dataset.key(edge.source),
            dataset.key(edge.target),
            edge.kind,
            edge.weight
        )
    };
    dataset.edges().iter().map(describe).collect()
}

/// A dataset with every part filled in. `tests/fixtures/version-1.sylva` holds it, so it must not change.
pub fn complete() -> Dataset {
    let strings = |texts: &[&str]| texts.iter().map(ToString::to_string).collect::<Vec<_>>();
    let table = Table::from_columns([
        Column::from_texts("path", ["src/oak.rs", "src/élm.rs", "README"].map(Some)),
        Column::from_numbers("lines", [Some(120.0), None, Some(0.0)]),
        Column::from_numbers("x", [0.25, -1.5, 1e21].map(Some)),
        Column::from_numbers("y", [1.0, 2.0, 0.1].map(Some)),
        Column::from_dates("last_changed", [Some(1_706_659_200), Some(1_706_659_261), None]),
        Column::from_levels("risk", &["low", "high"], [Some("high"), Some("low"), None]),
        Column::from_texts("main_author", [Some("Ada"), Some("Grace"), None]),
    ])
    .unwrap();
    let mut dataset = Dataset::new("grove", table.clone());
    let [oak, elm, readme] = [0, 1, 2].map(ItemId::new);
    dataset.set_unit("file");
    dataset
        .add_edges(vec![
            Edge::new(oak, elm, "import", 2.0),
            Edge::new(elm, readme, "cochange", 0.5),
        ])
        .unwrap();
    let words = |rows: [&[(u32, u32)]; 3]| Words::new(strings(&["leaf", "root"]), rows).unwrap();
    dataset.set_words(words([&[(0, 3), (1, 1)], &[(1, 7)], &[]])).unwrap();
    dataset.set_message_words(words([&[], &[(0, 1)], &[]])).unwrap();
    let mut crown = Topic::new("crown", vec![0.9, 0.1]);
    (crown.top_words, crown.weight, crown.prior) = (strings(&["leaf", "root"]), 0.3, 0.1);
    (crown.position, crown.position_3d) = ([1.0, 2.0], [3.0, 4.0, 5.0]);
    let topics = vec![crown, Topic::new("soil", vec![0.2, 0.8])];
    dataset
        .set_topics(
            Topics::new(strings(&["leaf", "root"]), topics, vec![0.75, 0.25, 0.0, 1.0, 0.0, 0.0])
                .unwrap(),
        )
        .unwrap();
    let mut work = Contribution::new(0, 2);
    (work.share, work.recent, work.last_changed) = (1.0, 0.5, Some(1_706_659_200));
    let contributions = vec![vec![work], vec![Contribution::new(1, 5)], vec![]];
    dataset
        .set_authorship(Authorship::new(strings(&["Ada", "Grace"]), contributions).unwrap())
        .unwrap();
    let mut first = Revision::new("v1", [oak, readme].into_iter().collect(), table.clone());
    (first.time, first.commit) = (Some(1_700_000_000), Some("0123abcd".into()));
    dataset.set_revisions(vec![first, Revision::new("v2", Selection::all(3), table)]).unwrap();
    dataset.set_skipped(vec![Skipped::new("vendor/x.js", "vendored")]);
    let mut origin = Origin::default();
    (origin.project, origin.subfolder, origin.time) =
        ("grove".into(), "app/".into(), Some(1_706_659_261));
    (origin.commit, origin.web_url) =
        (Some("4567cdef".into()), Some("https://example.org/grove".into()));
    dataset.set_origins(vec![origin]);
    dataset
}
