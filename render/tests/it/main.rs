//! Integration tests of `sylva-render`.

mod drawing;
mod models;
mod patterns;
