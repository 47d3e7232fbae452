//! A package or a part, with what it imports.

use std::cmp::Reverse;

use serde::Serialize;
use sylva_dataset::{ItemId, schema};

use super::{Dependencies, Dependency};
use crate::Index;

/// A package or a part.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Component {
    /// Its name. Files that no manifest declares go by their top folder, with its slash.
    pub name: String,
    /// Its layer, counted from 0 at the bottom.
    pub layer: usize,
    /// How many source files it has.
    pub files: usize,
    /// Their lines of code.
    pub code_lines: u64,
    /// What it imports, the most imported first.
    pub depends_on: Vec<ComponentLink>,
    /// The names of those that import it.
    pub used_by: Vec<String>,
    /// Whether a cycle ties it to others.
    pub in_cycle: bool,
    /// Its source files.
    #[serde(skip)]
    pub items: Vec<ItemId>,
}

/// The imports from one [`Component`] to another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ComponentLink {
    /// The name of the one that is imported.
    pub name: String,
    /// How many pairs of files there are of which one imports the other.
    pub imports: usize,
    /// How many of those take only types.
    pub type_imports: usize,
    /// Whether they lead to a higher layer, with more than types.
    pub upward: bool,
    /// Whether a diagram [can do without](Dependency::is_minor) them.
    pub minor: bool,
}

impl Index<'_> {
    /// From the top layer down, and within one the largest first.
    pub(super) fn components(&self, graph: &Dependencies) -> Vec<Component> {
        let lines = self.dataset().items().column(schema::CODE_LINES);
        let link = |link: &Dependency| ComponentLink {
            name: graph.groups[link.target].name.clone(),
            imports: link.edges.len() + link.type_edges.len(),
            type_imports: link.type_edges.len(),
            upward: !link.is_type_only() && graph.layers[link.source] < graph.layers[link.target],
            minor: link.is_minor,
        };
        let mut components: Vec<Component> = (graph.groups.iter().enumerate())
            .map(|(index, group)| {
                let mut depends_on: Vec<_> = graph.links_from(index).iter().map(link).collect();
                depends_on.sort_by_key(|link| Reverse(link.imports));
                Component {
                    name: group.name.clone(),
                    layer: graph.layers[index],
                    files: group.items.len(),
                    code_lines: group
                        .items
                        .iter()
                        .filter_map(|&item| lines?.number(item))
                        .sum::<f64>() as u64,
                    depends_on,
                    used_by: Vec::new(),
                    in_cycle: false,
                    items: group.items.clone(),
                }
            })
            .collect();
        for link in &graph.links {
            components[link.target].used_by.push(graph.groups[link.source].name.clone());
        }
        graph.cycles.iter().flatten().for_each(|&member| components[member].in_cycle = true);
        components.sort_by_key(|component| Reverse((component.layer, component.code_lines)));
        components
    }
}
