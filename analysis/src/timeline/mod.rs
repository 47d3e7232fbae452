//! A source through several revisions.
