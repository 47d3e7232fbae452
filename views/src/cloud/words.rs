//! Words as records: how often they occur, how distinctive they are, and which occur together.

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, ItemId, Table, Words, counted, schema};

use super::records::{Record, Records, Scope, listed, size_encoding};
use crate::Error;
use crate::context::Context;
use crate::summary::{Members, averages};

const TOP_WORDS: usize = 200;
/// How many other words each is drawn toward.
const RELATIVES: usize = 3;

pub(super) fn records(context: &Context, words: &Words, scope: &Scope) -> Result<Records, Error> {
    let dataset = &context.dataset;
    let is_part = scope.topic.is_some() || scope.items.len() < dataset.len();
    let everywhere = Tally::of(words, dataset.items().ids());
    let counts = topic_counts(context, words, scope, &everywhere)
        .unwrap_or_else(|| Tally::of(words, scope.items.iter()).counts);
    let distinctiveness =
        if is_part { surprise(&counts, &everywhere.counts) } else { everywhere.concentration() };
    let by_frequency =
        context.choice("weight") == "frequency" || (context.choice("weight") == "auto" && !is_part);
    let weight = |word: usize| {
        if by_frequency { counts[word] } else { counts[word] * distinctiveness[word] }
    };

    let is_listed = listed(context, "only");
    let is_candidate = |&word: &usize| {
        counts[word] >= 0.5 && weight(word) > 0.0 && is_listed(&words.vocabulary()[word])
    };
    let mut chosen: Vec<usize> = (0..counts.len()).filter(is_candidate).collect();
    chosen.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
    chosen.truncate(context.count("top").unwrap_or(TOP_WORDS));

    let users = users(words, scope, &chosen);
    let numbers = |name: &str, of: &dyn Fn(usize) -> f64| {
        Column::from_numbers(name, chosen.iter().map(|&word| Some(of(word))))
    };
    let mut table = Table::from_columns([
        Column::from_texts("word", chosen.iter().map(|&word| Some(&words.vocabulary()[word]))),
        numbers("count", &|word| counts[word].round()),
        numbers("weight", &|word| weight(word).round()),
        numbers("distinctiveness", &|word| (distinctiveness[word] * 100.0).round() / 100.0),
        Column::from_numbers("items", users.iter().map(|users| Some(users.len() as f64))),
    ])
    .map_err(Error::data)?;
    let is_set = context.spec.encodings().any(|(channel, _)| channel == "size");
    let own_size = if is_set {
        None
    } else {
        size_encoding(context, &table, Some(if by_frequency { "count" } else { "weight" }))?
    };
    for column in dataset
        .items()
        .columns()
        .iter()
        .filter(|column| !["label", schema::NAME].contains(&column.name()))
    {
        if table.column(column.name()).is_none() {
            table.set_column(averages(column, &users)).map_err(Error::data)?;
        }
    }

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
        size: if is_set { context.encoding_in("size", &table)? } else { own_size },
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
    /// For each word, the number of items that use it.
    users: Vec<f64>,
    items: f64,
}

impl Tally {
    fn of(words: &Words, items: impl Iterator<Item = ItemId>) -> Self {
        let zeros = vec![0.0; words.vocabulary().len()];
        let mut tally = Self { counts: zeros.clone(), users: zeros, items: 0.0 };
        for item in items {
            tally.items += 1.0;
            for &(word, count) in words.counts(item) {
                tally.counts[word as usize] += f64::from(count);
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

/// In bits, how much commoner each word is in a part than in the whole. Times the word's count, this
/// is its share of the Kullback-Leibler divergence between the two.
fn surprise(part: &[f64], whole: &[f64]) -> Vec<f64> {
    let growth = whole.iter().sum::<f64>() / part.iter().sum::<f64>();
    // The floor keeps the words of a part that is much like the whole.
    part.iter()
        .zip(whole)
        .map(|(part, whole)| (growth * part / whole.max(*part)).log2().max(0.01))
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
