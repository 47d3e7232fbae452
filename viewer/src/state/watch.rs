//! Notices a saved file or a new commit, without waking the window until there is one.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use sylva_analysis::{Options, Stamp};

use super::Source;
use super::jobs::Waker;

const LEAST_PAUSE: Duration = Duration::from_millis(600);
/// A pause is this many times as long as the look before it, so a huge tree costs little.
const PAUSE_PER_LOOK: u32 = 40;

/// The state of a source and of the files that are joined to it.
pub struct State {
    source: Source,
    options: Options,
    /// `None` while the source cannot be read.
    stamp: Option<Stamp>,
    joined: Vec<Option<(SystemTime, u64)>>,
}

impl State {
    /// Take it before reading the source, so that no change falls between the two.
    pub fn take(source: Source, options: Options) -> Self {
        let stamp = Stamp::take(source.file.as_ref().unwrap_or(&source.path), &options).ok();
        Self { joined: marks(&source.joins), source, options, stamp }
    }

    fn again(&self) -> Self {
        Self::take(self.source.clone(), self.options.clone())
    }

    fn is_current(&self) -> bool {
        self.stamp.as_ref().is_some_and(Stamp::is_current)
            && self.joined == marks(&self.source.joins)
    }

    /// A folder is also written to when an ignored file comes or goes, which changes nothing.
    fn differs_from(&self, earlier: &Self) -> bool {
        let edits = self.stamp.as_ref().zip(earlier.stamp.as_ref());
        let edits = edits.and_then(|(now, earlier)| now.edits_since(earlier));
        self.joined != earlier.joined || edits.is_none_or(|edits| !edits.is_empty())
    }
}

fn marks(files: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    let mark = |file: &Path| {
        let metadata = file.metadata().ok()?;
        Some((metadata.modified().ok()?, metadata.len()))
    };
    files.iter().map(|file| mark(file)).collect()
}

/// Watches until it is dropped.
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    pub fn start(mut state: State, waker: Waker) -> Self {
        let changed = Arc::new(AtomicBool::new(false));
        let flag = Arc::downgrade(&changed);
        thread::spawn(move || {
            let (mut pause, mut is_pending) = (LEAST_PAUSE, false);
            loop {
                thread::sleep(pause);
                let Some(flag) = flag.upgrade() else { return };
                let start = Instant::now();
                let is_current = state.is_current();
                pause = LEAST_PAUSE.max(start.elapsed() * PAUSE_PER_LOOK);
                // A change is told only after a quiet pause, as a checkout writes file after file.
                if !is_current {
                    let next = state.again();
                    is_pending |= next.differs_from(&state);
                    state = next;
                } else if std::mem::take(&mut is_pending) {
                    flag.store(true, Ordering::Relaxed);
                    waker.wake();
                }
            }
        });
        Self(changed)
    }

    /// Whether the source has changed since the last call.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}
