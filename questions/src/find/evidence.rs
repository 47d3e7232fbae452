//! What is told of a search: why each item matches, and how much of the query nothing does.

use sylva_dataset::ItemId;
use sylva_text::name_words;

use super::field::Field;
use super::search::{Holders, Search};
use crate::{MatchEvidence, WordSource};

/// Of a long query, only the words that count most are named.
const LISTED: usize = 5;

impl Search<'_> {
    pub fn evidence(&self, item: ItemId) -> Vec<MatchEvidence> {
        let words = |source, field: &Field| {
            let mut hits = field.hits(item).to_vec();
            hits.sort_by(|a, b| self.values[b.0].total_cmp(&self.values[a.0]));
            hits.truncate(LISTED);
            hits.sort_by_key(|hit| hit.0);
            let spell = |&(term, _): &(usize, f32)| self.said(source, item, term);
            let found: Vec<_> = hits.iter().map(spell).collect();
            (!found.is_empty()).then_some(MatchEvidence::Words(source, found))
        };
        let names = |of: fn(&Holders) -> &[ItemId], is_wanted: &dyn Fn(&Holders) -> bool| {
            let held = self.query.names.iter().zip(&self.holders).filter(|(name, holders)| {
                name.is_code && of(holders).binary_search(&item).is_ok() && is_wanted(holders)
            });
            let names: Vec<String> = held.map(|(name, _)| name.text.clone()).take(LISTED).collect();
            Some(names).filter(|names| !names.is_empty())
        };
        let mention = self.query.mentions.iter().find(|mention| mention.item == item);
        let evidence = [
            mention.map(|mention| MatchEvidence::Mentioned(mention.line)),
            names(|holders| &holders.definers, &|_| true).map(MatchEvidence::Defines),
            names(|holders| &holders.users, &|holders| !holders.definers.contains(&item))
                .map(MatchEvidence::Uses),
            words(WordSource::Name, &self.name),
            words(WordSource::Folder, &self.folders),
            words(WordSource::Text, &self.text),
            self.commits.as_ref().and_then(|commits| words(WordSource::Commits, commits)),
        ];
        let mut evidence: Vec<_> = evidence.into_iter().flatten().collect();
        if evidence.is_empty() {
            let held = self.names_held_by(item).map(|name| (name.to_owned(), 1)).take(LISTED);
            let is_namesake = self.signals[item.index()].namesake > 0.0;
            let source = if is_namesake { WordSource::Name } else { WordSource::Text };
            evidence.push(MatchEvidence::Words(source, held.collect()));
        }
        evidence
    }

    /// The word that an item has for a term, which may be another of its family, with its count.
    fn said(&self, source: WordSource, item: ItemId, term: usize) -> (String, u32) {
        let words = match source {
            WordSource::Text => Some(self.words),
            WordSource::Commits => self.dataset.message_words(),
            _ => None,
        };
        let spellings = words.into_iter().flat_map(|words| {
            words.counts(item).iter().filter_map(|&(word, count)| {
                let word = &words.vocabulary()[word as usize];
                let (_, fit) = self.query.terms.of_word(word).filter(|hit| hit.0 == term)?;
                Some((word, count, fit * count as f32))
            })
        });
        match spellings.max_by(|a, b| a.2.total_cmp(&b.2)) {
            Some((word, count, _)) => (word.clone(), count),
            None => (self.query.terms.list[term].word.clone(), 1),
        }
    }

    fn fields(&self) -> impl Iterator<Item = &Field> {
        [&self.text, &self.name, &self.folders].into_iter().chain(&self.commits)
    }

    fn names_held_by(&self, item: ItemId) -> impl Iterator<Item = &str> {
        let names = self.query.names.iter().zip(&self.holders);
        let held = names.filter(move |(_, holders)| {
            holders.lists().iter().any(|list| list.binary_search(&item).is_ok())
        });
        held.map(|(name, _)| name.text.as_str())
    }

    /// For each term, whether it is found: among `terms`, in one of `names`, or in another spelling.
    fn found<'n>(
        &self,
        terms: impl Iterator<Item = usize>,
        names: impl Iterator<Item = &'n str>,
    ) -> Vec<bool> {
        let (all, mut hits) = (&self.query.terms, Vec::new());
        let mut is_found = vec![false; all.list.len()];
        for term in terms {
            is_found[term] = true;
            all.list[term].stands_for.iter().for_each(|&typed| is_found[typed] = true);
        }
        for name in names {
            all.in_name(name, &mut hits);
            hits.iter().for_each(|&(term, _)| is_found[term] = true);
        }
        is_found
    }

    /// The share of the value of the query's words that an item has, from 0 to 1.
    pub fn share(&self, item: ItemId) -> f32 {
        if self.query.mentions.iter().any(|mention| mention.item == item) {
            return 1.0;
        }
        let terms = self.fields().flat_map(|field| field.hits(item)).map(|hit| hit.0);
        let is_found = self.found(terms, self.names_held_by(item));
        // A project's own subjects are common words in it, yet a file that is named for one is about it.
        let mut values = self.values.clone();
        let highest = values.iter().copied().fold(0.0, f32::max);
        self.name.hits(item).iter().for_each(|&(term, _)| values[term] = highest);
        let (mut has, mut all) = (0.0, 0.0);
        for ((term, value), is_found) in self.query.terms.list.iter().zip(values).zip(is_found) {
            if term.stands_for.is_empty() && (is_found || !term.is_keyword) {
                all += value;
                has += if is_found { value } else { 0.0 };
            }
        }
        if all > 0.0 { has / all } else { 1.0 }
    }

    /// The names and words of the query that no item has.
    pub fn unmatched(&self) -> Vec<String> {
        let names = || self.query.names.iter().zip(&self.holders);
        let is_held = |holders: &Holders| holders.lists().iter().any(|list| !list.is_empty());
        let terms = &self.query.terms.list;
        let used = (0..terms.len()).filter(|&term| self.fields().any(|f| f.users[term] > 0.0));
        let held = names().filter(|(_, holders)| is_held(holders)).map(|(name, _)| &*name.text);
        let is_found = self.found(used, held);

        // Without a list of identifiers, a name of several words may well be there.
        let is_known =
            |name: &str| self.dataset.identifiers().is_some() || name_words(name).len() == 1;
        let lost = names().filter(|(name, holders)| {
            name.is_compound && !name.is_guess && !is_held(holders) && is_known(&name.text)
        });
        let mut unmatched: Vec<String> = lost.map(|(name, _)| name.text.clone()).collect();
        let is_told = self.found(std::iter::empty(), unmatched.iter().map(String::as_str));
        let lost = terms.iter().enumerate().filter(|&(index, term)| {
            !is_found[index] && !is_told[index] && !term.is_keyword && term.stands_for.is_empty()
        });
        unmatched.extend(lost.map(|(_, term)| term.word.clone()));
        unmatched
    }
}

impl Holders {
    fn lists(&self) -> [&[ItemId]; 3] {
        [&self.users, &self.definers, &self.namesakes]
    }
}
