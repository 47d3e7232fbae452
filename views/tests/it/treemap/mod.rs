//! Tests of `treemap`.
