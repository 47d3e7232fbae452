//! What a change can break, and which tests to run.

mod affected;
mod cochange;
mod dependents;
mod likelihood;
mod risk;

use std::collections::BTreeSet;

pub use affected::{Affected, ImpactEvidence, Relation};
use cochange::Cochange;
use dependents::Dependents;
use likelihood::Model;
pub use risk::{Risk, RiskEvidence, RiskLevel};
use serde::Serialize;
use sylva_dataset::{ItemId, Selection, schema};

use crate::subject::Subject;
use crate::wording::count;
use crate::{Expert, Index, Patch, Result, roles};

const REVIEWERS: usize = 3;

/// What a change may affect.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Impact {
    /// The paths of the items that it touches.
    pub changed: Vec<String>,
    /// Those of them that are tests, which should be run too.
    pub changed_tests: Vec<String>,
    /// The other items that it may affect, the likeliest to need a change first.
    pub affected: Vec<Affected>,
    /// How much care it needs.
    pub risk: Risk,
    /// Up to three people to review it.
    pub reviewers: Vec<Expert>,
    /// What the answer could not see, each as a phrase.
    pub warnings: Vec<String>,
}

impl Impact {
    /// The affected items of one relation, best first.
    pub fn of(&self, relation: Relation) -> impl Iterator<Item = &Affected> {
        self.affected.iter().filter(move |one| one.relation == relation)
    }
}

impl Index<'_> {
    /// Who imports the files of a change, directly and further; what usually changes with them and is
    /// missing from it; which tests to run; its risk; and who should review it.
    ///
    /// Fails if a path that names no file is not in the dataset. Without a history, the answer rests on
    /// imports and names alone.
    pub fn impact(&self, patch: &Patch) -> Result<Impact> {
        let (dataset, subject) = (self.dataset(), Subject::of(self, patch)?);
        let changed = &subject.items;
        let (dependents, cochange) =
            (Dependents::of(dataset, patch, changed), Cochange::of(dataset, changed));
        let model = Model::new(dataset, &subject, &dependents, &cochange);
        let scope = self.present();
        let tests = scope.iter().filter(|&item| roles::is_test(dataset, item));
        let candidates: BTreeSet<ItemId> =
            dependents.items().chain(cochange.items()).chain(tests).collect();
        let candidates =
            candidates.into_iter().filter(|&item| scope.contains(item) && !changed.contains(item));
        let mut affected: Vec<_> = candidates
            .filter_map(|item| Affected::new(dataset, item, &dependents, &cochange, &model))
            .collect();
        affected.sort_by(|a, b| b.score.total_cmp(&a.score));
        affected.iter_mut().for_each(|one| one.score = crate::wording::rounded(one.score));

        let paths = |items: &mut dyn Iterator<Item = ItemId>| {
            items.map(|item| dataset.key(item).to_owned()).collect()
        };
        Ok(Impact {
            changed: paths(&mut changed.iter()),
            changed_tests: paths(&mut changed.iter().filter(|&item| roles::is_test(dataset, item))),
            risk: Risk::of(self, changed, &affected),
            reviewers: dataset
                .authorship()
                .map_or(Ok(Vec::new()), |_| self.reviewers(patch, REVIEWERS))?,
            warnings: warnings(self, changed),
            affected,
        })
    }
}

fn warnings(index: &Index, changed: &Selection) -> Vec<String> {
    let dataset = index.dataset();
    let mut warnings = Vec::new();
    if dataset.authorship().is_none() {
        warnings.push(
            "this map has no history, so what changes together and who should review is not known"
                .into(),
        );
    }
    if changed.iter().any(|item| dataset.role(item).is_none()) {
        warnings.push(
            "this map does not say which files are tests; make it again with `sylva map`".into(),
        );
    }
    let imported_by = dataset.items().column(schema::IMPORTED_BY);
    let is_unparsed = |&item: &ItemId| {
        dataset.unit() == "file"
            && roles::is_source(dataset, item)
            && imported_by.and_then(|column| column.number(item)).is_none()
    };
    let unparsed: Vec<ItemId> = changed.iter().filter(is_unparsed).collect();
    warnings.extend(unparsed.first().map(|&first| {
        let others = match unparsed.len() - 1 {
            0 => String::new(),
            more => format!(" and {}", count(more, "other file")),
        };
        format!("the importers of {}{others} are not known, for lack of a grammar or because of --no-metrics", dataset.key(first))
    }));
    let gaps = index.import_gaps(&dataset.product());
    if !gaps.is_empty() && unparsed.is_empty() && !changed.is_empty() {
        warnings.push(format!("some importers may be missing: {gaps}"));
    }
    warnings
}
