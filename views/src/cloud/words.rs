//! Words as records: how often they occur, how distinctive they are, and which occur together.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, Dataset, Filter, ItemId, Table, Words, counted, schema};

use super::records::{Record, Records, Scope, listed, passing, size_encoding};
use crate::Error;
use crate::context::Context;
use crate::summary::{Members, averages};

const TOP_WORDS: usize = 200;
/// The columns of numbers that a word has of its own.
const NUMBERS: [&str; 4] = ["count", "weight", "distinctiveness", "items"];
/// A floor on distinctiveness, which keeps the words of a part that is much like the whole.
const LEAST_BITS: f64 = 0.01;
/// How many other words each is drawn toward.
const RELATIVES: usize = 3;

/// Whether a filter makes sense for words, which have their own columns beside those of the items.
pub(crate) fn is_word_filter(filter: &Filter, items: &Table) -> bool {
    let numbers = NUMBERS.map(|name| Column::from_numbers(name, []));
    let own = numbers.into_iter().chain([Column::from_texts::<&str>("word", [])]);
    let empty =
        Table::from_columns(items.columns().iter().map(|column| column.gather([])).chain(own));
    empty.is_ok_and(|table| filter.select(&table).is_ok())
}

pub(super) fn records(context: &Context, words: &Words, scope: &Scope) -> Result<Records, Error> {
    let dataset = &context.dataset;
    let is_part = scope.topic.is_some() || scope.items.len() < dataset.len();
    let product;
    let scope = if is_part {
        scope
    } else {
        product = Scope { items: dataset.product(), topic: None, wording: scope.wording.clone() };
        &product
    };
    let everywhere = Tally::of(words, dataset.items().ids());
    let own = Tally::of(words, scope.items.iter());
    let counts =
        topic_counts(context, words, scope, &everywhere).unwrap_or_else(|| own.counts.clone());
    let distinctiveness = if is_part {
        surprise(&counts, &everywhere.counts)
    } else {
        topic_divergence(dataset, words, scope, &own).unwrap_or_else(|| own.concentration())
    };
    let by_frequency = context.choice("weight") == "frequency";
    let weight = |word: usize| match (by_frequency, is_part) {
        (true, _) => counts[word],
        (false, true) => counts[word] * distinctiveness[word],
        (false, false) => own.damped[word] * distinctiveness[word].powi(2),
    };

    let is_listed = listed(context, "only");
    let is_candidate = |&word: &usize| {
        counts[word] >= 0.5 && weight(word) > 0.0 && is_listed(&words.vocabulary()[word])
    };
    let mut chosen: Vec<usize> = (0..counts.len()).filter(is_candidate).collect();
    chosen.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
    let table_of = |chosen: &[usize], users: &[Members]| {
        let numbers = |name: &str, of: &dyn Fn(usize) -> f64| {
            Column::from_numbers(name, chosen.iter().map(|&word| Some(of(word))))
        };
        let own = [
            Column::from_texts("word", chosen.iter().map(|&word| Some(&words.vocabulary()[word]))),
            numbers("count", &|word| counts[word].round()),
            numbers("weight", &|word| weight(word).round()),
            numbers("distinctiveness", &|word| (distinctiveness[word] * 100.0).round() / 100.0),
            Column::from_numbers("items", users.iter().map(|users| Some(users.len() as f64))),
        ];
        let of_items = dataset.items().columns().iter().filter(|column| {
            !["label", schema::NAME, "word"].contains(&column.name())
                && !NUMBERS.contains(&column.name())
        });
        let of_items = of_items.map(|column| averages(column, users));
        Table::from_columns(own.into_iter().chain(of_items)).map_err(Error::data)
    };
    if context.text("where").is_some() {
        let candidates = table_of(&chosen, &users(words, scope, &chosen))?;
        let rows = passing(context, &candidates)?.unwrap_or_default();
        chosen = rows.iter().map(|row| chosen[row.index()]).collect();
        if chosen.is_empty() {
            context.warn("no word matches the filter");
        }
    }
    chosen.truncate(context.count("top").unwrap_or(TOP_WORDS));

    let users = users(words, scope, &chosen);
    let table = table_of(&chosen, &users)?;
    let is_set = context.spec.encodings().any(|(channel, _)| channel == "size");
    let size = if is_set {
        context.encoding_in("size", &table)?
    } else {
        let column = if by_frequency { "count" } else { "weight" };
        let own = Table::from_columns(table.column(column).cloned()).map_err(Error::data)?;
        size_encoding(context, &own, Some(column))?
    };

    let record = |(&word, users): (&usize, &Members)| Record {
        key: words.vocabulary()[word].clone(),
        pick: (dataset.len() + word) as u32,
        items: users.iter().map(|&(item, _)| item).collect(),
    };
    let kind = if by_frequency { "most frequent" } else { "most distinctive" };
    let place = if context.choice("tags") == "messages" { "the commit messages of " } else { "" };
    let items = counted(scope.items.len(), dataset.unit());
    Ok(Records {
        records: chosen.iter().zip(&users).map(record).collect(),
        size,
        table,
        relationships: if context.choice("layout") == "related" {
            companions(&users, dataset.len())
        } else {
            Vec::new()
        },
        subtitle: format!("The {} {kind} words in {place}{items}{}", chosen.len(), scope.wording),
    })
}

struct Tally {
    counts: Vec<f64>,
    /// The sum of the square roots of the counts, so that no one long table makes a word large.
    damped: Vec<f64>,
    /// For each word, the number of items that use it.
    users: Vec<f64>,
    items: f64,
}

impl Tally {
    fn of(words: &Words, items: impl Iterator<Item = ItemId>) -> Self {
        let zeros = vec![0.0; words.vocabulary().len()];
        let mut tally =
            Self { counts: zeros.clone(), damped: zeros.clone(), users: zeros, items: 0.0 };
        for item in items {
            tally.items += 1.0;
            for &(word, count) in words.counts(item) {
                tally.counts[word as usize] += f64::from(count);
                tally.damped[word as usize] += f64::from(count).sqrt();
                tally.users[word as usize] += 1.0;
            }
        }
        tally
    }

    /// The inverse document frequency, in bits: high for a word that few items use.
    fn concentration(&self) -> Vec<f64> {
        self.users.iter().map(|users| ((self.items + 1.0) / users.max(1.0)).log2()).collect()
    }
}

/// In bits, how unevenly each word falls over the items' main topics: the distinctiveness of Chuang,
/// Manning and Heer (2012). It is near 0 for a word that all topics use. `None` without two topics.
fn topic_divergence(
    dataset: &Dataset,
    words: &Words,
    scope: &Scope,
    whole: &Tally,
) -> Option<Vec<f64>> {
    let topics = dataset.topics()?;
    let mut groups: BTreeMap<Option<usize>, Vec<ItemId>> = BTreeMap::new();
    scope.items.iter().for_each(|item| groups.entry(topics.dominant(item)).or_default().push(item));
    if groups.keys().flatten().count() < 2 {
        return None;
    }
    let total: f64 = whole.damped.iter().sum();
    let mut bits = vec![0.0; whole.damped.len()];
    for items in groups.into_values() {
        let part = Tally::of(words, items.into_iter()).damped;
        let expected = part.iter().sum::<f64>() / total;
        for (word, count) in part.into_iter().enumerate().filter(|&(_, count)| count > 0.0) {
            let share = count / whole.damped[word];
            bits[word] += share * (share / expected).log2();
        }
    }
    Some(bits.into_iter().map(|bits: f64| bits.max(LEAST_BITS)).collect())
}

/// In bits, how much commoner each word is in a part than in the whole. Times the word's count, this
/// is its share of the Kullback-Leibler divergence between the two.
fn surprise(part: &[f64], whole: &[f64]) -> Vec<f64> {
    let growth = whole.iter().sum::<f64>() / part.iter().sum::<f64>();
    part.iter()
        .zip(whole)
        .map(|(part, whole)| (growth * part / whole.max(*part)).log2().max(LEAST_BITS))
        .collect()
}

/// The counts that the topic model expects, if the scope is a whole topic and nothing less.
fn topic_counts(
    context: &Context,
    words: &Words,
    scope: &Scope,
    everywhere: &Tally,
) -> Option<Vec<f64>> {
    let (number, model) = (scope.topic?, context.dataset.topics()?);
    let topic = &model.topics()[number];
    if context.choice("tags") == "messages"
        || topic.weight <= 0.0
        || scope.items != context.dataset.select_topic(number)
    {
        return None;
    }
    let total = f64::from(topic.weight) * everywhere.counts.iter().sum::<f64>();
    let shares: FxHashMap<&String, &f32> =
        model.vocabulary().iter().zip(&topic.word_probabilities).collect();
    Some(
        words
            .vocabulary()
            .iter()
            .map(|word| shares.get(word).map_or(0.0, |&&share| f64::from(share) * total))
            .collect(),
    )
}

/// For each chosen word, the items in the scope that use it, and how often.
fn users(words: &Words, scope: &Scope, chosen: &[usize]) -> Vec<Members> {
    let mut rows = vec![None; words.vocabulary().len()];
    chosen.iter().enumerate().for_each(|(row, &word)| rows[word] = Some(row));
    let mut users = vec![Members::new(); chosen.len()];
    for item in scope.items.iter() {
        for (row, count) in words
            .counts(item)
            .iter()
            .filter_map(|&(word, count)| Some((rows[word as usize]?, count)))
        {
            users[row].push((item, count.into()));
        }
    }
    users
}

/// Each word with the few whose counts over the items are most like its own, by cosine.
fn companions(users: &[Members], item_count: usize) -> Vec<(u32, u32, f32)> {
    let norms: Vec<f64> = users
        .iter()
        .map(|users| users.iter().map(|user| user.1 * user.1).sum::<f64>().sqrt())
        .collect();
    let mut words_of = vec![Vec::new(); item_count];
    for (row, users) in users.iter().enumerate() {
        users
            .iter()
            .for_each(|&(item, count)| words_of[item.index()].push((row, count / norms[row])));
    }
    let mut relationships = Vec::new();
    for (row, own) in users.iter().enumerate() {
        let mut cosines: Vec<(f64, u32)> =
            (0..users.len() as u32).map(|other| (0.0, other)).collect();
        for &(item, count) in own {
            words_of[item.index()]
                .iter()
                .for_each(|&(other, share)| cosines[other].0 += share * count / norms[row]);
        }
        cosines.swap_remove(row);
        cosines.sort_by(|a, b| b.0.total_cmp(&a.0));
        relationships.extend(
            cosines
                .iter()
                .take(RELATIVES)
                .map(|&(cosine, other)| (row as u32, other, cosine as f32)),
        );
    }
    relationships
}
