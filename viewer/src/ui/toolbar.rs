//! The bars at the top and the bottom of the window.

use eframe::egui::{Align, Button, Id, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};
use sylva_views::ViewKind;

use super::app::Shell;
use super::icons::Icon;
use super::keys::{self, Command};
use super::style::{Palette, bold};
use super::widgets::{committed_field, dropdown, hint, humanized, icon_button, tabs};
use crate::state::{Action, Edit, Project, Session};

pub fn filter_id() -> Id {
    Id::unique("filter")
}

pub fn show(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    let bar = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), 30.0));
    let part = |rect, layout| UiBuilder::new().max_rect(rect).layout(layout);
    ui.scope_builder(part(bar, Layout::left_to_right(Align::Center)), |ui| {
        let (logo, _) = ui.allocate_exact_size(vec2(18.0, 30.0), Sense::hover());
        Icon::Tree.paint(ui.painter(), logo.center(), Palette::of(ui).accent);
        if !shell.is_narrow {
            ui.label(RichText::new("Sylva").font(bold(16.0)));
            ui.add_space(8.0);
        }
        ui.visuals_mut().widgets.inactive.weak_bg_fill = Palette::of(ui).panel;
        ui.menu_button("File", |ui| file_menu(ui, session, shell));
        if Command::Compare.is_available(session)
            && ui.button("Compare…").on_hover_text("What changed between revisions?").clicked()
        {
            Command::Compare.run(ui.ctx(), session, shell);
        }
    });
    if session.project().is_some() {
        let width = if shell.is_narrow { 130.0 } else { 420.0 };
        let middle = Rect::from_center_size(bar.center(), vec2(width, 30.0));
        ui.scope_builder(part(middle, Layout::left_to_right(Align::Center)), |ui| {
            let current = session.spec().view();
            let kinds: Vec<_> = ViewKind::ALL.iter().map(|&kind| (kind, view_name(kind))).collect();
            if !shell.is_narrow {
                return shell.actions.extend(tabs(ui, width, current, &kinds).map(Action::Show));
            }
            dropdown(ui, "View", &view_name(current), width, |ui| {
                for (kind, name) in kinds {
                    if ui.selectable_label(kind == current, name).clicked() {
                        shell.act(Action::Show(kind));
                    }
                }
            });
        });
    }
    ui.scope_builder(part(bar, Layout::right_to_left(Align::Center)), |ui| {
        tools(ui, session, shell)
    });
}

fn view_name(kind: ViewKind) -> String {
    if kind == ViewKind::Topics { "Topic map".into() } else { humanized(kind.name()) }
}

fn file_menu(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    ui.set_min_width(240.0);
    let reading = [Command::Open, Command::Join, Command::Refit];
    reading.into_iter().for_each(|command| menu_entry(ui, command, session, shell));
    let joined = session.project().filter(|_| !session.is_comparing());
    for file in joined.iter().flat_map(|project| &project.source.joins) {
        if ui
            .button(format!("Take out {}", file.file_name().unwrap_or_default().display()))
            .clicked()
        {
            shell.act(Action::Unjoin(file.clone()));
        }
    }
    ui.separator();
    for command in [
        Command::SaveSpec,
        Command::SaveMap,
        Command::WriteNames,
        Command::Export,
        Command::CopyInvocation,
    ] {
        menu_entry(ui, command, session, shell);
    }
}

pub fn menu_entry(ui: &mut Ui, command: Command, session: &Session, shell: &mut Shell) {
    let button = Button::new(command.name()).shortcut_text(keys::shortcut_text(ui.ctx(), command));
    if ui.add_enabled(command.is_available(session), button).clicked() {
        command.run(ui.ctx(), session, shell);
    }
}

fn tools(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (icon, command) in [
        (Icon::Help, Command::Help),
        (Icon::Theme, Command::Theme),
        (Icon::Redo, Command::Redo),
        (Icon::Undo, Command::Undo),
        (Icon::Magnifier, Command::Magnifier),
        (Icon::Home, Command::ResetView),
        (Icon::Split, Command::Split),
    ] {
        let is_on = command == Command::Magnifier && shell.magnifies;
        let button = ui.add_enabled_ui(command.is_available(session), |ui| {
            icon_button(ui, icon, command.name(), is_on)
        });
        if button.inner.clicked() {
            command.run(ui.ctx(), session, shell);
        }
    }
}

pub fn show_status(ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
    let view = session.pane().view();
    ui.horizontal(|ui| {
        ui.label(RichText::new("Filter").font(bold(12.0)).color(Palette::of(ui).muted));
        ui.allocate_ui(vec2((0.32 * ui.available_width()).clamp(0.0, 380.0), 26.0), |ui| {
            let (filter, example) = (
                session.spec().filter().unwrap_or_default(),
                r#"such as: lines > 500 and not path ~ "test/**""#,
            );
            let edited = committed_field(ui, filter_id(), "Filter expression", filter, example);
            shell.actions.extend(edited.map(|filter| Action::Edit(Edit::Filter(filter))));
        });
        let revision = session.revision().map(|shown| &project.dataset.revisions()[shown]);
        let all = revision.map_or(project.dataset.len(), |state| state.present.len());
        let shown = session.scope().map(|scope| scope.present.len()).filter(|&shown| shown < all);
        let shown = shown.map(|shown| format!("{shown} of ")).unwrap_or_default();
        let at = revision.map(|state| format!(" in {}", state.name)).unwrap_or_default();
        hint(ui, &format!("{shown}{}{at}", project.count(all)));
        if session.spec().filter().is_some() && ui.button("Show all").clicked() {
            shell.act(Action::Edit(Edit::Filter(String::new())));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let failures = session.update_failure().into_iter().chain(session.memory_failure());
            let mut warnings: Vec<String> = failures.map(String::from).collect();
            let unplaced = project.unplaced_names.iter();
            warnings.extend(
                unplaced.map(|name| format!("no topic has the words of your name “{name}”")),
            );
            warnings.extend(
                project
                    .warnings
                    .iter()
                    .chain(view.iter().flat_map(|view| view.warnings()))
                    .cloned(),
            );
            show_warnings(ui, &warnings);
            let palette = Palette::of(ui);
            let is_updating = session.loading().is_some_and(|loading| loading.is_update());
            let status = (shell.note.as_deref().map(|note| (note, palette.accent)))
                .or(is_updating.then_some(("Updating…", palette.muted)))
                .or(session.update_failure().map(|failure| (failure, palette.warning)))
                .or(session.status().map(|status| (status, palette.accent)));
            if let Some((status, color)) = status {
                ui.add(
                    Label::new(RichText::new(status.replace('\n', " ")).color(color)).truncate(),
                );
            }
        });
    });
}

fn show_warnings(ui: &mut Ui, warnings: &[String]) {
    let title = match warnings.len() {
        0 => return,
        1 => "1 warning".into(),
        count => format!("{count} warnings"),
    };
    ui.menu_button(RichText::new(title).color(Palette::of(ui).warning), |ui| {
        ui.set_width(420.0);
        for warning in warnings {
            ui.add(Label::new(warning).wrap());
        }
    });
}
