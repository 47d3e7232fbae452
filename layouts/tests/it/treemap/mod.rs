//! Tests of the treemaps.
