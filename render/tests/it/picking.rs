//! Picking finds what the picture shows.

use sylva_render::*;

use crate::samples::*;

/// Paints each thing in a color that tells its id, and compares every pixel with a pick.
fn assert_picks_match_pixels(mut scene: Scene, shot: &Shot) {
    scene.antialias = false;
    let image = cpu().render(&scene, shot, SIZE).unwrap();
    let (mut things, mut wrong) = (0, 0);
    for (x, y) in (0..SIZE[1]).flat_map(|y| (0..SIZE[0]).map(move |x| (x, y))) {
        let shown =
            Some(image.pixel(x, y)).filter(|color| color.g == 255).map(|color| u32::from(color.r));
        let picked =
            scene.pick(shot, [x as f32 + 0.5, y as f32 + 0.5], PICTURE).and_then(|hit| hit.id);
        things += usize::from(shown.is_some());
        wrong += usize::from(shown != picked);
    }
    assert!(things > 2000 && wrong <= 5, "{wrong} of {things} pixels differ");
}

fn color_of(id: u32) -> Color {
    Color::rgb(id as u8, 255, 0)
}

#[test]
fn instances_are_picked_where_they_show() {
    let mut scene = unlit();
    for mut batch in island().batches().iter().cloned() {
        for instance in batch.instances.iter_mut().filter(|instance| instance.id.is_some()) {
            *instance = instance
                .with_color(color_of(instance.id.unwrap()))
                .with_growth(Growth::new(0.5, 1.5));
        }
        scene.add_batch(batch);
    }
    assert_picks_match_pixels(scene, &slanted().with_time(0.7).with_water_level(0.0));
}

#[test]
fn cuboids_are_picked_where_they_show() {
    let mut scene = unlit();
    scene.add_cuboids(city().cuboids()[1..].iter().map(|&cuboid| {
        let mut cuboid = cuboid;
        cuboid.colors = [color_of(cuboid.id); 2];
        cuboid
    }));
    assert_picks_match_pixels(scene, &slanted().with_time(0.4));
}

#[test]
fn a_tiny_sprite_is_picked_from_nearby_and_before_its_fog() {
    let mut scene = unlit();
    scene.add_sprites([Sprite::new([0.0; 3], 0.001, RED).with_id(1)]);
    scene.add_volume(fog([-2.0; 3], 4.0, BLUE, 0.2).with_id(2));
    let pick = |x| scene.pick(&from_above(), [x, 80.0], PICTURE).and_then(|hit| hit.id);
    assert_eq!([pick(123.0), pick(135.0), pick(230.0)], [Some(1), Some(2), None]);
}

#[test]
fn ground_and_water_give_a_point_without_an_id() {
    let mut scene = unlit();
    scene.add_batch(Batch::ground(square(RED)));
    for (level, height) in [(-1.0, 0.0), (2.0, 2.0)] {
        let hit =
            scene.pick(&from_above().with_water_level(level), [121.0, 83.0], PICTURE).unwrap();
        assert!(hit.id.is_none() && (hit.position[1] - height).abs() < 1e-4, "{hit:?}");
    }
}
