//! Tests of the questions, on made-up datasets.

mod check;
mod links;
mod structure;
