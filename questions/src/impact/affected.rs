//! One item that a change may affect, and why.

use std::fmt;

use serde::Serialize;
use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, ItemId};

use super::cochange::Cochange;
use super::dependents::{Dependents, Way};
use super::likelihood::Model;
use crate::roles;
use crate::wording::{count, reason};

/// A test is named after a file if their names have this much in common.
const MIN_NAME_SHARE: f64 = 0.66;
/// Shared commits alone list an item only if it is this likely to need a change.
const MIN_LIKELIHOOD: f64 = 0.01;

/// An item that a change may affect.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Affected {
    /// Its row in the dataset.
    #[serde(skip)]
    pub item: ItemId,
    /// Its key.
    pub path: String,
    /// Its chief tie to the change.
    pub relation: Relation,
    /// How likely it is to need a change too, from 0 to 1.
    pub score: f64,
    /// Why it is listed, as a phrase.
    pub reason: String,
    /// Why it is listed.
    #[serde(skip)]
    pub evidence: Vec<ImpactEvidence>,
}

/// How an item is tied to a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Relation {
    /// It imports a changed item, or calls, uses or extends one.
    Importer,
    /// It does so through others.
    Indirect,
    /// It has changed together with a changed item.
    Cochange,
    /// It is a test, with any of these ties or a name like that of a changed item.
    Test,
}

/// One reason why an item may be affected.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ImpactEvidence {
    /// It depends on a changed item directly.
    #[non_exhaustive]
    Depends {
        /// The path of that item.
        on: String,
        /// The kind of the edge, such as `import`.
        kind: String,
        /// Whether the change deletes or renames that item.
        is_gone: bool,
    },
    /// It depends on a changed item through others.
    #[non_exhaustive]
    Reaches {
        /// The path of that item.
        to: String,
        /// The path of the first item on the shortest way there.
        through: String,
        /// The edges on that way.
        steps: u32,
    },
    /// It has changed together with a changed item.
    #[non_exhaustive]
    Cochange {
        /// The path of that item.
        with: String,
        /// The commits that changed both.
        shared: u32,
        /// All that changed that item, without sweeps.
        of: u32,
    },
    /// It is the test of the item with this path, which is changed or depends on the change.
    Tests(String),
    /// Its name is like this changed file's.
    NamedAfter(String),
}

impl fmt::Display for ImpactEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |path: &str| short(path).to_owned();
        match self {
            Self::Depends { on, is_gone: true, .. } => write!(f, "imported {on}, which is gone"),
            Self::Depends { on, kind, .. } => {
                let verb = match kind.as_str() {
                    edge::INHERIT => "extends",
                    edge::USE => "uses",
                    edge::CALL => "calls",
                    _ => "imports",
                };
                write!(f, "{verb} {}", short(on))
            }
            Self::Reaches { to, through, steps } => {
                write!(f, "reaches {} through {}", short(to), short(through))?;
                if *steps > 2 { write!(f, " and {} more", steps - 2) } else { Ok(()) }
            }
            Self::Cochange { with, shared, of } => {
                write!(f, "in {shared} of {} to {}", count(*of, "commit"), short(with))
            }
            Self::Tests(path) => write!(f, "tests {}", short(path)),
            Self::NamedAfter(path) => write!(f, "named like {}", short(path)),
        }
    }
}

/// A file's name, with its folder if many files are named so.
pub(super) fn short(path: &str) -> &str {
    let name = sylva_text::file_name(path);
    let is_common = ["index.", "mod.", "lib.", "main.", "__init__."]
        .iter()
        .any(|start| name.starts_with(start));
    let cut = path.rmatch_indices('/').nth(usize::from(is_common));
    cut.map_or(path, |(slash, _)| &path[slash + 1..])
}

impl Affected {
    /// `None` if nothing ties the item to the change.
    pub(super) fn new(
        dataset: &Dataset,
        item: ItemId,
        dependents: &Dependents,
        cochange: &Cochange,
        model: &Model,
    ) -> Option<Self> {
        let (way, near) = (dependents.way(item), model.nearness(item));
        let is_test = roles::is_test(dataset, item);
        let subject = dependents.subjects.get(&item);
        let is_namesake = is_test && near.name >= MIN_NAME_SHARE;
        if way.is_none() && subject.is_none() && cochange.tie(item).is_none() && !is_namesake {
            return None;
        }
        let score = model.likelihood(item, &near);
        let tie = cochange.tie(item).filter(|_| score >= MIN_LIKELIHOOD);
        let relation = match (way.map(|way| way.steps), tie) {
            _ if is_test => Relation::Test,
            (Some(1), _) => Relation::Importer,
            (Some(_), tie) if !tie.is_some_and(|tie| is_habit(tie.shared, tie.of)) => {
                Relation::Indirect
            }
            _ => Relation::Cochange,
        };

        let tests = subject.map(|&subject| ImpactEvidence::Tests(dataset.key(subject).into()));
        let named = (is_namesake && tests.is_none())
            .then(|| ImpactEvidence::NamedAfter(near.namesake.into()));
        let depends = way.filter(|way| subject.is_none() || way.is_broken).map(depends);
        let shared = tie.map(|tie| ImpactEvidence::Cochange {
            with: dataset.key(tie.partner).into(),
            shared: tie.shared,
            of: tie.of,
        });
        let order = if relation == Relation::Cochange {
            [shared, depends, None, None]
        } else {
            [tests, named, depends, shared]
        };
        let evidence: Vec<_> = order.into_iter().flatten().collect();
        let path = dataset.key(item).to_owned();
        (!evidence.is_empty()).then(|| Self {
            item,
            path,
            relation,
            score,
            reason: reason(&evidence),
            evidence,
        })
    }
}

/// Whether two files have changed together too often for chance.
fn is_habit(shared: u32, of: u32) -> bool {
    shared >= 3 && shared.saturating_mul(5) >= of
}

fn depends(way: &Way) -> ImpactEvidence {
    match way.steps {
        1 => ImpactEvidence::Depends {
            on: way.end.into(),
            kind: way.kind.into(),
            is_gone: way.is_broken,
        },
        steps => ImpactEvidence::Reaches { to: way.end.into(), through: way.next.into(), steps },
    }
}
