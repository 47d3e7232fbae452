//! Tests of `galaxy`.
