//! The `atlas` layout: each part is an island, and on it the items lie by meaning.
//!
//! Places are measured in the forest's cells, one for each item, so that the sea between the islands
//! stays open when trees are planted.

use rayon::prelude::*;
use sylva_dataset::{Dataset, ItemId, schema};
use sylva_projection::{Graph, Options, orient};
use sylva_terrain::Placement;

use super::archipelago::{self, Island};
use super::links::{Link, Links, folder, normalized};
use super::{Parts, swaps};
use crate::places::{Places, SomePlaces, layout_error};
use crate::{Error, Monitor, Result, Stage};

const WORD_NEIGHBORS: usize = 12;
/// Each further neighbor by words counts this much of the one before, and one in the same folder more.
const RANK_FADE: f32 = 0.8;
const SAME_FOLDER: f32 = 2.0;
/// What each kind of link counts for, where the words have 1.
const DEPENDENCY_PULL: f32 = 1.0;
const COCHANGE_PULL: f32 = 0.7;
const SUBJECT_PULL: f32 = 0.6;
const NAMESAKE_PULL: f32 = 0.6;
const FOLDER_PULL: f32 = 0.25;
const SIZE_POWER: f32 = 1.0;
/// A part's radius before its crowds are spread, beside that of a full disc. More gives a more ragged
/// coast, with bays and islets.
const LOOSENESS: f32 = 1.1;
/// Outliers are drawn in to this many times the typical distance from the middle.
const MAX_REACH: f32 = 1.7;

/// How far parts lie before and behind the middle of the galaxy, as a share of the root of all items.
const DEPTH: f32 = 0.35;

/// Lays all items out. `start` decides where on its island an item ends up.
pub(crate) fn lay_out(
    dataset: &Dataset,
    links: &Links,
    parts: &Parts,
    start: &Places,
    options: &Options,
    monitor: &Monitor,
) -> Result<Places> {
    let unplaced = Places { flat: vec![None; dataset.len()], solid: vec![None; dataset.len()] };
    complete(dataset, links, parts, start, unplaced, options, monitor)
}

/// Adds an island for each part whose items have no place yet.
pub(crate) fn complete(
    dataset: &Dataset,
    links: &Links,
    parts: &Parts,
    start: &Places,
    mut places: SomePlaces,
    options: &Options,
    monitor: &Monitor,
) -> Result<Places> {
    let members = parts.members();
    let is_new = |rows: &[usize]| rows.iter().any(|&row| places.flat[row].is_none());
    let is_inside = |a: usize, b: usize| parts.of_item[a] == parts.of_item[b];
    let graph =
        Graph::new(dataset.len(), evidence(dataset, links, is_inside)).map_err(layout_error)?;
    let shape = |rows: &Vec<usize>| -> Result<(Island, Vec<[f32; 3]>)> {
        if !is_new(rows) {
            let points = rows.iter().filter_map(|&row| places.flat[row]).collect();
            return Ok((Island { rows: rows.clone(), points, is_fixed: true }, Vec::new()));
        }
        let graph = subgraph(&graph, rows)?;
        let (flat, solid) = rayon::join(
            || embed(&graph, rows, &start.flat, options, monitor),
            || embed(&graph, rows, &start.solid, options, monitor),
        );
        let points = sylva_terrain::spread(&flat?, 1.0).map_err(terrain_error)?;
        Ok((Island { rows: rows.clone(), points, is_fixed: false }, solid?))
    };
    let shapes: Vec<_> = members.par_iter().map(shape).collect::<Result<_>>()?;
    let (mut islands, clouds): (Vec<Island>, Vec<_>) = shapes.into_iter().unzip();
    monitor.report(Stage::Layout, 90, 100);

    let is_fresh = islands.iter().all(|island| !island.is_fixed || island.rows.is_empty());
    archipelago::arrange(&mut islands, &evidence(dataset, links, |a, b| !is_inside(a, b)));
    // In space the map stands upright, and the parts lie at several depths.
    let depths =
        (0..).map(|part| (part as f32 * 2.4).sin() * DEPTH * (dataset.len() as f32).sqrt());
    for ((island, cloud), depth) in
        islands.iter().zip(clouds).zip(depths).filter(|((island, _), _)| !island.is_fixed)
    {
        let [east, north] = archipelago::mean(&island.points);
        for ((&row, &point), [x, y, z]) in island.rows.iter().zip(&island.points).zip(cloud) {
            places.flat[row] = Some(point);
            places.solid[row] = Some([east + x, north + y, depth + z]);
        }
    }
    let mut flat: Vec<[f32; 2]> = places.flat.into_iter().flatten().collect();
    if is_fresh {
        flat = Placement::new(&flat, 1.0).map_err(terrain_error)?.centers().to_vec();
        swaps::improve(&mut flat, &graph, &parts.of_item);
    }
    Ok(Places { flat, solid: places.solid.into_iter().flatten().collect() })
}

/// All that draws two items together, among the pairs that `counts`.
fn evidence(dataset: &Dataset, links: &Links, counts: impl Fn(usize, usize) -> bool) -> Vec<Link> {
    let folder = |row: usize| folder(dataset.key(ItemId::new(row)));
    let mut words = links.by_words(WORD_NEIGHBORS, &counts, |rank, alike| {
        (alike + 0.01) * RANK_FADE.powi(rank as i32)
    });
    words
        .iter_mut()
        .filter(|link| folder(link.0) == folder(link.1))
        .for_each(|link| link.2 *= SAME_FOLDER);
    // Rows are in the order of their paths, so these are the files of like names in one folder.
    let beside = (1..=3).flat_map(|step| {
        (step..dataset.len()).map(move |row| (row - step, row, 1.0 / step as f32))
    });
    let beside: Vec<Link> = beside.filter(|&(a, b, _)| folder(a) == folder(b)).collect();
    // Two large files that use each other have more to do with each other than two small ones.
    let lines = dataset.items().column(schema::LINES);
    let size =
        |row| lines.and_then(|lines| lines.number(ItemId::new(row))).unwrap_or(0.0).max(1.0) as f32;
    let by_size = |&(a, b, weight): &Link| (a, b, weight * size(a).min(size(b)).powf(SIZE_POWER));
    let dependencies: Vec<Link> = links.dependencies.iter().map(by_size).collect();
    let kinds = [
        (&words, 1.0),
        (&dependencies, DEPENDENCY_PULL),
        (&links.cochange, COCHANGE_PULL),
        (&links.subjects, SUBJECT_PULL),
        (&links.namesakes, NAMESAKE_PULL),
        (&beside, FOLDER_PULL),
    ];
    let weigh = |(kind, weight): (&Vec<Link>, f32)| {
        let kept = kind.iter().copied().filter(|&(a, b, _)| counts(a, b));
        normalized(kept.collect(), dataset.len(), weight)
    };
    kinds.into_iter().flat_map(weigh).collect()
}

/// The graph of some rows, in order, which no link leaves.
fn subgraph(graph: &Graph, rows: &[usize]) -> Result<Graph> {
    let links = rows.iter().enumerate().flat_map(|(index, &row)| {
        let later = graph.links(row).iter().filter(move |link| link.0 > row);
        later.filter_map(move |&(other, weight)| {
            Some((index, rows.binary_search(&other).ok()?, weight))
        })
    });
    Graph::new(rows.len(), links).map_err(layout_error)
}

/// The rows' points around the origin, as far out as a disc of one cell each reaches.
fn embed<const D: usize>(
    graph: &Graph,
    rows: &[usize],
    start: &[[f32; D]],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<[f32; D]>> {
    let start: Vec<[f32; D]> = rows.iter().map(|&row| start[row]).collect();
    let mut points = graph.embed(&start, options, |_| monitor.flow()).map_err(layout_error)?;
    orient(&mut points).map_err(layout_error)?;
    let length = |point: &[f32; D]| point.iter().map(|value| value * value).sum::<f32>().sqrt();
    let mut lengths: Vec<f32> = points.iter().map(length).collect();
    let middle = lengths.len() / 2;
    let typical = lengths.select_nth_unstable_by(middle, f32::total_cmp).1.max(f32::EPSILON);
    // Half of a disc lies within this distance of its center.
    let wanted = LOOSENESS * (rows.len() as f32 / std::f32::consts::TAU).sqrt();
    for point in &mut points {
        let reach = length(point) / typical;
        let drawn_in = (1.0 + (reach / MAX_REACH).powi(4)).powf(-0.25);
        *point = point.map(|value| value * drawn_in * wanted / typical);
    }
    Ok(points)
}

fn terrain_error(error: sylva_terrain::Error) -> Error {
    Error::Invalid(format!("cannot place the items: {error}"))
}
