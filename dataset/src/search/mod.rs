//! What a map knows of the inside of its files: definitions, passages and whole identifiers.
//!
//! Together they are larger than all else in a map, and a question needs only a few of them. So
//! they stay in memory in the packed form that the map file holds, and are unpacked on demand.
//! That form may never change. Reading it is lenient: damage gives fewer entries, and no panic.

mod bits;
mod identifiers;
mod packed;
mod passages;
mod symbols;

pub use identifiers::Identifiers;
pub(crate) use packed::{Packed, PackedRows};
pub use passages::{Passage, Passages};
pub use symbols::{Symbol, SymbolKind, Symbols};
