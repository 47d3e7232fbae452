//! What a user can do.

use std::path::PathBuf;

use sylva_dataset::ItemId;
use sylva_render::Rect;
use sylva_views::{Spec, ViewKind};

use super::{Gesture, PaneId, Range, Subject};

/// One step of a user. Those that name no pane apply to the active one.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Opens a repository, map or data file, or applies a spec or a model set.
    Open(PathBuf),
    /// Analyzes the open repository again at several revisions.
    Compare(Range),
    /// Returns to the map and the views from before the comparison.
    LeaveComparison,
    /// Adds the columns of a table or a coverage report to the open map.
    Join(PathBuf),
    Unjoin(PathBuf),
    /// Looks up the repository's tags, to offer them for comparing.
    ListTags,
    CancelLoading,
    SaveSpec(PathBuf),
    SaveMap(PathBuf),
    /// Writes the picture, with so many pixels to a point.
    Export(PathBuf, f32),
    /// Writes the user's names for topics to `sylva.toml`.
    WriteNames,
    OpenInEditor,
    DismissError,

    Show(ViewKind),
    Split,
    Close(PaneId),
    Activate(PaneId),
    Edit(Edit),
    /// An edit that is part of a drag: all up to [`Action::EndAdjusting`] are undone as one.
    Adjust(Edit),
    EndAdjusting,
    NextPreset,
    /// Cuts so many more levels off a cloud's tags, or fewer if negative.
    Truncate(i32),
    Restrict(Restriction),
    /// Shows the selected folder, package or part of a graph as its items.
    Unfold,
    RenameTopic(usize, String),
    Undo,
    Redo,
    SetDark(bool),

    Search(String),
    /// Selects the best match, as soon as it is known.
    AcceptSearch,
    /// Selects. A view that shows only a part of the map flies there.
    Select(Subject),
    /// Selects, and flies there.
    Reveal(Subject),
    /// Reveals an item and shows its source: at this line, or else where the search found it.
    Read(ItemId, Option<u32>),
    /// Returns to the selection before.
    Back,
    /// Selects what is at a point. `extend` adds it to the selection, or takes it out.
    Click {
        pane: PaneId,
        point: [f32; 2],
        extend: bool,
    },
    SelectRect {
        pane: PaneId,
        rect: Rect,
        extend: bool,
    },
    ClearSelection,
    Hover(Option<(PaneId, [f32; 2])>),

    ShowSource(bool),
    /// Makes this row of the source pane the current one.
    PointAt(usize),
    /// Goes to the next match or change in the source pane, or to the one before.
    Skip {
        forward: bool,
    },

    Resize(PaneId, [f32; 2]),
    Navigate(PaneId, Gesture),
    FlyToSelection,
    ResetView,
    /// Moves to a time from 0 to 1, and pauses.
    Scrub(f32),
    TogglePlaying,
}

/// A change to a spec. `None` returns a setting to its default.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Encode(String, Option<String>),
    Set(&'static str, Option<String>),
    Preset(Option<&'static str>),
    Filter(String),
    /// Forgets everything but the kind of view and the filter.
    Defaults,
}

impl Edit {
    pub fn applied_to(&self, spec: Spec) -> Spec {
        match self {
            Self::Encode(channel, Some(encoding)) => spec.with_encoding(channel, encoding),
            Self::Encode(channel, None) => spec.without_encoding(channel),
            Self::Set(name, Some(value)) => spec.with_option(name, value),
            Self::Set(name, None) => spec.without_option(name),
            Self::Preset(name) => with_preset(spec, *name),
            Self::Filter(filter) => spec.with_filter(filter),
            Self::Defaults => Spec::new(spec.view()).with_filter(spec.filter().unwrap_or_default()),
        }
    }
}

/// Drops the user's settings that would hide what the preset is about.
fn with_preset(mut spec: Spec, name: Option<&str>) -> Spec {
    if let Some(preset) =
        spec.view().description().presets().iter().find(|preset| Some(preset.name) == name)
    {
        spec =
            preset.encodings.iter().fold(spec, |spec, (channel, _)| spec.without_encoding(channel));
        spec = preset.options.iter().fold(spec, |spec, (option, _)| spec.without_option(option));
    }
    spec.with_preset(name.unwrap_or_default())
}

/// What to do with the selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    /// Show nothing else.
    Keep,
    /// Show everything else.
    Remove,
    /// Show it as a cloud in another pane.
    NewCloud,
}
