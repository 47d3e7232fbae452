//! Which of a dataset's edges a graph is made of.

use rustc_hash::FxHashMap;
use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, Edge, Selection};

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
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub ends: [usize; 2],
    pub weight: f64,
    pub is_directed: bool,
    /// Whether all that it stands for are imports of types alone.
    pub is_type_only: bool,
    pub is_light: bool,
    /// Whether it is light, or implied by a longer path and not its source's main link.
    pub is_minor: bool,
    pub is_in_cycle: bool,
    /// Whether it is one of the links without which no cycle is left.
    pub is_cut: bool,
    /// Whether it is drawn as part of a cycle.
    pub closes_cycle: bool,
}

impl Link {
    pub fn undirected(ends: [usize; 2]) -> Self {
        Self { ends, weight: 1.0, ..Self::default() }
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
        let of_code =
            |kind: &&str| *kind == edge::TESTS || CODE_KINDS.iter().any(|known| known.0 == *kind);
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
                edge::TESTS => ["Tests", "tests"],
                other => ["Links", other],
            },
        }
    }

    fn takes(&self, edge: &Edge) -> bool {
        (*self == Self::All && &*edge.kind != edge::TYPE_IMPORT) || self.is(&edge.kind)
    }

    /// The links between these items, with loops, and with repeats merged.
    pub fn links(&self, dataset: &Dataset, items: &Selection) -> Vec<Link> {
        let is_shown = |edge: &&Edge| {
            self.takes(edge) && items.contains(edge.source) && items.contains(edge.target)
        };
        merged(dataset.edges().iter().filter(is_shown).map(|edge| Link {
            ends: [edge.source.index(), edge.target.index()],
            weight: if edge.weight.is_finite() { edge.weight } else { 1.0 },
            is_directed: is_directed(edge),
            ..Link::default()
        }))
    }

    /// The edges that can form layers and cycles, with those that mark imports of types.
    pub fn directed_edges<'a>(&self, dataset: &'a Dataset) -> impl Iterator<Item = &'a Edge> {
        let counts = |edge: &&Edge| {
            (self.takes(edge) && is_directed(edge)) || &*edge.kind == edge::TYPE_IMPORT
        };
        dataset.edges().iter().filter(counts)
    }
}

fn is_directed(edge: &Edge) -> bool {
    !matches!(&*edge.kind, edge::COCHANGE | "undirected")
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
    // Such an edge only says something of the import beside it.
    kinds.retain(|&kind| kind != edge::TYPE_IMPORT);
    kinds
}
