//! Where a feature lives.
//!
//! An item's score adds up BM25 over its text, its name, its folders and the messages of its past
//! commits, and how much likelier its topics make the query than the corpus does. The topics reach
//! items that say the same in other words.

use sylva_dataset::{Dataset, ItemId, Topics, Words, schema};
use sylva_text::file_name;

use crate::query::{self, Bm25, Field, Term};
use crate::ranking::best;
use crate::{Error, Index, Match, MatchEvidence, Result, WordSource};

const TEXT: Bm25 = Bm25 { weight: 1.0, saturation: 2.0, length: 0.4 };
const NAME: Bm25 = Bm25 { weight: 0.7, saturation: 1.0, length: 0.0 };
const FOLDERS: Bm25 = Bm25 { weight: 0.5, saturation: 1.0, length: 0.0 };
const MESSAGES: Bm25 = Bm25 { weight: 0.8, saturation: 1.5, length: 0.2 };
const TOPIC_WEIGHT: f32 = 0.3;
/// Among like matches, the item that people work on is more often the one that is meant.
const ACTIVITY_WEIGHT: f32 = 0.1;
/// An item without any of the words must make them this much likelier than the corpus does.
const MIN_LIFT: f32 = 1.5;

impl Index<'_> {
    /// The `top` items that best match some words, best first. The list is empty if nothing has them.
    pub fn find(&self, query: &str, top: usize) -> Result<Vec<Match>> {
        let search = Search::new(self.dataset(), self.words()?, query);
        if search.terms.is_empty() {
            return Err(Error::EmptyQuery(query.into()));
        }
        let explain =
            |(item, score)| Match::new(self.dataset(), item, score, search.evidence(item));
        Ok(search.best(self, top).into_iter().map(explain).collect())
    }

    /// The items that best match a text, such as the path of a new file. The best has score 1.
    pub(crate) fn items_for_text(&self, text: &str, top: usize) -> Vec<(ItemId, f32)> {
        self.words()
            .map_or(Vec::new(), |words| Search::new(self.dataset(), words, text).best(self, top))
    }
}

struct Search<'a> {
    dataset: &'a Dataset,
    terms: Vec<Term>,
    text: Field,
    name: Field,
    folders: Field,
    messages: Option<Field>,
    /// For each term that the topics know, how much likelier each topic makes it than the corpus.
    lifts: Vec<(f32, Vec<f32>)>,
}

impl<'a> Search<'a> {
    fn new(dataset: &'a Dataset, words: &Words, query: &str) -> Self {
        let terms = query::parse(query, words, &chief_languages(dataset));
        let keys = || dataset.items().ids().map(|item| dataset.key(item));
        let folder = |key: &'a str| &key[..key.len() - file_name(key).len()];
        let lifts = |term: &Term| Some((term.weight, lifts(dataset.topics()?, &term.word)?));
        Self {
            dataset,
            text: Field::of_words(words, &terms),
            name: Field::of_texts(keys().map(file_name), words, &terms),
            folders: Field::of_texts(keys().map(folder), words, &terms),
            messages: dataset.message_words().map(|messages| Field::of_words(messages, &terms)),
            lifts: terms.iter().filter_map(lifts).collect(),
            terms,
        }
    }

    fn best(&self, index: &Index, top: usize) -> Vec<(ItemId, f32)> {
        let mut scores = vec![0.0; self.dataset.len()];
        for (field, ranking) in [(&self.text, TEXT), (&self.name, NAME), (&self.folders, FOLDERS)] {
            field.add_scores(&self.terms, &ranking, &mut scores);
        }
        if let Some(messages) = &self.messages {
            messages.add_scores(&self.terms, &MESSAGES, &mut scores);
        }
        for (item, score) in self.dataset.items().ids().zip(&mut scores) {
            let lifts = || self.item_lifts(item);
            if *score > 0.0 || lifts().any(|(_, lift)| lift >= MIN_LIFT) {
                *score += TOPIC_WEIGHT * lifts().map(|(w, lift)| w * lift.ln_1p()).sum::<f32>();
            }
        }
        if let Some(activity) = self.dataset.items().column(schema::ACTIVITY) {
            for (item, score) in self.dataset.items().ids().zip(&mut scores) {
                let activity = activity.number(item).unwrap_or(0.0).max(0.0) as f32;
                *score *= 1.0 + ACTIVITY_WEIGHT * activity.ln_1p();
            }
        }
        let mut ranked = index.best_items(scores, top);
        let highest = ranked.first().map_or(1.0, |&(_, score)| score);
        ranked.iter_mut().for_each(|(_, score)| *score /= highest);
        ranked
    }

    fn mixture(&self, item: ItemId) -> &[f32] {
        self.dataset.topics().and_then(|model| model.mixture(item)).unwrap_or_default()
    }

    /// Each known term's weight, and how much likelier the item's topics make it.
    fn item_lifts(&self, item: ItemId) -> impl Iterator<Item = (f32, f32)> {
        let mixture = self.mixture(item);
        self.lifts.iter().map(move |(weight, lifts)| {
            (*weight, lifts.iter().zip(mixture).map(|(lift, share)| lift * share).sum())
        })
    }

    fn evidence(&self, item: ItemId) -> Vec<MatchEvidence> {
        let words = |source, field: &Field| {
            let found = field.found(&self.terms, item).into_iter();
            let found: Vec<_> = found.map(|(word, count)| (word.to_owned(), count)).collect();
            (!found.is_empty()).then_some(MatchEvidence::Words(source, found))
        };
        let evidence = [
            words(WordSource::Name, &self.name),
            words(WordSource::Folder, &self.folders),
            words(WordSource::Text, &self.text),
            self.messages.as_ref().and_then(|messages| words(WordSource::Commits, messages)),
            self.topic_of(item).map(|label| MatchEvidence::Topic(label.into())),
        ];
        evidence.into_iter().flatten().collect()
    }

    /// The item's topic that does the most for the query, if it does much.
    fn topic_of(&self, item: ItemId) -> Option<&str> {
        let part = |(topic, share): (usize, &f32)| {
            share * self.lifts.iter().map(|(_, lifts)| lifts[topic]).sum::<f32>()
        };
        let (topic, part) = *best(self.mixture(item).iter().enumerate().map(part), 1).first()?;
        let label = &self.dataset.topics()?.topics()[topic].label;
        (part >= MIN_LIFT).then_some(label)
    }
}

fn lifts(model: &Topics, word: &str) -> Option<Vec<f32>> {
    let word = query::place(model.vocabulary(), word)? as usize;
    let topics = model.topics().iter();
    let overall: f32 = topics.clone().map(|t| t.weight * t.word_probabilities[word]).sum();
    (overall > 0.0).then(|| topics.map(|topic| topic.word_probabilities[word] / overall).collect())
}

/// The languages of at least a fifth of the items.
fn chief_languages(dataset: &Dataset) -> Vec<String> {
    let Some(languages) = dataset.items().column(schema::LANGUAGE) else { return Vec::new() };
    let mut counts = vec![0; languages.categories().len()];
    for language in dataset.items().ids().filter_map(|item| languages.category(item)) {
        counts[language] += 1;
    }
    let chiefs = languages.categories().iter().zip(counts).filter(|c| c.1 * 5 >= dataset.len());
    chiefs.map(|(name, _)| name.clone()).collect()
}
