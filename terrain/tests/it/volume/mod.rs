//! Alpha shapes against known bodies.
