mod clones;
mod credit;
mod files;
pub mod repo;
