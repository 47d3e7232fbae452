//! Which of a dataset's edges a graph is made of.

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, Edge, schema::edge};

use crate::Error;
use crate::context::Context;

/// Each kind of edge that analysis writes, the other word for it, and how to get it.
const CODE_KINDS: [(&str, &str, &str); 5] = [
    (edge::IMPORT, "imports", "they link files, in languages whose syntax is read"),
    (edge::INHERIT, "inheritance", "analyze the source with --unit class"),
    (edge::CALL, "calls", "analyze the source with --unit function"),
    (edge::USE, "uses", "analyze the source with --unit class"),
    (edge::COCHANGE, "coupling", "analyze a repository with its history"),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Relation {
    Folders,
    Kind(String),
    All,
}

/// A link between two nodes, which are items until they are rolled up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub ends: [usize; 2],
    pub weight: f64,
    pub is_directed: bool,
    pub closes_cycle: bool,
}

impl Link {
    pub fn undirected(ends: [usize; 2]) -> Self {
        Self { ends, weight: 1.0, is_directed: false, closes_cycle: false }
    }
}

impl Relation {
    pub fn chosen(context: &Context) -> Result<Self, Error> {
        let kinds = kinds(&context.dataset);
        let Some(text) = context.text("edges") else { return Ok(Self::suited_to(&kinds)) };
        let word = text.trim().to_lowercase();
        let known =
            CODE_KINDS.iter().find(|(kind, other, _)| [*kind, *other].contains(&word.as_str()));
        let is_meant = |kind: &&&str| {
            kind.to_lowercase() == word || known.is_some_and(|known| known.0 == **kind)
        };
        match (kinds.iter().find(is_meant), word.as_str(), known) {
            (Some(&kind), ..) => Ok(Self::Kind(kind.into())),
            (_, "folders", _) => Ok(Self::Folders),
            (_, "all", _) => Ok(Self::All),
            (_, _, Some((kind, _, way_out))) => Err(Error::setting(
                "edges",
                text,
                format!("this data has no {kind} edges; {way_out}"),
            )),
            _ => Err(Error::unknown(
                "kind of edge",
                text,
                kinds.iter().copied().chain(["folders", "all"]),
            )),
        }
    }

    fn suited_to(kinds: &[&str]) -> Self {
        let of_code = |kind: &&str| CODE_KINDS.iter().any(|known| known.0 == *kind);
        match CODE_KINDS.iter().find(|known| kinds.contains(&known.0)) {
            Some(known) if kinds.iter().all(of_code) => Self::Kind(known.0.into()),
            _ if kinds.is_empty() => Self::Folders,
            _ => Self::All,
        }
    }

    pub fn is_of_code(&self) -> bool {
        CODE_KINDS.iter().any(|known| self.is(known.0))
    }

    pub fn is(&self, kind: &str) -> bool {
        matches!(self, Self::Kind(own) if own == kind)
    }

    /// A link as `[parent, child]`. A subclass points at its parent; all else points away from it.
    pub fn downward(&self, link: &Link) -> [usize; 2] {
        if self.is(edge::INHERIT) { [link.ends[1], link.ends[0]] } else { link.ends }
    }

    /// What the graph shows, and what one link says.
    pub fn wording(&self) -> [&str; 2] {
        match self {
            Self::Folders => ["Folders", "holds"],
            Self::All => ["Links", "links to"],
            Self::Kind(kind) => match kind.as_str() {
                edge::IMPORT => ["Imports", "imports"],
                edge::INHERIT => ["Inheritance", "inherits from"],
                edge::CALL => ["Calls", "calls"],
                edge::USE => ["Uses", "uses"],
                edge::COCHANGE => ["Change coupling", "changes with"],
                other => ["Links", other],
            },
        }
    }

    /// The links between shown items, with loops, and with repeats merged.
    pub fn links(&self, context: &Context) -> Vec<Link> {
        let is_shown = |edge: &&Edge| {
            (*self == Self::All || self.is(&edge.kind))
                && context.shown.contains(edge.source)
                && context.shown.contains(edge.target)
        };
        merged(context.dataset.edges().iter().filter(is_shown).map(|edge| Link {
            ends: [edge.source.index(), edge.target.index()],
            weight: if edge.weight.is_finite() { edge.weight } else { 1.0 },
            is_directed: !matches!(&*edge.kind, edge::COCHANGE | "undirected"),
            closes_cycle: false,
        }))
    }
}

/// One link for all that join the same nodes in the same way, with the sum of their weights.
pub(super) fn merged(links: impl Iterator<Item = Link>) -> Vec<Link> {
    let mut places = FxHashMap::default();
    let mut all: Vec<Link> = Vec::new();
    for link in links {
        let [a, b] = link.ends;
        let ends = if link.is_directed { [a, b] } else { [a.min(b), a.max(b)] };
        let place = *places.entry((ends, link.is_directed)).or_insert(all.len());
        match all.get_mut(place) {
            Some(first) => first.weight = (first.weight + link.weight).clamp(f64::MIN, f64::MAX),
            None => all.push(link),
        }
    }
    all
}

fn kinds(dataset: &Dataset) -> Vec<&str> {
    let mut kinds: Vec<&str> = dataset.edges().iter().map(|edge| &*edge.kind).collect();
    kinds.dedup();
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}
