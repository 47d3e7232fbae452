//! Random clouds, and checks by brute force.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_tagcloud::{Cloud, Layout, Rect, Tag};

pub const EPSILON: f32 = 2e-3;

pub fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

pub fn tags(most: usize) -> impl Strategy<Value = Vec<Tag>> {
    let size = prop_oneof![30 => [1.0..150.0_f32, 4.0..40.0], 1 => Just([0.0; 2]), 1 => Just([900.0, 10.0])];
    prop::collection::vec(size, 0..most).prop_map(|sizes| {
        sizes.into_iter().zip(0..).map(|(size, id)| Tag::new(id, "tag", size)).collect()
    })
}

pub fn region() -> impl Strategy<Value = [f32; 2]> {
    [20.0..700.0_f32, 20.0..700.0]
}

pub fn layout() -> impl Strategy<Value = Layout> {
    prop_oneof![
        Just(Layout::spiral()),
        Just(Layout::typewriter()),
        prop::collection::vec((0..60_u32, 0..60_u32, -1.0..9.0_f32), 0..80)
            .prop_map(|all| Layout::related(&all)),
        Just(Layout::custom(|_, _| vec![[-50.0, 1e9], [f32::NAN, 0.0], [5.0, 5.0], [5.0, 5.0]])),
    ]
}

/// Tags like those of a text: a few large ones first, then many small ones.
pub fn words(count: u32) -> Vec<Tag> {
    let word = |id: u32| {
        let height = 8.0 + 50.0 / (1.0 + id as f32).sqrt();
        Tag::new(id, format!("Word{id}"), [height * (2 + id * 7 % 4) as f32, height])
    };
    (0..count).map(word).collect()
}

pub fn rect_of(cloud: &Cloud, id: u32) -> Rect {
    cloud.placed().find(|(tag, _)| tag.id() == id).unwrap().1
}

pub fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[track_caller]
pub fn assert_apart_and_inside(rects: &[Rect], [width, height]: [f32; 2], gap: f32) {
    for (index, a) in rects.iter().enumerate() {
        assert!(
            a.x.min(a.y).min(width - a.right()).min(height - a.bottom()) >= -EPSILON,
            "{a:?} is outside"
        );
        for b in &rects[..index] {
            let room =
                (a.x - b.right()).max(b.x - a.right()).max(a.y - b.bottom()).max(b.y - a.bottom());
            assert!(room >= gap - EPSILON, "{a:?} and {b:?} are {room} apart");
        }
    }
}

/// Checks a cloud that has the default gap.
#[track_caller]
pub fn assert_sound(cloud: &Cloud, count: usize) {
    let rects: Vec<Rect> = cloud.placed().map(|(_, rect)| rect).collect();
    assert_apart_and_inside(&rects, cloud.region(), cloud.scale());
    assert_eq!(rects.len() + cloud.left_out().count(), count);
}
