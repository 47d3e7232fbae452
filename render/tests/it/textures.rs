//! Cut-outs and wrapping, in every back end.

use sylva_render::*;

use crate::samples::*;

/// 8 texels of each color, from the left.
fn stripes(colors: &[Color]) -> Image {
    let mut image = Image::new(8 * colors.len() as u32, 1);
    image.pixels_mut().chunks_mut(8).zip(colors).for_each(|(stripe, &color)| stripe.fill(color));
    image
}

/// The mesh from -4 to 4, at a height of 2.
fn add_card(scene: &mut Scene, mesh: Mesh) {
    let card = Instance::new([0.0, 2.0, 0.0]).with_scale([4.0; 3]).with_id(1);
    scene.add_batch(Batch::new(mesh, vec![card]));
}

#[test]
fn texels_below_the_cutoff_are_holes_also_for_picking() {
    let alphas = [0, 100, 180, 255].map(|alpha| RED.with_alpha(alpha));
    for (cutoff, holes) in
        [(None, 0), (Some(0.2), 1), (Some(0.5), 2), (Some(0.9), 3), (Some(1.0), 3)]
    {
        let (mut scene, mut mesh) = (unlit(), square(Color::WHITE).with_texture(stripes(&alphas)));
        mesh.alpha_cutoff = cutoff;
        add_card(&mut scene, mesh);
        let (shot, images) = (slanted(), draw(&scene, &slanted()));
        for stripe in 0..4 {
            let point = [2.0 * stripe as f32 - 3.0, 2.0, 1.0];
            let expected = if stripe < holes { Color::BLACK } else { RED };
            images.iter().for_each(|image| assert_near(color_at(image, &shot, point), expected));
            let [x, y, _] = shot.camera.project(point, PICTURE).unwrap();
            assert_eq!(scene.pick(&shot, [x, y], PICTURE).is_none(), stripe < holes);
        }
    }
}

#[test]
fn the_sun_shines_through_holes() {
    let mut scene = Scene::new(Color::BLACK);
    scene.light = Light::default().with_sun([0.0, 1.0, 0.01], Color::WHITE, 0.8);
    scene.add_batch(Batch::new(
        square(Color::WHITE),
        vec![Instance::new([0.0; 3]).with_scale([7.0; 3])],
    ));
    let half = stripes(&[Color::TRANSPARENT, RED]);
    add_card(&mut scene, square(Color::WHITE).with_texture(half).with_alpha_cutoff(0.5));
    let shot = Shot::new(Camera::new([0.0; 3], 0.0, 0.4, 22.0));
    for image in draw(&scene, &shot) {
        let [open, under_hole, shaded] =
            [-5.5, -2.0, 2.0].map(|x| color_at(&image, &shot, [x, 0.0, 2.5]));
        assert_near(under_hole, open);
        assert!(difference(shaded, open) > 30, "{shaded} and {open}");
    }
}

#[test]
fn a_texture_repeats_clamps_or_mirrors() {
    for (wrap, beyond) in
        [(Wrap::Repeat, [RED, BLUE]), (Wrap::Clamp, [BLUE, BLUE]), (Wrap::Mirror, [BLUE, RED])]
    {
        let mut mesh = square(Color::WHITE)
            .with_texture(stripes(&[RED, BLUE]))
            .with_wrap([wrap, Wrap::Repeat]);
        mesh.vertices.iter_mut().for_each(|vertex| vertex.uv[0] *= 2.0);
        let mut scene = unlit();
        add_card(&mut scene, mesh);
        for image in draw(&scene, &from_above()) {
            for (x, expected) in
                [-3.0, -1.0, 1.0, 3.0].into_iter().zip([[RED, BLUE], beyond].concat())
            {
                assert_near(color_at(&image, &from_above(), [x, 2.0, 0.0]), expected);
            }
        }
    }
}

#[test]
fn cutouts_and_wrapping_survive_export() {
    let mesh = square(Color::WHITE).with_texture(stripes(&[RED.with_alpha(9), BLUE]));
    let mesh = mesh.with_wrap([Wrap::Clamp, Wrap::Mirror]).with_alpha_cutoff(0.25);
    let mut scene = unlit();
    add_card(&mut scene, mesh.clone());
    let glb = scene.to_glb(&slanted(), |_| None).unwrap();
    let read = ModelFile::from_bytes(&glb).unwrap().meshes(None).unwrap().remove(0);
    assert_eq!(
        (read.wrap, read.alpha_cutoff, read.texture),
        (mesh.wrap, mesh.alpha_cutoff, mesh.texture)
    );
}
