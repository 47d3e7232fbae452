#![doc = include_str!("../README.md")]

mod corpus;
mod error;
mod fit;
mod inference;
mod labels;
mod lanes;
mod mixtures;
mod model;
mod nmf;
mod options;
#[cfg(feature = "serde")]
mod saved;
mod score;
mod search;
mod sweep;
mod trainer;

pub use corpus::Corpus;
pub use error::Error;
pub use fit::{Fit, fit, fit_with_progress};
pub use mixtures::Mixtures;
pub use model::TopicModel;
pub use options::{Method, Options, default_topics};
pub use search::{Search, Trial, search};
