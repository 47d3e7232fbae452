//! Tests of the public API, on folders and repositories that they build.

mod history;
mod people;
mod syntax;
mod timeline;
