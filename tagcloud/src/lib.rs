#![doc = include_str!("../README.md")]

mod bifocal;
mod board;
mod cloud;
mod fit;
mod labels;
mod mapping;
mod options;
mod related;
#[cfg(feature = "serde")]
mod saved;
mod tag;
mod typewriter;

pub use bifocal::Bifocal;
pub use cloud::Cloud;
pub use labels::{Truncation, limit_aspect};
pub use mapping::{font_size, min_max_weights, mix_hsb, rank_weights, tanh_weight};
pub use options::{Layout, Options};
pub use tag::{Error, Rect, Tag};
