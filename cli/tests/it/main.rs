//! Runs the `sylva` binary as its users do.

mod changes;
#[cfg(unix)]
mod check;
mod docs;
mod draw;
mod export;
mod flags;
mod history;
mod map;
mod outputs;
mod overview;
mod page;
mod privacy;
mod questions;
mod sandbox;
mod shell;
