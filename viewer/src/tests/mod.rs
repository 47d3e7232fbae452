//! Drives the interface with clicks and keys, as a user would, with no display.

mod clouds;
mod designing;
mod exploring;
mod files;
mod navigating;
mod rig;
