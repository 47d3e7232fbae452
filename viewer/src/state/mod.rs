//! Everything the viewer knows and does, with no user interface.
//!
//! The interface reads a [`Session`] and answers with [`Action`]s. Slow work runs on other threads
//! and comes back through [`Session::advance`], so a list of actions can be replayed in a test.

mod action;
mod command;
mod details;
mod document;
mod editing;
pub mod editor;
mod files;
mod interaction;
mod jobs;
mod navigation;
mod pane;
mod playback;
mod project;
mod selection;
mod session;
mod transition;
mod watch;

pub use action::{Action, Edit, Restriction};
pub use command::{draw_command, shell_quoted};
pub use details::Details;
pub use document::{MAX_PANES, PaneId};
pub use jobs::{Job, Waker};
pub use navigation::{Gesture, Viewpoint};
pub use pane::Pane;
pub use project::{Project, Range, Source};
pub use selection::{Selected, Subject};
pub use session::Session;
