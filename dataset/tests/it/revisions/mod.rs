//! Uniting datasets into revisions.
