//! Runs the `sylva` binary as its users do.

mod changes;
#[cfg(unix)]
mod docs;
mod draw;
mod export;
mod map;
mod questions;
mod sandbox;
mod shell;
