//! Work on other threads, which wakes the window when it is done.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

/// A value, or a message for the user.
pub type Outcome<T> = Result<T, String>;

type Callback = Box<dyn Fn() + Send>;

/// Asks for a redraw from any thread. Clones share the callback, which a new window replaces.
#[derive(Clone, Default)]
pub struct Waker(Arc<Mutex<Option<Callback>>>);

impl Waker {
    pub fn set(&self, callback: impl Fn() + Send + 'static) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(callback));
    }

    pub fn wake(&self) {
        if let Some(callback) = &*self.0.lock().unwrap_or_else(PoisonError::into_inner) {
            callback();
        }
    }
}

/// A place for one piece of background work. Starting another abandons the one before.
pub struct Job<T>(Option<Receiver<Outcome<T>>>);

impl<T> Default for Job<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Job<T> {
    /// A panic in the work becomes an error, and leaves the session as it was.
    pub fn start(waker: &Waker, work: impl FnOnce() -> Outcome<T> + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let waker = waker.clone();
        thread::spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
                Err("Sylva hit a bug; the terminal has the details. Your settings are intact."
                    .into())
            });
            if sender.send(outcome).is_ok() {
                waker.wake();
            }
        });
        Self(Some(receiver))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// The outcome, once.
    pub fn take(&mut self) -> Option<Outcome<T>> {
        let outcome = self.0.as_ref()?.try_recv().ok()?;
        self.0 = None;
        Some(outcome)
    }
}

/// A value that is worked out in the background from a key. One job runs at a time, and keys that
/// come and go meanwhile are skipped.
pub struct Derived<K, T> {
    asked: Option<K>,
    job: Job<T>,
    latest: Option<(K, Outcome<T>)>,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self { asked: None, job: Job::default(), latest: None }
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Derived<K, T> {
    /// Collects a finished value, and starts on the one for this key. Returns whether that came.
    pub fn follow(&mut self, key: K, waker: &Waker, work: fn(&K) -> Outcome<T>) -> bool {
        let finished = self.job.take();
        let is_asked = self.asked.as_ref() == Some(&key);
        let has_come = finished.is_some() && is_asked;
        if let Some(outcome) = finished {
            self.latest = self.asked.clone().map(|asked| (asked, outcome));
        }
        if !is_asked && !self.job.is_running() {
            self.asked = Some(key.clone());
            self.job = Job::start(waker, move || work(&key));
        }
        has_come
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    /// The last outcome with its key, which lags behind while a job runs.
    pub fn latest(&self) -> Option<(&K, Result<&T, &str>)> {
        let (key, outcome) = self.latest.as_ref()?;
        Some((key, outcome.as_ref().map_err(String::as_str)))
    }
}

/// A shared value that equals only itself, which makes a cheap key.
pub struct Same<T>(pub Arc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// An error with its causes, as one message.
pub fn describe(error: impl std::error::Error) -> String {
    let causes =
        std::iter::successors(error.source(), |cause| cause.source()).map(ToString::to_string);
    causes.fold(error.to_string(), |message, cause| {
        if message.contains(&cause) { message } else { format!("{message}: {cause}") }
    })
}
