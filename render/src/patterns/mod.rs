//! Patterns that show a change on the faces of a cuboid.
