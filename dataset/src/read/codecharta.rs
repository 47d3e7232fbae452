//! CodeCharta's `.cc.json`, versions 1 and 2.

use std::collections::HashMap;

use serde_json::Value;

use super::sheet::Sheet;
use super::{Context, infer, json};
use crate::codecharta_names::METRICS;
use crate::file_error::Problem;
use crate::{Dataset, Edge, FileErrorKind, ItemId, Words, limits, schema};

/// `None` if the document is not CodeCharta's.
pub(super) fn read(document: &Value, context: &mut Context) -> Result<Option<Dataset>, Problem> {
    let project = if document.get("checksum").is_some() {
        document.get("data").unwrap_or(document)
    } else {
        document
    };
    let meta = project.get("meta").unwrap_or(project);
    let Some(version) =
        meta.get("apiVersion").filter(|_| meta.get("projectName").is_some()).map(json::text)
    else {
        return Ok(None);
    };
    let lenses = &project["lenses"];
    let (roots, edges, ends) = match version.split('.').next() {
        Some("0" | "1") => (&project["nodes"], &project["edges"], ["fromNodeName", "toNodeName"]),
        Some("2") => (&project["files"], &lenses["dependency"]["edges"], ["fromId", "toId"]),
        _ => {
            let message =
                format!("this is CodeCharta's format {version}, but Sylva reads formats 1 and 2");
            return Err(Problem::new(FileErrorKind::Newer, message));
        }
    };
    let root = roots.get(0).or(roots.is_object().then_some(roots));
    let root =
        root.ok_or_else(|| Problem::invalid("this CodeCharta project has no root folder"))?;

    let mut files = Files {
        sheet: Sheet::with_decimal_point(),
        rows: HashMap::new(),
        metrics: &lenses["metrics"]["attributes"],
    };
    files.sheet.column(schema::PATH)?;
    list(roots).iter().skip(1).chain([root]).try_for_each(|root| {
        files.add_folder(root, "", &format!("/{}", json::text(&root["name"])))
    })?;
    files.add_clusters(&lenses["clusters"]["clusterings"])?;

    let name = meta["projectName"]
        .as_str()
        .filter(|name| !name.is_empty())
        .unwrap_or(&context.name)
        .to_owned();
    let mut dataset = Dataset::new(name, infer::table(&files.sheet, context)?);
    dataset.set_unit("file");
    add_own_names(&mut dataset);
    dataset
        .add_edges(files.edges(edges, ends, &mut context.warnings)?)
        .expect("edges end at files");
    if let Some(words) = files.words(&lenses["domain"]["nodes"]) {
        dataset.set_words(words).expect("there is a row of words for each file");
    }
    if !list(&project["blacklist"]).is_empty() {
        context
            .warnings
            .push("its blacklist is not applied; use a filter to leave files out".into());
    }
    Ok(Some(dataset))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// Repeats the usual metrics under the names that the views look for.
fn add_own_names(dataset: &mut Dataset) {
    for (theirs, ours) in METRICS {
        if let (Some(column), None) = (dataset.items().column(theirs), dataset.items().column(ours))
        {
            dataset
                .set_column(column.clone().with_name(ours))
                .expect("the column is of this table");
        }
    }
}

struct Files<'a> {
    sheet: Sheet,
    /// By id in version 2, and by path with the root in version 1.
    rows: HashMap<String, usize>,
    metrics: &'a Value,
}

impl Files<'_> {
    fn add_folder(&mut self, folder: &Value, path: &str, root: &str) -> Result<(), Problem> {
        for node in list(&folder["children"]) {
            let path = format!("{path}/{}", json::text(&node["name"]));
            limits::check(path.len(), limits::NAME_BYTES, "bytes in a path")?;
            if node["type"] == "Folder" || !list(&node["children"]).is_empty() {
                self.add_folder(node, &path, root)?;
                continue;
            }
            let row = self.sheet.add_row(None)?;
            let id = node["id"]
                .as_str()
                .filter(|_| !self.metrics.is_null() || node.get("attributes").is_none());
            for (metric, value) in entries(id.map_or(&node["attributes"], |id| &self.metrics[id])) {
                let name =
                    if value.is_array() && metric == "authors" { "author_names" } else { metric };
                self.sheet.set(row, name, &json::text(value))?;
            }
            if let Some(link) = node["link"].as_str().filter(|link| !link.is_empty()) {
                self.sheet.set(row, "link", link)?;
            }
            self.sheet.set(row, schema::PATH, &path[1..])?;
            self.rows.insert(id.map_or_else(|| format!("{root}{path}"), str::to_owned), row);
        }
        Ok(())
    }

    fn row(&self, reference: &Value) -> Option<usize> {
        self.rows.get(reference.as_str()?).copied()
    }

    /// Each clustering becomes a column, with the cluster in which a file weighs most.
    fn add_clusters(&mut self, clusterings: &Value) -> Result<(), Problem> {
        for (key, clustering) in entries(clusterings) {
            let mut weights = HashMap::new();
            let column = self.sheet.column(&format!("cluster_{key}"))?;
            for cluster in list(&clustering["clusters"]) {
                let name = json::text(&cluster["name"]);
                for member in list(&cluster["members"]) {
                    let weight = member["weight"].as_f64().unwrap_or(1.0);
                    if let Some(row) = self
                        .row(&member["nodeId"])
                        .filter(|row| weights.get(row).is_none_or(|&most| weight > most))
                    {
                        weights.insert(row, weight);
                        self.sheet.set_at(row, column, &name)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Each metric of an edge becomes an edge of that kind.
    fn edges(
        &self,
        edges: &Value,
        ends: [&str; 2],
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Edge>, Problem> {
        let (mut found, mut loose) = (Vec::new(), 0);
        for edge in list(edges) {
            let [Some(source), Some(target)] =
                ends.map(|end| self.row(&edge[end]).map(ItemId::new))
            else {
                loose += 1;
                continue;
            };
            let before = found.len();
            let metrics = entries(&edge["attributes"])
                .filter_map(|(kind, weight)| Some((kind.as_str(), weight.as_f64()?)));
            found.extend(metrics.map(|(kind, weight)| Edge::new(source, target, kind, weight)));
            if found.len() == before {
                found.push(Edge::new(source, target, schema::edge::LINK, 1.0));
            }
            limits::check(found.len(), limits::EDGES, "edges")?;
        }
        if loose > 0 {
            warnings.push(format!(
                "{loose} of its edges do not join two of its files, and are not read"
            ));
        }
        Ok(found)
    }

    fn words(&self, nodes: &Value) -> Option<Words> {
        let mut indices: HashMap<&str, u32> = HashMap::new();
        let mut vocabulary = Vec::new();
        let mut rows = vec![std::collections::BTreeMap::new(); self.sheet.rows()];
        for (id, node) in entries(nodes) {
            let Some(&row) = self.rows.get(id) else { continue };
            for word in list(&node["words"]) {
                let (Some(text), Some(count)) = (word["text"].as_str(), word["frequency"].as_f64())
                else {
                    continue;
                };
                let index = *indices.entry(text).or_insert_with(|| {
                    vocabulary.push(text.to_owned());
                    vocabulary.len() as u32 - 1
                });
                rows[row].insert(index, count.ceil() as u32);
            }
        }
        let rows = rows.into_iter().map(|row| row.into_iter().collect::<Vec<_>>());
        Words::new(vocabulary, rows).ok().filter(|words| !words.vocabulary().is_empty())
    }
}
