//! Drives the interface with clicks and keys, as a user would, with no display.

mod asking;
mod clouds;
mod comparing;
mod designing;
mod exploring;
mod files;
mod following;
mod keeping;
mod navigating;
mod reading;
mod rig;
mod town;
mod window;
