//! The lists that unfold: parts into topics into files, and folders.

use std::collections::BTreeSet;

use eframe::egui::{Response, Ui};
use sylva_dataset::{Hierarchy, ItemId, counted};

use super::explorer::Lister;
use super::row::{INDENT, Row, arrow, rows, size_of};
use crate::state::{Part, Subject};

const TOPICS_NAMED: usize = 4;

/// What is unfolded goes by name, so that it stays so when the data changes.
#[derive(Default)]
pub struct Outline {
    parts: BTreeSet<String>,
    topics: BTreeSet<(String, Option<usize>)>,
    folders: BTreeSet<String>,
}

enum Entry<'a> {
    Part(&'a Part),
    Topic(&'a Part, Option<usize>, usize),
    Item(ItemId),
}

/// The arrow folds and unfolds; a click on the row only unfolds.
fn fold<K: Ord>(open: &mut BTreeSet<K>, key: K, ui: &Ui, row: &Response, indent: f32, name: &str) {
    let is_open = open.contains(&key);
    let is_toggled = arrow(ui, row, indent, name, is_open);
    if is_toggled && is_open {
        open.remove(&key);
    } else if is_toggled || row.clicked() {
        open.insert(key);
    }
}

impl Outline {
    pub fn parts(&mut self, ui: &mut Ui, lister: &mut Lister<'_>) {
        let Lister { session, project, lists, .. } = *lister;
        let mut entries = Vec::new();
        for part in &lists.parts {
            entries.push(Entry::Part(part));
            for (topic, items) in part.topics.iter().filter(|_| self.parts.contains(&part.name)) {
                entries.push(Entry::Topic(part, *topic, items.len()));
                if self.topics.contains(&(part.name.clone(), *topic)) {
                    entries.extend(items.iter().copied().map(Entry::Item));
                }
            }
        }
        let height =
            |entry: &Entry| if let Entry::Part(_) = entry { Row::TALL } else { Row::SHORT };
        rows(ui, "parts", entries.iter().map(height), None, |ui, index| match entries[index] {
            Entry::Part(part) => {
                let (detail, value) = summary(part, lister);
                let row = Row {
                    title: &part.name,
                    detail: Some(&detail),
                    value: &value,
                    indent: INDENT,
                    is_strong: true,
                    ..Row::default()
                };
                let row = row.select(ui, Subject::Part(part.name.clone()), session, lister.shell);
                fold(&mut self.parts, part.name.clone(), ui, &row, INDENT, &part.name);
            }
            Entry::Topic(part, topic, count) => {
                let all = lists.topics.iter().find(|summary| Some(summary.topic) == topic);
                let value = match all {
                    Some(all) if all.items > count => format!("{count} of {}", all.items),
                    _ => count.to_string(),
                };
                let title = topic.map_or("no topic", |topic| project.topic_label(topic));
                let row = Row { title, value: &value, indent: 2.0 * INDENT, ..Row::default() };
                let row = match topic {
                    Some(topic) => row.select(ui, Subject::Topic(topic), session, lister.shell),
                    None => row.show(ui),
                };
                fold(&mut self.topics, (part.name.clone(), topic), ui, &row, 2.0 * INDENT, title);
            }
            Entry::Item(item) => {
                let (path, value) =
                    (project.key_at(item, lists.revision), size_of(item, session, project));
                Row { value: &value, indent: 2.6 * INDENT, ..Row::of_path(path) }
                    .select(ui, Subject::Item(item), session, lister.shell)
                    .on_hover_text(path);
            }
        });
    }

    pub fn folders(&mut self, ui: &mut Ui, lister: &mut Lister<'_>) {
        let Lister { session, project, lists, .. } = *lister;
        let visible = visible_nodes(&lists.folders, &self.folders);
        rows(ui, "folders", visible.iter().map(|_| Row::SHORT), None, |ui, index| {
            let (number, depth) = visible[index];
            let (node, indent) = (&lists.folders.nodes()[number], INDENT * (depth + 1) as f32);
            let row = Row { title: &node.name, indent, ..Row::default() };
            if let Some(item) = node.item {
                let value = size_of(item, session, project);
                Row { value: &value, ..row }.select(ui, Subject::Item(item), session, lister.shell);
                return;
            }
            let (path, value) =
                (lists.folders.path(number), project.count(lists.folder_sizes[number]));
            let subject = Subject::Folder(path.clone());
            let row = Row { value: &value, ..row }.select(ui, subject, session, lister.shell);
            fold(&mut self.folders, path, ui, &row, indent, &node.name);
        });
    }
}

/// A part's size and topics, and the lines of code by which the overview orders it.
fn summary(part: &Part, lister: &Lister<'_>) -> (String, String) {
    let overview = lister.lists.overview.as_ref();
    let told = overview.and_then(|all| all.parts.iter().find(|told| told.name == part.name));
    let about = match told {
        Some(told) if !told.topics.is_empty() => told.topics.join(", "),
        Some(told) => told.folder.clone().unwrap_or_default(),
        None if overview.is_some() => "no source".into(),
        None => {
            let topics = part.topics.iter().filter_map(|(topic, _)| *topic).take(TOPICS_NAMED);
            topics.map(|topic| lister.project.topic_label(topic)).collect::<Vec<_>>().join(", ")
        }
    };
    let size = match told.map(|told| told.files).filter(|&own| own < part.size()) {
        Some(own) => format!("{own} source, {} other", part.size() - own),
        None => lister.project.count(part.size()),
    };
    let lines = told.map(|told| counted(told.code_lines as usize, "line")).unwrap_or_default();
    (if about.is_empty() { size } else { format!("{size} · {about}") }, lines)
}

/// The nodes below open folders, each with its depth, folders before files.
fn visible_nodes(folders: &Hierarchy, open: &BTreeSet<String>) -> Vec<(usize, usize)> {
    let nodes = folders.nodes();
    let children = |parent: usize, depth: usize| {
        let of_kind = move |is_file| {
            nodes[parent]
                .children
                .iter()
                .filter(move |&&child| nodes[child].item.is_some() == is_file)
        };
        of_kind(false).chain(of_kind(true)).rev().map(move |&child| (child, depth))
    };
    let (mut visible, mut pending) = (Vec::new(), children(0, 0).collect::<Vec<_>>());
    while let Some((node, depth)) = pending.pop() {
        visible.push((node, depth));
        if nodes[node].item.is_none() && open.contains(&folders.path(node)) {
            pending.extend(children(node, depth + 1));
        }
    }
    visible
}
