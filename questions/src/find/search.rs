//! Gathers the signals of one query for every item.

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, ItemId, Symbol, SymbolKind, Words, schema};
use sylva_text::{file_name, identifier_hash};

use super::field::Field;
use super::formula::{self, Signals};
use super::query::Query;
use super::terms::{Hit, Term};

/// A file of such a name stands for its folder.
const FOLDER_FILES: [&str; 3] = ["mod", "index", "__init__"];

/// The hashes of all names that each item defines or goes by, which no query changes.
pub(crate) struct Names {
    symbols: Vec<(u32, ItemId)>,
    own: Vec<u32>,
}

impl Names {
    pub(super) fn new(dataset: &Dataset) -> Self {
        let mut symbols = Vec::new();
        for item in dataset.items().ids() {
            let own = dataset.symbols().into_iter().flat_map(|symbols| symbols.of(item));
            symbols.extend(own.map(|symbol| (identifier_hash(symbol.name), item)));
        }
        let own = dataset.items().ids().map(|item| identifier_hash(own_name(dataset, item)));
        Self { symbols, own: own.collect() }
    }
}

/// The items that have one name of the query.
#[derive(Clone, Default)]
pub(super) struct Holders {
    pub users: Vec<ItemId>,
    pub definers: Vec<ItemId>,
    pub namesakes: Vec<ItemId>,
    /// What defining it is worth.
    pub value: f32,
}

pub(super) struct Search<'a> {
    pub dataset: &'a Dataset,
    pub words: &'a Words,
    pub query: Query,
    /// The term, if any, of each word of the vocabulary.
    pub spellings: Vec<Option<Hit>>,
    /// The place of each of the query's names, by its hash.
    pub name_places: FxHashMap<u32, usize>,
    pub text: Field,
    pub name: Field,
    pub folders: Field,
    pub commits: Option<Field>,
    /// For each name of the query.
    pub holders: Vec<Holders>,
    /// What each term is worth in a passage or the name of a symbol.
    pub values: Vec<f32>,
    pub signals: Vec<Signals>,
}

impl<'a> Search<'a> {
    /// Finds all signals but those that need a look inside an item.
    pub fn new(dataset: &'a Dataset, words: &'a Words, names: &Names, query: Query) -> Self {
        let (terms, len) = (&query.terms, dataset.len());
        let spell = |words: &Words| -> Vec<_> {
            words.vocabulary().iter().map(|word| terms.of_word(word)).collect()
        };
        let spellings = spell(words);
        let text = Field::of_words(words, &spellings, terms);
        let value = |(term, &count): (&Term, _)| {
            term.weight * formula::passage_rarity(count, text.total_length())
        };
        let folders = |item| dataset.key(item).rsplit_once('/').map_or("", |(folders, _)| folders);
        let mut search = Self {
            dataset,
            words,
            name_places: query.names.iter().map(|name| name.hash).zip(0..).collect(),
            name: Field::of_names(len, |item| own_name(dataset, item), terms),
            folders: Field::of_names(len, folders, terms),
            commits: dataset.message_words().map(|own| Field::of_words(own, &spell(own), terms)),
            holders: vec![Holders::default(); query.names.len()],
            values: terms.list.iter().zip(&text.totals).map(value).collect(),
            signals: vec![Signals::default(); len],
            text,
            spellings,
            query,
        };
        search.add_fields();
        search.add_names(names);
        search.add_mentions();
        search
    }

    fn add_fields(&mut self) {
        let terms = &self.query.terms;
        let (text, folders) = (self.text.values(terms), self.folders.values(terms));
        let name = self.name.values(terms);
        let commits = self.commits.as_ref().map(|field| (field, field.values(terms)));
        for (item, signals) in self.dataset.items().ids().zip(&mut self.signals) {
            signals.text = self.text.score(item, &text, &formula::TEXT);
            signals.name = value_of_name(self.name.hits(item), self.name.length(item), &name);
            signals.folders = value_of(self.folders.hits(item), &folders);
            if let Some((field, values)) = &commits {
                signals.commits = field.score(item, values, &formula::COMMITS);
            }
        }
    }

    fn add_names(&mut self, names: &Names) {
        let len = self.dataset.len();
        for (hash, item) in &names.symbols {
            if let Some(&place) = self.name_places.get(hash) {
                let definers = &mut self.holders[place].definers;
                definers.extend((definers.last() != Some(item)).then_some(item));
            }
        }
        for (item, hash) in self.dataset.items().ids().zip(&names.own) {
            if let Some(&place) = self.name_places.get(hash) {
                self.holders[place].namesakes.push(item);
            }
        }
        for (name, holders) in self.query.names.iter().zip(&mut self.holders) {
            let identifiers = self.dataset.identifiers().filter(|_| name.is_compound);
            holders.users = identifiers.map(|all| all.users(name.hash)).unwrap_or_default();
            let as_word = self.query.terms.of_word(&name.text.to_lowercase());
            let users = match (identifiers, as_word) {
                (Some(_), _) => holders.users.len() as f32,
                (None, Some((term, _))) => self.text.users[term],
                (None, None) => len as f32 / 2.0,
            };
            // A name tells most if few use it and few define it.
            let value = |holders: usize| {
                let rarities = [users, holders as f32].map(|count| formula::rarity(count, len));
                name.weight * (rarities[0] + rarities[1]) / 2.0
            };
            holders.value = formula::shared(value(holders.definers.len()), holders.definers.len());
            for item in &holders.users {
                self.signals[item.index()].identifiers += name.weight * formula::rarity(users, len);
            }
            for item in &holders.definers {
                self.signals[item.index()].definitions +=
                    formula::as_name(name.is_code) * holders.value;
            }
            for item in &holders.namesakes {
                self.signals[item.index()].namesake +=
                    formula::as_name(name.is_code) * value(holders.namesakes.len());
            }
        }
    }

    fn add_mentions(&mut self) {
        let best = self.signals.iter().map(|signals| signals.text).fold(1.0, f32::max);
        for mention in &self.query.mentions {
            let own = &mut self.signals[mention.item.index()].mention;
            *own = own.max(best * mention.certainty * formula::frame(mention.depth));
        }
    }

    /// Every item's score, by the signals found so far.
    pub fn scores(&self) -> Vec<f32> {
        let activity = self.dataset.items().column(schema::ACTIVITY);
        let score = |(item, signals): (ItemId, &Signals)| {
            if signals.score(1.0, 0.0, false) <= 0.0 {
                return 0.0;
            }
            let activity = activity.and_then(|column| column.number(item)).unwrap_or(0.0);
            let role =
                formula::role(self.dataset.role(item), &self.query.roles, self.query.is_report);
            signals.score(role, activity as f32, self.query.is_report)
        };
        self.dataset.items().ids().zip(&self.signals).map(score).collect()
    }

    /// What a symbol gains by defining a name of the query, with that name's place.
    pub fn definition(&self, symbol: &Symbol) -> Option<(usize, f32)> {
        let place = *self.name_places.get(&identifier_hash(symbol.name))?;
        let name = &self.query.names[place];
        let has_owner = name.owner.is_some() && symbol.owner.map(identifier_hash) == name.owner;
        let share = formula::definition(name.is_code, symbol.kind == SymbolKind::Type, has_owner);
        Some((place, share * self.holders[place].value))
    }
}

pub(super) fn value_of(hits: &[Hit], values: &[f32]) -> f32 {
    hits.iter().map(|&(term, fit)| fit * values[term]).sum()
}

/// The value of the terms in a name of `length` words, times the share of it that they are.
pub(super) fn value_of_name(hits: &[Hit], length: f32, values: &[f32]) -> f32 {
    value_of(hits, values) * (hits.len() as f32 / length.max(1.0)).min(1.0)
}

/// A file's name without its endings, or the name of a class or function without its owner's.
fn own_name(dataset: &Dataset, item: ItemId) -> &str {
    let path = dataset.key(item);
    let name = file_name(path);
    if matches!(dataset.unit(), "class" | "function") {
        return name.rsplit(['.', ':']).next().unwrap_or(name);
    }
    let stem = name.split('.').find(|part| !part.is_empty()).unwrap_or(name);
    match path.rsplit_once('/') {
        Some((folders, _)) if FOLDER_FILES.contains(&stem) => file_name(folders),
        _ => stem,
    }
}
