//! From text to bags of words: split identifiers, drop stop words, reduce to base forms.

mod counter;
mod lemma;
mod runs;
mod split;
mod stop;
mod vocabulary;

pub use counter::{Bag, Counter, Spellings};
pub use stop::StopLists;
pub use vocabulary::{reduce, terms};
