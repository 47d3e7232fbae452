//! What floats over the views: the welcome, progress and errors.

use std::time::Duration;

use eframe::egui::{
    Align2, Area, Context, Id, Label, Order, ProgressBar, RichText, Sense, Ui, vec2,
};

use super::app::Shell;
use super::dialogs::main_button;
use super::icons::Icon;
use super::keys::Command;
use super::style::{Palette, bold};
use super::widgets::{card, hint};
use crate::state::{Action, Session};

/// Progress is redrawn this often, which leaves the processor to the analysis.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(400);

pub fn welcome(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    if session.loading().is_some() || shell.dialog.is_some() {
        return;
    }
    ui.add_space(ui.available_height() * 0.3);
    ui.vertical_centered(|ui| {
        let (grove, _) = ui.allocate_exact_size(vec2(60.0, 30.0), Sense::hover());
        for offset in [vec2(-19.0, 4.0), vec2(0.0, -2.0), vec2(19.0, 4.0)] {
            Icon::Tree.paint(ui.painter(), grove.center() + offset, Palette::of(ui).accent);
        }
        ui.label(RichText::new("See a code base as a map").font(bold(26.0)));
        hint(ui, "Drop a repository, a saved map, a table or a graph on this window.");
        ui.add_space(14.0);
        if ui.add(main_button(ui, "Open…").min_size(vec2(120.0, 34.0))).clicked() {
            Command::Open.run(ui.ctx(), session, shell);
        }
    });
}

pub fn show(ctx: &Context, session: &Session, shell: &mut Shell) {
    if let Some(loading) = session.loading().filter(|loading| !loading.is_update()) {
        floating(ctx, "loading", Align2::CENTER_CENTER, 0.0, |ui| {
            let name = loading.source.path.file_name().unwrap_or_default().to_string_lossy();
            ui.add(
                Label::new(RichText::new(format!("Opening {name}")).font(bold(15.0))).truncate(),
            );
            let progress = loading.progress();
            let share = progress.and_then(|step| Some(step.done as f32 / step.total? as f32));
            let bar = ProgressBar::new(share.unwrap_or(0.0))
                .desired_height(6.0)
                .fill(Palette::of(ui).accent);
            ui.add(bar).accessible_name("Progress");
            hint(
                ui,
                &progress.map_or_else(
                    || "Starting".into(),
                    |step| match step.total {
                        None if step.done > 0 => format!("{}: {}", step.stage, step.done),
                        _ => step.stage.to_string(),
                    },
                ),
            );
            if ui.button("Cancel").clicked() {
                shell.act(Action::CancelLoading);
            }
        });
        ctx.request_repaint_after(PROGRESS_INTERVAL);
    }
    if let Some(error) = session.error() {
        floating(ctx, "error", Align2::CENTER_TOP, 64.0, |ui| {
            ui.label(
                RichText::new("That did not work").font(bold(15.0)).color(Palette::of(ui).warning),
            );
            ui.add(Label::new(error).wrap().selectable(true));
            if ui.button("Dismiss").clicked() {
                shell.act(Action::DismissError);
            }
        });
    }
}

fn floating(ctx: &Context, name: &str, anchor: Align2, down: f32, contents: impl FnOnce(&mut Ui)) {
    Area::new(Id::unique(name)).order(Order::Foreground).anchor(anchor, vec2(0.0, down)).show(
        ctx,
        |ui| {
            card(ui).inner_margin(18).show(ui, |ui| {
                ui.set_width(400.0);
                contents(ui);
            });
        },
    );
}
