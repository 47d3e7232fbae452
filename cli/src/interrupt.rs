//! Ctrl-C ends the program at once, unless a file is being written.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::Result;

use crate::{exit, progress};

/// How long an analysis gets to finish what it is putting into the cache.
pub(crate) const GRACE: Duration = Duration::from_millis(300);

static WRITING: Mutex<()> = Mutex::new(());

pub(crate) fn watch() {
    // If there can be no handler, Ctrl-C kills us, which only leaves a temporary file behind.
    let _ = ctrlc::set_handler(|| {
        progress::monitor().cancel();
        std::thread::sleep(GRACE);
        let _idle = WRITING.lock();
        progress::clear();
        std::process::exit(exit::INTERRUPTED.into());
    });
}

/// Runs `write` to its end, but does not start it after Ctrl-C.
pub(crate) fn shielded<T, E: Into<anyhow::Error>>(
    write: impl FnOnce() -> Result<T, E>,
) -> Result<T> {
    let _busy = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    check()?;
    write().map_err(Into::into)
}

/// Fails after Ctrl-C.
pub(crate) fn check() -> Result<()> {
    if progress::monitor().is_canceled() {
        Err(sylva_analysis::Error::Canceled.into())
    } else {
        Ok(())
    }
}
