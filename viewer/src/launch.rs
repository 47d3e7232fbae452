//! Opens the window, opens it again if the graphics device is lost, and explains why it cannot.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::{Duration, Instant};

use eframe::egui::ViewportBuilder;

use crate::state::{Session, shell_quoted};
use crate::ui::{App, DeviceLoss};

/// A device that is lost again sooner than this is not worth another window.
const STEADY: Duration = Duration::from_secs(10);

pub fn run(session: &mut Session, input: Option<&Path>) -> Result<(), String> {
    let mut last_loss: Option<Instant> = None;
    loop {
        let loss = DeviceLoss::default();
        let outcome = catch_unwind(AssertUnwindSafe(|| open_window(session, &loss)));
        let is_lost = loss.has_happened();
        match outcome {
            Ok(_) if is_lost && last_loss.is_none_or(|time| time.elapsed() > STEADY) => {
                last_loss = Some(Instant::now())
            }
            Ok(Ok(())) if !is_lost => return Ok(()),
            Ok(Err(error)) if !is_lost && last_loss.is_none() => return Err(advice(&error, input)),
            _ => {
                let cause =
                    if is_lost { "the graphics device was lost" } else { "the window failed" };
                return Err(format!("{cause}\n{}", rescue(session)));
            }
        }
    }
}

fn open_window(session: &mut Session, loss: &DeviceLoss) -> eframe::Result {
    let viewport = ViewportBuilder::default()
        .with_app_id("sylva-viewer")
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([720.0, 480.0])
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, dithering: false, ..Default::default() };
    eframe::run_native(
        "Sylva",
        options,
        Box::new(|context| Ok(Box::new(App::new(context, session, loss.clone())))),
    )
}

/// What to install, and what works without a window.
fn advice(error: &eframe::Error, input: Option<&Path>) -> String {
    let problem = match error {
        eframe::Error::Wgpu(_) => {
            "found no graphics adapter. Install a Vulkan or OpenGL driver; on Debian and Ubuntu, \
             `mesa-vulkan-drivers` works even with no graphics card."
        }
        _ => {
            "cannot open a window. The viewer needs a desktop: on Linux, Wayland or X11 (with \
             `libxkbcommon-x11-0`), or `ssh -X` from a machine that has one."
        }
    };
    let input = input.map_or_else(|| ".".into(), |path| shell_quoted(&path.to_string_lossy()));
    format!(
        "{problem}\n  ({error})\n\nThese need neither a display nor an adapter:\n  \
         sylva draw forest {input} -o forest.png\n  sylva map {input}    # then open sylva-map/index.html"
    )
}

/// Saves every pane's spec, and says how to go on from there.
pub fn rescue(session: &Session) -> String {
    let save = || -> Result<String, Box<dyn std::error::Error>> {
        let folder = tempfile::Builder::new().prefix("sylva-specs-").tempdir()?.keep();
        let quoted = |path: &Path| shell_quoted(&path.to_string_lossy());
        let mut words = vec!["sylva-viewer".to_owned()];
        words.extend(session.project().map(|project| quoted(&project.source.path)));
        for (number, (_, _, spec)) in (1..).zip(session.panes()) {
            let path = folder.join(format!("{number}-{}.toml", spec.view()));
            spec.save(&path)?;
            words.extend(["--spec".into(), quoted(&path)]);
        }
        Ok(words.join(" "))
    };
    match save() {
        Ok(command) => format!("Your settings are saved. To go on:\n  {command}"),
        Err(error) => {
            let specs: Vec<_> = session.panes().map(|(_, _, spec)| spec).collect();
            format!("Your settings could not be saved ({error}). They were:\n{specs:#?}")
        }
    }
}
