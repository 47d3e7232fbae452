//! Alpha shapes in three dimensions.
