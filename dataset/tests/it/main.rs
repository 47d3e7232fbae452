//! Tests of the public API.

mod items;
mod revisions;
