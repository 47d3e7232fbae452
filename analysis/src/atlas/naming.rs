//! Names for parts and topics: the phrase that most of a group's files have, and few others.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Selection, Words, schema};

use super::spelling::{self, Texts, Wording};
use super::titles::{TYPE_ALONE, Titles, Word, singular};

/// A longer phrase says more.
const LENGTH_BONUS: [f32; 3] = [1.0, 1.25, 1.3];
const PRECISION_POWER: f32 = 0.75;
/// A factor for a phrase that any project could have; less harsh if a folder is called just that.
const GENERIC: f32 = 0.3;
const GENERIC_FOLDER: f32 = 0.55;
/// A factor for the end of a longer phrase, which never stands alone.
const FRAGMENT: f32 = 0.4;
/// A word of the text, with no name behind it, is the last resort.
const TEXT_WORD: f32 = 0.03;
/// A factor for a phrase with one of the topic's own top words.
const TYPICAL: f32 = 1.3;
const CANDIDATES: usize = 24;
/// A second phrase is added if it scores this much of the first, in files that the first lacks.
const MIN_SECOND: f32 = 0.3;
const MIN_SECOND_SUPPORT: f32 = 0.3;
/// A phrase loses nothing if this share of the group has it in a name or in its text.
const FULL_SUPPORT: f32 = 0.6;
const MAX_NAME_WORDS: usize = 4;
/// The name of a part that is made of the files at the top of the source.
const CORE: &str = "core";
const MAX_CORE_SHARE: f32 = 0.5;

/// Items that need one name.
#[derive(Default)]
pub(crate) struct Group {
    pub items: Vec<ItemId>,
    /// Its tests, docs and the like, of which the name should be true as well.
    pub others: Vec<ItemId>,
    /// Words of the vocabulary that are typical of it, the best first. Found if there are none.
    pub words: Vec<String>,
    /// Its name, if it has one already.
    pub name: Option<String>,
}

impl Group {
    pub fn named(name: Option<String>) -> Self {
        Self { name, ..Self::default() }
    }
}

struct Candidate {
    wording: Wording,
    score: f32,
    /// For each of the group's items, how far its names have the phrase.
    presence: Vec<f32>,
    /// The share of the group that has the phrase in a name or in its text.
    support: f32,
    /// Whether it is only a word of the texts.
    is_from_text: bool,
}

impl Candidate {
    fn key(&self) -> String {
        singular(&self.wording.letters())
    }

    fn overlaps(&self, other: &Self) -> bool {
        let is_in = |a: &Self, b: &Self| {
            a.wording
                .words
                .iter()
                .any(|word| b.key().contains(&singular(&word.text.to_lowercase())))
        };
        is_in(self, other) || is_in(other, self)
    }
}

pub(crate) struct Namer<'a> {
    dataset: &'a Dataset,
    words: &'a Words,
    titles: &'a Titles,
    texts: Texts<'a>,
    /// A large file counts for more, but not in proportion.
    weights: Vec<f32>,
    /// For each phrase, its weight in the whole product.
    totals: Vec<f32>,
    numbers: FxHashMap<&'a str, u32>,
    users: Vec<u32>,
    product_len: usize,
    /// For each phrase, a few items that have it, whose comments may spell it.
    samples: Vec<Vec<ItemId>>,
}

impl<'a> Namer<'a> {
    pub fn new(
        dataset: &'a Dataset,
        words: &'a Words,
        titles: &'a Titles,
        product: &Selection,
        texts: Texts<'a>,
    ) -> Self {
        let lines = dataset.items().column(schema::LINES);
        let weight = |item| {
            (2.0 + lines.and_then(|lines| lines.number(item)).unwrap_or(0.0).max(0.0) as f32 / 20.0)
                .log2()
        };
        let weights: Vec<f32> = dataset.items().ids().map(weight).collect();
        let mut totals = vec![0.0; titles.len()];
        let mut samples = vec![Vec::new(); titles.len()];
        let mut by_size: Vec<ItemId> = product.iter().collect();
        by_size.sort_by(|a, b| weights[b.index()].total_cmp(&weights[a.index()]));
        for item in by_size {
            for &(phrase, part) in titles.of(item) {
                totals[phrase as usize] += part * weights[item.index()];
                let samples = &mut samples[phrase as usize];
                samples.extend((samples.len() < spelling::SAMPLES).then_some(item));
            }
        }
        let numbers = words.vocabulary().iter().map(String::as_str).zip(0..).collect();
        Self {
            dataset,
            words,
            titles,
            texts,
            weights,
            totals,
            numbers,
            users: words.document_frequencies(),
            product_len: product.len(),
            samples,
        }
    }

    /// A distinct name for each part.
    pub fn parts(&self, groups: &[Group]) -> Vec<String> {
        self.name(groups, true)
    }

    /// A distinct name for each topic.
    pub fn topics(&self, groups: &[Group]) -> Vec<String> {
        self.name(groups, false)
    }

    fn name(&self, groups: &[Group], are_parts: bool) -> Vec<String> {
        let candidates = |group: &Group| {
            if group.name.is_some() { Vec::new() } else { self.candidates(group, are_parts) }
        };
        let candidates: Vec<Vec<Candidate>> = groups.par_iter().map(candidates).collect();

        // A phrase goes to the group that it suits best.
        let mut offers: Vec<(usize, &Candidate)> = candidates
            .iter()
            .enumerate()
            .flat_map(|(group, list)| list.iter().map(move |c| (group, c)))
            .collect();
        offers.sort_by(|a, b| b.1.score.total_cmp(&a.1.score));
        let given = groups.iter().filter_map(|group| group.name.as_deref());
        let mut taken: FxHashSet<String> =
            given.map(|name| singular(&name.to_lowercase().replace(' ', ""))).collect();
        let mut chosen: Vec<Vec<&Candidate>> = vec![Vec::new(); groups.len()];
        for (group, offer) in offers {
            if chosen[group].is_empty() && taken.insert(offer.key()) {
                chosen[group].push(offer);
            }
        }
        for ((group, list), chosen) in groups.iter().zip(&candidates).zip(&mut chosen) {
            let second = chosen.first().and_then(|first| self.second(group, first, list, &taken));
            taken.extend(second.map(Candidate::key));
            chosen.extend(second);
        }

        let wordings: Vec<Vec<&Wording>> =
            chosen.iter().map(|list| list.iter().map(|c| &c.wording).collect()).collect();
        let spelled = spelling::spell(self.dataset, &wordings, self.texts);
        let mut names: Vec<String> = Vec::new();
        for (group, spelled) in groups.iter().zip(spelled) {
            let fallback = if are_parts { "Part" } else { "Topic" };
            let base = group.name.clone().or(spelled).unwrap_or_else(|| fallback.into());
            let numbered = (2..).map(|number| format!("{base} {number}"));
            let name =
                std::iter::once(base.clone()).chain(numbered).find(|name| !names.contains(name));
            names.extend(name);
        }
        names
    }

    /// The phrase for a good share of the group that the first does not name.
    fn second<'c>(
        &self,
        group: &Group,
        first: &Candidate,
        list: &'c [Candidate],
        taken: &FxHashSet<String>,
    ) -> Option<&'c Candidate> {
        let weights = || group.items.iter().map(|item| self.weights[item.index()]);
        let share = |presence: &[f32], only_rest: bool| {
            let counted = presence
                .iter()
                .zip(&first.presence)
                .map(|(&own, &named)| if only_rest && named > 0.0 { 0.0 } else { own });
            counted.zip(weights()).map(|(presence, weight)| presence * weight).sum::<f32>()
        };
        let fits = |other: &&Candidate| {
            !taken.contains(&other.key())
                && other.is_from_text == first.is_from_text
                && other.presence.iter().any(|&named| named > TYPE_ALONE)
                && !other.overlaps(first)
                && other.support >= MIN_SECOND_SUPPORT
                && first.wording.words.len() + other.wording.words.len() <= MAX_NAME_WORDS
        };
        let gain = |other: &Candidate| {
            other.score * share(&other.presence, true)
                / share(&other.presence, false).max(f32::MIN_POSITIVE)
        };
        let best = list.iter().filter(fits).max_by(|a, b| gain(a).total_cmp(&gain(b)))?;
        (gain(best) >= MIN_SECOND * first.score).then_some(best)
    }

    /// The best phrases for a group, the best first.
    fn candidates(&self, group: &Group, is_part: bool) -> Vec<Candidate> {
        let total: f32 = group.items.iter().map(|item| self.weights[item.index()]).sum();
        let mut inside: FxHashMap<u32, f32> = FxHashMap::default();
        for &item in &group.items {
            for &(phrase, part) in self.titles.of(item) {
                *inside.entry(phrase).or_default() += part * self.weights[item.index()];
            }
        }
        let fitness = |(number, weight): (u32, f32)| {
            let phrase = &self.titles.phrases[number as usize];
            let precision = (weight / self.totals[number as usize]).min(1.0);
            let generic = match phrase.is_generic() {
                false if phrase.is_fragment() => FRAGMENT,
                false => 1.0,
                true if phrase.is_folder => GENERIC_FOLDER,
                true => GENERIC,
            };
            (
                number,
                weight / total
                    * precision.powf(PRECISION_POWER)
                    * LENGTH_BONUS[phrase.words.len() - 1]
                    * generic,
            )
        };
        let mut best: Vec<(u32, f32)> = inside.into_iter().map(fitness).collect();
        best.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        best.truncate(CANDIDATES);

        let from_title = |(number, score): (u32, f32)| {
            let presence = |&item: &ItemId| {
                let own = self.titles.of(item);
                own.binary_search_by_key(&number, |pair| pair.0).map_or(0.0, |at| own[at].1)
            };
            let words = self.titles.phrases[number as usize].words.clone();
            let wording = Wording { words, samples: self.samples[number as usize].clone() };
            self.candidate(group, wording, score, group.items.iter().map(presence).collect())
        };
        let mut candidates: Vec<Candidate> = best.into_iter().map(from_title).collect();
        let typical = if group.words.is_empty() {
            self.typical_words(&group.items)
        } else {
            group.words.clone()
        };
        for (rank, word) in typical.into_iter().take(CANDIDATES / 2).enumerate() {
            let score = TEXT_WORD / (1.0 + 0.15 * rank as f32);
            let generic = if super::titles::listed("generic words", &word) { GENERIC } else { 1.0 };
            let uses = |&item: &ItemId| {
                f32::from(
                    self.numbers
                        .get(word.as_str())
                        .is_some_and(|&word| self.words.count(item, word) > 0),
                )
            };
            let presence = group.items.iter().map(uses).collect();
            let samples = group
                .items
                .iter()
                .filter(|item| uses(item) > 0.0)
                .take(spelling::SAMPLES)
                .copied()
                .collect();
            let candidate =
                self.candidate(group, Wording::of_word(&word, samples), score * generic, presence);
            candidates.push(Candidate { is_from_text: true, ..candidate });
        }
        let presence: Vec<f32> =
            group.items.iter().map(|&item| f32::from(self.titles.at_top.contains(item))).collect();
        let (own, at_top) = (presence.iter().sum::<f32>(), self.titles.at_top.len() as f32);
        // In a flat folder, all is at the top.
        if is_part && own * 2.0 > at_top && at_top < MAX_CORE_SHARE * self.product_len as f32 {
            let score = own / group.items.len() as f32 * (own / at_top).powf(PRECISION_POWER);
            let wording = Wording::of_word(CORE, Vec::new());
            candidates.push(Candidate {
                wording,
                score,
                presence,
                support: 1.0,
                is_from_text: false,
            });
        }
        candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
        candidates
    }

    /// Weighs a phrase by how much of the group has it at all: a name that is true of a few files
    /// only is a wrong name.
    fn candidate(
        &self,
        group: &Group,
        wording: Wording,
        score: f32,
        presence: Vec<f32>,
    ) -> Candidate {
        let number = |word: &str| {
            let word = word.to_lowercase();
            self.numbers
                .get(word.as_str())
                .or_else(|| self.numbers.get(singular(&word).as_str()))
                .copied()
        };
        let known: Vec<u32> = wording.words.iter().filter_map(|word| number(&word.text)).collect();
        let joined = number(&wording.letters());
        // Two words can each occur by chance, so each must occur often.
        let least = 1 + 3 * (wording.words.len() as u32 - 1);
        let mentions = |item: ItemId| {
            known.iter().map(|&word| self.words.count(item, word)).min() >= Some(least)
                || joined.is_some_and(|word| self.words.count(item, word) > 0)
        };
        let own = group
            .items
            .iter()
            .zip(&presence)
            .filter(|&(&item, &named)| named > 0.0 || mentions(item))
            .count();
        let others = group.others.iter().filter(|&&item| mentions(item)).count();
        let support =
            (own + others) as f32 / (group.items.len() + group.others.len()).max(1) as f32;
        let in_product = own as f32 / group.items.len().max(1) as f32;
        let score = score
            * (in_product / FULL_SUPPORT).clamp(1e-3, 1.0)
            * (support / MIN_SECOND_SUPPORT).clamp(0.4, 1.0);
        let is_typical =
            |word: &Word<String>| group.words.contains(&singular(&word.text.to_lowercase()));
        let score = score * if wording.words.iter().any(is_typical) { TYPICAL } else { 1.0 };
        Candidate { wording, score, presence, support, is_from_text: false }
    }

    /// The words that many of the items use, and few others.
    fn typical_words(&self, items: &[ItemId]) -> Vec<String> {
        let mut users: FxHashMap<u32, f32> = FxHashMap::default();
        items
            .iter()
            .flat_map(|&item| self.words.counts(item))
            .for_each(|&(word, _)| *users.entry(word).or_default() += 1.0);
        let mut ranked: Vec<(u32, f32)> = users
            .into_iter()
            .map(|(word, own)| (word, own * own / self.users[word as usize] as f32))
            .collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        ranked
            .into_iter()
            .take(CANDIDATES)
            .map(|(word, _)| self.words.vocabulary()[word as usize].clone())
            .collect()
    }
}
