//! Notices when a file changes, without waking the window until it does.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, SystemTime};

use super::jobs::Waker;

const INTERVAL: Duration = Duration::from_millis(250);

/// Watches until it is dropped.
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    pub fn start(path: PathBuf, waker: Waker) -> Self {
        let changed = Arc::new(AtomicBool::new(false));
        let flag = Arc::downgrade(&changed);
        let mut reported = stamp(&path);
        thread::spawn(move || {
            let mut previous = reported;
            loop {
                thread::sleep(INTERVAL);
                let Some(flag) = flag.upgrade() else { return };
                let current = stamp(&path);
                // A file that is still being written is left alone.
                if current.is_some() && current == previous && current != reported {
                    reported = current;
                    flag.store(true, Ordering::Relaxed);
                    waker.wake();
                }
                previous = current;
            }
        });
        Self(changed)
    }

    /// Whether the file has changed since the last call.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
