//! GraphML, as NetworkX, Gephi and yEd write it.

use std::collections::HashMap;

use super::graph::Graph;
use super::xml_tree::Element;
use crate::file_error::Problem;

/// The declaration of an attribute.
struct Key<'a> {
    name: &'a str,
    domain: &'a str,
    default: Option<&'a str>,
}

struct Reader<'a> {
    keys: HashMap<&'a str, Key<'a>>,
    /// The keys that have a default, in the file's order.
    defaulted: Vec<&'a str>,
    graph: Graph,
}

pub(super) fn read(root: &Element) -> Result<Graph, Problem> {
    let mut reader = Reader { keys: HashMap::new(), defaulted: Vec::new(), graph: Graph::new()? };
    for key in root.children_named("key") {
        let id = required(key, "id")?;
        let default = key.children_named("default").next().map(|default| default.text.trim());
        reader.defaulted.extend(default.map(|_| id));
        crate::limits::check(reader.defaulted.len(), 1024, "attributes with defaults")?;
        let (name, domain) =
            (key.attribute("attr.name").unwrap_or(id), key.attribute("for").unwrap_or("all"));
        reader.keys.insert(id, Key { name, domain, default });
    }
    root.children_named("graph").try_for_each(|graph| reader.add_graph(graph, None))?;
    Ok(reader.graph)
}

impl<'a> Reader<'a> {
    fn add_graph(&mut self, graph: &'a Element, group: Option<&str>) -> Result<(), Problem> {
        if graph.children_named("hyperedge").next().is_some() {
            return Err(Problem::invalid(
                "hyperedges cannot be read; export the graph with plain edges",
            ));
        }
        for element in graph.children_named("node") {
            let id = required(element, "id")?;
            let node = self.graph.node(id, None)?;
            for (name, value) in self.data(element) {
                self.graph.set(node, name, value)?;
            }
            element.children_named("data").try_for_each(|data| self.add_graphics(node, data))?;
            group.map_or(Ok(()), |group| self.graph.set(node, "cluster", group))?;
            element
                .children_named("graph")
                .try_for_each(|inner| self.add_graph(inner, Some(id)))?;
        }
        let is_directed = graph.attribute("edgedefault") != Some("undirected");
        for edge in graph.children_named("edge") {
            let source = self.graph.node(required(edge, "source")?, None)?;
            let target = self.graph.node(required(edge, "target")?, None)?;
            let data = self.data(edge);
            let get = |wanted: &str| {
                data.iter()
                    .rfind(|(name, _)| name.eq_ignore_ascii_case(wanted))
                    .map(|&(_, value)| value)
            };
            let is_directed = edge
                .attribute("directed")
                .map_or(is_directed, |directed| matches!(directed.trim(), "true" | "1"));
            self.graph.connect([source, target], get("kind"), get("weight"), is_directed)?;
        }
        Ok(())
    }

    /// The names and values of a node's or edge's attributes; a later one replaces an earlier.
    fn data(&self, element: &'a Element) -> Vec<(&'a str, &'a str)> {
        let applying = self
            .defaulted
            .iter()
            .map(|id| &self.keys[id])
            .filter(|key| key.domain == "all" || key.domain == element.name);
        let given = element
            .children_named("data")
            .filter(|data| data.children.is_empty())
            .filter_map(|data| {
                let id = data.attribute("key")?;
                let is_verbatim = data.attribute("space") == Some("preserve");
                Some((
                    self.keys.get(id).map_or(id, |key| key.name),
                    if is_verbatim { &data.text } else { data.text.trim() },
                ))
            });
        applying.filter_map(|key| Some((key.name, key.default?))).chain(given).collect()
    }

    /// yEd keeps a node's label and place in elements of its own.
    fn add_graphics(&mut self, node: usize, element: &Element) -> Result<(), Problem> {
        match element.name.as_str() {
            "NodeLabel" if !element.text.trim().is_empty() => {
                self.graph.set(node, "label", element.text.trim())
            }
            "Geometry" => element.attributes.iter().try_for_each(|(name, value)| {
                let center = center(element, name).map(|center| center.to_string());
                self.graph.set(node, name, center.as_ref().unwrap_or(value))
            }),
            _ => element.children.iter().rev().try_for_each(|child| self.add_graphics(node, child)),
        }
    }
}

/// yEd's `x` and `y` are those of a node's top left corner.
fn center(geometry: &Element, axis: &str) -> Option<f64> {
    let number = |name| geometry.attribute(name)?.trim().parse::<f64>().ok();
    let extent = match axis {
        "x" => "width",
        "y" => "height",
        _ => return None,
    };
    Some(number(axis)? + number(extent)? / 2.0)
}

fn required<'a>(element: &'a Element, attribute: &str) -> Result<&'a str, Problem> {
    element
        .attribute(attribute)
        .ok_or_else(|| Problem::invalid(format!("a <{}> has no `{attribute}`", element.name)))
}
