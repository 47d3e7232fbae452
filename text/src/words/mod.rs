//! From text to bags of words: split identifiers, drop stop words, reduce to base forms.

mod counter;
mod identifiers;
mod lemma;
mod lists;
mod passages;
mod runs;
mod split;
mod stop;
mod vocabulary;

pub use counter::{Bag, Counter, Spellings};
pub(crate) use identifiers::fold_ascii;
pub use identifiers::{identifier_hash, identifier_hashes};
pub use lists::WordLists;
pub use passages::WordsByLine;
pub use stop::StopLists;
pub use vocabulary::{Vocabulary, reduce, terms};
