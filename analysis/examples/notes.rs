//! Sorts a folder of plain notes by topic, and searches them.

use std::error::Error;
use std::fs;

use sylva_analysis::{Monitor, Options, TopicCount, analyze, find, topics};

const NOTES: [(&str, &str); 6] = [
    ("sourdough", "Knead the dough, let it rise, and bake the loaf in a hot oven."),
    ("focaccia", "A wet dough with olive oil rises overnight, and bakes in a hot oven."),
    ("rolls", "Shape the dough after kneading, and bake with steam in the oven."),
    ("tomatoes", "Sow the seeds indoors, water the soil, and plant out after the frost."),
    ("beans", "Plant the seeds in warm soil after the last frost, and water weekly."),
    ("compost", "Compost feeds the soil, holds water, and helps seeds to root."),
];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    for (name, text) in NOTES {
        fs::write(folder.path().join(name).with_extension("txt"), text)?;
    }
    let options = Options::default().with_topics(TopicCount::Fixed(2)).with_cache(false);
    let notes = analyze(&[folder.path()], &options, &Monitor::default())?.dataset;

    for topic in topics(&notes)? {
        println!("{}: {}", topic.label, topic.chief_items.join(", "));
    }
    for found in find(&notes, "kneading", 3)? {
        println!("{} ({})", found.path, found.reason);
    }
    Ok(())
}
