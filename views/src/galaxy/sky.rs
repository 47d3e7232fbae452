//! The galaxy's layout: where the stars are, and which of them share a nebula.
//!
//! The galaxy is centered on the origin and reaches to 1 along its longest axis. Every item gets its
//! place, filtered or not, so the sky stays put through filters and revisions.

use std::sync::{Arc, OnceLock};

use glam::{DVec3, Vec3};
use rayon::prelude::*;
use sylva_dataset::{ItemId, Selection, counted, schema};

use super::body::Body;
use crate::Error;
use crate::context::Context;
use crate::places::position_column;
use crate::regions::heart;
use crate::series::exists;
use crate::view::Arranged;

/// Axes whose spreads differ by more than this are taken to have different units.
const MOST_ASPECT: f64 = 6.0;
/// More than this could not be told apart, and would be slow to draw.
const MOST_NEBULAE: usize = 200;
/// Fewer stars without words are too slight to need a name.
const LEAST_WORDLESS: usize = 10;

pub(super) struct Nebula {
    pub name: String,
    /// Its stars in any revision.
    pub items: Selection,
    pub heart: [f32; 3],
}

pub(super) struct Sky {
    positions: Vec<[f32; 3]>,
    /// The largest first.
    pub nebulae: Vec<Nebula>,
    /// The middle of the items that the layout has set apart, because they have no words.
    pub wordless: Option<[f32; 3]>,
    /// For each revision, the nebulae's bodies, shaped when first shown.
    bodies: Vec<OnceLock<Vec<Option<Body>>>>,
}

pub(super) fn arrange(context: &Arc<Context>) -> Result<Arc<dyn Arranged>, Error> {
    let mut positions = read_positions(context)?;
    fan_out(&mut positions);
    let nebulae = gather_nebulae(context, &positions)?;
    let bodies = (0..=last_revision(context)).map(|_| OnceLock::new()).collect();
    let wordless = wordless_heart(context, &positions);
    let sky = Sky { positions, nebulae, wordless, bodies };
    // The first picture should not have to wait for a layout.
    sky.bodies(context, last_revision(context));
    Ok(Arc::new(sky))
}

/// With no revisions, number 0 is the dataset itself.
pub(super) fn last_revision(context: &Context) -> usize {
    context.dataset.revisions().len().saturating_sub(1)
}

impl Nebula {
    pub fn members(&self, context: &Context, revision: usize) -> impl Iterator<Item = ItemId> {
        self.items.iter().filter(move |&item| exists(context, revision, item))
    }
}

impl Sky {
    pub fn position(&self, item: ItemId) -> [f32; 3] {
        self.positions[item.index()]
    }

    /// Roughly the gap between neighboring stars.
    pub fn spacing(&self) -> f32 {
        (self.positions.len().max(30) as f32).cbrt().recip()
    }

    /// Each nebula's body around the stars that it has in a revision, if it has any.
    pub fn bodies(&self, context: &Context, revision: usize) -> &[Option<Body>] {
        // Shaped outside the cell, since a thread that waits for rayon may come here again.
        self.bodies[revision].get().unwrap_or_else(|| {
            let shaped = self.shape_bodies(context, revision);
            self.bodies[revision].get_or_init(|| shaped)
        })
    }

    fn shape_bodies(&self, context: &Context, revision: usize) -> Vec<Option<Body>> {
        let (alpha, resolution) = (context.number("alpha"), context.count("voxels").unwrap_or(8));
        let body = |nebula: &Nebula| {
            let stars: Vec<_> =
                nebula.members(context, revision).map(|item| self.position(item)).collect();
            Body::new(&stars, alpha, resolution as u32, self.spacing())
        };
        self.nebulae.par_iter().map(body).collect()
    }

    /// A few points that hold the items between them, with some room to spare.
    pub fn outline(&self, items: &Selection) -> Vec<[f32; 3]> {
        let stars: Vec<Vec3> = items
            .iter()
            .filter_map(|item| self.positions.get(item.index()))
            .map(|&at| at.into())
            .collect();
        let margin = 0.04 + if stars.len() < 5 { 2.0 } else { 0.4 } * self.spacing();
        let farthest = |direction: Vec3| {
            let star = stars.iter().max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)));
            (star.copied().unwrap_or_default() + direction * margin).into()
        };
        spiral(128).map(farthest).collect()
    }
}

/// Directions that are spread evenly over the sphere.
fn spiral(count: usize) -> impl Iterator<Item = Vec3> {
    const GOLDEN_ANGLE: f32 = 2.399_963;
    (0..count).map(move |step| {
        let height = 1.0 - (2 * step + 1) as f32 / count as f32;
        let (sin, cos) = (step as f32 * GOLDEN_ANGLE).sin_cos();
        let radius = (1.0 - height * height).sqrt();
        Vec3::new(radius * cos, height, radius * sin)
    })
}

fn read_positions(context: &Context) -> Result<Vec<[f32; 3]>, Error> {
    let [x, y, z] = ["x", "y", "z"].map(|channel| position_column(context, channel));
    let (x, y, z) = (x?, y?, z?);
    let read = |item| Some(DVec3::new(x.number(item)?, y.number(item)?, z.number(item)?));
    let positions: Vec<Option<DVec3>> = context.dataset.items().ids().map(read).collect();

    let known = || positions.iter().flatten().copied();
    let (low, high) = (known().fold(DVec3::MAX, DVec3::min), known().fold(DVec3::MIN, DVec3::max));
    let middle = low / 2.0 + high / 2.0;
    let half = (high / 2.0 - low / 2.0).max(DVec3::splat(f64::MIN_POSITIVE));
    let is_comparable =
        |axis: usize| low[axis] == high[axis] || half.max_element() < MOST_ASPECT * half[axis];
    let share_units = x.name() == schema::X3 || (0..3).all(is_comparable);
    let unit = if share_units { DVec3::splat(half.max_element()) } else { half };

    let unplaced = positions.len() - known().count();
    if unplaced > 0 {
        let count = counted(unplaced, context.dataset.unit());
        context.warn(format!("{count} with no position got a cluster at the lower right"));
    }
    let mut aside = spiral(unplaced).map(|direction| Vec3::new(1.3, -0.8, 0.0) + 0.12 * direction);
    let place = |position: &Option<DVec3>| match position {
        Some(position) => ((position - middle) / unit).as_vec3().into(),
        None => aside.next().unwrap_or_default().into(),
    };
    Ok(positions.iter().map(place).collect())
}

/// Puts stars that share a place on a small sphere around it, so that each can be seen and picked.
fn fan_out(positions: &mut [[f32; 3]]) {
    let mut stars: Vec<_> = (positions.iter().map(|at| at.map(f32::to_bits))).zip(0..).collect();
    stars.sort_unstable();
    for stack in stars.chunk_by(|a, b| a.0 == b.0).filter(|stack| stack.len() > 1) {
        let radius = (0.01 * (stack.len() as f32).sqrt()).min(0.12);
        for (&(_, star), direction) in stack.iter().zip(spiral(stack.len())) {
            positions[star] = (Vec3::from(positions[star]) + radius * direction).into();
        }
    }
}

fn wordless_heart(context: &Context, positions: &[[f32; 3]]) -> Option<[f32; 3]> {
    let topics =
        context.dataset.topics().filter(|_| context.encoding_text("x") == Some(schema::X3))?;
    let is_wordless = |item: &ItemId| topics.dominant(*item).is_none();
    let place = |item: ItemId| positions[item.index()];
    let wordless: Vec<[f32; 3]> = context.shown.iter().filter(is_wordless).map(place).collect();
    let middle = (wordless.len() >= LEAST_WORDLESS).then(|| heart(&wordless))?;
    // The atlas can spread them over its parts, and then the name would stand on other stars.
    let distance = |item| Vec3::from(place(item)).distance_squared(middle.into());
    let mut nearest: Vec<ItemId> = context.shown.iter().collect();
    nearest
        .select_nth_unstable_by(wordless.len() - 1, |&a, &b| distance(a).total_cmp(&distance(b)));
    let together = nearest.into_iter().take(wordless.len()).filter(is_wordless).count();
    (2 * together > wordless.len()).then_some(middle)
}

fn gather_nebulae(context: &Context, positions: &[[f32; 3]]) -> Result<Vec<Nebula>, Error> {
    let Some(scale) = context.categories("nebula")? else { return Ok(Vec::new()) };
    let mut members = vec![Vec::new(); scale.labels.len()];
    for item in context.shown.iter() {
        if let Some(kind) = scale.of(context.dataset.items(), item) {
            members[kind].push(item);
        }
    }
    let mut named: Vec<(&String, Vec<ItemId>)> =
        scale.labels.iter().zip(members).filter(|(_, items)| !items.is_empty()).collect();
    named.sort_by_key(|(_, items)| std::cmp::Reverse(items.len()));
    if named.len() > MOST_NEBULAE {
        let (column, kinds) = (&scale.column, named.len());
        context.warn(format!(
            "{column} has {kinds} values; only the {MOST_NEBULAE} most common have a nebula"
        ));
        named.truncate(MOST_NEBULAE);
    }
    let nebula = |(name, items): (&String, Vec<ItemId>)| {
        let stars: Vec<[f32; 3]> = items.iter().map(|item| positions[item.index()]).collect();
        Nebula { name: name.clone(), heart: heart(&stars), items: items.into_iter().collect() }
    };
    Ok(named.into_iter().map(nebula).collect())
}
