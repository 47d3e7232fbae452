//! Catches the failures that the file chooser and the clipboard only write to the log.

use std::sync::{Mutex, PoisonError};

use log::{Level, LevelFilter, Log, Metadata, Record};

/// A service of the desktop, by the module that logs its last resort's failure.
#[derive(Clone, Copy, PartialEq)]
pub struct Service(&'static str);

pub const CHOOSER: Service = Service("rfd::backend::xdg_desktop_portal");
pub const CLIPBOARD: Service = Service("egui_winit::clipboard");

static FAILURES: Failures = Failures(Mutex::new(Vec::new()));

struct Failures(Mutex<Vec<(Service, String)>>);

impl Log for Failures {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() == Level::Error
    }

    fn log(&self, record: &Record) {
        let service = [CHOOSER, CLIPBOARD].into_iter().find(|one| one.0 == record.target());
        if let Some(service) = service.filter(|_| self.enabled(record.metadata())) {
            let mut failures = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            failures.retain(|(other, _)| *other != service);
            failures.push((service, record.args().to_string()));
        }
    }

    fn flush(&self) {}
}

pub fn listen() {
    if log::set_logger(&FAILURES).is_ok() {
        log::set_max_level(LevelFilter::Error);
    }
}

impl Service {
    /// Its latest failure, once.
    pub fn take_failure(self) -> Option<String> {
        let mut failures = FAILURES.0.lock().unwrap_or_else(PoisonError::into_inner);
        let place = failures.iter().position(|(service, _)| *service == self)?;
        Some(failures.remove(place).1)
    }
}
