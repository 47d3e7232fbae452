#![doc = include_str!("../README.md")]

mod language;
mod license;
mod lines;
mod phrases;
mod words;

pub use language::{Category, Language, extension, file_name};
pub use license::{Header, copyright_holders};
pub use lines::{LineCounts, Lines};
pub use phrases::{Usage, name_words};
pub use words::{
    Bag, Counter, Spellings, StopLists, Vocabulary, WordLists, WordsByLine, identifier_hash,
    identifier_hashes, reduce, terms,
};
