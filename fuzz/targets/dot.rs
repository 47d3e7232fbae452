//! Graphviz's DOT language.
#![no_main]

use sylva_dataset::{Export, Format, ReadOptions, read_from};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read = |bytes: &[u8]| {
        read_from(bytes, "graph.dot", &ReadOptions::default()).map(|reading| reading.dataset)
    };
    let Ok(graph) = read(bytes) else { return };
    let mut written = Vec::new();
    Export::new(&graph).write(Format::Dot, &mut written).unwrap();
    let again = read(&written).unwrap();
    assert_eq!((again.len(), again.edges().len()), (graph.len(), graph.edges().len()));
});
