//! Where a feature, a name or a bug lives.
//!
//! A search has two rounds. The first scores every item by its words, its path and the names that
//! it uses or defines. The second looks inside the best of them, for their best passage and symbol.
//! [`formula`] has all weights.

mod code;
mod evidence;
mod field;
mod findings;
pub(crate) mod formula;
mod place;
mod query;
mod search;
mod stem;
mod terms;

pub use findings::Findings;
use rustc_hash::FxHashMap;
pub(crate) use search::Names;
use sylva_dataset::{ItemId, schema};

use self::place::Place;
use self::query::Query;
use self::search::Search;
use crate::{Error, Index, Match, Result};

impl Index<'_> {
    /// The matches of [`search`](Self::search) alone.
    pub fn find(&self, query: &str, top: usize) -> Result<Vec<Match>> {
        Ok(self.search(query, top)?.matches)
    }

    /// The `top` items that best match a few words, a name, a path or a whole bug report, each with
    /// its best place. There is no match if nothing has any of it.
    pub fn search(&self, query: &str, top: usize) -> Result<Findings> {
        let (dataset, words) = (self.dataset(), self.words()?);
        let names = self.names.get_or_init(|| Names::new(dataset));
        let mut search = Search::new(dataset, words, names, Query::new(query, dataset, words));
        let scores = search.scores();
        let Query { terms, names, .. } = &search.query;
        let is_vague = terms.list.is_empty() && !names.iter().any(|n| n.is_compound && !n.is_guess);
        if is_vague && scores.iter().all(|&score| score <= 0.0) {
            return Err(Error::EmptyQuery(query.into()));
        }
        let candidates = self.best_items(scores, formula::CANDIDATES).into_iter();
        let mut places: FxHashMap<ItemId, Option<Place>> =
            candidates.map(|(item, _)| (item, search.look_inside(item))).collect();
        let ranked = self.best_items(search.scores(), top);

        let share = ranked.first().map_or(1.0, |&(item, _)| search.share(item));
        let is_weak = formula::is_weak(share, search.query.is_report);
        let scale =
            ranked.first().map_or(1.0, |best| best.1) / if is_weak { share.max(0.01) } else { 1.0 };
        let own_names = dataset.items().column(schema::NAME);
        let (mut matches, mut end_lines) = (Vec::new(), Vec::new());
        for (item, score) in ranked {
            let mut found = Match::new(dataset, item, score / scale, search.evidence(item));
            if let Some(place) = places.remove(&item).unwrap_or_else(|| search.look_inside(item)) {
                let name = place.symbol.map(|symbol| symbol.name);
                found.symbol = name.or_else(|| own_names?.text(item)).map(Into::into);
                found.owner = place.symbol.and_then(|symbol| symbol.owner).map(Into::into);
                found.line = Some(place.line);
                end_lines.push((item, place.end_line));
            }
            matches.push(found);
        }
        let unmatched = search.unmatched();
        Ok(Findings { matches, unmatched, is_weak, query: search.query, end_lines })
    }

    /// The items that best match a text, such as the path of a new file. The best has score 1.
    pub(crate) fn items_for_text(&self, text: &str, top: usize) -> Vec<(ItemId, f32)> {
        let matches = self.find(text, top).unwrap_or_default();
        matches.iter().map(|found| (found.item, found.score / matches[0].score)).collect()
    }
}
