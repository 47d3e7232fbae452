//! Tests of `model_set`.
