//! CodeCharta's `.cc.json`, versions 1.5 and 2.0.

use std::collections::BTreeMap;
use std::io::{self, Write};

use md5::{Digest, Md5};
use serde_json::{Map, Value, json};
use sha2::Sha256;
use unicode_normalization::UnicodeNormalization;

use super::Export;
use crate::codecharta_names::METRICS;
use crate::{Column, ColumnKind, ItemId, schema};

/// Deeper folders are joined into one name, to stay inside the nesting that JSON readers allow.
const MAX_FOLDERS: usize = 56;
const WORDS_PER_FILE: usize = 100;

pub(super) fn write_version_1(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let project = Project::new(export);
    let root = project.tree().to_json("root", "", &|name, _, item, children| {
        let attributes = item.map_or_else(|| json!({}), |item| project.attributes(item));
        let link = item.and_then(|item| project.link(item)).unwrap_or_default();
        json!({"name": name, "type": node_type(item), "attributes": attributes, "link": link, "children": children})
    });
    let data = json!({
        "projectName": export.dataset.name(),
        "apiVersion": "1.5",
        "nodes": [root],
        "edges": project.edges(["fromNodeName", "toNodeName"], |path| format!("/root/{path}")),
        "attributeTypes": {"nodes": project.metric_types(), "edges": project.edge_types()},
        "attributeDescriptors": {},
        "blacklist": [],
    })
    .to_string();
    writeln!(out, r#"{{"checksum":"{}","data":{data}}}"#, hex(&Md5::digest(&data)))
}

pub(super) fn write_version_2(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let project = Project::new(export);
    let root = project.tree().to_json("root", "", &|name, path, item, children| {
        let mut node =
            json!({"id": node_id(node_type(item), path), "name": name, "type": node_type(item)});
        match item.map(|item| project.link(item)) {
            None => node["children"] = children.into(),
            Some(Some(link)) => node["link"] = link.into(),
            Some(None) => {}
        }
        node
    });
    let file_id = |path: &str| node_id("File", &format!("/{path}"));
    let by_file = |describe: &dyn Fn(ItemId) -> Value| -> Map<String, Value> {
        export
            .selection
            .iter()
            .map(|item| (file_id(&project.paths[item.index()]), describe(item)))
            .collect()
    };
    let mut lenses = json!({
        "metrics": {"attributes": by_file(&|item| project.attributes(item)), "attributeDescriptors": {}, "attributeTypes": project.metric_types()},
        "dependency": {"edges": project.edges(["fromId", "toId"], file_id), "attributeTypes": project.edge_types(), "attributeDescriptors": {}},
    });
    if let Some(words) = export.dataset.words() {
        lenses["domain"] =
            json!({"nodes": by_file(&|item| json!({"words": top_words(words, item)}))});
    }
    let content = format!(r#""files":[{root}],"lenses":{lenses}"#);
    let checksum = hex(&Md5::digest(format!("{{{content}}}")));
    let meta =
        json!({"projectName": export.dataset.name(), "apiVersion": "2.0", "checksum": checksum});
    writeln!(out, r#"{{"meta":{meta},{content}}}"#)
}

fn node_type(item: Option<ItemId>) -> &'static str {
    if item.is_some() { "File" } else { "Folder" }
}

/// `path` starts with a slash, and is empty for the root.
fn node_id(node_type: &str, path: &str) -> String {
    let path: String = if path.is_empty() { "/".into() } else { path.nfc().collect() };
    hex(&Sha256::digest(format!("{node_type}{path}"))[..8])
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn number(value: f64) -> Value {
    if value as i64 as f64 == value { (value as i64).into() } else { value.into() }
}

fn top_words(words: &crate::Words, item: ItemId) -> Vec<Value> {
    let mut counts = words.counts(item).to_vec();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let entry = |&(word, count): &(u32, u32)| json!({"text": words.vocabulary()[word as usize], "frequency": count});
    counts.iter().take(WORDS_PER_FILE).map(entry).collect()
}

/// What both versions hold.
struct Project<'a> {
    export: &'a Export<'a>,
    paths: Vec<String>,
    metrics: Vec<(&'a str, &'a Column)>,
}

impl<'a> Project<'a> {
    fn new(export: &'a Export<'a>) -> Self {
        let items = export.dataset.items();
        let is_analyzed = !export.dataset.origins().is_empty();
        let named =
            |column: &'a Column| match METRICS.iter().find(|(_, ours)| *ours == column.name()) {
                // The reader repeated this one under Sylva's name.
                Some((theirs, _))
                    if items.column(theirs).is_some_and(|other| {
                        items.ids().all(|item| other.value(item) == column.value(item))
                    }) =>
                {
                    None
                }
                Some(&(theirs, _))
                    if is_analyzed && theirs != "mcc" && items.column(theirs).is_none() =>
                {
                    Some((theirs, column))
                }
                // CodeCharta's viewer deletes a metric of this name, which it takes for a list of names.
                Some(&(theirs, schema::AUTHORS)) => Some((
                    if items.column(theirs).is_none() { theirs } else { "author_count" },
                    column,
                )),
                _ => Some((column.name(), column)),
            };
        let numeric = items
            .columns()
            .iter()
            .filter(|column| !column.is_text() && column.kind() != ColumnKind::Date);
        let paths = export
            .node_ids()
            .into_iter()
            .map(|id| id.split('/').filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/"));
        Self { export, paths: paths.collect(), metrics: numeric.filter_map(named).collect() }
    }

    fn tree(&self) -> Folder<'_> {
        let mut root = Folder::default();
        for item in self.export.selection.iter() {
            let mut parts: Vec<&str> =
                self.paths[item.index()].splitn(MAX_FOLDERS + 1, '/').collect();
            let name = parts.pop().unwrap_or_default();
            parts
                .into_iter()
                .fold(&mut root, |folder, part| folder.folders.entry(part).or_default())
                .files
                .push((name, item));
        }
        root
    }

    fn attributes(&self, item: ItemId) -> Value {
        self.metrics
            .iter()
            .filter_map(|&(name, column)| Some((name, number(column.number(item)?))))
            .collect()
    }

    fn link(&self, item: ItemId) -> Option<&str> {
        self.export.dataset.items().column("link")?.text(item)
    }

    /// Counts add up over a folder; shares and positions do not.
    fn metric_types(&self) -> Value {
        let is_count = |column: &Column| {
            column.kind() == ColumnKind::Ratio
                && self
                    .export
                    .selection
                    .iter()
                    .filter_map(|item| column.number(item))
                    .all(|n| n.fract() == 0.0)
        };
        self.metrics
            .iter()
            .map(|&(name, column)| (name, if is_count(column) { "absolute" } else { "relative" }))
            .collect()
    }

    fn edge_types(&self) -> Value {
        self.export.edges().map(|edge| (&*edge.kind, "absolute")).collect()
    }

    /// One edge for each pair of files, with a metric for each kind.
    fn edges(&self, [from, to]: [&str; 2], reference: impl Fn(&str) -> String) -> Vec<Value> {
        let mut pairs: BTreeMap<[ItemId; 2], BTreeMap<&str, f64>> = BTreeMap::new();
        for edge in self.export.edges() {
            *pairs.entry([edge.source, edge.target]).or_default().entry(&edge.kind).or_default() +=
                edge.weight;
        }
        let edge = |(ends, weights): ([ItemId; 2], BTreeMap<&str, f64>)| {
            let [source, target] = ends.map(|end| reference(&self.paths[end.index()]));
            let attributes: Value =
                weights.into_iter().map(|(kind, weight)| (kind, number(weight))).collect();
            json!({from: source, to: target, "attributes": attributes})
        };
        pairs.into_iter().map(edge).collect()
    }
}

#[derive(Default)]
struct Folder<'a> {
    folders: BTreeMap<&'a str, Folder<'a>>,
    files: Vec<(&'a str, ItemId)>,
}

/// Makes a node of its name, its path, its item if it is a file, and its children.
type Describe<'a> = &'a dyn Fn(&str, &str, Option<ItemId>, Vec<Value>) -> Value;

impl Folder<'_> {
    fn to_json(&self, name: &str, path: &str, describe: Describe) -> Value {
        let folders = self
            .folders
            .iter()
            .map(|(name, folder)| folder.to_json(name, &format!("{path}/{name}"), describe));
        let files = self
            .files
            .iter()
            .map(|&(name, item)| describe(name, &format!("{path}/{name}"), Some(item), Vec::new()));
        describe(name, path, None, folders.chain(files).collect())
    }
}
