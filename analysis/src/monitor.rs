//! Progress reports and cancellation.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::{Error, Result};

/// A part of an analysis. Each source passes through the first four, unless they are turned off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Listing the files of a source, or loading a saved map.
    Files,
    /// Reading files, and counting their words and lines.
    Words,
    /// Parsing source code.
    Metrics,
    /// Walking the commits.
    History,
    /// Fitting the topic model.
    Topics,
    /// Placing the items in 2D and 3D.
    Layout,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Files => "Listing files",
            Self::Words => "Reading words",
            Self::Metrics => "Measuring code",
            Self::History => "Reading history",
            Self::Topics => "Finding topics",
            Self::Layout => "Laying out",
        })
    }
}

/// How far an analysis has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage that is running.
    pub stage: Stage,
    /// The steps of this stage that are done.
    pub done: u64,
    /// The steps that this stage has, if that is known.
    pub total: Option<u64>,
}

/// Watches an analysis, and can stop it from another thread. Clones share their state.
#[derive(Clone, Default)]
pub struct Monitor {
    canceled: Arc<AtomicBool>,
    listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Monitor {
    /// A monitor that calls `listener` at every step, from any worker thread. Keep it quick.
    pub fn new(listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { canceled: Arc::default(), listener: Some(Arc::new(listener)) }
    }

    /// Makes the analysis end soon with [`Error::Canceled`]. The cache stays whole.
    pub fn cancel(&self) {
        self.canceled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called on this monitor or a clone of it.
    pub fn is_canceled(&self) -> bool {
        self.canceled.load(Ordering::Relaxed)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.is_canceled() { Err(Error::Canceled) } else { Ok(()) }
    }

    /// Whether to go on, as the libraries want to hear it.
    pub(crate) fn flow(&self) -> ControlFlow<()> {
        if self.is_canceled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Tells the listener, and returns whether to go on. A total of 0 is unknown.
    pub(crate) fn report(&self, stage: Stage, done: u64, total: u64) -> bool {
        if let Some(listener) = &self.listener {
            listener(Progress { stage, done, total: (total > 0).then_some(total) });
        }
        !self.is_canceled()
    }

    /// Maps `inputs` in parallel, in order and with progress. Each thread makes one state and
    /// keeps it throughout, which rayon's `map_init` does not promise.
    pub(crate) fn map_with<I: Sync, S, O: Send>(
        &self,
        stage: Stage,
        inputs: &[I],
        make_state: impl Fn() -> S + Sync,
        map: impl Fn(&mut S, &I) -> O + Sync,
    ) -> Result<Vec<O>> {
        use rayon::prelude::*;

        let next = AtomicU64::new(0);
        let work = |_| {
            let mut state = make_state();
            let mut outputs = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                match inputs.get(index as usize) {
                    Some(input) if self.report(stage, index, inputs.len() as u64) => {
                        outputs.push((index, map(&mut state, input)));
                    }
                    _ => return outputs,
                }
            }
        };
        let mut outputs: Vec<_> =
            (0..rayon::current_num_threads()).into_par_iter().flat_map_iter(work).collect();
        self.check()?;
        outputs.sort_by_key(|(index, _)| *index);
        Ok(outputs.into_iter().map(|(_, output)| output).collect())
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").field("canceled", &self.is_canceled()).finish_non_exhaustive()
    }
}
