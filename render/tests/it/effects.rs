//! What each primitive looks like, on every back end.

use sylva_render::*;

use crate::samples::*;

fn at(x: f32) -> Instance {
    Instance::new([x, 0.0, 0.0])
}

fn scene_of(batches: impl IntoIterator<Item = Batch>) -> Scene {
    let mut scene = unlit();
    batches.into_iter().for_each(|batch| scene.add_batch(batch));
    scene
}

#[track_caller]
fn assert_shows(scene: &Scene, shot: &Shot, expected: &[([f32; 3], Color)]) {
    for image in draw(scene, shot) {
        for &(point, color) in expected {
            assert_near(color_at(&image, shot, point), color);
        }
    }
}

#[test]
fn every_srgb_value_survives_linear_light() {
    for gray in (0..=255).map(|value| Color::rgb(value, value, value)) {
        assert_eq!(Color::from_linear(gray.to_linear()), gray);
    }
    assert!((Color::hex(0x808080).luminance() - 0.2159).abs() < 1e-3);
}

#[test]
fn only_tinted_vertices_take_the_color_of_their_instance() {
    let gray = Color::hex(0x808080);
    let scene = scene_of([
        Batch::new(square(gray), vec![at(-3.0).with_color(RED)]),
        Batch::new(pyramid(), vec![at(3.0).with_color(RED)]),
    ]);
    assert_shows(
        &scene,
        &from_above(),
        &[([-3.0, 0.0, 0.0], gray), ([3.0, 0.5, 0.0], RED), ([0.0; 3], Color::BLACK)],
    );
}

#[test]
fn emissive_vertices_shine_in_the_dark() {
    let mut fire = square(RED);
    fire.vertices.iter_mut().for_each(|vertex| vertex.emissive = 1.0);
    let mut scene =
        scene_of([Batch::new(fire, vec![at(-3.0)]), Batch::new(square(RED), vec![at(3.0)])]);
    scene.light = scene.light.with_ambient(Color::BLACK, Color::BLACK);
    assert_shows(
        &scene,
        &from_above(),
        &[([-3.0, 0.0, 0.0], RED), ([3.0, 0.0, 0.0], Color::BLACK)],
    );
}

#[test]
fn a_texture_starts_at_the_top_left() {
    let mut texture = Image::filled(8, 8, BLUE);
    texture.pixels_mut().chunks_mut(8).take(4).for_each(|row| row[..4].fill(RED));
    let scene = scene_of([Batch::new(
        square(Color::WHITE).with_texture(texture),
        vec![at(0.0).with_scale([4.0; 3])],
    )]);
    assert_shows(
        &scene,
        &from_above(),
        &[([-2.0, 0.0, -2.0], RED), ([2.0, 0.0, -2.0], BLUE), ([-2.0, 0.0, 2.0], BLUE)],
    );
}

#[test]
fn only_a_double_sided_mesh_shows_from_behind() {
    let scene = scene_of([
        Batch::new(square(RED), vec![at(-3.0)]),
        Batch::new(square(RED).with_double_sided(true), vec![at(3.0)]),
    ]);
    let from_below = Shot::new(Camera::new([0.0; 3], 0.0, -1.0, 20.0));
    assert_shows(&scene, &from_below, &[([-3.0, 0.0, 0.0], Color::BLACK), ([3.0, 0.0, 0.0], RED)]);
}

#[test]
fn a_shadow_falls_away_from_the_sun() {
    let roof = Instance::new([0.0, 3.0, 0.0]);
    let mut scene =
        scene_of([Batch::new(square(Color::WHITE), vec![at(0.0).with_scale([7.0; 3]), roof])]);
    scene.light =
        Light::default().with_sun([1.0, 1.0, 0.0], Color::WHITE, 2.0).with_ambient(BLUE, BLUE);
    assert_shows(
        &scene,
        &from_above(),
        &[([-3.0, 0.0, 0.0], BLUE), ([3.0, 0.0, 0.0], Color::WHITE), (roof.position, Color::WHITE)],
    );
}

#[test]
fn water_hides_instances_and_runs_past_the_ground() {
    let mut scene = scene_of([
        Batch::ground(square(RED)),
        Batch::new(square(BLUE), vec![at(3.0), Instance::new([-3.0, 3.0, 0.0])]),
    ]);
    scene.water = Water::new(Color::WHITE, Color::hex(0x106080), 1.0);
    let deep = scene.water.deep;
    let expected = [
        ([0.0; 3], deep),
        ([3.0, 0.0, 0.0], deep),
        ([0.0, 0.0, 4.0], deep),
        ([-3.0, 3.0, 0.0], BLUE),
    ];
    assert_shows(&scene, &from_above().with_water_level(2.0), &expected);
    assert_shows(&scene, &from_above().with_water_level(0.3), &expected);
    assert_shows(
        &scene,
        &from_above().with_water_level(-1.0),
        &[([0.0; 3], RED), ([3.0, 0.0, 0.0], BLUE)],
    );
}

#[test]
fn a_highlight_dims_the_other_things_that_have_an_id() {
    let scene =
        scene_of([Batch::new(square(RED), vec![at(-3.0).with_id(7), at(0.0), at(3.0).with_id(8)])]);
    let shot = from_above().with_highlight([7]);
    for image in draw(&scene, &shot) {
        let [chosen, plain, other] =
            [-3.0, 0.0, 3.0].map(|x| color_at(&image, &shot, [x, 0.0, 0.0]));
        assert_near(chosen, RED);
        assert_near(plain, RED);
        assert!(other.r - other.g < (RED.r - RED.g) / 3, "{other}");
    }
}

#[test]
fn an_instance_grows_with_time() {
    let growing = at(0.0).with_scale([4.0; 3]).with_growth(Growth::new(0.0, 1.0).during(0.2, 0.6));
    let scene = scene_of([Batch::new(square(RED), vec![growing])]);
    for (time, inner, outer) in
        [(0.2, Color::BLACK, Color::BLACK), (0.4, RED, Color::BLACK), (0.6, RED, RED)]
    {
        assert_shows(
            &scene,
            &from_above().with_time(time),
            &[([0.0; 3], inner), ([3.0, 0.0, 0.0], outer)],
        );
    }
}

#[test]
fn detail_and_zoom_range_follow_the_size_in_the_picture() {
    let zoom = from_above().camera.pixels_per_unit([0.0; 3], PICTURE);
    let scene = scene_of([
        Batch::new(square(RED), vec![at(-4.0), at(-1.5).with_scale([0.5; 3])])
            .with_simpler(1.5 * zoom, square(BLUE)),
        Batch::new(square(RED), vec![at(1.0)]).with_zoom_range(0.0..1.1 * zoom),
        Batch::new(square(RED), vec![at(4.0)]).with_zoom_range(1.1 * zoom..f32::INFINITY),
    ]);
    let expected = [(-4.0, RED), (-1.5, BLUE), (1.0, RED), (4.0, Color::BLACK)];
    assert_shows(&scene, &from_above(), &expected.map(|(x, color)| ([x, 0.0, 0.0], color)));
}

#[test]
fn edges_are_smoothed_unless_that_is_turned_off() {
    let mut scene = scene_of([Batch::new(
        square(Color::WHITE),
        vec![at(0.0).with_yaw(0.3).with_scale([3.0; 3])],
    )]);
    let grays =
        |image: &Image| image.pixels().iter().filter(|pixel| ![0, 255].contains(&pixel.r)).count();
    assert!(draw(&scene, &from_above()).iter().all(|image| grays(image) > 200));
    scene.antialias = false;
    assert!(draw(&scene, &from_above()).iter().all(|image| grays(image) == 0));
}

#[test]
fn sprites_add_up_in_linear_light() {
    let star = |x, intensity| Sprite::new([x, 0.0, 0.0], 0.6, RED).with_intensity(intensity);
    let mut scene = unlit();
    scene.add_sprites([star(-3.0, 0.5), star(-3.0, 0.5), star(3.0, 1.0)]);
    for image in draw(&scene, &from_above()) {
        let row: Vec<Color> = (0..SIZE[0]).map(|x| image.pixel(x, SIZE[1] / 2)).collect();
        assert!(row.iter().any(|pixel| pixel.r > 150));
        row.iter().zip(row.iter().rev()).for_each(|(&left, &right)| assert_near(left, right));
    }
}

#[test]
fn fog_follows_the_law_of_beer_and_lambert_from_outside_and_inside() {
    let mut scene = unlit();
    scene.add_volume(fog([-2.0; 3], 4.0, Color::WHITE, 0.25));
    let after = |length: f32| Color::from_linear([1.0 - (-0.25 * length).exp(); 3]);
    assert_shows(&scene, &from_above(), &[([0.0; 3], after(4.0))]);
    assert_shows(
        &scene,
        &Shot::new(Camera::new([0.0; 3], 0.0, 0.0, 1.0)),
        &[([0.0; 3], after(3.0))],
    );
}

#[test]
fn overlapping_fog_is_one_fog_of_the_mixed_color() {
    let mut scene = unlit();
    scene.add_volume(fog([-2.0; 3], 4.0, Color::hex(0xff0000), 0.3));
    scene.add_volume(fog([-2.0; 3], 4.0, Color::hex(0x0000ff), 0.1));
    let opacity = 1.0 - (-0.4_f32 * 4.0).exp();
    assert_shows(
        &scene,
        &from_above(),
        &[([0.0; 3], Color::from_linear([0.75 * opacity, 0.0, 0.25 * opacity]))],
    );
}

#[test]
fn nearer_fog_veils_farther_fog_from_either_side() {
    let mut scene = unlit();
    scene.add_volume(fog([-2.0, 0.0, -2.0], 4.0, Color::hex(0xff0000), 0.25));
    scene.add_volume(fog([-2.0, -4.0, -2.0], 4.0, Color::hex(0x0000ff), 0.25));
    let clear = (-1.0_f32).exp();
    let (nearer, farther) = (1.0 - clear, clear * (1.0 - clear));
    assert_shows(&scene, &from_above(), &[([0.0; 3], Color::from_linear([nearer, 0.0, farther]))]);
    let from_below = Shot::new(Camera::new([0.0; 3], 0.0, -std::f32::consts::FRAC_PI_2, 20.0));
    assert_shows(&scene, &from_below, &[([0.0; 3], Color::from_linear([farther, 0.0, nearer]))]);
}

#[test]
fn only_the_fog_before_a_sprite_dims_it() {
    let brightest = |image: &Image| *image.pixels().iter().max_by_key(|pixel| pixel.r).unwrap();
    // The camera's distance, the sprite's place, and the length of fog between them.
    for (distance, z, length) in
        [(9.0, 3.0, 0.0), (9.0, 0.9, 1.1), (9.0, -3.0, 4.0), (1.0, -1.0, 2.0_f32)]
    {
        let shot = Shot::new(Camera::new([0.0; 3], 0.0, 0.0, distance));
        let star = |intensity| Sprite::new([0.0, 0.0, z], 0.4, RED).with_intensity(intensity);
        let (mut foggy, mut clear) = (unlit(), unlit());
        foggy.add_volume(fog([-2.0; 3], 4.0, Color::BLACK, 0.5));
        foggy.add_sprites([star(1.0)]);
        clear.add_sprites([star((-0.5 * length).exp())]);
        for (found, expected) in draw(&foggy, &shot).iter().zip(&draw(&clear, &shot)) {
            assert!(brightest(expected).r > 50);
            assert_near(brightest(found), brightest(expected));
        }
    }
}

#[test]
fn only_the_fog_before_a_solid_veils_it() {
    for (height, length) in [(3.0, 0.0), (0.9, 1.1), (-3.0, 4.0_f32)] {
        let mut scene =
            scene_of([Batch::new(square(Color::BLACK), vec![Instance::new([0.0, height, 0.0])])]);
        scene.add_volume(fog([-2.0; 3], 4.0, Color::WHITE, 0.25));
        let veiled = Color::from_linear([1.0 - (-0.25 * length).exp(); 3]);
        assert_shows(&scene, &from_above(), &[([0.0; 3], veiled)]);
    }
}

#[test]
fn a_line_is_hidden_by_solids_and_can_wait_for_a_highlight() {
    let mut scene = scene_of([Batch::new(square(BLUE), vec![Instance::new([0.0, 1.0, 0.0])])]);
    scene.add_lines([Line::new([-5.0, 0.0, 0.0], [5.0, 0.0, 0.0], RED)
        .with_width(3.0)
        .only_with(4)]);
    assert_shows(&scene, &from_above(), &[([3.0, 0.0, 0.0], Color::BLACK)]);
    assert_shows(
        &scene,
        &from_above().with_highlight([4]),
        &[([3.0, 0.0, 0.0], RED), ([0.0; 3], BLUE)],
    );
}

#[test]
fn broken_things_are_left_out_and_the_rest_is_drawn() {
    let mut mesh = square(RED);
    mesh.vertices.push(Vertex::new([f32::NAN; 3], RED));
    mesh.triangles.extend([[0, 1, 4], [0, 1, 99], [2, 2, 2]]);
    let odd = vec![
        at(0.0),
        at(f32::NAN),
        at(f32::INFINITY),
        at(3.0).with_scale([0.0; 3]),
        at(3.0).with_scale([f32::NAN; 3]),
    ];
    let mut scene = scene_of([Batch::new(mesh, odd), Batch::new(Mesh::default(), vec![at(0.0)])]);
    scene.light.shadows = true;
    scene.add_sprites([Sprite::new([f32::NAN; 3], 1.0, RED), Sprite::new([0.0; 3], -1.0, BLUE)]);
    scene.add_lines([Line::new([3.0, 0.0, 3.0], [3.0, 0.0, 3.0], BLUE)]);
    scene.add_volume(Volume::new([[-1.0; 3], [1.0; 3]], [4; 3], vec![BLUE; 3], 1.0));
    assert_shows(&scene, &from_above(), &[([0.0; 3], RED), ([3.0, 0.0, 0.0], Color::BLACK)]);
    assert!(scene.pick(&from_above(), [120.0, 80.0], PICTURE).is_some());
}
