//! Finds some words in a saved map, and says who knows each file that has them.

use sylva_dataset::{ReadOptions, read};
use sylva_questions::Index;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let map = arguments.next().ok_or("usage: ask MAP WORDS...")?;
    let dataset = read(std::path::Path::new(&map), &ReadOptions::default())?.dataset;
    let index = Index::new(&dataset);
    for found in index.find(&arguments.collect::<Vec<_>>().join(" "), 5)? {
        println!("{}: {}", found.path, found.reason);
        for expert in index.experts(&[&found.path], 1).unwrap_or_default() {
            println!("    ask {}: {}", expert.author, expert.reason);
        }
    }
    Ok(())
}
