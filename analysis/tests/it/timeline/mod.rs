//! Tests of `timeline`.
