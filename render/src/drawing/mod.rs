//! Two-dimensional drawings: shapes and text to SVG, pixels and hit tests.
