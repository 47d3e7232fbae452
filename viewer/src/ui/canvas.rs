//! The panes: where they lie, their input, and what is painted over their pictures.

use std::collections::BTreeMap;

use eframe::egui::{
    Align2, CursorIcon, FontId, Id, Label, Rect, Response, RichText, Role, Sense, Stroke,
    StrokeKind, Tooltip, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};
use sylva_views::Target;

use super::app::Shell;
use super::icons::Icon;
use super::keys::Command;
use super::pointer::{Area, Pointer};
use super::style::{Palette, bold};
use super::surface::{Graphics, Surface};
use super::toolbar::menu_entry;
use super::widgets::{card, column_title, fact, hint, icon_button_at, split_path};
use crate::state::{Action, Pane, PaneId, Session, Viewpoint};

const GAP: f32 = 2.0;

#[derive(Default)]
struct Canvas {
    response: Option<Response>,
    surface: Surface,
    pointer: Pointer,
}

pub struct Canvases {
    /// `None` where there is no screen to draw on.
    graphics: Option<Graphics>,
    canvases: BTreeMap<PaneId, Canvas>,
    /// Where the pointer last picked. It picks again only if it or the view has moved.
    hovered: Option<(PaneId, [f32; 2], Viewpoint)>,
}

impl Canvases {
    pub fn new(graphics: Option<Graphics>) -> Self {
        Self { graphics, canvases: BTreeMap::new(), hovered: None }
    }

    pub fn interact(&mut self, ui: &mut Ui, session: &Session, shell: &mut Shell) {
        self.canvases.retain(|id, _| session.panes().any(|(other, ..)| other == *id));
        let mut hovered = None;
        for ((id, pane, spec), rect) in
            session.panes().zip(tiles(ui.max_rect(), session.panes().len()))
        {
            // With no focus of its own, a pane leaves the keys to the shortcuts.
            let response = ui.interact(rect, Id::unique(("pane", id)), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Image, true, format!("{} view", spec.view()))
            });
            if pane.size() != <[f32; 2]>::from(rect.size()) {
                shell.act(Action::Resize(id, rect.size().into()));
            }
            if id != session.active()
                && (response.is_pointer_button_down_on() || response.clicked())
            {
                shell.act(Action::Activate(id));
            }
            let is_flat = pane.picture().is_none_or(|picture| picture.scene.is_none());
            let area = Area { id, spec, is_flat, response: &response };
            let canvas = self.canvases.entry(id).or_default();
            canvas.pointer.read(ui, &area, shell);
            if let Some(position) =
                response.hover_pos().filter(|_| !response.dragged() && !pane.is_moving())
            {
                hovered = Some((id, area.local(position), pane.viewpoint()));
            }
            if response.secondary_clicked() && session.selected().is_none() {
                let point = response.interact_pointer_pos().map(|position| area.local(position));
                shell.actions.extend(point.map(|point| Action::Click {
                    pane: id,
                    point,
                    extend: false,
                }));
            }
            response.context_menu(|ui| context_menu(ui, session, shell));
            canvas.response = Some(response);
        }
        if hovered != self.hovered {
            self.hovered = hovered;
            shell.act(Action::Hover(hovered.map(|(id, point, _)| (id, point))));
        }
    }

    /// For a frame in which something else has the views' place.
    pub fn hide(&mut self) {
        self.canvases.values_mut().for_each(|canvas| canvas.response = None);
    }

    /// Paints after the frame's actions are applied, so that the picture keeps up with the pointer.
    pub fn paint(&mut self, ui: &mut Ui, session: &Session, shell: &mut Shell) {
        for (id, pane, spec) in session.panes() {
            let Some(Canvas { response: Some(response), surface, pointer }) =
                self.canvases.get_mut(&id)
            else {
                continue;
            };
            let rect = response.rect;
            let ui = &mut ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect));
            ui.set_clip_rect(rect);
            let palette = Palette::of(ui);
            if let Some(graphics) = &self.graphics {
                surface.paint(ui, rect, pane, graphics, session.waker());
            }
            for bounds in session.marked(id) {
                let outline = Rect::from_min_max(bounds.min.into(), bounds.max.into())
                    .translate(rect.min.to_vec2());
                ui.painter().rect_stroke(
                    outline.expand(1.0),
                    4,
                    Stroke::new(1.5, palette.accent),
                    StrokeKind::Outside,
                );
            }
            if let Some(position) = response.hover_pos().filter(|_| shell.magnifies) {
                surface.paint_lens(ui, rect, pane, position);
            }
            if let Some([from, to]) = pointer.band() {
                let (fill, stroke) =
                    (palette.accent.gamma_multiply(0.12), Stroke::new(1.0, palette.accent));
                ui.painter().rect(
                    Rect::from_two_pos(from, to),
                    2,
                    fill,
                    stroke,
                    StrokeKind::Inside,
                );
            }
            if let Some(error) = pane.error().or(surface.error()) {
                show_error(ui, rect, error);
            } else if pane.is_busy() {
                show_busy(ui, rect, pane, &format!("Drawing the {}…", spec.view()));
            }
            if session.panes().len() > 1 {
                show_frame(ui, rect, id, session, shell);
            }
            if let Some((_, target)) =
                session.hovered().filter(|&(over, _)| over == id && !response.context_menu_opened())
            {
                ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
                let gap = if shell.magnifies { Surface::LENS_RADIUS } else { 16.0 };
                let tooltip =
                    Tooltip::always_open(ui.ctx().clone(), response.layer_id, response.id, rect);
                tooltip.at_pointer().gap(gap).show(|ui| describe(ui, session, pane, target));
            } else if response.dragged() {
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            }
        }
    }

    #[cfg(test)]
    pub fn uploads(&self) -> u64 {
        self.canvases.values().map(|canvas| canvas.surface.uploads()).sum()
    }

    /// Whether a picture is still being turned into pixels.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.canvases.values().any(|canvas| canvas.surface.is_busy())
    }
}

/// Up to two panes stand side by side; more share two rows. Sizes are whole points.
fn tiles(area: Rect, count: usize) -> impl Iterator<Item = Rect> {
    let rows = count.div_ceil(2);
    (0..count).map(move |index| {
        let columns = (count - index / 2 * 2).min(2);
        let step = (area.size() + Vec2::splat(GAP)) / vec2(columns as f32, rows as f32);
        let corner = area.min + step * vec2((index % 2) as f32, (index / 2) as f32);
        Rect::from_min_size(corner.round(), (step - Vec2::splat(GAP)).floor().max(Vec2::ZERO))
    })
}

fn context_menu(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    use Command::{ClearSelection, FlyToSelection, Keep, NewCloud, Remove, ResetView};
    let special = [Command::Source, Command::Editor, Command::Unfold];
    let special = special.into_iter().filter(|command| command.is_available(session));
    for command in
        special.chain([FlyToSelection, Keep, Remove, NewCloud, ClearSelection, ResetView])
    {
        menu_entry(ui, command, session, shell);
    }
}

/// Marks the active pane, and lets each be closed.
fn show_frame(ui: &Ui, rect: Rect, id: PaneId, session: &Session, shell: &mut Shell) {
    let palette = Palette::of(ui);
    let stroke = if id == session.active() {
        Stroke::new(2.0, palette.accent)
    } else {
        Stroke::new(1.0, palette.line)
    };
    ui.painter().rect_stroke(rect, 0, stroke, StrokeKind::Inside);
    let corner = Rect::from_min_size(rect.right_top() + vec2(-30.0, 6.0), Vec2::splat(24.0));
    ui.painter().rect_filled(corner, 6, palette.panel.gamma_multiply(0.8));
    if icon_button_at(ui, corner, Icon::Close, "Close this view", false).clicked() {
        shell.act(Action::Close(id));
        ui.ctx().request_repaint();
    }
}

fn show_error(ui: &mut Ui, rect: Rect, error: &str) {
    let place =
        Rect::from_center_size(rect.center(), vec2((rect.width() - 40.0).min(460.0), 120.0));
    ui.scope_builder(UiBuilder::new().max_rect(place), |ui| {
        card(ui).show(ui, |ui| {
            ui.label(
                RichText::new("This cannot be drawn")
                    .font(bold(14.0))
                    .color(Palette::of(ui).warning),
            );
            // A filter's error points at its place with spaces.
            ui.add(
                Label::new(if error.contains('\n') {
                    RichText::new(error).monospace()
                } else {
                    error.into()
                })
                .wrap(),
            );
            hint(ui, "Change the setting, or undo.");
        });
    });
}

fn show_busy(ui: &Ui, rect: Rect, pane: &Pane, text: &str) {
    let palette = Palette::of(ui);
    if pane.picture().is_none() {
        ui.painter().text(
            rect.center(),
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(15.0),
            palette.muted,
        );
    } else {
        ui.painter().rect_filled(
            Rect::from_min_size(rect.min, vec2(rect.width(), 3.0)),
            0,
            palette.accent,
        );
    }
}

fn describe(ui: &mut Ui, session: &Session, pane: &Pane, target: &Target) {
    let Some(project) = session.project() else { return };
    ui.spacing_mut().item_spacing.y = 0.0;
    let Some(item) = target.item else {
        ui.label(RichText::new(&target.label).font(bold(13.5)));
        return hint(ui, &project.count(target.items.len()));
    };
    ui.set_width(240.0);
    let (folder, name) = split_path(&target.label);
    ui.add(Label::new(RichText::new(name).font(bold(13.5))).wrap());
    if !folder.is_empty() {
        ui.add(Label::new(RichText::new(folder).small().color(Palette::of(ui).muted)).wrap());
    }
    ui.add_space(4.0);
    for (name, value) in session.tooltip_values(item, pane.magnification()) {
        fact(ui, &column_title(name), &value);
    }
}
