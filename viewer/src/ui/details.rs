//! The details of the selection: what it is, why it matters, and where to go from it.

use std::collections::BTreeSet;

use eframe::egui::{Align, Frame, Id, Label, Layout, Margin, RichText, Ui};
use sylva_dataset::{ItemId, counted, plural, schema};
use sylva_questions::{Hotspot, LinkFigure, LinkKind, LinkList};

use super::app::Shell;
use super::icons::Icon;
use super::keys::Command;
use super::row::{Row, is_gone, size_of};
use super::style::{Palette, bold};
use super::timeline::step_name;
use super::widgets::{
    column_title, committed_field, fact, focus_field, hint, icon_button, link, notice, percent,
    remark, section, sentence, split_path,
};
use crate::state::{Action, Details, Edit, Project, Selected, Session, Subject};

/// The entries of a list that are shown unasked.
const FIRST: usize = 5;
const FIRST_EXPERTS: usize = 3;
const FIRST_MEMBERS: usize = 12;
/// A cooler item is still explained, but is not called a hotspot.
const HOTSPOTS: usize = 20;

#[derive(Default)]
pub struct Sheet {
    /// The titles of the lists that are shown in full.
    unfolded: BTreeSet<&'static str>,
    is_renaming: bool,
}

impl Sheet {
    pub fn start_over(&mut self) {
        *self = Self::default();
    }

    pub fn header(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        project: &Project,
        selected: &Selected,
        shell: &mut Shell,
    ) {
        let label = selected.item().map_or_else(
            || selected.label(project),
            |item| project.key_at(item, session.revision()).into(),
        );
        let (below, title) = match selected.item() {
            Some(_) => (split_path(&label).0.to_owned(), split_path(&label).1),
            None => (kind_and_size(selected, session, project), label.as_str()),
        };
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if session.can_go_back()
                && icon_button(ui, Icon::Back, Command::Back.name(), false).clicked()
            {
                shell.act(Action::Back);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if icon_button(ui, Icon::Close, Command::ClearSelection.name(), false).clicked() {
                    shell.act(Action::ClearSelection);
                }
                self.title(ui, title, selected.topic(project), shell);
            });
        });
        if !below.is_empty() {
            ui.add_space(-6.0);
            hint(ui, &below);
        }
        buttons(ui, session, selected, shell);
        absence(ui, session, project, selected, shell);
    }

    fn title(&mut self, ui: &mut Ui, title: &str, topic: Option<usize>, shell: &mut Shell) {
        let id = Id::unique("topic name");
        if let Some(topic) = topic.filter(|_| self.is_renaming) {
            let name = committed_field(ui, id, "Topic name", title, "Empty for the first name");
            shell.actions.extend(name.map(|name| Action::RenameTopic(topic, name)));
            self.is_renaming = ui.memory(|memory| memory.has_focus(id));
            return;
        }
        if topic.is_some() && icon_button(ui, Icon::Pencil, "Rename topic", false).clicked() {
            self.is_renaming = true;
            focus_field(ui.ctx(), id);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(RichText::new(title).heading()).truncate().selectable(true));
        });
    }

    pub fn body(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        project: &Project,
        selected: &Selected,
        details: &Details,
        shell: &mut Shell,
    ) {
        ui.spacing_mut().item_spacing.y = 0.0;
        if let Some(hotspot) = &details.hotspot {
            show_hotspot(ui, hotspot, details.hotspot_rank, selected, project, shell);
        }
        let mut values = selected.item().map(|item| session.values(item)).unwrap_or_default();
        values.retain(|(name, _)| *name != schema::TOPIC_LABEL || details.topic_mix.is_empty());
        let title =
            session.revision().map_or_else(|| "Metrics".into(), |end| step_name(project, end));
        self.list(ui, "metrics", &title, &values, FIRST, |ui, (name, value)| {
            Frame::new()
                .inner_margin(Margin::symmetric(8, 0))
                .show(ui, |ui| fact(ui, &column_title(name), value));
        });
        let unit = plural(2, project.dataset.unit());
        let title = match details.members.len() {
            listed if listed < details.member_count => {
                format!("The {listed} most important {unit}")
            }
            _ => format!("{unit}, by importance"),
        };
        self.list(ui, "members", &title, &details.members, FIRST_MEMBERS, |ui, &item| {
            item_row(ui, item, &size_of(item, session, project), session, project, shell);
        });
        let newest = project.dataset.revisions().last();
        if let Some(newest) =
            newest.filter(|_| session.scope().is_some_and(|scope| !scope.is_newest()))
        {
            ui.add_space(10.0);
            hint(ui, &format!("What follows is as of {}.", newest.name));
        }
        details.links.iter().for_each(|list| self.links(ui, list, session, project, shell));
        self.list(ui, "people", "Who knows it", &details.experts, FIRST_EXPERTS, |ui, expert| {
            let share = expert.score as f32;
            Row {
                title: &expert.author,
                value: &percent(share),
                bar: Some(share),
                ..Row::default()
            }
            .select(ui, Subject::Author(expert.author.clone()), session, shell);
            remark(ui, &expert.reason);
        });
        self.list(ui, "topics", "Topic mix", &details.topic_mix, FIRST, |ui, &(topic, share)| {
            let title = project.topic_label(topic);
            Row { title, value: &percent(share), bar: Some(share), ..Row::default() }.select(
                ui,
                Subject::Topic(topic),
                session,
                shell,
            );
        });
    }

    fn links(
        &mut self,
        ui: &mut Ui,
        list: &LinkList,
        session: &Session,
        project: &Project,
        shell: &mut Shell,
    ) {
        let title = match list.kind {
            LinkKind::Similar => list.title.into(),
            _ => format!("{} · {}", list.title, list.total),
        };
        if list.links.is_empty() {
            section(ui, &title);
        }
        self.list(ui, list.title, &title, &list.links, FIRST, |ui, link| {
            let figure = match link.figure {
                Some(LinkFigure::Lines(lines)) => counted(lines as usize, "line"),
                Some(LinkFigure::Similarity(share)) => percent(share),
                other => other.map(|figure| figure.to_string()).unwrap_or_default(),
            };
            item_row(ui, link.item, &figure, session, project, shell);
        });
        if list.filtered_out > 0 {
            remark(ui, &format!("The filter hides {} more.", list.filtered_out));
        }
    }

    /// A section with its `first` entries, or with all once that is asked for. An empty one is left out.
    fn list<T>(
        &mut self,
        ui: &mut Ui,
        name: &'static str,
        title: &str,
        entries: &[T],
        first: usize,
        mut show: impl FnMut(&mut Ui, &T),
    ) {
        if entries.is_empty() {
            return;
        }
        section(ui, title);
        ui.add_space(3.0);
        // A link to one more entry would take that entry's room.
        let is_long = entries.len() > first + 1;
        let is_folded = is_long && !self.unfolded.contains(name);
        entries
            .iter()
            .take(if is_folded { first } else { usize::MAX })
            .for_each(|entry| show(ui, entry));
        let more =
            if is_folded { format!("{} more", entries.len() - first) } else { "Fewer".into() };
        if is_long && link(ui, &more) && !self.unfolded.remove(name) {
            self.unfolded.insert(name);
        }
    }
}

/// Such as `Topic · 12 files`.
fn kind_and_size(selected: &Selected, session: &Session, project: &Project) -> String {
    let kind = match selected.subject {
        _ if selected.topic(project).is_some() => "Topic · ",
        Subject::Part(_) => "Part · ",
        Subject::Folder(_) => "Folder · ",
        Subject::Author(_) => "Has changed ",
        _ => "",
    };
    let revision = session.revision().map(|shown| &project.dataset.revisions()[shown]);
    let count = revision
        .map_or(selected.items.len(), |state| selected.items.intersection(&state.present).len());
    let at = revision.map(|state| format!(" in {}", state.name)).unwrap_or_default();
    format!("{kind}{}{at}", project.count(count))
}

fn buttons(ui: &mut Ui, session: &Session, selected: &Selected, shell: &mut Shell) {
    let is_group = selected.item().is_none();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = [4.0, 4.0].into();
        ui.spacing_mut().button_padding.x = 7.0;
        for (name, command, is_offered) in [
            ("Source", Command::Source, true),
            ("Edit", Command::Editor, true),
            ("Unfold", Command::Unfold, true),
            ("Fly to", Command::FlyToSelection, true),
            ("Keep", Command::Keep, is_group),
            ("Remove", Command::Remove, true),
            ("New cloud", Command::NewCloud, is_group),
        ] {
            if is_offered
                && command.is_available(session)
                && ui.button(name).on_hover_text(command.hint(ui.ctx())).clicked()
            {
                command.run(ui.ctx(), session, shell);
            }
        }
    });
}

/// Says why some of the selection is not on the map.
fn absence(
    ui: &mut Ui,
    session: &Session,
    project: &Project,
    selected: &Selected,
    shell: &mut Shell,
) {
    let Some(scope) = session.scope() else { return };
    let hidden = selected.items.difference(&scope.passing).len();
    if hidden > 0 {
        notice(ui, Palette::of(ui).warning, |ui| {
            ui.label(match selected.item() {
                Some(_) => "The filter hides it.".into(),
                None => format!("The filter hides {hidden} of them."),
            });
            if link(ui, "Clear the filter") {
                shell.act(Action::Edit(Edit::Filter(String::new())));
            }
        });
    }
    let revision = scope.revision.map(|shown| &project.dataset.revisions()[shown]);
    if let Some((item, state)) = selected.item().zip(revision)
        && !state.present.contains(item)
    {
        notice(ui, Palette::of(ui).warning, |ui| {
            hint(ui, &format!("It is not in {}.", state.name))
        });
    }
}

fn show_hotspot(
    ui: &mut Ui,
    hotspot: &Hotspot,
    rank: Option<usize>,
    selected: &Selected,
    project: &Project,
    shell: &mut Shell,
) {
    let (palette, rank) = (Palette::of(ui), rank.filter(|&rank| rank <= HOTSPOTS));
    let score =
        if hotspot.score < 0.005 { "under 0.01".into() } else { format!("{:.2}", hotspot.score) };
    let title = match (selected.item(), rank) {
        (Some(_), Some(rank)) => format!("Hotspot no. {rank}, score {score}"),
        (Some(_), None) => format!("Hotspot score {score}"),
        (None, _) => format!("Hottest: {}, score {score}", split_path(&hotspot.path).1),
    };
    let color = if rank.is_some() { palette.warning } else { palette.muted };
    notice(ui, color, |ui| {
        ui.add(Label::new(RichText::new(title).font(bold(12.5)).color(color)).wrap());
        ui.add(Label::new(RichText::new(sentence(&hotspot.reason)).size(12.0)).wrap());
        let place =
            hotspot.function.as_ref().zip(hotspot.line).filter(|_| project.has_source_text());
        if let Some((function, line)) = place
            && link(ui, &format!("Read {function}"))
        {
            shell.act(Action::Read(hotspot.item, Some(line)));
        }
    });
}

fn item_row(
    ui: &mut Ui,
    item: ItemId,
    value: &str,
    session: &Session,
    project: &Project,
    shell: &mut Shell,
) {
    let path = project.dataset.key(item);
    Row { value, is_gone: is_gone(item, session, project), ..Row::of_path(path) }
        .select(ui, Subject::Item(item), session, shell)
        .on_hover_text(path);
}
