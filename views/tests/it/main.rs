//! Tests of the public API.

mod atlas;
mod cloud;
mod forest;
mod galaxy;
mod graph;
mod model_set;
mod page;
mod sample;
mod selection;
mod series;
mod spec;
mod topic_map;
mod treemap;
