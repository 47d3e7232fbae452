//! Progress on standard error: bars on a terminal, and a line for each stage in a log.

use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use sylva_analysis::{Monitor, Stage};

use crate::console;

static SCREEN: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);
static BARS: Mutex<Vec<(String, ProgressBar)>> = Mutex::new(Vec::new());
static MONITOR: LazyLock<Monitor> = LazyLock::new(|| {
    Monitor::new(|progress| {
        // Opening a saved map is this stage too, and is not worth a line in a log.
        if progress.stage != Stage::Files || io::stderr().is_terminal() {
            show(&progress.stage.to_string(), progress.done, progress.total);
        }
    })
});

/// Shows the stages of an analysis. Ctrl-C cancels it.
pub(crate) fn monitor() -> &'static Monitor {
    &MONITOR
}

/// Shows a stage whose length is not known, in place of all others.
pub(crate) fn begin(stage: &str) {
    clear();
    show(stage, 0, None);
}

pub(crate) fn show(stage: &str, done: u64, total: Option<u64>) {
    if console::is_quiet() {
        return;
    }
    let mut bars = bars();
    let index = bars.iter().position(|(name, _)| name == stage).unwrap_or_else(|| {
        // Stages can run side by side, so only those that look done give way.
        for (_, bar) in bars.iter().filter(|(_, bar)| {
            bar.length().is_none_or(|total| 10 * (bar.position() + 2) > 9 * total)
        }) {
            bar.finish_and_clear();
        }
        bars.push((stage.to_owned(), start(stage)));
        bars.len() - 1
    });
    let bar = &bars[index].1;
    if bar.is_hidden() {
        return;
    }
    if let Some(total) = total.filter(|&total| bar.length() != Some(total)) {
        bar.set_length(total);
        bar.set_style(style("{spinner} {msg:18} {bar:28} {percent:>3}%"));
    }
    bar.set_position(done);
}

fn start(stage: &str) -> ProgressBar {
    if SCREEN.is_hidden() {
        console::note(format!("{stage}..."));
        return ProgressBar::hidden();
    }
    let bar = SCREEN
        .add(ProgressBar::no_length())
        .with_style(style("{spinner} {msg}"))
        .with_message(stage.to_owned());
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid").progress_chars("━╸ ")
}

pub(crate) fn clear() {
    for (_, bar) in bars().drain(..) {
        bar.finish_and_clear();
        SCREEN.remove(&bar);
    }
}

/// Takes the bars off the screen while something is printed.
pub(crate) fn suspend(print: impl FnOnce()) {
    SCREEN.suspend(print);
}

fn bars() -> MutexGuard<'static, Vec<(String, ProgressBar)>> {
    BARS.lock().unwrap_or_else(PoisonError::into_inner)
}
