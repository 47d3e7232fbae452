//! One frame of the window: let time pass, lay out the panels, apply actions, paint the views.

use eframe::egui::{self, CentralPanel, Frame, Margin, Panel, Ui, ViewportCommand};

use super::canvas::Canvases;
use super::dialogs::Dialog;
use super::explorer::Explorer;
use super::fonts::FontSet;
use super::inspector::Inspector;
use super::reader::SourcePane;
use super::style::{self, Palette};
use super::surface::{DeviceLoss, Graphics};
use super::widgets::tabs;
use super::{dialogs, failures, help, keys, overlays, timeline, toolbar};
use crate::state::{Action, Project, Session};

/// A slow frame advances animations by no more than this.
const MAX_STEP_SECONDS: f32 = 0.25;
/// A narrower window has one side panel, not two.
const WIDE: f32 = 1060.0;

/// What the window shows besides the session, and what the user asked for in this frame.
#[derive(Default)]
pub struct Shell {
    pub actions: Vec<Action>,
    pub dialog: Option<Dialog>,
    pub shows_help: bool,
    pub hides_panels: bool,
    pub magnifies: bool,
    pub is_narrow: bool,
    /// Whether the one panel of a narrow window shows the inspector, not the lists.
    pub inspects: bool,
    /// A line for the status bar, until the next action.
    pub note: Option<String>,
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
    source: SourcePane,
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
        failures::listen();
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
            source: SourcePane::default(),
            fonts,
            loss,
            title: String::new(),
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        self.shell.is_narrow = ui.max_rect().width() < WIDE;
        keys::handle(ui.ctx(), self.session, &mut self.shell);
        Panel::top("toolbar")
            .frame(panel_frame(ui, 12, 7))
            .show(ui, |ui| toolbar::show(ui, self.session, &mut self.shell));
        if let Some(project) = self.session.project().cloned() {
            self.lay_out_panels(ui, &project);
        }
        let (session, shell) = (&*self.session, &mut self.shell);
        match session.reader().filter(|_| self.source.is_large) {
            Some(reader) => {
                self.canvases.hide();
                CentralPanel::default()
                    .frame(page_frame(ui))
                    .show(ui, |ui| self.source.show(ui, session, reader, shell));
            }
            None => {
                let frame = Frame::new().fill(Palette::of(ui).canvas);
                CentralPanel::default().frame(frame).show(ui, |ui| match session.project() {
                    Some(_) => self.canvases.interact(ui, session, shell),
                    None => overlays::welcome(ui, session, shell),
                });
            }
        }
        overlays::show(ui.ctx(), session, shell);
        dialogs::show(ui.ctx(), session, shell);
        help::show(ui.ctx(), &mut shell.shows_help);
    }

    fn lay_out_panels(&mut self, ui: &mut Ui, project: &Project) {
        Panel::bottom("status")
            .frame(panel_frame(ui, 12, 5))
            .show(ui, |ui| toolbar::show_status(ui, self.session, project, &mut self.shell));
        // In a narrow window the source needs the whole width.
        if self.shell.is_narrow {
            self.lay_out_source(ui);
        }
        let is_covered =
            self.shell.is_narrow && self.source.is_large && self.session.reader().is_some();
        if !self.shell.hides_panels && !is_covered {
            self.lay_out_sides(ui, project);
        }
        if self.session.duration().is_some() || self.session.revision().is_some() {
            Panel::bottom("timeline")
                .frame(panel_frame(ui, 12, 6))
                .show(ui, |ui| timeline::show(ui, self.session, project, &mut self.shell));
        }
        if !self.shell.is_narrow {
            self.lay_out_source(ui);
        }
    }

    fn lay_out_source(&mut self, ui: &mut Ui) {
        let Some(reader) = self.session.reader().filter(|_| !self.source.is_large) else { return };
        let height = ui.available_height();
        Panel::bottom(("source", self.shell.is_narrow))
            .resizable(true)
            .default_size(0.48 * height)
            .size_range(100.0..=(0.8 * height).max(100.0))
            .frame(page_frame(ui))
            .show(ui, |ui| self.source.show(ui, self.session, reader, &mut self.shell));
    }

    fn lay_out_sides(&mut self, ui: &mut Ui, project: &Project) {
        let Self { session, shell, explorer, inspector, .. } = self;
        if !shell.is_narrow {
            let most = (0.36 * ui.available_width()).max(300.0);
            let left = Panel::left("explorer").default_size(296.0).size_range(280.0..=most);
            left.frame(panel_frame(ui, 10, 10))
                .show(ui, |ui| explorer.show(ui, session, project, shell));
            let right = Panel::right("inspector").default_size(310.0).size_range(280.0..=most);
            right.frame(panel_frame(ui, 12, 10)).show(ui, |ui| {
                inspector.show_tabs(ui, session, project);
                inspector.show(ui, session, project, shell);
            });
            return;
        }
        let side = Panel::left("side").default_size(280.0).size_range(272.0..=400.0);
        side.frame(panel_frame(ui, 8, 8)).show(ui, |ui| {
            let current = Some(inspector.shows_design(session, project)).filter(|_| shell.inspects);
            let choices = [
                (None, "Browse"),
                (Some(false), Inspector::first_tab(session)),
                (Some(true), "Design"),
            ];
            if let Some(choice) = tabs(ui, ui.available_width(), current, &choices) {
                shell.inspects = choice.is_some();
                choice.into_iter().for_each(|shows_design| inspector.choose(shows_design));
            }
            match shell.inspects {
                true => inspector.show(ui, session, project, shell),
                false => explorer.show(ui, session, project, shell),
            }
        });
    }

    fn apply_actions(&mut self) {
        let shell = &mut self.shell;
        let has = |is_meant: fn(&Action) -> bool| shell.actions.iter().any(is_meant);
        let is_picked =
            has(|action| matches!(action, Action::Click { .. } | Action::SelectRect { .. }));
        if has(|action| !matches!(action, Action::Hover(_))) {
            shell.note = None;
        }
        shell.actions.drain(..).for_each(|action| self.session.apply(action));
        shell.inspects |= is_picked && self.session.selected().is_some();
        self.session.advance(0.0);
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

fn panel_frame(ui: &Ui, x: i8, y: i8) -> Frame {
    Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(x, y))
}

fn page_frame(ui: &Ui) -> Frame {
    Frame::new().fill(Palette::of(ui).page).inner_margin(Margin {
        left: 8,
        right: 8,
        top: 4,
        bottom: 0,
    })
}

impl eframe::App for App<'_> {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        if self.loss.has_happened() {
            return ctx.send_viewport_cmd(ViewportCommand::Close);
        }
        self.session.advance(ctx.input(|input| input.stable_dt).min(MAX_STEP_SECONDS));
        if let Some(cause) = failures::CLIPBOARD.take_failure() {
            self.shell.note = Some(format!("The clipboard failed: {cause}"));
        }
        self.lay_out(ui);
        if !self.shell.actions.is_empty() {
            self.apply_actions();
            ctx.request_repaint();
        }
        self.canvases.paint(ui, self.session, &mut self.shell);
        self.fonts.cover(&ctx, self.session);
        ctx.set_theme(egui::Theme::from_dark_mode(self.session.is_dark()));
        self.update_title(&ctx);
        let is_updating = self.session.loading().is_some_and(|loading| loading.is_update());
        if self.session.is_busy() && !is_updating && self.session.hovered().is_none() {
            ctx.set_cursor_icon(egui::CursorIcon::Progress);
        }
        if self.session.is_animating() {
            ctx.request_repaint();
        }
    }
}
