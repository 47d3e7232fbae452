//! The force-directed layout: nodes repel each other, and links pull like springs.

mod grid;
mod multilevel;
mod options;
mod overlap;
mod part;
mod quadtree;
mod simulation;
mod stiffness;
mod system;

pub use options::Force;
#[cfg(feature = "serde")]
pub(crate) use options::valid_gravity;
pub use simulation::Simulation;
