//! Layouts of trees, graphs, boxes and words.

mod cloud;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;
use serde_json::json;
use sylva_layouts::{CompactTree, Force, Graph, Layers, Packing};

use crate::timing::timed;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Lays out an `id,parent,width,height` file as a compact tree without gaps.
    Tree(Job),
    /// Lays out a `source,target` file by forces, with nodes as points.
    Force(Job),
    /// Lays out a `source,target` file in layers, and writes the points of each edge's route.
    Layers(Job),
    /// Packs an `id,width,height` file into a square.
    Pack(Job),
    /// Places a `word,weight` file as a spiral cloud.
    Cloud {
        #[command(flatten)]
        job: Job,
        /// The region, in pixels.
        #[arg(long, default_value = "1024x768", value_parser = cloud::parse_size)]
        size: [f32; 2],
    },
}

#[derive(clap::Args)]
pub struct Job {
    /// The CSV file to read.
    input: PathBuf,
    /// The CSV file to write.
    output: PathBuf,
    /// The seed of the force layout; the others use no chance.
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Tree(job) => tree(&job),
        Command::Force(job) => force(&job),
        Command::Layers(job) => layers(&job),
        Command::Pack(job) => pack(&job),
        Command::Cloud { job, size } => cloud::run(&job, size),
    }
}

fn tree(job: &Job) -> Result<()> {
    let mut rows: Vec<(usize, i64, f64, f64)> = read_rows(&job.input)?;
    rows.sort_by_key(|row| row.0);
    check_ids(rows.iter().map(|row| row.0), &job.input)?;
    let sizes: Vec<[f64; 2]> = rows.iter().map(|row| [row.2, row.3]).collect();
    let parents: Vec<Option<usize>> = rows.iter().map(|row| row.1.try_into().ok()).collect();
    let options = CompactTree::default().with_gaps(0.0, 0.0);
    let (layout, seconds) =
        timed(|| Graph::from_parents(&sizes, &parents).map(|tree| options.layout(&tree)));
    write_points(&job.output, layout?.rects().iter().map(|rect| [rect.center()[0], rect.y]))?;
    seconds.report(json!({ "nodes": rows.len() }));
    Ok(())
}

/// The number of nodes, and the edges.
fn read_graph(job: &Job) -> Result<(usize, Vec<[usize; 2]>)> {
    let edges: Vec<[usize; 2]> = read_rows(&job.input)?;
    let nodes = edges.as_flattened().iter().max().map_or(0, |last| last.saturating_add(1));
    anyhow::ensure!(nodes <= 1 << 26, "{}: number the nodes from 0", job.input.display());
    Ok((nodes, edges))
}

fn force(job: &Job) -> Result<()> {
    let (nodes, edges) = read_graph(job)?;
    let options = Force::default().with_seed(job.seed);
    let (layout, seconds) = timed(|| options.layout(&Graph::new(&vec![[0.0; 2]; nodes], &edges)?));
    write_points(&job.output, layout?.centers())?;
    seconds.report(json!({ "nodes": nodes, "edges": edges.len() }));
    Ok(())
}

fn layers(job: &Job) -> Result<()> {
    let (nodes, edges) = read_graph(job)?;
    let (drawn, seconds) =
        timed(|| Layers::default().layout(&Graph::new(&vec![[54.0, 36.0]; nodes], &edges)?));
    let drawn = drawn?;
    let routes = drawn.routes().iter().enumerate();
    let points = routes.flat_map(|(edge, route)| route.iter().map(move |&[x, y]| (edge, x, y)));
    write_rows(&job.output, &["edge", "x", "y"], points)?;
    seconds.report(json!({ "nodes": nodes, "edges": edges.len() }));
    Ok(())
}

fn pack(job: &Job) -> Result<()> {
    let mut rows: Vec<(usize, f64, f64)> = read_rows(&job.input)?;
    rows.sort_by_key(|row| row.0);
    check_ids(rows.iter().map(|row| row.0), &job.input)?;
    let sizes: Vec<[f64; 2]> = rows.iter().map(|row| [row.1, row.2]).collect();
    let options = Packing::default().with_ratio(1.0);
    let (layout, seconds) = timed(|| Graph::new(&sizes, &[]).map(|boxes| options.layout(&boxes)));
    write_points(&job.output, layout?.rects().iter().map(|rect| [rect.x, rect.y]))?;
    seconds.report(json!({ "boxes": rows.len() }));
    Ok(())
}

fn check_ids(sorted: impl ExactSizeIterator<Item = usize>, path: &Path) -> Result<()> {
    let count = sorted.len();
    anyhow::ensure!(sorted.eq(0..count), "{}: needs each id below {count} once", path.display());
    Ok(())
}

/// The rows after the header, by position.
fn read_rows<Row: DeserializeOwned>(path: &Path) -> Result<Vec<Row>> {
    let rows = csv::Reader::from_path(path).and_then(|reader| reader.into_deserialize().collect());
    rows.with_context(|| format!("cannot read {}", path.display()))
}

fn write_points(path: &Path, points: impl Iterator<Item = [f64; 2]>) -> Result<()> {
    write_rows(path, &["id", "x", "y"], points.enumerate().map(|(id, [x, y])| (id, x, y)))
}

fn write_rows(
    path: &Path,
    header: &[&str],
    mut rows: impl Iterator<Item = impl serde::Serialize>,
) -> Result<()> {
    let mut write = || -> csv::Result<()> {
        let mut writer = csv::WriterBuilder::new().has_headers(false).from_path(path)?;
        writer.write_record(header)?;
        rows.try_for_each(|row| writer.serialize(row))?;
        Ok(writer.flush()?)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
