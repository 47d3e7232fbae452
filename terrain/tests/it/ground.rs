use proptest::prelude::*;
use sylva_terrain::{Ground, GroundOptions, Placement};

use crate::{points, seeded};

fn ground(points: &[[f32; 2]]) -> Ground {
    Ground::new(points, &GroundOptions::default().with_bandwidth(1.0)).unwrap()
}

fn encloses(lines: &[Vec<[f32; 2]>], [x, y]: [f32; 2]) -> bool {
    let sides = lines.iter().flat_map(|line| line.iter().zip(line.iter().cycle().skip(1)));
    let crosses = |(a, b): &(&[f32; 2], &[f32; 2])| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    sides.filter(crosses).count() % 2 == 1
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_point_is_on_land_and_inside_the_coast(points in points()) {
        let ground = ground(&points);
        let coast = ground.contours(0.22);
        for &point in &points {
            prop_assert!((0.3..=1.0).contains(&ground.height_at(point)));
            prop_assert!(encloses(&coast, point));
        }
        prop_assert!(!encloses(&coast, [22.0, 22.0]));
    }

    #[test]
    fn heights_lie_on_the_triangles(points in points()) {
        let ground = ground(&points);
        for [a, b, c] in ground.triangles().step_by(7) {
            let [x, y, height] = [0, 1, 2].map(|axis| 0.2 * a[axis] + 0.3 * b[axis] + 0.5 * c[axis]);
            prop_assert!((ground.height_at([x, y]) - height).abs() < 1e-4);
        }
    }
}

#[test]
fn the_densest_cluster_is_at_full_height_and_a_lone_point_at_30_to_50_percent() {
    for crowd in [5, 100, 3000] {
        let mut points = Placement::new(&vec![[0.0, 0.0]; crowd], 1.0).unwrap().centers().to_vec();
        points.push([70.3, 0.4]);
        let ground = ground(&points);
        assert!(ground.height_at([0.0, 0.0]) > 0.95);
        assert!((0.3..=0.5).contains(&ground.height_at([70.3, 0.4])));
        assert!(ground.height_at([50.0, 0.0]) < 0.01);
    }
}

#[test]
fn a_ring_has_a_coast_and_a_lake_shore() {
    let ring: Vec<[f32; 2]> = (0..63)
        .map(|step| (step as f32 / 10.0).sin_cos())
        .map(|(y, x)| [x * 10.0, y * 10.0])
        .collect();
    assert_eq!(ground(&ring).contours(0.22).len(), 2);
}
