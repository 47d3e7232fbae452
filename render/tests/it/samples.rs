//! Small scenes, and the back ends that this machine can draw them with.

use sylva_render::*;

pub const SIZE: [u32; 2] = [240, 160];
pub const PICTURE: [f32; 2] = [240.0, 160.0];
pub const RED: Color = Color::hex(0xd03020);
pub const BLUE: Color = Color::hex(0x2040d0);

/// The GPU back end, or `None` after saying that it is skipped.
pub fn gpu() -> Option<Renderer> {
    let error = match Renderer::new(Backend::Gpu) {
        Ok(renderer) => return Some(renderer),
        Err(error) => error,
    };
    assert!(matches!(error, RenderError::NoAdapter), "{error}");
    crate::skip("gpu", &error.to_string());
    None
}

pub fn cpu() -> Renderer {
    Renderer::new(Backend::Cpu).unwrap()
}

/// The shot as each back end draws it.
pub fn draw(scene: &Scene, shot: &Shot) -> Vec<Image> {
    [Some(cpu()), gpu()]
        .into_iter()
        .flatten()
        .map(|mut renderer| renderer.render(scene, shot, SIZE).unwrap())
        .collect()
}

pub fn color_at(image: &Image, shot: &Shot, point: [f32; 3]) -> Color {
    let [x, y, _] = shot.camera.project(point, PICTURE).unwrap();
    image.pixel(x as u32, y as u32)
}

pub fn difference(a: Color, b: Color) -> u8 {
    a.r.abs_diff(b.r).max(a.g.abs_diff(b.g)).max(a.b.abs_diff(b.b))
}

#[track_caller]
pub fn assert_near(found: Color, expected: Color) {
    assert!(difference(found, expected) <= 2, "found {found}, expected {expected}");
}

#[track_caller]
pub fn assert_alike(a: &Image, b: &Image) {
    let differences: Vec<u8> =
        a.pixels().iter().zip(b.pixels()).map(|(&a, &b)| difference(a, b)).collect();
    let mean = differences.iter().map(|&d| f32::from(d)).sum::<f32>() / differences.len() as f32;
    let far_off = differences.iter().filter(|&&d| d > 24).count() as f32 / differences.len() as f32;
    assert!(
        mean < 1.0 && far_off < 0.005,
        "the mean difference is {mean}, and {far_off} of the pixels are far off"
    );
}

pub fn unlit() -> Scene {
    let mut scene = Scene::new(Color::BLACK);
    (scene.light, scene.outline) = (Light::UNLIT, 0.0);
    scene
}

/// Looks straight down, with x to the right and z down.
pub fn from_above() -> Shot {
    Shot::new(Camera::new([0.0; 3], 0.0, std::f32::consts::FRAC_PI_2, 20.0))
}

pub fn slanted() -> Shot {
    Shot::new(Camera::new([0.0; 3], 0.5, 0.6, 22.0))
}

/// A level square of side 2 that faces up.
pub fn square(color: Color) -> Mesh {
    let corners = [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0]];
    let vertex =
        |[u, v]: [f32; 2]| Vertex::new([2.0 * u - 1.0, 0.0, 2.0 * v - 1.0], color).with_uv([u, v]);
    Mesh::new(corners.map(vertex).into(), vec![[0, 1, 2], [0, 2, 3]])
}

/// A pyramid that takes its instance's color.
pub fn pyramid() -> Mesh {
    let corners =
        [[-0.5, 0.0, -0.5], [-0.5, 0.0, 0.5], [0.5, 0.0, 0.5], [0.5, 0.0, -0.5], [0.0, 1.5, 0.0]];
    let vertices = corners.map(|corner| Vertex::new(corner, Color::WHITE).with_tint(1.0));
    Mesh::new(vertices.into(), (0..4).map(|side| [side, (side + 1) % 4, 4]).collect())
}

pub fn hill_height(x: f32, z: f32) -> f32 {
    3.0 * (-(x * x + z * z) / 30.0).exp() - 1.5
}

/// A hill in the sea with pyramids on it, whose ids count from 0.
pub fn island() -> Scene {
    let place = |index: u32| (index as f32 - 15.0) * 0.8;
    let vertex = |index: u32| {
        let (x, z) = (place(index % 31), place(index / 31));
        Vertex::new([x, hill_height(x, z), z], Color::hex(0xb8c078))
    };
    let cells = (0..900).map(|cell| cell / 30 * 31 + cell % 30);
    let triangles = cells.flat_map(|at| [[at, at + 31, at + 1], [at + 1, at + 31, at + 32]]);
    let mut random = fastrand::Rng::with_seed(1);
    let instance = |id| {
        let (x, z) = (random.f32() * 10.0 - 5.0, random.f32() * 10.0 - 5.0);
        let (color, scale) =
            (RED.mix(BLUE, random.f32()), [0.5 + random.f32(), 0.5 + random.f32(), 0.7]);
        Instance::new([x, hill_height(x, z), z])
            .with_id(id)
            .with_yaw(random.f32() * 6.0)
            .with_color(color)
            .with_scale(scale)
    };
    let instances: Vec<Instance> = (0..60).map(instance).collect();
    let mut scene = Scene::new(Color::hex(0xe0ecf4));
    scene.add_batch(Batch::ground(Mesh::new((0..961).map(vertex).collect(), triangles.collect())));
    scene.add_batch(Batch::new(pyramid(), instances[..40].to_vec()));
    scene.add_batch(Batch::new(pyramid().with_shading(Shading::Smooth), instances[40..].to_vec()));
    scene
}

/// Boxes on a grid that change in every way.
pub fn city() -> Scene {
    let mut scene = Scene::new(Color::WHITE);
    scene.add_cuboids([Cuboid::new(
        [-5.2, -5.2, 5.0, 5.0],
        -0.2,
        0.2,
        Color::hex(0xcccccc),
        u32::MAX,
    )]);
    scene.add_cuboids((0..25).map(|id| {
        let (x, z) = ((id % 5 * 2) as f32 - 5.0, (id / 5 * 2) as f32 - 5.0);
        let former =
            Cuboid::new([x, z, x + 1.8, z + 1.8], 0.0, (id * 7 % 5) as f32 * 0.5 + 0.2, BLUE, id);
        former.with_latter([x, z, x + 1.5, z + 1.8], (id * 3 % 4) as f32 * 0.6 + 0.2, RED)
    }));
    scene
}

/// A cube of even fog.
pub fn fog(low: [f32; 3], side: f32, color: Color, density: f32) -> Volume {
    Volume::new([low, low.map(|low| low + side)], [2; 3], vec![color; 8], density)
}

/// Stars, lines, and two balls of fog that overlap.
pub fn sky() -> Scene {
    let mut random = fastrand::Rng::with_seed(2);
    let mut scene = Scene::new(Color::hex(0x060814));
    let star = |id| {
        let position = [(); 3].map(|()| random.f32() * 10.0 - 5.0);
        Sprite::new(
            position,
            0.05 + random.f32().powi(6) * 0.8,
            Color::WHITE.mix(RED, random.f32()),
        )
        .with_id(id)
    };
    let stars: Vec<Sprite> = (0..200).map(star).collect();
    let line = |pair: &[Sprite]| {
        Line::new(pair[0].position, pair[1].position, Color::WHITE.with_alpha(120)).with_width(1.5)
    };
    scene.add_lines(stars.windows(2).take(8).map(line));
    scene.add_sprites(stars);
    for (x, color) in [(-5.0, RED), (-2.0, BLUE)] {
        let voxel = |index: u32| {
            let square: f32 = [index % 12, index / 12 % 12, index / 144]
                .iter()
                .map(|&i| (i as f32 / 5.5 - 1.0).powi(2))
                .sum();
            color.with_alpha((255.0 * (1.0 - square)) as u8)
        };
        scene.add_volume(Volume::new(
            [[x, -3.0, -3.0], [x + 7.0, 3.0, 3.0]],
            [12; 3],
            (0..1728).map(voxel).collect(),
            0.2,
        ));
    }
    scene
}
