//! The map file. The input becomes one section of a whole map, so that it gets past the checksum.
#![no_main]

use sylva_dataset::{Export, ExportTable, Format, ReadOptions, read_from};

const MAP: &[u8] = include_bytes!("../../dataset/tests/fixtures/version-1.sylva");
const SECTIONS: [&str; 12] = [
    "items", "edges", "words", "topics", "authorship", "revisions", "skipped", "origins",
    "symbols", "passages", "identifiers", "commit_log",
];
/// The magic number and the version.
const START: usize = 12;
const HEADER: usize = START + 16;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, content @ ..] = bytes else { return };
    let (name, packed) =
        (SECTIONS[usize::from(*choice) % SECTIONS.len()], lz4_flex::block::compress(content));
    // Of two sections with one name, the first counts.
    let body =
        [&postcard::to_stdvec(&(name, content.len() as u32, packed)).unwrap(), &MAP[HEADER..]]
            .concat();
    let (length, hash) = (body.len() as u64, xxhash_rust::xxh3::xxh3_64(&body));
    let file = [&MAP[..START], &length.to_le_bytes(), &hash.to_le_bytes(), &body].concat();

    let read = |bytes: &[u8]| read_from(bytes, "map.sylva", &ReadOptions::default());
    let Ok(reading) = read(&file) else { return };
    // These sections are unpacked only on demand.
    let dataset = &reading.dataset;
    for item in dataset.items().ids() {
        dataset.symbols().inspect(|symbols| symbols.of(item).for_each(drop));
        dataset.passages().inspect(|passages| passages.of(item).for_each(drop));
    }
    dataset.identifiers().inspect(|identifiers| drop(identifiers.by_item()));
    let mut saved = Vec::new();
    Export::new(&reading.dataset).write(Format::Map, &mut saved).unwrap();
    assert_eq!(read(&saved).unwrap().dataset.items(), reading.dataset.items());
    for table in
        [ExportTable::Files, ExportTable::Topics, ExportTable::DocTopics, ExportTable::Edges]
    {
        Export::new(&reading.dataset)
            .with_table(table)
            .write(Format::Csv, std::io::sink())
            .unwrap();
    }
});
