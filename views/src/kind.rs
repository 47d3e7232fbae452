//! The views there are.

use std::fmt;
use std::str::FromStr;

use crate::{Description, Error, cloud, forest, galaxy, graph, topic_map, treemap};

/// One of the ways to draw a dataset. It parses from, and prints as, its [`name`](Self::name).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ViewKind {
    /// A tree for each item, on islands.
    #[default]
    Forest,
    /// A star for each item, in nebulae.
    Galaxy,
    /// A cuboid for each item, nested by folder.
    Treemap,
    /// Items as nodes, and their relations as edges.
    Graph,
    /// Words or items as tags.
    Cloud,
    /// A circle for each topic.
    Topics,
}

impl ViewKind {
    /// Every view.
    pub const ALL: &[Self] =
        &[Self::Forest, Self::Galaxy, Self::Treemap, Self::Graph, Self::Cloud, Self::Topics];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forest => "forest",
            Self::Galaxy => "galaxy",
            Self::Treemap => "treemap",
            Self::Graph => "graph",
            Self::Cloud => "cloud",
            Self::Topics => "topics",
        }
    }

    /// Its channels, options and presets.
    pub fn description(self) -> &'static Description {
        match self {
            Self::Forest => &forest::DESCRIPTION,
            Self::Galaxy => &galaxy::DESCRIPTION,
            Self::Treemap => &treemap::DESCRIPTION,
            Self::Graph => &graph::DESCRIPTION,
            Self::Cloud => &cloud::DESCRIPTION,
            Self::Topics => &topic_map::DESCRIPTION,
        }
    }
}

impl fmt::Display for ViewKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for ViewKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found =
            Self::ALL.iter().copied().find(|kind| kind.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| Error::unknown("view", name, Self::ALL.iter().map(|kind| kind.name())))
    }
}
