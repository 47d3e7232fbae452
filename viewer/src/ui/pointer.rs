//! Turns mouse, trackpad and touch input over one pane into actions.

use eframe::egui::{
    Event, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, Response, Ui, Vec2,
};
use sylva_views::{Spec, ViewKind};

use super::app::Shell;
use crate::state::{Action, Gesture, PaneId};

const ZOOM_PER_POINT: f32 = 0.004;
/// The scrolling that counts as one notch of a wheel.
const POINTS_PER_NOTCH: f32 = 50.0;

#[derive(Clone, Copy, PartialEq)]
enum Drag {
    Move,
    Turn,
    /// Selects a rectangle, between these corners.
    Select([Pos2; 2]),
}

/// What the pointer is in the middle of.
#[derive(Default)]
pub struct Pointer {
    drag: Option<Drag>,
    notches: f32,
}

/// The pane under the pointer.
pub struct Area<'a> {
    pub id: PaneId,
    pub spec: &'a Spec,
    pub is_flat: bool,
    pub response: &'a Response,
}

impl Area<'_> {
    pub fn local(&self, position: Pos2) -> [f32; 2] {
        (position - self.response.rect.min).into()
    }

    fn gesture(&self, gesture: Gesture) -> Action {
        Action::Navigate(self.id, gesture)
    }
}

impl Pointer {
    /// The rectangle that is being drawn.
    pub fn band(&self) -> Option<[Pos2; 2]> {
        if let Some(Drag::Select(corners)) = self.drag { Some(corners) } else { None }
    }

    pub fn read(&mut self, ui: &Ui, area: &Area<'_>, shell: &mut Shell) {
        let response = area.response;
        let extend = ui.input(|input| input.modifiers.command);
        if let Some(position) = response.interact_pointer_pos() {
            if response.clicked() {
                shell.act(Action::Click { pane: area.id, point: area.local(position), extend });
            }
            if response.double_clicked() && !extend {
                shell.act(Action::FlyToSelection);
            }
            self.drag(ui, area, position, shell);
        }
        if response.drag_stopped() {
            shell.act(match self.drag.take() {
                Some(Drag::Select([from, to])) => Action::SelectRect {
                    pane: area.id,
                    rect: sylva_render::Rect::from_corners(area.local(from), area.local(to)),
                    extend,
                },
                _ => area.gesture(Gesture::Release),
            });
        }
        if let Some(position) = response.hover_pos() {
            self.scroll(ui, area, area.local(position), shell);
        }
    }

    fn drag(&mut self, ui: &Ui, area: &Area<'_>, position: Pos2, shell: &mut Shell) {
        let response = area.response;
        if response.drag_started() {
            let (modifiers, origin) = ui
                .input(|input| (input.modifiers, input.pointer.press_origin().unwrap_or(position)));
            let turns =
                modifiers.alt || modifiers.shift || response.dragged_by(PointerButton::Secondary);
            self.drag = Some(match area.is_flat {
                true if modifiers.shift => Drag::Select([origin; 2]),
                false if turns => Drag::Turn,
                _ => Drag::Move,
            });
            if self.band().is_none() {
                shell.act(area.gesture(Gesture::Grab(area.local(origin))));
            }
        }
        match &mut self.drag {
            Some(Drag::Select(corners)) => corners[1] = position,
            _ if response.drag_delta() == Vec2::ZERO && !response.drag_stopped() => {}
            Some(Drag::Move) => shell.act(area.gesture(Gesture::DragTo(area.local(position)))),
            Some(Drag::Turn) => {
                shell.act(area.gesture(Gesture::Turn(response.drag_delta().into())))
            }
            None => {}
        }
    }

    /// A pinch zooms. Two fingers move the view. A wheel zooms, but in a cloud it shortens the tags.
    fn scroll(&mut self, ui: &Ui, area: &Area<'_>, at: [f32; 2], shell: &mut Shell) {
        let (pinch, travel, source) = ui
            .input(|input| (input.zoom_delta(), input.translation_delta(), input.scroll_source()));
        let is_wheel = matches!(source, Some(MouseWheelSource::Wheel | MouseWheelSource::Unknown));
        let mut factor = pinch;
        if area.spec.view() == ViewKind::Cloud && is_wheel {
            self.notches += ui.input(|input| input.events.iter().map(notches).sum::<f32>());
            let levels = self.notches.trunc();
            if levels != 0.0 {
                self.notches -= levels;
                shell.actions.extend([Action::Activate(area.id), Action::Truncate(-levels as i32)]);
            }
        } else if is_wheel {
            factor *= (travel.y * ZOOM_PER_POINT).exp();
        } else if travel != Vec2::ZERO && self.drag.is_none() {
            shell.act(area.gesture(Gesture::Pan(travel.into())));
        }
        if factor != 1.0 {
            shell.act(area.gesture(Gesture::Zoom { at, factor }));
        }
    }
}

fn notches(event: &Event) -> f32 {
    match event {
        Event::MouseWheel { modifiers, .. } if modifiers.command => 0.0,
        Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => delta.y / POINTS_PER_NOTCH,
        Event::MouseWheel { delta, .. } => delta.y,
        _ => 0.0,
    }
}
