//! The forest's layout: a cell for every tree, and the ground under them.
//!
//! The world is measured in cells, with x to the east, y up and z to the south. Every item gets its cell,
//! filtered or not, so the land stays put through filters and revisions.

use std::sync::Arc;

use glam::{DVec2, Vec2};
use sylva_dataset::{ItemId, Selection, counted, schema};
use sylva_terrain::{Ground, GroundOptions, Placement};

use super::groves::Blocks;
use crate::Error;
use crate::context::Context;
use crate::places::position_column;
use crate::view::Arranged;

const LONGITUDES: [&str; 4] = ["longitude", "lon", "lng", "long"];
/// Axes whose spreads differ by more than this are taken to have different units.
const MOST_ASPECT: f64 = 6.0;
/// The map's least width in cells, so that a handful of trees do not fill the picture.
const LEAST_EXTENT: f32 = 9.0;

pub(super) struct Land {
    pub ground: Ground,
    pub placement: Placement,
    pub blocks: Blocks,
    /// The height of the highest hill.
    pub relief: f32,
    /// The width of the coast's bends.
    pub bandwidth: f32,
}

pub(super) fn arrange(context: &Arc<Context>) -> Result<Arc<dyn Arranged>, Error> {
    let density = context.number("density").unwrap_or(1.0);
    let wanted = match atlas_cells(context, density)? {
        Some(cells) => cells,
        None => to_cells(&read_positions(context)?, density.into()),
    };
    let spread = sylva_terrain::spread(&wanted, 1.0).map_err(Error::data)?;
    let placement = Placement::new(&spread, 1.0).map_err(Error::data)?;

    let [low, high] = bounds(placement.centers().iter().map(|&center| center.into()));
    let extent = (high - low).max_element().max(LEAST_EXTENT);
    let bandwidth = (extent / 200.0).max(0.56);
    let ground = Ground::new(
        placement.centers(),
        &GroundOptions::default().with_bandwidth(bandwidth).with_roughness(0.13),
    )
    .map_err(Error::data)?;
    let blocks = Blocks::new(placement.centers());
    Ok(Arc::new(Land { ground, placement, blocks, relief: 0.4 + 0.3 * extent.sqrt(), bandwidth }))
}

impl Land {
    /// The ground's height at the item's cell, from 0 to 1.
    pub fn elevation(&self, item: ItemId) -> f32 {
        self.ground.height_at(self.center(item))
    }

    pub fn center(&self, item: ItemId) -> [f32; 2] {
        self.placement.centers()[item.index()]
    }

    pub fn on_ground(&self, [x, z]: [f32; 2]) -> [f32; 3] {
        [x, self.ground.height_at([x, z]) * self.relief, z]
    }

    /// Trees from all over the land, few enough to test every frame.
    pub fn samples(&self) -> impl Iterator<Item = [f32; 3]> {
        let centers = self.placement.centers();
        centers
            .iter()
            .step_by(centers.len().div_ceil(600).max(1))
            .map(|&center| self.on_ground(center))
    }

    /// A few points that hold all the land between them.
    pub fn outline(&self) -> Vec<[f32; 3]> {
        self.surroundings(&Selection::all(self.placement.centers().len()), 2.6 * self.bandwidth)
    }

    /// The items' convex hull, roughly, grown by a margin and by the height of a tree.
    pub fn surroundings(&self, items: &Selection, margin: f32) -> Vec<[f32; 3]> {
        const DIRECTIONS: usize = 32;
        let centers = || {
            items
                .iter()
                .filter_map(|item| self.placement.centers().get(item.index()))
                .map(|&at| Vec2::from(at))
        };
        let [low, high] = bounds(centers());
        let margin = margin.max((LEAST_EXTENT - (high - low).max_element()) / 2.0);
        let directions = (0..DIRECTIONS)
            .map(|step| Vec2::from_angle(step as f32 * std::f32::consts::TAU / DIRECTIONS as f32));
        directions
            .flat_map(|direction| {
                let farthest = centers()
                    .max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
                    .unwrap_or_default();
                let ([x, y, z], beyond) =
                    (self.on_ground(farthest.into()), farthest + direction * margin);
                [[x, y + 1.5, z], self.on_ground(beyond.into())]
            })
            .collect()
    }
}

fn bounds(points: impl Iterator<Item = Vec2>) -> [Vec2; 2] {
    points
        .map(|point| [point; 2])
        .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
        .unwrap_or_default()
}

/// The positions as they are, if they are those of the `atlas` layout, which has left a cell for each
/// item and sea between the parts. Scaling them to the usual density would run the islands together.
fn atlas_cells(context: &Context, density: f32) -> Result<Option<Vec<[f32; 2]>>, Error> {
    const USUAL_DENSITY: f32 = 0.4;
    const SAMPLES: usize = 48;
    let (east, north) = (position_column(context, "x")?, position_column(context, "y")?);
    let table = context.dataset.items();
    if [east.name(), north.name()] != [schema::X, schema::Y] || table.column(schema::PART).is_none()
    {
        return Ok(None);
    }
    let read = |item| Some(Vec2::new(east.number(item)? as f32, -north.number(item)? as f32));
    let Some(points) = table.ids().map(read).collect::<Option<Vec<Vec2>>>() else {
        return Ok(None);
    };
    let has_neighbor_a_cell_away =
        |point: &&Vec2| points.iter().any(|other| (other.distance(**point) - 1.0).abs() < 1e-3);
    let samples = points.iter().step_by(points.len().div_ceil(SAMPLES).max(1));
    let is_atlas = 2 * samples.clone().filter(has_neighbor_a_cell_away).count() > samples.len()
        && points.iter().all(|point| point.length() < 30.0 * (points.len() as f32).sqrt());
    let scale = (USUAL_DENSITY / density).sqrt();
    Ok(is_atlas.then(|| points.iter().map(|&point| (point * scale).into()).collect()))
}

/// Each item's position with north up, within about a unit of the origin.
fn read_positions(context: &Context) -> Result<Vec<Option<DVec2>>, Error> {
    let (east, north) = (position_column(context, "x")?, position_column(context, "y")?);
    let ids = context.dataset.items().ids();
    let mut positions: Vec<_> =
        ids.map(|item| Some(DVec2::new(east.number(item)?, north.number(item)?))).collect();
    let unplaced = positions.iter().filter(|position| position.is_none()).count();
    if unplaced > 0 {
        context.warn(format!(
            "{} with no position got an island in the south-east",
            counted(unplaced, context.dataset.unit())
        ));
    }
    let is_geographic = LONGITUDES.contains(&east.name().trim().to_lowercase().as_str());
    if is_geographic {
        project_globe(&mut positions);
    }
    let known = || positions.iter().flatten().copied();
    let (low, high) = (known().fold(DVec2::MAX, DVec2::min), known().fold(DVec2::MIN, DVec2::max));
    let (middle, half) =
        (low / 2.0 + high / 2.0, (high / 2.0 - low / 2.0).max(DVec2::splat(f64::MIN_POSITIVE)));
    let share_units = is_geographic || half.max_element() < MOST_ASPECT * half.min_element();
    let unit = if share_units { DVec2::splat(half.max_element()) } else { half };
    Ok(positions
        .iter()
        .map(|position| position.map(|position| (position - middle) / unit))
        .collect())
}

/// Equirectangular, true to scale at the mean latitude, and cut where the data leaves the widest gap.
fn project_globe(positions: &mut [Option<DVec2>]) {
    let mut longitudes: Vec<f64> = positions.iter().flatten().map(|position| position.x).collect();
    longitudes.sort_unstable_by(f64::total_cmp);
    let (Some(&first), Some(&last)) = (longitudes.first(), longitudes.last()) else { return };
    let widest = longitudes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    // The date line is the usual cut, so another must be far better.
    let cut = widest
        .filter(|gap| gap[1] - gap[0] > 180.0 && last - first <= 360.0)
        .map_or(first, |gap| gap[1]);
    let mean_latitude = positions.iter().flatten().map(|position| position.y).sum::<f64>()
        / longitudes.len() as f64;
    let squeeze = mean_latitude.to_radians().cos().max(0.1);
    for position in positions.iter_mut().flatten() {
        position.x = squeeze * if position.x < cut { position.x + 360.0 } else { position.x };
    }
}

/// Scales the positions so that trees take `density` of the area they span, and turns north to -z.
fn to_cells(positions: &[Option<DVec2>], density: f64) -> Vec<[f32; 2]> {
    let known = || positions.iter().flatten().copied();
    let count = known().count().max(1) as f64;
    let mean = known().sum::<DVec2>() / count;
    // A few far outliers must not push the rest apart without end.
    let deviation = (known().map(|position| (position - mean).powf(2.0)).sum::<DVec2>() / count)
        .powf(0.5)
        .max(DVec2::splat(0.15));
    // An even ellipse has half axes of two deviations.
    let area = 4.0 * std::f64::consts::PI * deviation.x * deviation.y;
    let scale = (count / density / area).sqrt();
    let corner = known()
        .fold(DVec2::ZERO, |corner, at| DVec2::new(corner.x.max(at.x), corner.y.min(at.y)))
        * scale;
    let offshore = 1.5 + 0.3 * (positions.len() as f64 - count).max(0.0).sqrt();
    let island = corner * 0.88 + DVec2::new(offshore, -offshore);
    positions
        .iter()
        .map(|position| position.map_or(island, |at| at * scale))
        .map(|at| [at.x as f32, -at.y as f32])
        .collect()
}
