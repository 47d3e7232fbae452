//! The search box, which answers as `sylva find` does.

use sylva_dataset::{ItemId, Selection};
use sylva_questions::{Match, MatchEvidence, WordSource};

use super::jobs::{Derived, Outcome, Same};
use super::scope::Scope;
use super::{Selected, Session, Subject};

const MATCHES: usize = 30;
const MOST_MARKS: u32 = 20;
const LEAST_STEM: usize = 4;

#[derive(Default)]
pub(super) struct Search {
    query: String,
    found: Derived<(Same<Scope>, String), Found>,
    /// What to do once the query is answered.
    selects_all: bool,
    accepts_best: bool,
}

impl Search {
    pub fn is_busy(&self) -> bool {
        self.found.is_running()
    }
}

#[derive(Default)]
pub struct Found {
    /// The best first.
    pub matches: Vec<Match>,
    /// What to know before trusting them.
    pub caveats: Vec<String>,
    /// How many of the best matches of all the filter hides.
    pub filtered_out: usize,
}

impl Found {
    fn gather((scope, query): &(Same<Scope>, String)) -> Outcome<Self> {
        let mut found = Self::default();
        if query.is_empty() {
            return Ok(found);
        }
        if let Ok(mut findings) = scope.index.search(query, MATCHES) {
            if scope.project.has_source_text() {
                findings.quote(|item| Some(scope.project.read_source(item).ok()?.text));
            }
            (found.caveats, found.matches) = (findings.caveats(), findings.matches);
        }
        let by_name = scope.index.suggest(query, MATCHES).into_iter().skip(found.matches.len());
        found.matches.extend(by_name);
        if found.matches.first().is_none_or(|best| best.score == 0.0) {
            found.caveats.clear();
        }
        if scope.is_filtered() {
            let of_all = scope.project.index.suggest(query, MATCHES);
            found.filtered_out =
                of_all.iter().filter(|one| !scope.passing.contains(one.item)).count();
        }
        Ok(found)
    }

    /// The line that a match quotes, or else where its best place starts.
    pub fn line(found: &Match) -> Option<u32> {
        found.excerpt.as_ref().map(|excerpt| excerpt.line).or(found.line)
    }

    /// The starts of the words and names of the query that a match has in its text, in lower case.
    pub(super) fn words(found: &Match) -> Vec<String> {
        let words = found.evidence.iter().flat_map(|evidence| match evidence {
            MatchEvidence::Words(WordSource::Text, words) => {
                // A word on every other line would drown a rare one.
                let rarest = words.iter().map(|&(_, count)| count).min().unwrap_or(0);
                let most = MOST_MARKS.max(3 * rarest);
                words.iter().filter(|(_, count)| *count <= most).map(|(word, _)| word).collect()
            }
            MatchEvidence::Defines(names) | MatchEvidence::Uses(names) => names.iter().collect(),
            _ => Vec::new(),
        });
        // `balance` and `policy` are to mark `balancing` and `policies` too.
        let stem = |word: &String| {
            let short = word.strip_suffix(['e', 'y']).filter(|short| short.len() >= LEAST_STEM);
            short.unwrap_or(word).to_ascii_lowercase()
        };
        words.filter(|word| !word.is_empty()).map(stem).collect()
    }
}

impl Session {
    pub fn query(&self) -> &str {
        &self.search.query
    }

    /// `None` while there are no matches yet but the search goes on.
    pub fn found(&self) -> Option<Result<&Found, &str>> {
        let ((scope, _), found) = self.search.found.latest()?;
        let is_empty = found.is_ok_and(|found| found.matches.is_empty());
        (self.is_current(scope) && !(is_empty && self.search.is_busy())).then_some(found)
    }

    pub(super) fn match_of(&self, item: ItemId) -> Option<&Match> {
        self.found()?.ok()?.matches.iter().find(|found| found.item == item)
    }

    pub(super) fn search(&mut self, query: String) {
        (self.search.query, self.search.selects_all, self.search.accepts_best) =
            (query, true, false);
    }

    pub(super) fn accept_search(&mut self) {
        self.search.accepts_best = true;
    }

    pub(super) fn advance_search(&mut self, scope: &Same<Scope>) {
        let query = self.query().trim().to_owned();
        let has_come =
            self.search.found.follow((scope.clone(), query.clone()), &self.waker, Found::gather);
        let Some(Ok(found)) = self.found().filter(|_| !self.search.is_busy()) else { return };
        let best = found.matches.first().map(|best| best.item);
        let items: Selection = found.matches.iter().map(|found| found.item).collect();
        let has_matches =
            matches!(self.selected(), Some(Selected { subject: Subject::Matches(..), .. }));
        let is_typed = std::mem::take(&mut self.search.selects_all);
        if (is_typed && best.is_some()) || (has_come && has_matches) {
            self.select(best.map(|_| Subject::Matches(query, items)));
        }
        if let Some(best) = best.filter(|_| self.search.accepts_best) {
            self.read(best, None);
        }
        self.search.accepts_best = false;
    }
}
