//! From text to bags of words: split identifiers, drop stop words, reduce to base forms.

mod counter;
mod lemma;
mod runs;
mod split;
mod stop;
mod vocabulary;

pub(crate) use counter::{Bag, Counter, Spellings};
pub(crate) use stop::Dialect;
pub(crate) use vocabulary::{of_prose, reduce, terms};
