//! What speaks for two items belonging together.

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, ItemId, schema};
use sylva_projection::Neighbors;
use sylva_text::{extension, file_name};

use crate::roles::stem;

/// With more files of one stem, as there are of `index`, the name says nothing.
const MAX_NAMESAKES: usize = 6;

/// Two rows and a weight.
pub(super) type Link = (usize, usize, f32);

/// The evidence about pairs of items, by kind.
pub(crate) struct Links<'a> {
    /// The items that are most alike in topics and words.
    pub neighbors: &'a Neighbors,
    /// Whether each item has a topic. Those without are each other's neighbors, for want of any.
    has_topic: Vec<bool>,
    /// Imports, inheritance and calls.
    pub(super) dependencies: Vec<Link>,
    pub(super) cochange: Vec<Link>,
    /// From a test to its subject.
    pub(super) subjects: Vec<Link>,
    /// Files of one stem, such as a component and its style sheet.
    pub(super) namesakes: Vec<Link>,
    /// For each item, the row that stands for it: a header's source file, or else its own.
    pub(super) owners: Vec<usize>,
}

impl<'a> Links<'a> {
    pub fn new(dataset: &Dataset, neighbors: &'a Neighbors, has_topic: Vec<bool>) -> Self {
        use schema::edge::{CALL, COCHANGE, IMPORT, INHERIT, TESTS, USE};

        let of = |kinds: &[&str], weight: fn(f64) -> f64| -> Vec<Link> {
            let edges = dataset.edges().iter().filter(|edge| kinds.contains(&&*edge.kind));
            let edges = edges.filter(|edge| edge.weight > 0.0 && edge.weight.is_finite());
            edges.map(|e| (e.source.index(), e.target.index(), weight(e.weight) as f32)).collect()
        };
        let paths: Vec<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
        let mut by_stem: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (row, path) in paths.iter().enumerate() {
            by_stem.entry(first_stem(path)).or_default().push(row);
        }
        let (mut namesakes, mut owners) = (Vec::new(), Vec::new());
        for (row, path) in paths.iter().enumerate() {
            let same = &by_stem[first_stem(path)];
            // The rows are in the order of their paths, so those of one folder are close.
            let at = same.partition_point(|&other| other < row);
            let near = &same[at.saturating_sub(MAX_NAMESAKES)..same.len().min(at + MAX_NAMESAKES)];
            let near = near.iter().copied().filter(|&other| {
                other != row
                    && (same.len() <= MAX_NAMESAKES || folder(paths[other]) == folder(path))
            });
            namesakes
                .extend(near.clone().filter(|&other| other > row).map(|other| (row, other, 1.0)));
            let is_body = |other: &usize| {
                ["c", "cc", "cpp", "cxx", "m", "mm"].contains(&extension(paths[*other]))
                    && dataset.role(ItemId::new(*other)) == dataset.role(ItemId::new(row))
            };
            let is_header = ["h", "hh", "hpp", "hxx"].contains(&extension(path));
            let bodies = near.filter(|other| is_header && is_body(other));
            owners
                .push(bodies.max_by_key(|&other| common_length(path, paths[other])).unwrap_or(row));
        }
        Self {
            neighbors,
            has_topic,
            dependencies: of(&[IMPORT, INHERIT, CALL, USE], |_| 1.0),
            cochange: of(&[COCHANGE], f64::sqrt),
            subjects: of(&[TESTS], |_| 1.0),
            namesakes,
            owners,
        }
    }

    /// [`by_words`](Self::by_words), as evidence for a part. That two files are empty is none.
    pub(super) fn by_shared_words(
        &self,
        count: usize,
        may_link: impl Fn(usize, usize) -> bool,
    ) -> Vec<Link> {
        let counts = |a: usize, b: usize| self.has_topic[a] && self.has_topic[b] && may_link(a, b);
        self.by_words(count, counts, |_, similarity| similarity)
    }

    /// Each item's `count` nearest neighbors among those that it `may_link` to, weighted by `weight`
    /// of their rank and similarity.
    pub(super) fn by_words(
        &self,
        count: usize,
        may_link: impl Fn(usize, usize) -> bool,
        weight: impl Fn(usize, f32) -> f32,
    ) -> Vec<Link> {
        let mut links = Vec::new();
        for row in 0..self.neighbors.len() {
            let others = self.neighbors.of(row).iter().map(|n| (n.item as usize, n.similarity));
            let nearest = others.filter(|&(other, _)| may_link(row, other)).take(count);
            links.extend(
                nearest.enumerate().map(|(rank, (other, alike))| (row, other, weight(rank, alike))),
            );
        }
        links
    }
}

/// Divides each weight by the root of its ends' degrees, so that a file which everything imports
/// ties nothing together, and scales the graph to a mean degree of `degree` over `len` items.
pub(super) fn normalized(mut links: Vec<Link>, len: usize, degree: f32) -> Vec<Link> {
    links.retain(|&(a, b, weight)| a != b && weight > 0.0);
    let mut degrees: FxHashMap<usize, f32> = FxHashMap::default();
    for &(a, b, weight) in &links {
        [a, b].into_iter().for_each(|end| *degrees.entry(end).or_default() += weight);
    }
    links.iter_mut().for_each(|(a, b, weight)| *weight /= (degrees[a] * degrees[b]).sqrt());
    // A kind of link that only a few items have must not bind those beyond measure.
    let items = len.min(2 * degrees.len()) as f32;
    let scale = degree * items / links.iter().map(|link| 2.0 * link.2).sum::<f32>();
    links.iter_mut().for_each(|link| link.2 *= scale);
    links
}

pub(super) fn folder(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

/// `Button` of `Button.module.css`.
fn first_stem(path: &str) -> &str {
    let stem = stem(path);
    stem.split('.').find(|piece| !piece.is_empty()).unwrap_or(stem)
}

fn common_length(a: &str, b: &str) -> usize {
    a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()
}
