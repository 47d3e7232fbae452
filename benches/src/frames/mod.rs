//! The time that a frame takes to draw.

use std::sync::Arc;

use anyhow::{Context, Result};
use serde_json::json;
use sylva_dataset::{Column, Dataset, Table};
use sylva_render::{Backend, Camera, Color, Cuboid, Renderer, Scene, Shot};
use sylva_views::{Frame, Spec, View, ViewKind};

use crate::timing::{Seconds, peak_megabytes, timed};

const SIZE: [u32; 2] = [1920, 1080];
const CLUSTERS: usize = 50;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Times 1080p frames of made-up data, and prints their ratio beside its target
    Frames {
        /// What to compare
        comparison: Comparison,
        /// Draw on the GPU's adapter, even if that is software, and not on the CPU back end
        #[arg(long)]
        gpu: bool,
        /// The items of the larger forest and of the galaxy [default: 100000], or the cuboids [default: 450000]
        #[arg(long)]
        items: Option<usize>,
        /// How often each frame is drawn; the fastest counts
        #[arg(long, default_value_t = 3)]
        runs: usize,
    },
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Comparison {
    /// A forest beside one of a tenth as many trees
    Forest,
    /// A galaxy of 50 nebulae beside the forest of the same data
    Galaxy,
    /// Cuboids halfway through a change, with the default pattern, beside ones that stay as they are
    Cuboids,
    /// A forest on the CPU back end beside the same on the GPU's adapter
    Backends,
    /// A pick in a forest beside one of its frames
    Picking,
}

type Subject = (Arc<Scene>, Shot);

pub fn run(Command::Frames { comparison, gpu, items, runs }: Command) -> Result<()> {
    let backend = if gpu { Backend::Gpu } else { Backend::Cpu };
    let count =
        items.unwrap_or(if matches!(comparison, Comparison::Cuboids) { 450_000 } else { 100_000 });
    let draw = |subject: &Subject, backend| fastest_frame(subject, backend, runs);
    let forest = || subject(ViewKind::Forest, count);
    let (measured, baseline, target) = match comparison {
        Comparison::Forest => (
            draw(&forest()?, backend)?,
            draw(&subject(ViewKind::Forest, count / 10)?, backend)?,
            3.0,
        ),
        Comparison::Galaxy => {
            (draw(&subject(ViewKind::Galaxy, count)?, backend)?, draw(&forest()?, backend)?, 3.0)
        }
        Comparison::Cuboids => {
            (draw(&cuboids(count, true), backend)?, draw(&cuboids(count, false), backend)?, 1.2)
        }
        Comparison::Backends => forest().and_then(|forest| {
            Ok((draw(&forest, Backend::Cpu)?, draw(&forest, Backend::Gpu)?, 1.0))
        })?,
        Comparison::Picking => {
            forest().and_then(|forest| Ok((mean_pick(&forest), draw(&forest, backend)?, 0.1)))?
        }
    };
    let adapter = Renderer::new(backend)?.adapter();
    measured.report(json!({
        "items": count,
        "adapter": adapter,
        "baseline": baseline,
        "wall_ratio": measured.wall_s / baseline.wall_s,
        "cpu_ratio": measured.cpu_s / baseline.cpu_s,
        "target_ratio": target,
        "peak_mb": peak_megabytes(),
    }));
    Ok(())
}

/// The first frame, which uploads the scene and compiles shaders, does not count.
fn fastest_frame((scene, shot): &Subject, backend: Backend, runs: usize) -> Result<Seconds> {
    let mut renderer = Renderer::new(backend)?;
    renderer.render(scene, shot, SIZE)?;
    let mut fastest = Seconds { wall_s: f64::INFINITY, cpu_s: f64::INFINITY };
    for _ in 0..runs.max(1) {
        let (image, seconds) = timed(|| renderer.render(scene, shot, SIZE));
        image?;
        fastest = Seconds {
            wall_s: fastest.wall_s.min(seconds.wall_s),
            cpu_s: fastest.cpu_s.min(seconds.cpu_s),
        };
    }
    Ok(fastest)
}

fn mean_pick((scene, shot): &Subject) -> Seconds {
    const PICKS: u32 = 1000;
    let (size, mut random) = (SIZE.map(|side| side as f32), fastrand::Rng::with_seed(1));
    let mut pick =
        || std::hint::black_box(scene.pick(shot, size.map(|side| side * random.f32()), size));
    pick();
    let ((), all) = timed(|| (0..PICKS).for_each(|_| _ = pick()));
    Seconds { wall_s: all.wall_s / f64::from(PICKS), cpu_s: all.cpu_s / f64::from(PICKS) }
}

/// A view, with its defaults, of items in round clusters.
fn subject(kind: ViewKind, count: usize) -> Result<Subject> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut columns = vec![
        Column::from_texts(
            "cluster",
            (0..count).map(|item| Some(format!("cluster {}", item % CLUSTERS))),
        ),
        Column::from_numbers(
            "lines",
            (0..count).map(|_| Some((3.0 + 5.0 * random.f64() * random.f64()).exp().round())),
        ),
    ];
    for axis in ["x", "y", "x3", "y3", "z3"] {
        let centers: Vec<f64> = (0..CLUSTERS).map(|_| 10.0 * random.f64()).collect();
        let place = |item: usize| {
            Some(centers[item % CLUSTERS] + random.f64() + random.f64() - random.f64())
        };
        columns.push(Column::from_numbers(axis, (0..count).map(place)));
    }
    let view =
        View::new(Dataset::new("Clusters", Table::from_columns(columns)?), &Spec::new(kind))?;
    view.picture(&Frame::new(SIZE.map(|side| side as f32))).scene.context("the view has no scene")
}

/// A square of cuboids. Those that change do so in every way, and pass through the state that the others keep.
fn cuboids(count: usize, changing: bool) -> Subject {
    let (side, mut random) = (count.isqrt().max(1), fastrand::Rng::with_seed(1));
    let cuboid = |index: usize| {
        let (x, z, height) =
            ((index % side) as f32, (index / side) as f32, 0.2 + 8.0 * random.f32().powi(6));
        let change = if changing { 0.1 } else { 0.0 };
        let footprint = |width: f32| [x, z, x + width, z + width];
        let latter = Color::hex(if changing { 0xd95f02 } else { 0x1b9e77 });
        Cuboid::new(
            footprint(0.8 - change),
            0.0,
            height * (1.0 - change),
            Color::hex(0x1b9e77),
            index as u32,
        )
        .with_latter(footprint(0.8 + change), height * (1.0 + change), latter)
    };
    let mut scene = Scene::default();
    scene.add_cuboids((0..count).map(cuboid));
    let (side, size) = (side as f32, SIZE.map(|side| side as f32));
    let corners = [[0.0; 3], [side, 0.0, 0.0], [0.0, 0.0, side], [side, 0.0, side]];
    let camera =
        Camera::new([0.0; 3], 0.4, 0.7, 1.0).fit(&corners, size, [0.0, 0.0, size[0], size[1]]);
    (Arc::new(scene), Shot::new(camera).with_time(0.5))
}
