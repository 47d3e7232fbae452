//! Tests of the public API.

mod exports;
mod filters;
mod gather;
mod graphs;
mod items;
mod map_file;
mod reports;
mod revisions;
mod samples;
mod schema;
mod search;
mod tables;
