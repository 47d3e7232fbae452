//! Dialogs that ask for a path or for revisions.
//!
//! A path can always be typed, since not every desktop has a file chooser to offer.

use std::path::{Path, PathBuf};
use std::pin::Pin;

use eframe::egui::{Align, Button, Context, Frame, Id, Key, Layout, Modal, RichText, Ui, vec2};
use rfd::{AsyncFileDialog, FileHandle};

use super::app::Shell;
use super::style::Palette;
use super::widgets::{dropdown, field, hint, section, tabs};
use crate::state::{Action, Edit, Job, Range, Session};

/// Exports are sharp on a dense screen even when they are made on another.
const LEAST_EXPORT_SCALE: f32 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Open,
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
            Self::SaveSpec => Action::SaveSpec(path),
            Self::SaveMap => Action::SaveMap(path),
            Self::Export => Action::Export(path, ctx.pixels_per_point().max(LEAST_EXPORT_SCALE)),
            Self::Option(name) => {
                Action::Edit(Edit::Set(name, Some(path.to_string_lossy().into_owned())))
            }
        }
    }
}

pub enum Dialog {
    File {
        purpose: Purpose,
        path: String,
        chooser: Job<Option<PathBuf>>,
    },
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
            Purpose::Open | Purpose::Option(_) => None,
            Purpose::SaveSpec => Some(format!("{view}.toml")),
            Purpose::SaveMap => Some("map.sylva".into()),
            Purpose::Export => Some(format!("{view}.png")),
        };
        let path = name.and_then(|name| std::path::absolute(name).ok()).unwrap_or_default();
        Self::File { purpose, path: path.to_string_lossy().into_owned(), chooser: Job::default() }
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
            Dialog::File { purpose, path, chooser } => {
                ask_path(ui, session, *purpose, path, chooser).map(|path| purpose.action(path, ctx))
            }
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

fn ask_path(
    ui: &mut Ui,
    session: &Session,
    purpose: Purpose,
    text: &mut String,
    chooser: &mut Job<Option<PathBuf>>,
) -> Option<PathBuf> {
    let [title, explanation, verb] = purpose.texts();
    ui.heading(title);
    hint(ui, explanation);
    ui.add_space(6.0);
    let response = ui
        .add(field(ui, Id::unique("path"), text, "Type a path, or browse"))
        .accessible_name("Path");
    let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) {
        response.request_focus();
    }
    let path = expanded(text.trim());
    let verb = if purpose.writes() && path.is_file() { "Replace" } else { verb };
    let is_confirmed = buttons(ui, verb, |ui| {
        let mut browse = |name: &str, open: &dyn Fn(AsyncFileDialog) -> Choice| {
            if ui.add_enabled(!chooser.is_running(), Button::new(name)).clicked() {
                // macOS wants the chooser made on the main thread; waiting for it may happen anywhere.
                let choice = open(AsyncFileDialog::new().set_title(title));
                *chooser = Job::start(session.waker(), || {
                    Ok(pollster::block_on(choice).map(PathBuf::from))
                });
            }
        };
        if purpose == Purpose::Open {
            browse("Browse folders…", &|dialog| Box::pin(dialog.pick_folder()));
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match purpose.writes() {
            true => {
                browse("Browse…", &|dialog| Box::pin(dialog.set_file_name(&*name).save_file()))
            }
            false => browse("Browse files…", &|dialog| Box::pin(dialog.pick_file())),
        }
    });
    let selected = chooser.take().and_then(Result::ok).flatten();
    selected.or(((is_entered || is_confirmed) && !text.trim().is_empty()).then_some(path))
}

type Choice = Pin<Box<dyn Future<Output = Option<FileHandle>> + Send>>;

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
