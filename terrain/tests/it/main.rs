//! Tests of the public API.

mod ground;
mod placement;
#[cfg(feature = "serde")]
mod saved;
mod volume;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Scattered points, with many of them piled on each other.
fn points() -> impl Strategy<Value = Vec<[f32; 2]>> {
    let scattered = [-15.0f32..15.0, -15.0f32..15.0];
    prop::collection::vec(prop_oneof![scattered, Just([2.0, 3.0])], 0..150)
}

fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
