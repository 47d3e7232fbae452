//! Tests of the public API, on folders and repositories that they build.

mod cache;
mod folder;
mod history;
mod join;
mod like;
mod model;
mod noise;
mod people;
mod questions;
mod repositories;
#[cfg(unix)]
mod safety;
mod settings;
mod sources;
mod syntax;
mod timeline;
mod words;
