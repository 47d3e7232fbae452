//! Tests of the public API, on small projects that they spell out.

mod calls;
mod classes;
mod definitions;
mod imports;
mod packages;
mod project;
