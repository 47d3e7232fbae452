//! Tests of the public API, on folders and repositories that they build.

mod atlas;
mod cache;
mod find;
mod folder;
mod git_rules;
mod history;
mod join;
mod like;
mod model;
mod noise;
mod people;
mod questions;
mod repositories;
mod roles;
#[cfg(unix)]
mod safety;
mod saved;
mod secrets;
mod settings;
mod sources;
mod syntax;
mod timeline;
mod warnings;
mod words;
