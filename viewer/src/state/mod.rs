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
mod interaction;
mod jobs;
mod listing;
mod lists;
mod memory;
mod names;
mod navigation;
mod opening;
mod pane;
mod playback;
mod project;
mod reader;
mod saving;
mod scope;
mod search;
mod selection;
mod session;
mod settings_file;
mod source;
mod syntax;
mod transition;
mod values;
mod watch;

pub use action::{Action, Edit, Restriction};
pub use command::{draw_command, shell_quoted};
pub use details::Details;
pub use document::{MAX_PANES, PaneId};
pub use jobs::{Job, Waker};
pub use listing::{Line, Listing};
pub use lists::{Lists, Part};
pub use memory::Memory;
pub use navigation::{Gesture, Viewpoint};
pub use pane::Pane;
pub use project::Project;
pub use reader::Reader;
pub use search::Found;
pub use selection::{Selected, Subject};
pub use session::Session;
pub use source::{Range, Source};
pub use syntax::{Span, Token, syntax_licenses};
