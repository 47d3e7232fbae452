//! Dialogs that ask for a path, for revisions, or whether to go on.
//!
//! A path can always be typed, since not every desktop has a file chooser to offer.

use std::path::{Path, PathBuf};

use eframe::egui::{
    Align, Button, Context, Frame, Id, Key, Label, Layout, Modal, RichText, Ui, vec2,
};

use super::app::Shell;
use super::chooser::{self, Wanted};
use super::style::Palette;
use super::widgets::{dropdown, field, hint, section, tabs};
use crate::state::{Action, Edit, Job, Range, Session};

/// Exports are sharp on a dense screen even when they are made on another.
const LEAST_EXPORT_SCALE: f32 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Open,
    Join,
    SaveSpec,
    SaveMap,
    Export,
    /// The file for an option of the view.
    Option(&'static str),
}

impl Purpose {
    /// The title, the explanation and the verb.
    fn texts(self) -> [&'static str; 3] {
        match self {
            Self::Open => [
                "Open data",
                "A repository or folder, a map, a table, a graph, a spec or a model set.",
                "Open",
            ],
            Self::Join => [
                "Join a table",
                "A table with a column of paths, or a coverage report. Its columns are added to this map.",
                "Join",
            ],
            Self::SaveSpec => [
                "Save spec",
                "The settings of this view, for any data, and for sylva draw --spec.",
                "Save",
            ],
            Self::SaveMap => [
                "Save map",
                "The analysis with your topic names. It opens at once, with no repository.",
                "Save",
            ],
            Self::Export => {
                ["Export picture", "This view as .png, or as .svg if it is flat.", "Export"]
            }
            Self::Option(_) => ["Choose a file", "The view changes as soon as it is read.", "Use"],
        }
    }

    fn writes(self) -> bool {
        matches!(self, Self::SaveSpec | Self::SaveMap | Self::Export)
    }

    fn action(self, path: PathBuf, ctx: &Context) -> Action {
        match self {
            Self::Open => Action::Open(path),
            Self::Join => Action::Join(path),
            Self::SaveSpec => Action::SaveSpec(path),
            Self::SaveMap => Action::SaveMap(path),
            Self::Export => Action::Export(path, ctx.pixels_per_point().max(LEAST_EXPORT_SCALE)),
            Self::Option(name) => {
                let path = std::path::absolute(&path).unwrap_or(path);
                Action::Edit(Edit::Set(name, Some(path.to_string_lossy().into_owned())))
            }
        }
    }
}

pub struct PathQuestion {
    purpose: Purpose,
    text: String,
    chooser: Job<Option<PathBuf>>,
    chooser_failure: Option<String>,
    /// Whether the path was entered, and names a file that would be lost.
    asks_to_replace: bool,
}

pub enum Dialog {
    File(PathQuestion),
    /// A table was dropped on a map.
    JoinOrOpen(PathBuf),
    WriteNames,
    /// `offers_tags` holds until the two latest tags have been filled in.
    Compare {
        range: Range,
        offers_tags: bool,
    },
}

impl Dialog {
    pub fn file(purpose: Purpose, session: &Session) -> Self {
        let view = session.spec().view();
        let name = match purpose {
            Purpose::Open | Purpose::Join | Purpose::Option(_) => None,
            Purpose::SaveSpec => Some(format!("{view}.toml")),
            Purpose::SaveMap => Some("map.sylva".into()),
            Purpose::Export => Some(format!("{view}.png")),
        };
        let path = name.and_then(|name| std::path::absolute(name).ok()).unwrap_or_default();
        Self::File(PathQuestion {
            purpose,
            text: path.to_string_lossy().into_owned(),
            chooser: Job::default(),
            chooser_failure: None,
            asks_to_replace: false,
        })
    }

    pub fn compare(session: &Session) -> Self {
        let range = session.project().and_then(|project| project.source.range.clone());
        Self::Compare { offers_tags: range.is_none(), range: range.unwrap_or_default() }
    }
}

pub fn frame(ctx: &Context) -> Frame {
    Frame::window(&ctx.global_style()).inner_margin(22)
}

pub fn show(ctx: &Context, session: &Session, shell: &mut Shell) {
    let Some(dialog) = &mut shell.dialog else { return };
    let modal = Modal::new(Id::unique("dialog")).frame(frame(ctx)).show(ctx, |ui| {
        ui.set_width(480.0);
        match dialog {
            Dialog::File(question) => {
                question.ask(ui, session).map(|path| question.purpose.action(path, ctx))
            }
            Dialog::JoinOrOpen(path) => ask_join_or_open(ui, path),
            Dialog::WriteNames => ask_write_names(ui, session).then_some(Action::WriteNames),
            Dialog::Compare { range, offers_tags } => {
                if let [.., former, latter] = session.tags()
                    && std::mem::take(offers_tags)
                    && *range == Range::default()
                {
                    (range.from, range.to) = (former.clone(), latter.clone());
                }
                ask_range(ui, session, range).then(|| Action::Compare(range.clone()))
            }
        }
    });
    if modal.inner.is_some() || modal.should_close() {
        shell.dialog = None;
        ctx.request_repaint();
    }
    shell.actions.extend(modal.inner);
}

impl PathQuestion {
    fn ask(&mut self, ui: &mut Ui, session: &Session) -> Option<PathBuf> {
        if self.asks_to_replace {
            return self.ask_replace(ui);
        }
        let [title, explanation, verb] = self.purpose.texts();
        ui.heading(title);
        hint(ui, explanation);
        ui.add_space(6.0);
        let response = ui
            .add(field(ui, Id::unique("path"), &mut self.text, "Type a path, or browse"))
            .accessible_name("Path");
        let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            response.request_focus();
        }
        if let Some(failure) = &self.chooser_failure {
            ui.add(Label::new(RichText::new(failure).color(Palette::of(ui).warning)).wrap());
        }
        let path = expanded(self.text.trim());
        let ways: &[_] = match self.purpose {
            Purpose::Open => {
                &[("Browse folders…", Wanted::Folder), ("Browse files…", Wanted::File)]
            }
            purpose if purpose.writes() => &[("Browse…", Wanted::NewFile)],
            _ => &[("Browse…", Wanted::File)],
        };
        let is_confirmed = buttons(ui, verb, |ui| {
            for &(name, wanted) in ways {
                if ui.add_enabled(!self.chooser.is_running(), Button::new(name)).clicked() {
                    self.chooser = chooser::start(title, wanted, &path, session.waker());
                }
            }
        });
        match self.chooser.take() {
            Some(Ok(Some(chosen))) => return Some(chosen),
            Some(outcome) => {
                self.chooser_failure = outcome.err();
                ui.ctx().request_repaint();
            }
            None => {}
        }
        let is_given = (is_entered || is_confirmed) && !self.text.trim().is_empty();
        self.asks_to_replace = is_given && self.purpose.writes() && path.is_file();
        if self.asks_to_replace {
            ui.ctx().request_repaint();
        }
        (is_given && !self.asks_to_replace).then_some(path)
    }

    /// Enter does not answer it, since a second press is easily made.
    fn ask_replace(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let path = expanded(self.text.trim());
        ui.heading(format!("Replace {}?", path.file_name().unwrap_or_default().display()));
        hint(ui, &format!("{} exists. What it holds now would be lost.", path.display()));
        buttons(ui, "Replace", |ui| {
            self.asks_to_replace = !ui.button("Choose another name").clicked()
        })
        .then_some(path)
    }
}

fn ask_join_or_open(ui: &mut Ui, path: &Path) -> Option<Action> {
    ui.heading(format!("Join {}?", path.file_name().unwrap_or_default().display()));
    hint(ui, "Its columns can be added to this map, matched by path.");
    let mut opens = false;
    let joins = buttons(ui, "Join", |ui| opens = ui.button("Open it by itself").clicked());
    joins.then(|| Action::Join(path.into())).or(opens.then(|| Action::Open(path.into())))
}

fn ask_write_names(ui: &mut Ui, session: &Session) -> bool {
    let Some((names, file)) = session.names_to_write() else {
        ui.close();
        return false;
    };
    ui.heading("Write names to sylva.toml");
    let names: Vec<String> = names.iter().map(|name| format!("“{name}”")).collect();
    ui.add(Label::new(names.join(", ")).wrap());
    let file = file.display();
    hint(
        ui,
        &format!("Every map of this source will then use them. The rest of {file} stays as it is."),
    );
    buttons(ui, "Write", |_| ())
}

/// The path with a leading `~` replaced, as a shell would.
fn expanded(text: &str) -> PathBuf {
    let below_home = Path::new(text).strip_prefix("~").ok().zip(std::env::home_dir());
    below_home.map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

fn ask_range(ui: &mut Ui, session: &Session, range: &mut Range) -> bool {
    ui.heading("Compare revisions");
    hint(ui, "Each end is a tag, a branch, a commit or a date.");
    for (name, value, default) in
        [("From", &mut range.from, "The first commit"), ("To", &mut range.to, "The latest commit")]
    {
        section(ui, name);
        ui.horizontal(|ui| {
            ui.allocate_ui(vec2(360.0, 26.0), |ui| {
                ui.add(field(ui, Id::unique(name), value, default))
                    .accessible_name(format!("{name} revision"))
            });
            ui.add_enabled_ui(!session.tags().is_empty(), |ui| {
                dropdown(ui, &format!("{name} tag"), "Tags", 110.0, |ui| {
                    for tag in session.tags().iter().rev() {
                        ui.selectable_value(value, tag.clone(), tag);
                    }
                })
            });
        });
    }
    section(ui, "Steps between");
    let choices = [("", "None"), ("tags", "Tags"), ("months", "Months"), ("years", "Years")];
    if let Some(steps) =
        tabs(ui, ui.available_width(), range.steps.as_str(), &choices).map(String::from)
    {
        range.steps = steps;
    }
    buttons(ui, "Compare", |_| ()) || ui.input(|input| input.key_pressed(Key::Enter))
}

/// The bottom row. Returns whether the main button was clicked.
fn buttons(ui: &mut Ui, verb: &str, others: impl FnOnce(&mut Ui)) -> bool {
    ui.add_space(12.0);
    let row = ui.horizontal(|ui| {
        others(ui);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_confirmed = ui.add(main_button(ui, verb)).clicked();
            if ui.button("Cancel").clicked() {
                ui.close();
            }
            is_confirmed
        })
    });
    row.inner.inner
}

pub fn main_button(ui: &Ui, text: &str) -> Button<'static> {
    let palette = Palette::of(ui);
    Button::new(RichText::new(text).color(palette.canvas)).fill(palette.accent)
}
