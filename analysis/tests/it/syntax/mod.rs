mod classes;
mod functions;
mod misread;
mod relations;

use sylva_analysis::{Analysis, Monitor, Options, Unit, analyze};
use sylva_dataset::Dataset;

fn map(unit: Unit, files: &[(&str, &str)]) -> Dataset {
    analysis(unit, files).dataset
}

fn analysis(unit: Unit, files: &[(&str, &str)]) -> Analysis {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let options = Options::default()
        .with_unit(unit)
        .with_keep_all(true)
        .with_topic_model(false)
        .with_cache(false);
    analyze(&[folder.path()], &options, &Monitor::default()).unwrap()
}

/// Each item's cells, joined by spaces, with `-` for unknown.
fn rows(dataset: &Dataset, columns: &[&str]) -> Vec<String> {
    let table = dataset.items();
    let row = |item| {
        let cells = columns
            .iter()
            .map(|name| table.require(name).unwrap().label(item).unwrap_or("-".into()));
        cells.collect::<Vec<_>>().join(" ")
    };
    table.ids().map(row).collect()
}

/// The edges of a kind as `source > target`, sorted.
fn edges(dataset: &Dataset, kind: &str, column: &str) -> Vec<String> {
    let names = rows(dataset, &[column]);
    let mut edges: Vec<_> = (dataset.edges().iter())
        .filter(|edge| &*edge.kind == kind)
        .map(|edge| format!("{} > {}", names[edge.source.index()], names[edge.target.index()]))
        .collect();
    edges.sort();
    edges
}
