//! Unites several datasets into one with revisions.
