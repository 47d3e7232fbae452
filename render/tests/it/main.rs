//! Integration tests of `sylva-render`.

mod backends;
mod camera;
mod drawing;
mod effects;
mod models;
mod patterns;
mod picking;
mod samples;
