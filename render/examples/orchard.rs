//! Draws an orchard on a small island to `orchard.png`, on the GPU if there is one.

use std::error::Error;
use std::f32::consts::TAU;

use sylva_render::{Backend, Batch, Camera, Color, Instance, Mesh, Renderer, Scene, Shot, Vertex};

/// A shape made by turning a profile of `(radius, height, color)` around the vertical axis.
/// Its white parts take the instance's color.
fn lathe(sides: u32, profile: &[(f32, f32, Color)]) -> Mesh {
    let mut mesh = Mesh::default();
    for (ring, &(radius, height, color)) in (0..).zip(profile) {
        for side in 0..sides {
            let (sin, cos) = (side as f32 / sides as f32 * TAU).sin_cos();
            let vertex = Vertex::new([radius * sin, height, radius * cos], color);
            mesh.vertices.push(vertex.with_tint(f32::from(color == Color::WHITE)));
            if ring > 0 {
                let (this, next) = (ring * sides + side, ring * sides + (side + 1) % sides);
                mesh.triangles
                    .extend([[this - sides, next - sides, next], [this - sides, next, this]]);
            }
        }
    }
    mesh
}

fn main() -> Result<(), Box<dyn Error>> {
    let (sand, grass, bark) = (Color::hex(0xe8d8a8), Color::hex(0x9bc06a), Color::hex(0x7a5236));
    let island =
        lathe(14, &[(11.0, -1.2, sand), (6.6, 0.1, sand), (5.6, 0.4, grass), (0.0, 0.4, grass)]);
    let leaves = Color::WHITE;
    let trunk = [(0.1, 0.0, bark), (0.08, 0.5, bark)];
    let crown = [(0.08, 0.5, leaves), (0.55, 0.8, leaves), (0.45, 1.3, leaves), (0.0, 1.6, leaves)];
    let tree = lathe(7, &[trunk.as_slice(), &crown].concat());

    let trees = (0..25).map(|id| {
        let position = [(id % 5) as f32 * 1.7 - 3.4, 0.4, (id / 5) as f32 * 1.7 - 3.4];
        let ripeness = (id * 7 % 25) as f32 / 25.0;
        let color = Color::hex(0x4f9a48).mix(Color::hex(0xf0902c), ripeness);
        Instance::new(position).with_yaw(id as f32).with_color(color).with_id(id)
    });
    let mut scene = Scene::new(Color::hex(0xdcecf4));
    scene.add_batch(Batch::ground(island));
    scene.add_batch(Batch::new(tree, trees.collect()));

    let shot = Shot::new(Camera::new([0.0; 3], 0.4, 0.6, 26.0)).with_water_level(0.0);
    let image = Renderer::new(Backend::Auto)?.render(&scene, &shot, [960, 600])?;
    std::fs::write("orchard.png", image.to_png()?)?;
    println!("In the middle: {:?}", scene.pick(&shot, [480.0, 250.0], [960.0, 600.0]));
    Ok(())
}
