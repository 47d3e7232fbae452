//! The left panel: search, and lists of topics, folders, hotspots and people.

use std::collections::BTreeSet;

use eframe::egui::{Id, Key, Rect, Response, ScrollArea, Ui, Vec2, vec2};

use super::app::Shell;
use super::icons::Icon;
use super::widgets::{
    Row, committed_field, field, hint, icon_button_at, percent, split_path, tabs,
};
use crate::state::{Action, Project, Session, Subject};

const INDENT: f32 = 14.0;

pub fn search_id() -> Id {
    Id::unique("search")
}

#[derive(Clone, Copy, Default, PartialEq)]
enum List {
    #[default]
    Topics,
    Folders,
    Hotspots,
    People,
}

#[derive(Default)]
pub struct Explorer {
    list: List,
    /// By path, so that they stay open when the data is reloaded.
    open_folders: BTreeSet<String>,
    renaming: Option<usize>,
}

/// What every list needs.
struct Lister<'a> {
    session: &'a Session,
    project: &'a Project,
    shell: &'a mut Shell,
}

impl Explorer {
    pub fn show(&mut self, ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
        search_box(ui, session, shell);
        let mut lister = Lister { session, project, shell };
        if !session.query().trim().is_empty() {
            return lister.matches(ui);
        }
        let lists = [
            (List::Topics, "Topics"),
            (List::Folders, "Folders"),
            (List::Hotspots, "Hotspots"),
            (List::People, "People"),
        ];
        self.list = tabs(ui, ui.available_width(), self.list, &lists).unwrap_or(self.list);
        match self.list {
            List::Topics => lister.topics(ui, &mut self.renaming),
            List::Folders => lister.folders(ui, &mut self.open_folders),
            List::Hotspots => lister.hotspots(ui),
            List::People => lister.people(ui),
        }
    }
}

fn search_box(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    let mut query = session.query().to_owned();
    let response = ui
        .add(field(ui, search_id(), &mut query, "Search for a feature or a file"))
        .accessible_name("Search");
    let left_by = |key| response.lost_focus() && ui.input(|input| input.key_pressed(key));
    let clear =
        Rect::from_center_size(response.rect.right_center() - vec2(14.0, 0.0), Vec2::splat(22.0));
    if !query.is_empty()
        && (left_by(Key::Escape)
            || icon_button_at(ui, clear, Icon::Close, "Clear search", false).clicked())
    {
        query.clear();
    }
    if query != session.query() {
        shell.act(Action::Search(query));
    }
    if left_by(Key::Enter) {
        shell.act(Action::AcceptSearch);
    }
}

/// A scrolling list that lays out only the rows in sight.
fn rows(ui: &mut Ui, name: &str, height: f32, count: usize, mut row: impl FnMut(&mut Ui, usize)) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().id_salt(name).auto_shrink(false).show_rows(
        ui,
        height,
        count,
        |ui, visible| {
            for index in visible {
                ui.push_id(index, |ui| row(ui, index));
            }
        },
    );
}

impl Lister<'_> {
    /// A row that selects its subject. An item is flown to at once, a group on a double click.
    fn entry(&mut self, ui: &mut Ui, row: Row<'_>, subject: Subject) -> Response {
        let is_selected = self.session.selected().is_some_and(|selected| match subject {
            Subject::Item(item) => selected.item() == Some(item),
            _ => selected.subject == subject,
        });
        let response = Row { is_selected, ..row }.show(ui);
        if response.clicked() {
            let flies = response.double_clicked() || matches!(subject, Subject::Item(_));
            self.shell.act(if flies { Action::Reveal(subject) } else { Action::Select(subject) });
        }
        response
    }

    fn matches(&mut self, ui: &mut Ui) {
        let found = match self.session.found() {
            None => return hint(ui, "Searching…"),
            Some([]) => return hint(ui, "Nothing matches. Try other words, or part of a name."),
            Some(found) => found,
        };
        rows(ui, "matches", Row::TALL, found.len(), |ui, index| {
            let (item, reason) = (found[index].item, &found[index].reason);
            let path = self.project.dataset.key(item);
            let (folder, title) = split_path(path);
            let row = Row {
                title,
                detail: Some(if folder.is_empty() { reason } else { folder }),
                ..Row::default()
            };
            self.entry(ui, row, Subject::Item(item)).on_hover_text(format!("{path}\n{reason}"));
        });
    }

    fn topics(&mut self, ui: &mut Ui, renaming: &mut Option<usize>) {
        let topics = &self.project.topics;
        if topics.is_empty() {
            return hint(
                ui,
                "This data has no topics. Open a repository, or a table with a column of text.",
            );
        }
        let most = topics.iter().map(|summary| summary.items).max().unwrap_or(1).max(1);
        rows(ui, "topics", Row::TALL, topics.len(), |ui, index| {
            let (summary, topic) = (&topics[index], topics[index].topic);
            if *renaming == Some(topic) {
                return self.rename(ui, topic, renaming);
            }
            let (words, value) = (summary.words.join(", "), summary.items.to_string());
            let bar = Some(summary.items as f32 / most as f32);
            let row = Row {
                title: &summary.label,
                detail: Some(&words),
                value: &value,
                bar,
                ..Row::default()
            };
            let response = self.entry(ui, row, Subject::Topic(topic));
            let is_chosen = self
                .session
                .selected()
                .is_some_and(|selected| selected.subject == Subject::Topic(topic));
            let corner =
                Rect::from_min_size(response.rect.max - vec2(26.0, 23.0), Vec2::splat(22.0));
            if is_chosen && icon_button_at(ui, corner, Icon::Pencil, "Rename topic", true).clicked()
            {
                *renaming = Some(topic);
                ui.memory_mut(|memory| memory.request_focus(Id::unique("topic name")));
            }
        });
    }

    fn rename(&mut self, ui: &mut Ui, topic: usize, renaming: &mut Option<usize>) {
        let id = Id::unique("topic name");
        ui.set_min_height(Row::TALL);
        let name = committed_field(
            ui,
            id,
            "Topic name",
            self.project.topic_label(topic),
            "Empty for the first name",
        );
        self.shell.actions.extend(name.map(|name| Action::RenameTopic(topic, name)));
        renaming.take_if(|_| !ui.memory(|memory| memory.has_focus(id)));
    }

    fn folders(&mut self, ui: &mut Ui, open: &mut BTreeSet<String>) {
        let Project { folders, folder_sizes, .. } = self.project;
        let visible = visible_nodes(self.project, open);
        rows(ui, "folders", Row::SHORT, visible.len(), |ui, index| {
            let (node_index, depth) = visible[index];
            let (node, indent) = (&folders.nodes()[node_index], INDENT * (depth + 1) as f32);
            let row = Row { title: &node.name, indent, ..Row::default() };
            if let Some(item) = node.item {
                self.entry(ui, row, Subject::Item(item));
                return;
            }
            let (path, value) = (folders.path(node_index), folder_sizes[node_index].to_string());
            let response =
                self.entry(ui, Row { value: &value, ..row }, Subject::Folder(path.clone()));
            let arrow = Rect::from_center_size(
                response.rect.left_center() + vec2(indent - 3.0, 0.0),
                vec2(18.0, 22.0),
            );
            let (icon, verb) = if open.contains(&path) {
                (Icon::Expanded, "Collapse")
            } else {
                (Icon::Collapsed, "Expand")
            };
            if icon_button_at(ui, arrow, icon, &format!("{verb} {}", node.name), false).clicked()
                && !open.remove(&path)
            {
                open.insert(path);
            }
        });
    }

    fn hotspots(&mut self, ui: &mut Ui) {
        let hotspots = match &self.project.hotspots {
            Ok(hotspots) => hotspots,
            Err(reason) => return hint(ui, reason),
        };
        hint(ui, "Complex code that changes often.");
        rows(ui, "hotspots", Row::TALL, hotspots.len(), |ui, index| {
            let hotspot = &hotspots[index];
            let (title, score) = (split_path(&hotspot.path).1, hotspot.score as f32);
            let value = format!("{:.0}", 100.0 * score);
            let complexity =
                hotspot.complexity.map(|complexity| format!("complexity {complexity}, "));
            let detail = format!("{}{} commits", complexity.unwrap_or_default(), hotspot.commits);
            let row = Row {
                title,
                detail: Some(&detail),
                value: &value,
                bar: Some(score),
                ..Row::default()
            };
            self.entry(ui, row, Subject::Item(hotspot.item))
                .on_hover_text(format!("{}\n{}", hotspot.path, hotspot.reason));
        });
    }

    fn people(&mut self, ui: &mut Ui) {
        let people = match &self.project.people {
            Ok(people) => people,
            Err(reason) => return hint(ui, reason),
        };
        rows(ui, "people", Row::TALL, people.len(), |ui, index| {
            let (person, share) = (&people[index], people[index].score as f32);
            let (value, bar) = (percent(share), Some(share / people[0].score as f32));
            let row = Row {
                title: &person.author,
                detail: Some(&person.reason),
                value: &value,
                bar,
                ..Row::default()
            };
            self.entry(ui, row, Subject::Author(person.author.clone()))
                .on_hover_text(&person.reason);
        });
    }
}

/// The nodes below open folders, each with its depth, folders before files.
fn visible_nodes(project: &Project, open: &BTreeSet<String>) -> Vec<(usize, usize)> {
    let nodes = project.folders.nodes();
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
        if nodes[node].item.is_none() && open.contains(&project.folders.path(node)) {
            pending.extend(children(node, depth + 1));
        }
    }
    visible
}
