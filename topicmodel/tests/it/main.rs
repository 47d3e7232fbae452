//! Tests on corpora whose topics are known.

mod fit;
mod model;
mod planted;
mod search;
