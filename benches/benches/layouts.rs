//! Benchmarks of the layouts of trees, graphs, boxes and tags.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use sylva_layouts::{CompactTree, Force, Graph, Packing, RadialTree};
use sylva_tagcloud::{Cloud, Options, Tag};

/// Each node hangs from a random earlier one, and has sides from 1 to 100.
fn random_tree(nodes: usize) -> Graph {
    let mut random = Rng::with_seed(1);
    let sizes: Vec<_> = (0..nodes).map(|_| [0, 1].map(|_| f64::from(random.u8(1..=100)))).collect();
    let edges: Vec<_> = (1..nodes).map(|node| [random.usize(..node), node]).collect();
    Graph::new(&sizes, &edges).expect("the sizes and edges are valid")
}

fn graphs(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("layouts");
    group.sample_size(10);
    for nodes in [1000, 10_000] {
        let tree = random_tree(nodes);
        let id = |name| BenchmarkId::new(name, nodes);
        group.bench_function(id("compact"), |b| b.iter(|| CompactTree::default().layout(&tree)));
        group.bench_function(id("radial"), |b| b.iter(|| RadialTree::default().layout(&tree)));
        group.bench_function(id("reversed"), |b| b.iter(|| RadialTree::reversed().layout(&tree)));
        group.bench_function(id("force"), |b| b.iter(|| Force::default().layout(&tree)));
        group.bench_function(id("packing"), |b| b.iter(|| Packing::default().layout(&tree)));
    }
    group.finish();
}

fn clouds(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("cloud");
    group.sample_size(10);
    for count in [2000_u32, 20_000] {
        let mut random = Rng::with_seed(1);
        let tag = |rank: u32| {
            let height = (6.0 + 60.0 / (1.0 + rank as f32).sqrt()).round();
            Tag::new(rank, "", [height * (2.0 + 3.0 * random.f32()), height])
        };
        let tags: Vec<Tag> = (0..count).map(tag).collect();
        let region = [1024.0, 768.0].map(|side| side * (count as f32 / 2000.0).sqrt());
        group.bench_function(BenchmarkId::new("spiral", count), |b| {
            b.iter(|| Cloud::new(tags.clone(), region, Options::default()));
        });
    }
    group.finish();
}

criterion_group!(benches, graphs, clouds);
criterion_main!(benches);
