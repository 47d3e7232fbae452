//! The items that one item is tied to: where exploring goes on from it.

use std::fmt;

use sylva_dataset::schema::{self, edge};
use sylva_dataset::{Dataset, ItemId, Selection};

use crate::wording::count;
use crate::{Index, overview, roles};

/// How two items are tied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkKind {
    /// The item imports, calls, uses or extends the other, or a data file links it there.
    Imports,
    /// The other does so, and is no test.
    Importers,
    /// The other is a test that is about the item or imports it.
    Tests,
    /// The item is a test of the other.
    Subject,
    /// They often change in one commit.
    ChangesWith,
    /// They say much the same.
    Similar,
}

impl LinkKind {
    /// All kinds, in the order in which they are shown.
    pub const ALL: &[Self] = &[
        Self::Subject,
        Self::Imports,
        Self::Importers,
        Self::Tests,
        Self::ChangesWith,
        Self::Similar,
    ];
}

/// The items that are tied to one item in one way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkList {
    /// How they are tied.
    pub kind: LinkKind,
    /// A heading, such as `Imported by`.
    pub title: &'static str,
    /// The first of them, the most important first.
    pub links: Vec<Link>,
    /// The number of all that answers may name.
    pub total: usize,
    /// The number of those that answers may not name.
    pub filtered_out: usize,
}

/// One item of a [`LinkList`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The item.
    pub item: ItemId,
    /// What to show beside it, if anything is known.
    pub figure: Option<LinkFigure>,
}

/// A figure beside a link. It prints with its unit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LinkFigure {
    /// The linked item's lines.
    Lines(u32),
    /// The commits that changed both.
    Commits(u32),
    /// How alike they are, from 0 to 1.
    Similarity(f32),
}

impl fmt::Display for LinkFigure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Lines(lines) => f.write_str(&count(lines, "line")),
            Self::Commits(commits) => f.write_str(&count(commits, "commit")),
            Self::Similarity(share) => write!(f, "{:.0} %", share * 100.0),
        }
    }
}

/// The edges of each item, and how important each item is.
pub(crate) struct Ties {
    /// The kind, the other item, and what puts it before more important ones.
    of_item: Vec<Vec<(LinkKind, ItemId, f64)>>,
    /// Each item's place among all, the most important first.
    ranks: Vec<u32>,
    has_imports: bool,
}

impl Ties {
    fn new(dataset: &Dataset) -> Self {
        let mut of_item = vec![Vec::new(); dataset.len()];
        for edge in dataset.edges().iter().filter(|edge| edge.source != edge.target) {
            let is_test =
                roles::is_test(dataset, edge.source) && !roles::is_test(dataset, edge.target);
            let (forward, backward, precedence) = match &*edge.kind {
                edge::TYPE_IMPORT => continue,
                edge::COCHANGE => (LinkKind::ChangesWith, LinkKind::ChangesWith, edge.weight),
                edge::TESTS => (LinkKind::Subject, LinkKind::Tests, 1.0),
                _ if is_test => (LinkKind::Imports, LinkKind::Tests, 0.0),
                _ => (LinkKind::Imports, LinkKind::Importers, 0.0),
            };
            of_item[edge.source.index()].push((forward, edge.target, precedence));
            of_item[edge.target.index()].push((backward, edge.source, precedence));
        }
        let product = dataset.product();
        let centrality = overview::centrality(dataset, &product);
        let mut order: Vec<ItemId> = dataset.items().ids().collect();
        order.sort_by(|&a, &b| {
            let by_role = product.contains(b).cmp(&product.contains(a));
            by_role.then(centrality[b.index()].total_cmp(&centrality[a.index()]))
        });
        let mut ranks = vec![0; dataset.len()];
        (0..).zip(order).for_each(|(rank, item)| ranks[item.index()] = rank);
        for ties in &mut of_item {
            let key = |tie: &(LinkKind, ItemId, f64)| (tie.0 as u8, tie.1);
            ties.sort_by(|a, b| key(a).cmp(&key(b)).then(b.2.total_cmp(&a.2)));
            ties.dedup_by_key(|tie| key(tie));
            ties.sort_by(|a, b| {
                b.2.total_cmp(&a.2).then(ranks[a.1.index()].cmp(&ranks[b.1.index()]))
            });
        }
        let has_imports = dataset.edges().iter().any(|edge| &*edge.kind == edge::IMPORT);
        Self { of_item, ranks, has_imports }
    }
}

impl Index<'_> {
    /// For each kind of tie that an item has, the `top` items at its other end.
    pub fn links(&self, item: ItemId, top: usize) -> Vec<LinkList> {
        let lists = LinkKind::ALL.iter().map(|&kind| self.links_of_kind(item, kind, top));
        lists.filter(|list| list.total + list.filtered_out > 0).collect()
    }

    /// The `top` items that are tied to an item in one way. Only finding similar ones reads all items.
    pub fn links_of_kind(&self, item: ItemId, kind: LinkKind, top: usize) -> LinkList {
        let ties = self.ties();
        let title = match kind {
            LinkKind::Imports if ties.has_imports => "Imports",
            LinkKind::Imports => "Links to",
            LinkKind::Importers if ties.has_imports => "Imported by",
            LinkKind::Importers => "Linked from",
            LinkKind::Tests => "Tests",
            LinkKind::Subject => "Is a test of",
            LinkKind::ChangesWith => "Changes with",
            LinkKind::Similar => "Similar",
        };
        let mut links: Vec<Link> = match ties.of_item.get(item.index()) {
            None => Vec::new(),
            Some(_) if kind == LinkKind::Similar => {
                let found = self.similar_to(&[item].into_iter().collect(), top).unwrap_or_default();
                let figure = |score| Some(LinkFigure::Similarity(score));
                found.iter().map(|one| Link { item: one.item, figure: figure(one.score) }).collect()
            }
            Some(own) => {
                let lines = self.dataset().items().column(schema::LINES);
                let link = |&(_, item, weight): &(LinkKind, ItemId, f64)| {
                    let figure = match kind {
                        LinkKind::ChangesWith => Some(LinkFigure::Commits(weight as u32)),
                        _ => (lines.and_then(|column| column.number(item)))
                            .map(|lines| LinkFigure::Lines(lines as u32)),
                    };
                    Link { item, figure }
                };
                own.iter().filter(|tie| tie.0 == kind).map(link).collect()
            }
        };
        let all = links.len();
        links.retain(|link| self.admits(link.item));
        let total = links.len();
        links.truncate(top);
        LinkList { kind, title, links, total, filtered_out: all - total }
    }

    /// Those of some items that answers may name, the most important first: the product before its
    /// tests and docs, and then by the centrality that orders the [overview](Self::overview)'s files.
    pub fn by_importance(&self, items: &Selection) -> Vec<ItemId> {
        let ranks = &self.ties().ranks;
        let is_listed = |&item: &ItemId| item.index() < ranks.len() && self.admits(item);
        let mut items: Vec<ItemId> = items.iter().filter(is_listed).collect();
        items.sort_by_key(|item| ranks[item.index()]);
        items
    }

    fn ties(&self) -> &Ties {
        self.ties.get_or_init(|| Ties::new(self.dataset()))
    }
}
