//! Prints a file's language, lines and commonest words.

use std::cmp::Reverse;

use sylva_text::{Counter, Header, Language, Lines, Spellings, StopLists, reduce};

fn main() -> std::io::Result<()> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "README.md".into());
    let text = std::fs::read_to_string(&path)?;
    let language = Language::detect(&path, &text);
    let lines = Lines::new(&text, language);
    println!("{}: {:?}", language.map_or("unknown", Language::name), lines.count());

    let spellings = Spellings::default();
    let ranges = Header::new(&text, &lines).ranges_without_license();
    let bag = Counter::new(&spellings).count(ranges.into_iter().map(|range| &text[range]));
    let (vocabulary, mut bags) = reduce(spellings, vec![(StopLists::of(language, None), bag)], &[]);
    bags[0].sort_by_key(|&(_, count)| Reverse(count));
    for &(word, count) in bags[0].iter().take(10) {
        println!("{count:>5} {}", vocabulary[word as usize]);
    }
    Ok(())
}
