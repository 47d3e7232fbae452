#![doc = include_str!("../README.md")]

mod assemble;
mod definition;
mod grammar;
mod imports;
mod link;
mod marks;
mod model;
mod names;
mod parse;
mod preprocess;
mod query;
#[cfg(test)]
mod samples;

pub use definition::{Definition, DefinitionKind};
pub use link::{
    BrokenManifest, LinkedClass, LinkedFile, LinkedFunction, Program, Sources, is_manifest,
};
pub use model::{Access, Detail, FileSyntax, Metrics, Quality};
pub use parse::{VERSION, has_grammar, parse};
pub use sylva_text::Language;
