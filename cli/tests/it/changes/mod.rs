//! `sylva changes`.
