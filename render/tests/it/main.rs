//! Integration tests of `sylva-render`.

mod backends;
mod camera;
mod drawing;
mod effects;
mod picking;
mod samples;
mod models;
mod patterns;
