//! The atlas: a few parts, names for parts and topics, and a layout with an island for each part.

mod archipelago;
mod folders;
mod islands;
mod links;
mod naming;
mod parts;
mod pins;
mod spelling;
mod support;
mod swaps;
mod titles;

pub(crate) use islands::{complete as complete_islands, lay_out};
pub(crate) use links::Links;
pub(crate) use naming::{Group, Namer};
pub(crate) use parts::Parts;
pub(crate) use pins::Pins;
pub(crate) use spelling::Texts;
pub(crate) use titles::Titles;
