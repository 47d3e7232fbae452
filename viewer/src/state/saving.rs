//! Saving, exporting, and handing a file to the editor.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sylva_dataset::write_atomically;
use sylva_render::{Backend, Renderer};
use sylva_views::{Frame, View};

use super::jobs::{Job, Outcome, describe};
use super::listing::moved_line;
use super::{Project, Session, editor};

#[derive(Default)]
pub(super) struct Saving {
    /// Each ends with a line for the status bar.
    errands: Vec<Job<String>>,
    /// The project that was last saved as a map, and where.
    saved: Option<(Arc<Project>, PathBuf)>,
    job: Job<(Arc<Project>, PathBuf)>,
}

impl Saving {
    pub fn is_busy(&self) -> bool {
        self.job.is_running() || !self.errands.is_empty()
    }
}

impl Session {
    /// The map file that holds the data as it is now, topic names included.
    pub fn saved_map(&self) -> Option<&Path> {
        let (saved, path) = self.saving.saved.as_ref()?;
        (Arc::ptr_eq(saved, self.project.as_ref()?) && path.is_file()).then_some(path)
    }

    /// Whether the map has names or places that a command could not know.
    pub fn needs_saved_map(&self) -> bool {
        let is_own =
            |project: &Arc<Project>| project.keeps_layout || !project.topic_names.is_empty();
        self.project.as_ref().is_some_and(is_own) && self.saved_map().is_none()
    }

    pub(super) fn save_spec(&mut self, path: &Path) {
        if self.report(self.themed(self.spec()).save(path).map_err(describe)).is_some() {
            self.status = Some(format!("Saved {}", path.display()));
        }
    }

    pub(super) fn save_map(&mut self, path: PathBuf) {
        let Some(project) = self.project.clone() else { return };
        self.saving.job = Job::start(&self.waker, move || {
            project.dataset.save(&path).map_err(describe)?;
            Ok((project, path))
        });
    }

    pub(super) fn export(&mut self, path: PathBuf, scale: f32) {
        let Some(view) = self.pane().view().cloned() else {
            self.error = Some("There is no picture to export yet.".into());
            return;
        };
        let frame = self.still_frame();
        self.run_errand(move || {
            let file = encode(&view, &frame, &path, scale)?;
            write_atomically(&path, |out| out.write_all(&file)).map_err(describe)?;
            Ok(format!("Exported {}", path.display()))
        });
    }

    pub(super) fn open_in_editor(&mut self) {
        let Some((project, item)) =
            self.project.clone().zip(self.selected().and_then(|selected| selected.item()))
        else {
            return;
        };
        let (editor, line, revision) = (self.editor.clone(), self.line_to_edit(), self.revision());
        self.run_errand(move || {
            let (key, source) = (project.dataset.key(item), project.read_source(item)?);
            let file = source.file.clone().ok_or(format!(
                "{key} is not checked out; open a clone with a work tree to edit it"
            ))?;
            let then = revision.map(|shown| &project.dataset.revisions()[shown]);
            let shown =
                then.and_then(|state| project.read_source_at(state, item).ok()?).unwrap_or(source);
            // The line is one of the text that is shown, and the file may have moved on.
            let line = line.unwrap_or(shown.line as u32);
            let line =
                fs::read_to_string(&file).map_or(line, |now| moved_line(line, &shown.text, &now));
            Ok(match editor::open(&editor, &file, line)? {
                true => format!("Opened {key} at line {line}"),
                false => format!("Opened {key}. For line {line}, put {{line}} into SYLVA_EDITOR"),
            })
        });
    }

    pub(super) fn advance_saving(&mut self) {
        if let Some(saved) = self.saving.job.take().and_then(|outcome| self.report(outcome)) {
            self.status = Some(format!("Saved {}", saved.1.display()));
            self.saving.saved = Some(saved);
        }
        let finished: Vec<_> = self.saving.errands.iter_mut().filter_map(Job::take).collect();
        self.saving.errands.retain(Job::is_running);
        for outcome in finished {
            self.status = self.report(outcome);
        }
    }

    fn run_errand(&mut self, errand: impl FnOnce() -> Outcome<String> + Send + 'static) {
        self.saving.errands.push(Job::start(&self.waker, errand));
    }
}

pub(super) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The contents of a picture file of the kind that the path's ending names.
fn encode(view: &View, frame: &Frame, path: &Path, scale: f32) -> Outcome<Vec<u8>> {
    let picture = view.picture(frame);
    match (ending(path).as_str(), &picture.scene) {
        ("svg", None) => Ok(picture.drawing.to_svg().into_bytes()),
        ("svg", Some(_)) if view.option("flat").is_some() => {
            Err("Only a flat view can be SVG. Turn on Flat, or name a .png file.".into())
        }
        ("svg", Some(_)) => Err("Only a flat view can be SVG; name a .png file.".into()),
        ("png", scene) => {
            let mut renderer =
                Renderer::new(if scene.is_some() { Backend::Auto } else { Backend::Cpu })
                    .map_err(describe)?;
            picture.to_image(&mut renderer, scale).map_err(describe)?.to_png().map_err(describe)
        }
        _ => Err(format!("{}: name a .png or .svg file.", path.display())),
    }
}
