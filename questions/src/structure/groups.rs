//! Files by package or by part.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Serialize;
use sylva_dataset::{Dataset, ItemId, Selection, schema};

use crate::Index;

/// The fewest and the most packages or parts that outline a code base.
const OUTLINE_GROUPS: RangeInclusive<usize> = 3..=80;
/// If one package or part has more of the files, its inside is what matters.
const LARGEST_SHARE: f64 = 0.9;

/// What the nodes of a dependency graph are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Grouping {
    /// The packages that the manifests declare. In Go, each folder is one.
    Packages,
    /// The parts.
    Parts,
    /// Each file by itself.
    Files,
}

/// Some items as one node of a dependency graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// Its name.
    pub name: String,
    /// Its items.
    pub items: Vec<ItemId>,
    /// Whether it is a declared package. Packages that import each other form a cycle even if no
    /// files do; other groups do not, since their borders are ours.
    pub is_package: bool,
}

impl Group {
    /// A group that is no declared package.
    pub fn new(name: impl Into<String>, items: Vec<ItemId>) -> Self {
        Self { name: name.into(), items, is_package: false }
    }
}

impl Index<'_> {
    /// The grouping that shows how these items are built: packages, or else parts, if there are 3 to 80
    /// and none has over nine tenths of the items.
    pub fn outline(&self, items: &Selection) -> Option<Grouping> {
        [Grouping::Packages, Grouping::Parts].into_iter().find(|&grouping| {
            let (groups, most) = (self.groups(grouping, items), LARGEST_SHARE * items.len() as f64);
            OUTLINE_GROUPS.contains(&groups.len())
                && groups.iter().all(|group| group.items.len() as f64 <= most)
        })
    }

    /// The groups of these items, by name; none if no item has a package or a part, as asked for.
    /// An item that has none goes by its top folder.
    pub fn groups(&self, grouping: Grouping, items: &Selection) -> Vec<Group> {
        let dataset = self.dataset();
        let column = match grouping {
            Grouping::Files => {
                return items
                    .iter()
                    .map(|item| Group::new(dataset.key(item), vec![item]))
                    .collect();
            }
            Grouping::Packages => dataset.items().column(schema::PACKAGE),
            Grouping::Parts => dataset.items().column(schema::PART),
        };
        let (declared, go_package) = (|item: ItemId| column?.text(item), go_package(dataset));
        if items.iter().all(|item| declared(item).is_none()) {
            return Vec::new();
        }
        let mut groups: BTreeMap<(&str, bool), Vec<ItemId>> = BTreeMap::new();
        for item in items.iter() {
            let path = dataset.key(item);
            let folder = go_package(item).filter(|_| grouping == Grouping::Packages);
            let name = match (declared(item), folder) {
                (Some(module), Some("")) => module_name(module),
                (Some(_), Some(name)) | (Some(name), None) => name,
                (None, _) => path.find('/').map_or("./", |slash| &path[..=slash]),
            };
            let is_package = grouping == Grouping::Packages && declared(item).is_some();
            groups.entry((name, is_package)).or_default().push(item);
        }
        let group = |((name, is_package), items)| Group { is_package, ..Group::new(name, items) };
        groups.into_iter().map(group).collect()
    }
}

/// Gives the folder of a Go file, which is its package.
pub(super) fn go_package<'a>(dataset: &'a Dataset) -> impl Fn(ItemId) -> Option<&'a str> {
    let languages = dataset.items().column(schema::LANGUAGE);
    move |item| {
        let is_go = languages?.text(item)? == "Go";
        is_go.then(|| dataset.key(item).rsplit_once('/').map_or("", |(folder, _)| folder))
    }
}

/// What Go code calls the package at the root of a module: `example.org/kiln/v2` is `kiln`.
fn module_name(module: &str) -> &str {
    let is_version =
        |part: &&str| part.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok());
    module.rsplit('/').find(|part| !is_version(part)).unwrap_or(module)
}
