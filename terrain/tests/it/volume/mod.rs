//! Alpha shapes of known bodies.

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_terrain::{AlphaShape, Error};

/// `count` points spread evenly over the part of the cube from -1 to 1 that is `inside`.
fn scatter(count: usize, inside: impl Fn([f32; 3]) -> bool) -> Vec<[f32; 3]> {
    let mut random = fastrand::Rng::with_seed(1);
    let anywhere = std::iter::repeat_with(|| [(); 3].map(|()| 2.0 * random.f32() - 1.0));
    anywhere.filter(|&point| inside(point)).take(count).collect()
}

fn length([x, y, z]: [f32; 3]) -> f32 {
    x.hypot(y).hypot(z)
}

fn grid(counts: [u8; 3]) -> Vec<[f32; 3]> {
    let row = |y, z| (0..counts[0]).map(move |x| [x, y, z].map(f32::from));
    (0..counts[2]).flat_map(|z| (0..counts[1]).flat_map(move |y| row(y, z))).collect()
}

#[test]
fn a_ball_has_its_volume_and_so_have_its_voxels() {
    let mut points = scatter(1500, |point| length(point) < 1.0);
    let surface: Vec<_> = points[..700].iter().map(|&p| p.map(|x| x / length(p))).collect();
    points.extend(surface);
    let ball = AlphaShape::with_alpha(&points, 1.5).unwrap();
    assert!((ball.volume() / (4.0 / 3.0 * PI) - 1.0).abs() < 0.03, "{}", ball.volume());

    let voxels = ball.voxelize(48, 0.2).unwrap();
    for (center, &coverage) in voxels.centers().zip(voxels.coverage()) {
        let expected = (1.0 - (length(center) - 1.0) / 0.2).clamp(0.0, 1.0);
        assert!((coverage - expected).abs() < 0.35, "{coverage} at {center:?}");
    }
}

#[test]
fn a_torus_keeps_its_hole_until_alpha_is_too_large_for_it() {
    let points = scatter(2000, |[x, y, z]| (x.hypot(z) - 0.75).hypot(y) < 0.25);
    let torus = AlphaShape::new(&points).unwrap();
    let share = torus.volume() / (2.0 * PI * PI * 0.75 * 0.25 * 0.25);
    assert!((0.75..1.0).contains(&share), "{share}");
    assert_eq!(torus.pieces().len(), 1);
    let voxels = torus.voxelize(32, 0.05).unwrap();
    assert_eq!([[0.0; 3], [0.75, 0.0, 0.0]].map(|point| voxels.coverage_at(point)), [0.0, 1.0]);

    let filled = AlphaShape::with_alpha(&points, 5.0).unwrap().voxelize(32, 0.05).unwrap();
    assert_eq!(filled.coverage_at([0.0; 3]), 1.0);
}

#[test]
fn two_blobs_stay_apart_and_a_stray_can_be_dropped() {
    let mut points = scatter(600, |[x, y, z]| length([x.abs() - 0.7, y, z]) < 0.3);
    points.push([0.0, 9.0, 0.0]);
    let shape = AlphaShape::new(&points).unwrap();
    assert_eq!(shape.pieces().len(), 3);
    let blobs = shape.without_strays(0.1);
    assert_eq!(blobs.pieces().len(), 2);
    let voxels = blobs.voxelize(32, 0.05).unwrap();
    assert_eq!([-0.7, 0.0, 0.7].map(|x| voxels.coverage_at([x, 0.0, 0.0])), [1.0, 0.0, 1.0]);
    assert!(voxels.bounds()[1][1] < 1.0);
}

#[test]
fn a_large_alpha_gives_the_convex_hull() {
    let mut points = scatter(300, |_| true);
    points.extend(grid([2; 3]).iter().map(|corner| corner.map(|x| 2.0 * x - 1.0)));
    assert!((AlphaShape::with_alpha(&points, 1e9).unwrap().volume() - 8.0).abs() < 1e-9);
}

#[test]
fn a_grid_turns_solid_when_alpha_reaches_the_spheres_of_its_cubes() {
    let shape = |alpha| AlphaShape::with_alpha(&grid([4; 3]), alpha).unwrap();
    assert_eq!((shape(0.49).pieces().len(), shape(0.51).pieces().len()), (64, 1));
    assert_eq!(shape(0.86).volume(), 0.0);
    assert!((shape(0.87).volume() - 27.0).abs() < 1e-9);
}

#[test]
fn flat_collinear_duplicated_and_tiny_clusters_get_a_body() {
    for (points, between) in [
        (grid([3, 1, 3]), [0.5, 0.0, 0.5]),
        (grid([1, 4, 1]), [0.0, 1.5, 0.0]),
        (grid([2, 1, 1]), [0.5, 0.0, 0.0]),
        (vec![[3.0; 3]; 5], [3.0; 3]),
        (vec![[0.0; 3]], [0.0; 3]),
    ] {
        let shape = AlphaShape::new(&points).unwrap();
        assert_eq!((shape.volume(), shape.pieces().len()), (0.0, 1));
        let voxels = shape.voxelize(32, 0.01).unwrap();
        assert!(voxels.coverage_at(between) > 0.4, "{points:?}");
        assert!(voxels.resolution().iter().all(|&count| count >= 5));
    }
}

#[test]
fn density_counts_points_per_unit_of_volume() {
    let points = scatter(4000, |_| true);
    let voxels = AlphaShape::new(&points[..200]).unwrap().voxelize(24, 0.3).unwrap();
    let density = voxels.density(&points, 0.2);
    for (_, density) in voxels.centers().zip(density).filter(|(center, _)| length(*center) < 0.4) {
        assert!((density / 500.0 - 1.0).abs() < 0.25, "{density}");
    }
}

#[test]
fn bad_input_is_refused_and_no_input_is_empty() {
    let broken = AlphaShape::new(&[[0.0; 3], [f32::NAN; 3]]);
    assert!(matches!(broken, Err(Error::NotFinite { index: 1, .. })));
    assert!(AlphaShape::with_alpha(&[], 0.0).is_err());
    let nothing = AlphaShape::new(&[]).unwrap();
    assert!(nothing.voxelize(7, 1.0).is_err() && nothing.voxelize(8, f32::NAN).is_err());
    assert!(nothing.voxelize(8, 1.0).unwrap().coverage().iter().all(|&coverage| coverage == 0.0));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn every_point_is_in_the_body_at_any_scale(
        cells in prop::collection::vec(prop::array::uniform3(-2i8..3), 1..40),
        scale in prop::sample::select(vec![1e-20f32, 0.1, 1.0, 1e21]),
    ) {
        let points: Vec<_> = cells.iter().map(|cell| cell.map(|x| f32::from(x) * scale)).collect();
        let shape = AlphaShape::new(&points).unwrap();
        prop_assert_eq!(shape.pieces().concat().len(), points.len());
        let voxels = shape.voxelize(12, scale).unwrap();
        prop_assert!(points.iter().all(|&point| voxels.coverage_at(point) == 1.0));
        prop_assert_eq!(voxels.coverage()[0], 0.0);
    }
}
