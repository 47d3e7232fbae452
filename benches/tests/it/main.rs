//! Runs `sylva-bench` on files in the peers' formats.

mod geometry;
mod topics;
mod workspace;
