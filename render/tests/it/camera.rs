//! The camera's geometry.

use proptest::prelude::*;
use sylva_render::Camera;

const SIZE: [f32; 2] = [800.0, 500.0];

fn cameras() -> impl Strategy<Value = Camera> {
    (-7.0..7.0_f32, 0.7..1.57_f32, 10.0..50.0_f32, -0.2..0.2_f32).prop_map(
        |(yaw, pitch, distance, shift)| {
            Camera::new([1.0, 0.0, -1.0], yaw, pitch, distance).with_shift([shift, -shift])
        },
    )
}

fn points() -> impl Strategy<Value = [f32; 3]> {
    prop::array::uniform3(-2.0..2.0_f32)
}

fn appears_at(camera: Camera, point: [f32; 3], [x, y]: [f32; 2]) -> bool {
    camera.project(point, SIZE).is_some_and(|found| (found[0] - x).hypot(found[1] - y) < 0.05)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_ray_leads_back_to_its_pixel(camera in cameras(), x in 0.0..800.0_f32, y in 0.0..500.0_f32) {
        prop_assert!(appears_at(camera, camera.ray([x, y], SIZE).at(20.0), [x, y]));
    }

    #[test]
    fn dragging_and_zooming_keep_a_point_under_the_cursor(camera in cameras(), point in points()) {
        let cursor = [300.0, 320.0];
        prop_assert!(appears_at(camera.drag(point, cursor, SIZE), point, cursor));
        prop_assert!(appears_at(camera.drag_level(point, cursor, SIZE).zoom(point, 0.6), point, cursor));
    }

    #[test]
    fn fitted_points_lie_in_the_area_and_fill_it(camera in cameras(), points in prop::collection::vec(points(), 8..30)) {
        let camera = camera.fit(&points, SIZE, [20.0, 60.0, 600.0, 480.0]);
        let margin = |[x, y, _]: [f32; 3]| (x - 20.0).min(600.0 - x).min(y - 60.0).min(480.0 - y);
        let least = points.iter().map(|&point| margin(camera.project(point, SIZE).unwrap())).fold(f32::MAX, f32::min);
        prop_assert!(least.abs() < 0.5, "the least margin is {least}");
    }
}

#[test]
fn fitting_one_point_or_none_gives_a_usable_camera() {
    let area = [0.0, 0.0, 400.0, 500.0];
    assert_eq!(Camera::default().fit(&[[f32::NAN; 3]], SIZE, area), Camera::default());
    assert!(appears_at(Camera::default().fit(&[[5.0; 3]], SIZE, area), [5.0; 3], [200.0, 250.0]));
}

#[test]
fn mixing_turns_the_short_way_and_zooms_evenly() {
    let halfway = Camera::new([0.0; 3], 0.2, 0.5, 1.0)
        .mix(Camera::new([0.0; 3], std::f32::consts::TAU - 0.2, 0.5, 100.0), 0.5);
    assert!(halfway.yaw.abs() < 1e-5 && (halfway.distance - 10.0).abs() < 1e-3, "{halfway:?}");
}
