//! The bars at the top and the bottom of the window.

use eframe::egui::{Align, Button, Id, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};
use sylva_views::ViewKind;

use super::app::Shell;
use super::icons::Icon;
use super::keys::{self, Command};
use super::style::{Palette, bold};
use super::widgets::{committed_field, hint, humanized, icon_button, tabs};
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
        ui.label(RichText::new("Sylva").font(bold(16.0)));
        ui.add_space(8.0);
        ui.visuals_mut().widgets.inactive.weak_bg_fill = Palette::of(ui).panel;
        ui.menu_button("File", |ui| file_menu(ui, session, shell));
        if Command::Compare.is_available(session)
            && ui.button("Compare…").on_hover_text("What changed between revisions?").clicked()
        {
            Command::Compare.run(ui.ctx(), session, shell);
        }
    });
    if session.project().is_some() {
        let middle = Rect::from_center_size(bar.center(), vec2(420.0, 30.0));
        ui.scope_builder(part(middle, Layout::left_to_right(Align::Center)), |ui| {
            let kinds: Vec<_> = ViewKind::ALL.iter().map(|&kind| (kind, view_name(kind))).collect();
            shell
                .actions
                .extend(tabs(ui, middle.width(), session.spec().view(), &kinds).map(Action::Show));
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
    for command in [
        Command::Open,
        Command::SaveSpec,
        Command::SaveMap,
        Command::Export,
        Command::CopyInvocation,
    ] {
        let button =
            Button::new(command.name()).shortcut_text(keys::shortcut_text(ui.ctx(), command));
        if ui.add_enabled(command.is_available(session), button).clicked() {
            command.run(ui.ctx(), session, shell);
        }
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
        ui.allocate_ui(vec2(380.0, 26.0), |ui| {
            let (filter, example) = (
                session.spec().filter().unwrap_or_default(),
                r#"such as: lines > 500 and not path ~ "test/**""#,
            );
            let edited = committed_field(ui, filter_id(), "Filter expression", filter, example);
            shell.actions.extend(edited.map(|filter| Action::Edit(Edit::Filter(filter))));
        });
        let all = project.count(project.dataset.len());
        match view.map(|view| view.shown().len()).filter(|&shown| shown < project.dataset.len()) {
            Some(shown) => hint(ui, &format!("{shown} of {all}")),
            None => hint(ui, &all),
        }
        if session.spec().filter().is_some() && ui.button("Show all").clicked() {
            shell.act(Action::Edit(Edit::Filter(String::new())));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut warnings: Vec<&String> = project.warnings.iter().collect();
            warnings.extend(view.iter().flat_map(|view| view.warnings()));
            show_warnings(ui, &warnings);
            if let Some(status) = shell.note.or(session.status()) {
                ui.add(Label::new(RichText::new(status).color(Palette::of(ui).accent)).truncate());
            }
        });
    });
}

fn show_warnings(ui: &mut Ui, warnings: &[&String]) {
    let title = match warnings.len() {
        0 => return,
        1 => "1 warning".into(),
        count => format!("{count} warnings"),
    };
    ui.menu_button(RichText::new(title).color(Palette::of(ui).warning), |ui| {
        ui.set_width(420.0);
        for warning in warnings {
            ui.add(Label::new(*warning).wrap());
        }
    });
}
