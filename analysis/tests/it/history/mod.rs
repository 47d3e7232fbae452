mod clones;
mod credit;
mod files;
mod functions;
pub mod repo;
