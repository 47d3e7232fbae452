//! A nebula's body: the alpha shape of its stars, as fog.

use glam::{IVec3, Quat, UVec3, Vec3};
use sylva_render::{Color, Volume};
use sylva_terrain::AlphaShape;

/// Pieces with less than this share of the main piece's stars get no fog. They would stretch the
/// voxels over empty space.
const STRAY_SHARE: f32 = 0.15;
/// The optical depth of a ray that crosses as much full fog as the body is wide.
const DEPTH: f32 = 0.85;

#[derive(Clone, Copy)]
struct Voxel {
    /// The share of the full thickness, in 255ths.
    thickness: u8,
    /// The density of stars beside the nebula's greatest, in 255ths.
    crowding: u8,
}

pub(super) struct Body {
    bounds: [[f32; 3]; 2],
    resolution: [u32; 3],
    voxels: Vec<Voxel>,
    /// The side of a cube of the same volume.
    width: f32,
}

impl Body {
    /// `spacing` is the gap between stars in the galaxy at large. Without stars there is no body.
    pub fn new(
        stars: &[[f32; 3]],
        alpha: Option<f32>,
        resolution: u32,
        spacing: f32,
    ) -> Option<Self> {
        if stars.is_empty() {
            return None;
        }
        let shape = match alpha {
            Some(alpha) => AlphaShape::with_alpha(stars, alpha),
            None => suitable_shape(stars, spacing),
        };
        // Positions are finite and options were checked, so neither this nor the grid fails.
        let shape = shape.ok()?.without_strays(STRAY_SHARE);
        let margin = 0.1 + spacing;
        let grid = shape.voxelize(resolution, margin).ok()?;
        let density = grid.density(stars, 0.22 * margin);
        let peak = density.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
        let voxel = |((center, &coverage), density): (([f32; 3], &f32), f32)| {
            let crowding = (density / peak).sqrt();
            let thickness = thickness(Vec3::from(center) / margin, coverage, crowding);
            Voxel {
                thickness: (255.0 * thickness).round() as u8,
                crowding: (255.0 * crowding) as u8,
            }
        };
        let voxels = grid.centers().zip(grid.coverage()).zip(density).map(voxel).collect();
        let [low, high] = grid.bounds().map(Vec3::from);
        let filled = grid.coverage().iter().sum::<f32>() / grid.coverage().len() as f32;
        let width = (filled * (high - low).element_product()).cbrt();
        Some(Self { bounds: grid.bounds(), resolution: grid.resolution(), voxels, width })
    }

    /// The body as fog, which has `color_at(shade)` for shades from 0 to 1. The shade is the crowding of
    /// stars, unless `shade_at` gives one for each place.
    pub fn volume(
        &self,
        strength: f32,
        color_at: impl Fn(f32) -> Color,
        shade_at: Option<impl Fn(Vec3) -> f32>,
    ) -> Volume {
        let colors: Vec<Color> =
            (0..=255u8).map(|step| color_at(f32::from(step) / 255.0)).collect();
        let ([low, high], [columns, rows, _]) = (self.bounds.map(Vec3::from), self.resolution);
        let size = (high - low) / UVec3::from(self.resolution).as_vec3();
        let paint = |(voxel, index): (&Voxel, u32)| {
            let cell = UVec3::new(index % columns, index / columns % rows, index / columns / rows);
            let center = low + (cell.as_vec3() + 0.5) * size;
            let shade = shade_at.as_ref().map_or(voxel.crowding, |at| (255.0 * at(center)) as u8);
            colors[usize::from(shade)].with_alpha(voxel.thickness)
        };
        let voxels = self.voxels.iter().zip(0..).map(paint).collect();
        Volume::new(self.bounds, self.resolution, voxels, strength * DEPTH / self.width)
    }
}

/// The stars' own alpha, unless they are so scattered that their fog would cover other nebulae.
fn suitable_shape(stars: &[[f32; 3]], spacing: f32) -> Result<AlphaShape, sylva_terrain::Error> {
    let (shape, most) = (AlphaShape::new(stars)?, (1.4 * spacing).max(0.08));
    if shape.alpha() > most { AlphaShape::with_alpha(stars, most) } else { Ok(shape) }
}

/// Fog is thickest among the stars, and frays into wisps toward the rim.
fn thickness(place: Vec3, coverage: f32, crowding: f32) -> f32 {
    if coverage <= 0.0 {
        return 0.0;
    }
    // Noise on a lattice makes boxes, unless each octave's lattice is turned another way.
    let turn = |place| Quat::from_xyzw(0.2, 0.4, 0.4, 0.8) * place;
    let octaves = std::iter::successors(Some(turn(2.2 * place)), |&place| Some(turn(1.93 * place)));
    let wisps: f32 = octaves.zip([0.5, 0.3, 0.2]).map(|(place, share)| share * noise(place)).sum();
    let frayed = (coverage * (2.65 * wisps - 0.55)).clamp(0.0, 1.0);
    frayed.powi(3) * (0.12 + 0.88 * crowding)
}

/// Smooth noise from 0 to 1, with features about a unit wide.
fn noise(place: Vec3) -> f32 {
    let cell = place.floor();
    let within = place - cell;
    let share = within * within * (3.0 - 2.0 * within);
    let corner = |x, y, z| {
        let at = cell.as_ivec3() + IVec3::new(x, y, z);
        let key = at.to_array().iter().fold(0u64, |key, &i| key << 21 ^ u64::from(i as u32));
        fastrand::Rng::with_seed(key).f32()
    };
    let mix = |a: f32, b: f32, share: f32| a + (b - a) * share;
    let row = |y, z| mix(corner(0, y, z), corner(1, y, z), share.x);
    let sheet = |z| mix(row(0, z), row(1, z), share.y);
    mix(sheet(0), sheet(1), share.z)
}
