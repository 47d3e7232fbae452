//! From a file's bytes to its text, language, lines and license header.

mod decode;
mod language;
mod license;
mod lines;

pub(crate) use decode::{decode, decode_file};
pub(crate) use language::{Language, extension, file_name};
pub(crate) use license::{Header, copyright_holders};
pub(crate) use lines::{LineCounts, Lines};
