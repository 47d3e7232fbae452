//! Stars, nebulae and links as a scene.

use std::f32::consts::{PI, TAU};

use sylva_dataset::Edge;
use sylva_render::{Batch, Color, Instance, Light, Line, Mesh, Scene, Sprite, Vertex};

use super::glow::Glow;
use super::{Galaxy, Moment};
use crate::series::exists;

const NIGHT: Color = Color::hex(0x04050d);
/// The radius of a dot on paper, beside that of the star's first dark ring.
const DOT_SHARE: f32 = 0.7;

/// All but the nebulae.
pub(super) fn foreground(galaxy: &Galaxy, moment: Moment) -> Scene {
    let (context, sky) = (&*galaxy.context, &*galaxy.sky);
    let is_night = context.theme.is_dark;
    let mut scene = Scene::new(if is_night { NIGHT } else { context.theme.background });
    scene.light = Light::UNLIT;

    let sprites = galaxy.stars.sprites(context, sky, moment.step);
    if is_night {
        scene.add_sprites(sprites);
    } else {
        // Light cannot be added to white paper, so a star chart has dots of ink.
        scene.add_batch(
            Batch::new(ball(8), sprites.iter().map(dot).collect()).with_simpler(6.0, ball(3)),
        );
    }
    scene.add_lines(links(galaxy, moment.revision));
    scene
}

pub(super) fn build(galaxy: &Galaxy, moment: Moment) -> Scene {
    let (context, sky) = (&*galaxy.context, &*galaxy.sky);
    let (mut scene, is_night) = (foreground(galaxy, moment), context.theme.is_dark);
    let strength = context.number("fog").unwrap_or(1.0) * galaxy.tints.strength(is_night);
    let bodies = sky.bodies(context, moment.revision);
    for (nebula, body) in bodies.iter().enumerate().filter(|_| strength > 0.0) {
        let Some(body) = body else { continue };
        let color_at = |crowding| galaxy.tints.color(nebula, moment.revision, crowding);
        let volume = match Glow::new(galaxy, nebula, moment.revision) {
            Some(glow) => {
                body.volume(strength, |amount| glow.color(amount), Some(|at| glow.amount(at)))
            }
            None => body.volume(strength, color_at, None::<fn(_) -> f32>),
        };
        scene.add_volume(volume.with_id(galaxy.nebula_pick(nebula)));
    }
    scene
}

/// The edges that the `links` option asks for, between stars that can be seen.
pub(super) fn edges(galaxy: &Galaxy, revision: usize) -> impl Iterator<Item = &Edge> {
    let (context, kind) = (&*galaxy.context, galaxy.context.choice("links"));
    let is_visible = move |item| context.shown.contains(item) && exists(context, revision, item);
    context.dataset.edges().iter().filter(move |edge| {
        (kind == "all" || kind == &*edge.kind) && is_visible(edge.source) && is_visible(edge.target)
    })
}

/// An edge always shows if an end is aimed at, and otherwise while an end is highlighted.
fn links(galaxy: &Galaxy, revision: usize) -> Vec<Line> {
    let color =
        galaxy.context.theme.text.with_alpha(if galaxy.context.theme.is_dark { 40 } else { 150 });
    let mut lines = Vec::new();
    for edge in edges(galaxy, revision) {
        let ends = [edge.source, edge.target];
        let [from, to] = ends.map(|item| galaxy.sky.position(item));
        let line = Line::new(from, to, color);
        if ends.iter().any(|&item| galaxy.aimed.contains(item)) {
            lines.push(line);
        } else {
            lines.extend(ends.map(|item| line.only_with(item.index() as u32)));
        }
    }
    lines
}

fn dot(sprite: &Sprite) -> Instance {
    let mut dot = Instance::new(sprite.position)
        .with_scale([DOT_SHARE * sprite.radius; 3])
        .with_color(sprite.color)
        .with_growth(sprite.growth);
    dot.id = sprite.id;
    dot
}

/// A ball of radius 1 that takes its instance's color, cut into `bands` from pole to pole.
fn ball(bands: u32) -> Mesh {
    let sectors = 2 * bands;
    let grid = |rows: u32| (0..rows).flat_map(move |row| (0..sectors).map(move |at| (row, at)));
    let vertex = |(row, sector): (u32, u32)| {
        let (radius, y) = (PI * row as f32 / bands as f32).sin_cos();
        let (z, x) = (TAU * sector as f32 / sectors as f32).sin_cos();
        Vertex::new([radius * x, y, radius * z], Color::WHITE).with_tint(1.0)
    };
    let quad = |(row, sector): (u32, u32)| {
        let [a, b] = [sector, (sector + 1) % sectors].map(|at| row * sectors + at);
        [[a, b, b + sectors], [a, b + sectors, a + sectors]]
    };
    Mesh::new(grid(bands + 1).map(vertex).collect(), grid(bands).flat_map(quad).collect())
}
