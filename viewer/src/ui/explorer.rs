//! The left panel: the search box, and the lists to browse.

use std::iter::repeat_n;

use eframe::egui::{Label, RichText, Ui};
use sylva_dataset::{Change, schema};

use super::app::Shell;
use super::keys::Command;
use super::outline::Outline;
use super::results;
use super::row::{Row, is_selected, rows};
use super::style::{Palette, bold};
use super::widgets::{hint, link, notice, percent, tabs};
use crate::state::{Action, Lists, Project, Session, Subject};

#[derive(Clone, Copy, PartialEq)]
enum List {
    Changes,
    Parts,
    Topics,
    Folders,
    Hotspots,
    People,
}

#[derive(Default)]
pub struct Explorer {
    /// The user's choice, and whether it was made in a series, which has other lists.
    list: Option<(List, bool)>,
    outline: Outline,
}

/// What every list needs.
pub struct Lister<'a> {
    pub session: &'a Session,
    pub project: &'a Project,
    pub lists: &'a Lists,
    pub shell: &'a mut Shell,
}

impl Explorer {
    pub fn show(&mut self, ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
        let wanted = results::search_box(ui, session, shell);
        if !session.query().trim().is_empty() {
            return results::show(ui, session, project, wanted, shell);
        }
        let is_series = session.revision().is_some();
        let has_parts = project.dataset.items().column(schema::PART).is_some();
        // Hotspots and people tell of today, not of the step that a series shows.
        let offered = [
            (List::Changes, "Changes", is_series),
            (List::Parts, "Parts", has_parts),
            (List::Topics, "Topics", true),
            (List::Folders, "Folders", true),
            (List::Hotspots, "Hotspots", !is_series),
            (List::People, "People", !is_series),
        ];
        let offered: Vec<_> =
            offered.iter().filter(|one| one.2).map(|one| (one.0, one.1)).collect();
        self.list.take_if(|&mut (list, was_series)| {
            was_series != is_series || offered.iter().all(|&(other, _)| other != list)
        });
        let mut list = self.list.map_or(offered[0].0, |(list, _)| list);
        if let Some(clicked) = tabs(ui, ui.available_width(), list, &offered) {
            (list, self.list) = (clicked, Some((clicked, is_series)));
        }
        let lists = match session.lists() {
            None => return,
            Some(Err(reason)) => return hint(ui, reason),
            Some(Ok(lists)) => lists,
        };
        if session.scope().is_some_and(|scope| scope.passing.is_empty() && scope.is_filtered()) {
            return hint(ui, "Nothing passes the filter.");
        }
        let mut lister = Lister { session, project, lists, shell };
        if matches!(list, List::Parts | List::Topics) {
            lister.offer_names(ui);
        }
        match list {
            List::Changes => lister.changes(ui),
            List::Parts => self.outline.parts(ui, &mut lister),
            List::Topics => lister.topics(ui),
            List::Folders => self.outline.folders(ui, &mut lister),
            List::Hotspots => lister.hotspots(ui),
            List::People => lister.people(ui),
        }
    }
}

impl Lister<'_> {
    fn offer_names(&mut self, ui: &mut Ui) {
        let Some((names, _)) = self.session.names_to_write() else { return };
        notice(ui, Palette::of(ui).accent, |ui| {
            hint(
                ui,
                &format!(
                    "Only you see your {}.",
                    sylva_dataset::counted(names.len(), "topic name")
                ),
            );
            if link(ui, Command::WriteNames.name()) {
                Command::WriteNames.run(ui.ctx(), self.session, self.shell);
            }
        });
    }

    fn changes(&mut self, ui: &mut Ui) {
        let Some(step) = &self.lists.step else {
            return hint(ui, "This is the first revision. Step forward to see what changed.");
        };
        let title = RichText::new(format!("From {} to {}", step.from, step.to)).font(bold(13.0));
        ui.add(Label::new(title).wrap());
        hint(ui, &step.summary());
        let changes = &step.changes;
        rows(ui, "changes", repeat_n(Row::TALL, changes.len()), None, |ui, index| {
            let (item, change) = (changes[index].item, changes[index].change);
            let path = self.project.key_at(item, self.lists.revision);
            let before = self.project.key_at(item, self.lists.revision.map(|end| end - 1));
            let detail = match change {
                Change::Renamed => format!("renamed from {before}"),
                _ => change.name().into(),
            };
            let value = match changes[index].lines {
                0 => String::new(),
                lines => format!(
                    "{lines:+} {}",
                    sylva_dataset::plural(lines.unsigned_abs() as usize, "line")
                ),
            };
            let row = Row {
                detail: Some(&detail),
                value: &value,
                is_gone: change == Change::Deleted,
                is_selected: is_selected(self.session, &Subject::Item(item)),
                ..Row::of_path(path)
            };
            if row.show(ui).on_hover_text(format!("{path}\n{detail}")).clicked() {
                self.shell.act(Action::Read(item, None));
            }
        });
    }

    fn topics(&mut self, ui: &mut Ui) {
        let topics = &self.lists.topics;
        if topics.is_empty() {
            return hint(
                ui,
                "This data has no topics. Open a repository, or a table with a column of text.",
            );
        }
        let most = topics.iter().map(|summary| summary.items).max().unwrap_or(1).max(1);
        rows(ui, "topics", repeat_n(Row::TALL, topics.len()), None, |ui, index| {
            let summary = &topics[index];
            let (words, value) = (summary.words.join(", "), summary.items.to_string());
            let row = Row {
                title: &summary.label,
                detail: Some(&words),
                value: &value,
                bar: Some(summary.items as f32 / most as f32),
                ..Row::default()
            };
            row.select(ui, Subject::Topic(summary.topic), self.session, self.shell);
        });
    }

    fn hotspots(&mut self, ui: &mut Ui) {
        let hotspots = match &self.lists.hotspots {
            Ok(hotspots) => hotspots,
            Err(reason) => return hint(ui, reason),
        };
        hint(ui, "Complex code that changes often.");
        rows(ui, "hotspots", repeat_n(Row::TALL, hotspots.len()), None, |ui, index| {
            let hotspot = &hotspots[index];
            let complexity =
                hotspot.complexity.map(|complexity| format!("complexity {complexity}, "));
            let commits = sylva_dataset::counted(hotspot.commits as usize, "commit");
            let (detail, value) =
                (complexity.unwrap_or_default() + &commits, format!("{:.2}", hotspot.score));
            let row = Row {
                detail: Some(&detail),
                value: &value,
                bar: Some(hotspot.score as f32),
                ..Row::of_path(&hotspot.path)
            };
            row.select(ui, Subject::Item(hotspot.item), self.session, self.shell)
                .on_hover_text(format!("{}\n{}", hotspot.path, hotspot.reason));
        });
    }

    fn people(&mut self, ui: &mut Ui) {
        let people = match &self.lists.people {
            Ok(people) => people,
            Err(reason) => return hint(ui, reason),
        };
        rows(ui, "people", repeat_n(Row::TALL, people.len()), None, |ui, index| {
            let (person, share) = (&people[index], people[index].score as f32);
            let (value, bar) = (percent(share), Some(share / people[0].score as f32));
            let row = Row {
                title: &person.author,
                detail: Some(&person.reason),
                value: &value,
                bar,
                ..Row::default()
            };
            row.select(ui, Subject::Author(person.author.clone()), self.session, self.shell)
                .on_hover_text(&person.reason);
        });
    }
}
