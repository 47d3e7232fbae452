//! The rules on imports and cycles. They are about source files, since a test may import anything.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::schema::edge;
use sylva_dataset::{ItemId, Selection, suggest};

use super::{Base, ViolationEvidence};
use crate::{Dependencies, Dependency, Group, Grouping, Index, Result};

type Found = Vec<(ItemId, ViolationEvidence)>;

impl Index<'_> {
    /// The items of each name: those at a path, or else a package's, or else a part's. A prefix such
    /// as `part:` settles which is meant.
    pub(super) fn named(&self, names: &[String]) -> Result<Selection, String> {
        let dataset = self.dataset();
        let all = Selection::all(dataset.len());
        let [packages, parts] =
            [Grouping::Packages, Grouping::Parts].map(|by| self.groups(by, &all));
        let mut items = Selection::new();
        for written in names {
            let prefixed = written
                .split_once(':')
                .filter(|(kind, _)| ["package", "path", "part"].contains(kind));
            let name = prefixed.map_or(written.as_str(), |(_, name)| name).trim();
            let of = |groups: &[Group]| -> Selection {
                let named = groups.iter().filter(|group| group.name.eq_ignore_ascii_case(name));
                named.flat_map(|group| group.items.iter().copied()).collect()
            };
            let at_path = dataset.select_path(&name.replace('\\', "/"));
            let found = [("path", at_path), ("package", of(&packages)), ("part", of(&parts))]
                .into_iter()
                .find(|(kind, items)| {
                    !items.is_empty() && prefixed.is_none_or(|(asked, _)| asked == *kind)
                });
            let Some((_, found)) = found else {
                let folders = dataset
                    .items()
                    .ids()
                    .filter_map(|item| Some(dataset.key(item).rsplit_once('/')?.0));
                let known =
                    packages.iter().chain(&parts).map(|group| group.name.as_str()).chain(folders);
                let known = BTreeSet::from_iter(known);
                return Err(format!(
                    "there is no path, package or part {written:?}; {}",
                    suggest(name, known)
                ));
            };
            items = items.union(&found);
        }
        Ok(items)
    }

    pub(super) fn forbidden_imports(
        &self,
        [from, to]: [&Selection; 2],
        allows_types: bool,
        base: Option<&Base<'_>>,
    ) -> Result<Found> {
        self.require_imports()?;
        let known: FxHashSet<[ItemId; 2]> = base
            .map(|base| Index::new(base.dataset).imports(allows_types))
            .into_iter()
            .flatten()
            .collect();
        // A file that moved can bring its old imports under the rule.
        let is_old = |ends: [ItemId; 2]| {
            base.is_some_and(|base| match ends.map(|end| base.former(end)) {
                [Some(source), Some(target)] => {
                    let has_stayed = |now: ItemId, before: ItemId, side: &Selection| {
                        self.was_among(base.dataset.key(before), now, side)
                    };
                    known.contains(&[source, target])
                        && has_stayed(ends[0], source, from)
                        && has_stayed(ends[1], target, to)
                }
                _ => false,
            })
        };
        let sources = self.dataset().product();
        // Within what both sides name, nothing is crossed.
        let is_forbidden = |&[source, target]: &[ItemId; 2]| {
            sources.contains(source)
                && from.contains(source)
                && to.contains(target)
                && !(to.contains(source) && from.contains(target))
                && !is_old([source, target])
        };
        let mut imports: Vec<_> =
            self.imports(allows_types).into_iter().filter(is_forbidden).collect();
        imports.sort_unstable();
        let describe = |[source, target]: [ItemId; 2]| {
            (source, ViolationEvidence::Import(self.dataset().key(target).into()))
        };
        Ok(imports.into_iter().map(describe).collect())
    }

    /// Whether an item of `side` was in it at its former path too. That is judged by the files that are
    /// now in its former folder.
    fn was_among(&self, former_path: &str, item: ItemId, side: &Selection) -> bool {
        let dataset = self.dataset();
        let folder = |path: &'_ str| path.rfind('/').map_or(0, |slash| slash + 1);
        let former = &former_path[..folder(former_path)];
        let is_there =
            |&other: &ItemId| &dataset.key(other)[..folder(dataset.key(other))] == former;
        if is_there(&item) {
            return true;
        }
        let mut there = dataset.items().ids().filter(is_there).peekable();
        there.peek().is_none() || there.any(|other| side.contains(other))
    }

    fn imports(&self, without_types: bool) -> Vec<[ItemId; 2]> {
        let of_kind = |kind: &'static str| {
            let edges = self.dataset().edges().iter().filter(move |edge| &*edge.kind == kind);
            edges.map(|edge| [edge.source, edge.target])
        };
        let passed: FxHashSet<_> = of_kind(edge::TYPE_IMPORT).filter(|_| without_types).collect();
        of_kind(edge::IMPORT).filter(|ends| !passed.contains(ends)).collect()
    }

    /// Each cycle at its first import to cut or, with a base, each new link that made or widened one.
    pub(super) fn forbidden_cycles(
        &self,
        among: &[Grouping],
        chosen: &Selection,
        base: Option<&Base<'_>>,
    ) -> Result<Found> {
        self.require_imports()?;
        let (dataset, sources) = (self.dataset(), self.dataset().product().intersection(chosen));
        let (mut found, mut reported) = (Vec::new(), FxHashSet::default());
        for &grouping in among {
            let graph = self.dependencies(grouping, &sources);
            let former = base.map(|base| Former::new(&graph, grouping, base));
            for members in &graph.cycles {
                let links = match &former {
                    Some(former) => {
                        let links = members.iter().flat_map(|&member| graph.links_from(member));
                        links.filter(|link| link.is_in_cycle && former.is_news(link)).collect()
                    }
                    None => Vec::from_iter(graph.cuts(members).into_iter().take(1)),
                };
                for link in links.into_iter().filter(|link| reported.insert(link.edges[0])) {
                    let [source, target] = link.edges[0];
                    let example = graph
                        .shortest_loop(link)
                        .into_iter()
                        .map(|group| graph.groups[group].name.clone());
                    let (target, size) = (dataset.key(target).into(), members.len());
                    found.push((
                        source,
                        ViolationEvidence::Cycle { target, example: example.collect(), size },
                    ));
                }
            }
        }
        Ok(found)
    }
}

/// A dependency graph as it was before a change.
struct Former {
    graph: Dependencies,
    /// For each group of today, what it was.
    groups: Vec<Option<usize>>,
    cycle_of: FxHashMap<usize, usize>,
}

impl Former {
    fn new(now: &Dependencies, grouping: Grouping, base: &Base<'_>) -> Self {
        let index = Index::new(base.dataset);
        let graph = index.dependencies(grouping, &base.dataset.product());
        let numbered = || graph.groups.iter().zip(0..);
        let by_name: FxHashMap<&str, usize> =
            numbered().map(|(group, at)| (group.name.as_str(), at)).collect();
        let by_item: FxHashMap<ItemId, usize> = numbered()
            .flat_map(|(group, at)| group.items.iter().map(move |&item| (item, at)))
            .collect();
        let groups = now.groups.iter().map(|group| {
            let renamed = || group.items.iter().find_map(|&item| by_item.get(&base.former(item)?));
            by_name.get(group.name.as_str()).or_else(renamed).copied()
        });
        let groups = groups.collect();
        let cycles = graph.cycles.iter().enumerate();
        let cycle_of = cycles
            .flat_map(|(cycle, members)| members.iter().map(move |&member| (member, cycle)))
            .collect();
        Self { graph, groups, cycle_of }
    }

    /// Whether a link is new, and joins groups that no cycle tied together.
    fn is_news(&self, link: &Dependency) -> bool {
        let [Some(source), Some(target)] =
            [link.source, link.target].map(|group| self.groups[group])
        else {
            return true;
        };
        let were_tied = self
            .cycle_of
            .get(&source)
            .is_some_and(|cycle| self.cycle_of.get(&target) == Some(cycle));
        !were_tied && self.graph.link(source, target).is_none_or(Dependency::is_type_only)
    }
}
