//! One frame of the window: let time pass, lay out the panels, apply actions, paint the views.

use eframe::egui::{self, CentralPanel, Frame, Margin, Panel, Ui, ViewportCommand};

use super::canvas::Canvases;
use super::dialogs::Dialog;
use super::explorer::Explorer;
use super::fonts::FontSet;
use super::inspector::Inspector;
use super::style::{self, Palette};
use super::surface::{DeviceLoss, Graphics};
use super::{dialogs, help, keys, overlays, timeline, toolbar};
use crate::state::{Action, Session};

/// A slow frame advances animations by no more than this.
const MAX_STEP_SECONDS: f32 = 0.25;

/// What the window shows besides the session, and what the user asked for in this frame.
#[derive(Default)]
pub struct Shell {
    pub actions: Vec<Action>,
    pub dialog: Option<Dialog>,
    pub shows_help: bool,
    pub hides_panels: bool,
    pub magnifies: bool,
    /// A line for the status bar, until the next action.
    pub note: Option<&'static str>,
}

impl Shell {
    pub fn act(&mut self, action: Action) {
        self.actions.push(action);
    }
}

pub struct App<'a> {
    pub session: &'a mut Session,
    pub canvases: Canvases,
    shell: Shell,
    explorer: Explorer,
    inspector: Inspector,
    fonts: FontSet,
    loss: DeviceLoss,
    title: String,
}

impl<'a> App<'a> {
    pub fn new(
        context: &eframe::CreationContext<'_>,
        session: &'a mut Session,
        loss: DeviceLoss,
    ) -> Self {
        let ctx = context.egui_ctx.clone();
        let fonts = FontSet::install(&ctx);
        style::install(&ctx);
        session.waker().set(move || ctx.request_repaint());
        let graphics = context
            .wgpu_render_state
            .clone()
            .map(|state| Graphics::new(state, &loss, session.waker()));
        Self {
            session,
            canvases: Canvases::new(graphics),
            shell: Shell::default(),
            explorer: Explorer::default(),
            inspector: Inspector::default(),
            fonts,
            loss,
            title: String::new(),
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        let (session, shell) = (&*self.session, &mut self.shell);
        let palette = Palette::of(ui);
        let frame = |x, y| Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(x, y));
        keys::handle(ui.ctx(), session, shell);
        Panel::top("toolbar").frame(frame(12, 7)).show(ui, |ui| toolbar::show(ui, session, shell));
        if let Some(project) = session.project() {
            Panel::bottom("status")
                .frame(frame(12, 5))
                .show(ui, |ui| toolbar::show_status(ui, session, project, shell));
            if !shell.hides_panels {
                let explorer =
                    Panel::left("explorer").default_size(280.0).size_range(240.0..=520.0);
                explorer
                    .frame(frame(10, 10))
                    .show(ui, |ui| self.explorer.show(ui, session, project, shell));
                let inspector =
                    Panel::right("inspector").default_size(300.0).size_range(280.0..=720.0);
                inspector
                    .frame(frame(12, 10))
                    .show(ui, |ui| self.inspector.show(ui, session, project, shell));
            }
            if session.duration().is_some() {
                Panel::bottom("timeline")
                    .frame(frame(12, 8))
                    .show(ui, |ui| timeline::show(ui, session, project, shell));
            }
        }
        CentralPanel::default().frame(Frame::new().fill(palette.canvas)).show(
            ui,
            |ui| match session.project() {
                Some(_) => self.canvases.interact(ui, session, shell),
                None => overlays::welcome(ui, session, shell),
            },
        );
        overlays::show(ui.ctx(), session, shell);
        dialogs::show(ui.ctx(), session, shell);
        help::show(ui.ctx(), &mut shell.shows_help);
    }

    fn update_title(&mut self, ctx: &egui::Context) {
        let session = &*self.session;
        let title = session.project().map_or_else(
            || "Sylva".to_owned(),
            |project| {
                let selected =
                    session.selected().map(|selected| format!("{} - ", selected.label(project)));
                format!("{}{} - Sylva", selected.unwrap_or_default(), project.dataset.name())
            },
        );
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

impl eframe::App for App<'_> {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        if self.loss.has_happened() {
            return ctx.send_viewport_cmd(ViewportCommand::Close);
        }
        self.session.advance(ctx.input(|input| input.stable_dt).min(MAX_STEP_SECONDS));
        self.lay_out(ui);
        if !self.shell.actions.is_empty() {
            self.shell.note.take_if(|_| {
                self.shell.actions.iter().any(|action| !matches!(action, Action::Hover(_)))
            });
            self.shell.actions.drain(..).for_each(|action| self.session.apply(action));
            self.session.advance(0.0);
            ctx.request_repaint();
        }
        self.canvases.paint(ui, self.session, &mut self.shell);
        self.fonts.cover(&ctx, self.session);
        ctx.set_theme(egui::Theme::from_dark_mode(self.session.is_dark()));
        self.update_title(&ctx);
        if self.session.is_busy() && self.session.hovered().is_none() {
            ctx.set_cursor_icon(egui::CursorIcon::Progress);
        }
        if self.session.is_animating() {
            ctx.request_repaint();
        }
    }
}
