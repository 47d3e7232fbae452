//! The right panel: the details of the selection, or the design of the view.

use eframe::egui::{Button, Frame, Label, Margin, RichText, ScrollArea, Ui};
use sylva_dataset::ItemId;

use super::app::Shell;
use super::design;
use super::keys::Command;
use super::style::{Palette, RADIUS};
use super::widgets::{Row, fact, hint, humanized, percent, section, split_path, tabs};
use crate::state::{Action, Details, Project, Selected, Session, Subject};

/// The metrics that are shown unasked, which leaves the source in sight.
const FIRST_METRICS: usize = 5;

#[derive(Default)]
pub struct Inspector {
    shows_details: bool,
    shows_all_metrics: bool,
    /// The selection when it was last seen. A new one brings up its details.
    seen: Option<Subject>,
}

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
        let subject = session.selected().map(|selected| &selected.subject);
        if self.seen.as_ref() != subject {
            (self.seen, self.shows_details) = (subject.cloned(), subject.is_some());
        }
        let clicked = tabs(
            ui,
            ui.available_width(),
            self.shows_details,
            &[(false, "Design"), (true, "Details")],
        );
        self.shows_details = clicked.unwrap_or(self.shows_details);
        ScrollArea::vertical().id_salt(self.shows_details).auto_shrink(false).show(ui, |ui| match session.selected() {
            _ if !self.shows_details => design::show(ui, session, project, shell),
            None => hint(ui, "Click something in a view or a list. It lights up everywhere, and its details appear here."),
            Some(selected) => {
                header(ui, session, project, selected, shell);
                if let Some(details) = session.details() {
                    ui.spacing_mut().item_spacing.y = 1.0;
                    let mut metrics = selected.item().map(|item| session.values(item)).unwrap_or_default();
 metrics.retain(|(name, _)| *name != sylva_dataset::schema::TOPIC_LABEL);
 show_details(ui, project, details, &metrics, &mut self.shows_all_metrics, shell);
                }
            }
        });
    }
}

fn header(
    ui: &mut Ui,
    session: &Session,
    project: &Project,
    selected: &Selected,
    shell: &mut Shell,
) {
    let label = selected.label(project);
    let (below, title) = match selected.item() {
        Some(_) => (split_path(&label).0.to_owned(), split_path(&label).1),
        None => (project.count(selected.items.len()), label.as_str()),
    };
    ui.add_space(4.0);
    ui.add(Label::new(RichText::new(title).heading()).wrap().selectable(true));
    if !below.is_empty() {
        hint(ui, &below);
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 7.0;
        if selected.item().is_some()
            && !project.dataset.origins().is_empty()
            && ui.button("Open in editor").clicked()
        {
            shell.act(Action::OpenInEditor);
        }
        let groups = [
            ("Keep", Command::Keep),
            ("Remove", Command::Remove),
            ("New cloud", Command::NewCloud),
        ];
        let offered = groups
            .into_iter()
            .filter(|&(_, command)| selected.item().is_none() || command == Command::Remove);
        for (name, command) in [("Fly to", Command::FlyToSelection)].into_iter().chain(offered) {
            if ui.add(Button::new(name)).on_hover_text(command.name()).clicked() {
                command.run(ui.ctx(), session, shell);
            }
        }
    });
}

fn show_details(
    ui: &mut Ui,
    project: &Project,
    details: &Details,
    metrics: &[(&str, String)],
    shows_all: &mut bool,
    shell: &mut Shell,
) {
    list(ui, "Topic mix", &details.topic_mix, |ui, &(topic, share)| {
        let row = Row {
            title: project.topic_label(topic),
            value: &percent(share),
            bar: Some(share),
            ..Row::default()
        };
        shell
            .actions
            .extend(row.show(ui).clicked().then_some(Action::Select(Subject::Topic(topic))));
    });
    list(ui, "Who knows it", &details.experts, |ui, expert| {
        let share = expert.score as f32;
        let row = Row {
            title: &expert.author,
            value: &percent(share),
            bar: Some(share),
            ..Row::default()
        };
        if row.show(ui).on_hover_text(&expert.reason).clicked() {
            shell.act(Action::Select(Subject::Author(expert.author.clone())));
        }
    });
    let count = metrics.len();
    list(
        ui,
        "Metrics",
        &metrics[..if *shows_all { count } else { count.min(FIRST_METRICS) }],
        |ui, (name, value)| {
            Frame::new()
                .inner_margin(Margin::symmetric(8, 0))
                .show(ui, |ui| fact(ui, &humanized(name), value));
        },
    );
    if count > FIRST_METRICS {
        let text = RichText::new(if *shows_all { "Fewer metrics" } else { "All metrics" })
            .color(Palette::of(ui).accent);
        *shows_all ^= ui.add(Button::new(text).frame_when_inactive(false)).clicked();
    }
    list(ui, "Similar", &details.similar, |ui, similar| item_row(ui, project, similar.item, shell));
    list(ui, "Largest", &details.members, |ui, &item| item_row(ui, project, item, shell));
    list(ui, "Source", details.preview.as_slice(), |ui, preview| match preview {
        Ok(text) => source(ui, text),
        Err(reason) => hint(ui, reason),
    });
}

/// A section, unless it would be empty.
fn list<T>(ui: &mut Ui, title: &str, entries: &[T], mut show: impl FnMut(&mut Ui, &T)) {
    if !entries.is_empty() {
        section(ui, title);
        ui.add_space(3.0);
        entries.iter().for_each(|entry| show(ui, entry));
    }
}

fn item_row(ui: &mut Ui, project: &Project, item: ItemId, shell: &mut Shell) {
    let path = project.dataset.key(item);
    if (Row { title: split_path(path).1, ..Row::default() }).show(ui).on_hover_text(path).clicked()
    {
        shell.act(Action::Reveal(Subject::Item(item)));
    }
}

fn source(ui: &mut Ui, text: &str) {
    Frame::new().fill(Palette::of(ui).raised).corner_radius(RADIUS).inner_margin(8).show(
        ui,
        |ui| {
            let area = ScrollArea::both()
                .id_salt("source")
                .max_height(380.0)
                .min_scrolled_height(380.0)
                .auto_shrink([false, true]);
            area.show(ui, |ui| {
                ui.add(Label::new(RichText::new(text).monospace()).extend().selectable(true))
            });
        },
    );
}
