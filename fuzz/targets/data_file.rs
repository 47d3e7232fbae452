//! Every format that is told by its content.
#![no_main]

use sylva_dataset::{Export, Format, ReadOptions, read_from};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(reading) = read_from(bytes, "data", &ReadOptions::default()) else { return };
    for format in [Format::Csv, Format::Json, Format::Xml, Format::GraphMl, Format::CodeCharta2] {
        Export::new(&reading.dataset).write(format, std::io::sink()).unwrap();
    }
});
