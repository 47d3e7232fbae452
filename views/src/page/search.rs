//! What `player/search.js` needs to rank as `sylva find` does.
//!
//! A page must stay small enough to mail, so a larger map gives up the signals that cost most and
//! count least: first the passages, then the users of names, and at last the less telling words.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use sylva_dataset::{Dataset, ItemId, Symbol, SymbolKind, Words, schema};
use sylva_render::Baker;
use sylva_text::{WordLists, identifier_hash};

use super::lists::{lists, numbers, row};

/// The most pairs of an item and a word up to which each is kept.
const WITH_PASSAGES: usize = 100_000;
const WITH_NAMES: usize = 600_000;
const WITH_ALL_WORDS: usize = 600_000;
/// Beyond that, an item can be found by this many of its words.
const TELLING_WORDS: usize = 48;

pub(super) fn describe(dataset: &Dataset, baker: &mut Baker) -> Option<Value> {
    let words = dataset.words()?;
    let pairs = pairs(words);
    let passages = dataset.passages().filter(|_| pairs <= WITH_PASSAGES).map(|all| {
        let of_items: Vec<Vec<_>> = dataset.items().ids().map(|item| all.of(item).collect()).collect();
        let passages = || of_items.iter().flatten();
        json!({
            "lines": lists(baker, of_items.iter().map(|own| own.iter().map(|passage| passage.line))),
            "lengths": numbers(baker, passages().map(|one| one.end_line.saturating_sub(one.line))),
            "words": lists(baker, passages().map(|passage| passage.words.iter().copied())),
        })
    });
    Some(json!({
        "lists": WordLists::new(&chief_languages(dataset)),
        "text": field(words, baker),
        "commits": dataset.message_words().map(|words| field(words, baker)),
        "symbols": (pairs <= WITH_NAMES).then(|| symbols(dataset, baker)).flatten(),
        "passages": passages,
    }))
}

fn pairs(words: &Words) -> usize {
    (0..words.item_count()).map(|item| words.counts(ItemId::new(item)).len()).sum()
}

/// For each word, the items that have it and how often.
fn field(words: &Words, baker: &mut Baker) -> Value {
    let items = || (0..words.item_count()).map(ItemId::new);
    let (users, is_abridged) = (words.document_frequencies(), pairs(words) > WITH_ALL_WORDS);
    let rarities: Vec<f32> =
        users.iter().map(|&users| (words.item_count() as f32 / users as f32).ln_1p()).collect();
    let mut postings = vec![Vec::new(); users.len()];
    for item in items() {
        let mut counts = words.counts(item).to_vec();
        if is_abridged && counts.len() > TELLING_WORDS {
            let weight =
                |&(word, count): &(u32, u32)| (count as f32).sqrt() * rarities[word as usize];
            counts.select_nth_unstable_by(TELLING_WORDS, |a, b| weight(b).total_cmp(&weight(a)));
            counts.truncate(TELLING_WORDS);
        }
        counts.iter().for_each(|&(word, count)| postings[word as usize].push([row(item), count]));
    }
    let kept = || (0..users.len()).filter(|&word| !is_abridged || !postings[word].is_empty());
    let length =
        |item| words.counts(item).iter().fold(0, |sum: u32, pair| sum.saturating_add(pair.1));
    json!({
        "vocabulary": kept().map(|word| words.vocabulary()[word].as_str()).collect::<Value>(),
        "items": lists(baker, kept().map(|word| postings[word].iter().map(|posting| posting[0]))),
        "counts": numbers(baker, postings.iter().flatten().map(|posting| posting[1])),
        "leftOut": numbers(baker, kept().map(|word| users[word] - postings[word].len() as u32)),
        "lengths": numbers(baker, items().map(length)),
    })
}

/// The names that items define, and who uses each. A map has only the hashes of other identifiers.
fn symbols<'a>(dataset: &'a Dataset, baker: &mut Baker) -> Option<Value> {
    let all = dataset.symbols()?;
    let of_items: Vec<Vec<Symbol<'a>>> =
        dataset.items().ids().map(|item| all.of(item).collect()).collect();
    let symbols = || of_items.iter().flatten();
    let mut names = Vec::new();
    let mut numbers_of_names = FxHashMap::default();
    // 0 is a name's first use, which spares storing its number.
    let mut number = |name: &'a str| match numbers_of_names.get(name) {
        Some(&number) => number,
        None => {
            names.push(name);
            numbers_of_names.insert(name, names.len() as u32);
            0
        }
    };
    let spellings: Vec<u32> = symbols()
        .flat_map(|symbol| [symbol.name, symbol.owner.unwrap_or_default()])
        .map(&mut number)
        .collect();

    let mut places = FxHashMap::default();
    for (place, name) in names.iter().enumerate() {
        places.entry(identifier_hash(name)).or_insert(place);
    }
    let mut users = vec![Vec::new(); names.len()];
    for (item, hashes) in
        (0..).zip(dataset.identifiers().map(|all| all.by_item()).unwrap_or_default())
    {
        hashes
            .iter()
            .filter_map(|hash| places.get(hash))
            .for_each(|&place| users[place].push(item));
    }
    Some(json!({
        "names": names,
        "spellings": numbers(baker, spellings),
        "lines": lists(baker, of_items.iter().map(|own| own.iter().map(|symbol| symbol.line))),
        "lengths": numbers(baker, symbols().map(|symbol| symbol.end_line.saturating_sub(symbol.line))),
        "areTypes": numbers(baker, symbols().map(|symbol| (symbol.kind == SymbolKind::Type).into())),
        "users": dataset.identifiers().map(|_| lists(baker, users)),
    }))
}

/// The languages of at least a fifth of the items.
fn chief_languages(dataset: &Dataset) -> Vec<&str> {
    let Some(column) = dataset.items().column(schema::LANGUAGE) else { return Vec::new() };
    let mut counts = vec![0; column.categories().len()];
    dataset
        .items()
        .ids()
        .filter_map(|item| column.category(item))
        .for_each(|kind| counts[kind] += 1);
    let chiefs =
        column.categories().iter().zip(counts).filter(|(_, count)| count * 5 >= dataset.len());
    chiefs.map(|(name, _)| name.as_str()).collect()
}
