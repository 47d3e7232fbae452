//! Treemaps.
