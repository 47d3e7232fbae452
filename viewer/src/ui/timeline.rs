//! The bar that scrubs and plays revisions.

use eframe::egui::{
    Align, FontId, Key, Label, Layout, Rect, RichText, Sense, Stroke, Ui, WidgetInfo, lerp, pos2,
    remap_clamp, vec2,
};

use super::app::Shell;
use super::icons::Icon;
use super::keys::Command;
use super::style::{Palette, bold};
use super::widgets::{icon_button, paint_line};
use crate::state::{Action, Project, Session};

const LABEL_WIDTH: f32 = 90.0;
/// A pointer this many points from a revision means that revision.
const SNAP: f32 = 5.0;

/// The step that leads to a revision, such as `From v1 to v2`.
pub fn step_name(project: &Project, end: usize) -> String {
    let name = |revision: usize| &project.dataset.revisions()[revision].name;
    match end {
        0 => format!("At {}", name(0)),
        _ => format!("From {} to {}", name(end - 1), name(end)),
    }
}

pub fn show(ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
    let playback = session.playback();
    let names: Vec<&str> =
        project.dataset.revisions().iter().map(|revision| revision.name.as_str()).collect();
    let steps = names.len().saturating_sub(1).max(1) as f32;
    ui.spacing_mut().item_spacing.y = 0.0;
    if let Some(end) = session.revision() {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let leave = Command::LeaveComparison;
                if leave.is_available(session) && ui.button(leave.name()).clicked() {
                    leave.run(ui.ctx(), session, shell);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(
                        Label::new(RichText::new(step_name(project, end)).font(bold(13.0)))
                            .truncate(),
                    );
                });
            });
        });
    }
    ui.horizontal(|ui| {
        let (icon, name) =
            if playback.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        if icon_button(ui, icon, name, true).clicked() {
            shell.act(Action::TogglePlaying);
        }
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), 36.0), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::slider(true, playback.time.into(), "Timeline"));
        let track = rect.shrink2(vec2(12.0, 0.0));
        if let Some(pointer) = response.interact_pointer_pos() {
            let time = remap_clamp(pointer.x, track.x_range(), 0.0..=1.0);
            let nearest = (time * steps).round() / steps;
            let time = if (time - nearest).abs() * track.width() < SNAP { nearest } else { time };
            shell.actions.extend(
                (time != playback.time || playback.is_playing).then_some(Action::Scrub(time)),
            );
        }
        for (key, step) in [(Key::Comma, -1.0), (Key::Period, 1.0)] {
            if !ui.ctx().egui_wants_keyboard_input() && ui.input(|input| input.key_pressed(key)) {
                shell.act(Action::Scrub((playback.time * steps + step * 0.51).round() / steps));
            }
        }
        paint(ui, track, &names, playback.time);
    });
}

fn paint(ui: &Ui, track: Rect, names: &[&str], time: f32) {
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let at = |time: f32| pos2(lerp(track.x_range(), time), track.top() + 11.0);
    painter.line_segment([at(0.0), at(1.0)], Stroke::new(3.0, palette.line));
    painter.line_segment([at(0.0), at(time)], Stroke::new(3.0, palette.accent));
    let last = names.len().saturating_sub(1).max(1);
    let stride =
        (1.5 * LABEL_WIDTH * last as f32 / track.width().max(1.0)).ceil().max(1.0) as usize;
    for (index, name) in names.iter().enumerate() {
        let share = index as f32 / last as f32;
        painter.circle_filled(
            at(share),
            3.5,
            if share <= time { palette.accent } else { palette.line },
        );
        if index == last || (index % stride == 0 && (index == 0 || index + stride <= last)) {
            let align = if index == 0 || index == last { share } else { 0.5 };
            paint_line(
                ui,
                name,
                at(share) + vec2(0.0, 18.0),
                align,
                LABEL_WIDTH,
                FontId::proportional(11.5),
                palette.muted,
            );
        }
    }
    painter.circle(at(time), 7.0, palette.raised, Stroke::new(2.0, palette.accent));
}
