//! Benchmarks of the layouts.

fn main() {}
