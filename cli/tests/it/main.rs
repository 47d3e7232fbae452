//! Runs the `sylva` binary as its users do.

mod changes;
mod draw;
mod export;
mod map;
mod questions;
mod sandbox;
mod shell;
