//! The built-in silhouettes. Each is a trunk and some turned shapes, from which both the mesh and the flat
//! symbol are made. A full-grown crown stays within a radius of 0.5, so it never leaves its cell.

use sylva_render::Color;

use super::scenery::{BARK, PALE_BARK};

/// Radius and height from bottom to top, as shares of a lobe's own.
pub(super) type Profile = &'static [[f32; 2]];

pub(super) const BALL: Profile = &[[0.0, 0.0], [0.7, 0.12], [1.0, 0.45], [0.74, 0.83], [0.0, 1.0]];
pub(super) const CONE: Profile = &[[0.0, 0.04], [1.0, 0.0], [0.0, 1.0]];
pub(super) const DROP: Profile = &[[0.0, 0.0], [0.75, 0.08], [1.0, 0.3], [0.62, 0.68], [0.0, 1.0]];
const DISC: Profile = &[[0.0, 0.0], [1.0, 0.3], [0.66, 0.85], [0.0, 1.0]];
const VASE: Profile = &[[0.0, 0.0], [0.42, 0.12], [1.0, 0.72], [0.7, 0.95], [0.0, 1.0]];
const BELL: Profile = &[[0.0, 0.25], [1.0, 0.0], [0.94, 0.55], [0.58, 0.9], [0.0, 1.0]];
const BOX: Profile = &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
const DIAMOND: Profile = &[[0.0, 0.0], [1.0, 0.42], [0.0, 1.0]];
const FRONDS: Profile = &[[0.0, 0.5], [1.0, 0.0], [0.55, 0.92], [0.0, 0.8]];

/// One turned shape of a crown.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lobe {
    pub profile: Profile,
    /// The middle of its underside.
    pub foot: [f32; 3],
    pub radius: f32,
    pub height: f32,
    pub sides: usize,
    /// How far every other side is drawn in, to make leaves or a fringe.
    pub notch: f32,
}

impl Lobe {
    pub const fn new(profile: Profile, foot: [f32; 3], radius: f32, height: f32) -> Self {
        Self { profile, foot, radius, height, sides: 7, notch: 0.0 }
    }

    const fn at(profile: Profile, base: f32, radius: f32, height: f32) -> Self {
        Self::new(profile, [0.0, base, 0.0], radius, height)
    }

    pub const fn with_sides(self, sides: usize, notch: f32) -> Self {
        Self { sides, notch, ..self }
    }

    /// The same lobe, smaller about its middle.
    pub fn shrunk(self, share: f32) -> Self {
        let [x, y, z] = self.foot;
        Self {
            foot: [x, y + self.height * (1.0 - share) / 2.0, z],
            radius: self.radius * share,
            height: self.height * share,
            ..self
        }
    }
}

pub(super) struct Species {
    pub trunk_radius: f32,
    pub bark: Color,
    pub lobes: &'static [Lobe],
}

impl Species {
    const fn new(lobes: &'static [Lobe]) -> Self {
        Self { trunk_radius: 0.065, bark: BARK, lobes }
    }

    pub fn height(&self) -> f32 {
        self.lobes.iter().map(|lobe| lobe.foot[1] + lobe.height).fold(0.0, f32::max)
    }

    pub fn crown_base(&self) -> f32 {
        self.lobes.iter().map(|lobe| lobe.foot[1]).fold(f32::INFINITY, f32::min)
    }

    pub fn trunk_height(&self) -> f32 {
        self.lobes.iter().map(|lobe| lobe.foot[1] + 0.55 * lobe.height).fold(0.0, f32::max)
    }
}

pub(super) static SPECIES: [Species; 14] = [
    // Spruce
    Species::new(&[
        Lobe::at(CONE, 0.22, 0.5, 0.72),
        Lobe::at(CONE, 0.62, 0.39, 0.64),
        Lobe::at(CONE, 1.0, 0.27, 0.62),
    ]),
    // Oak
    Species::new(&[
        Lobe::new(BALL, [-0.19, 0.42, 0.08], 0.29, 0.52),
        Lobe::new(BALL, [0.2, 0.48, 0.07], 0.28, 0.5),
        Lobe::new(BALL, [0.0, 0.5, -0.2], 0.29, 0.5),
        Lobe::at(BALL, 0.72, 0.34, 0.6),
    ]),
    // Lime
    Species::new(&[Lobe::at(BALL, 0.38, 0.5, 0.95).with_sides(8, 0.0)]),
    // Cypress
    Species::new(&[Lobe::at(DROP, 0.14, 0.33, 1.55).with_sides(6, 0.0)]),
    // Stone pine
    Species::new(&[Lobe::at(DISC, 0.92, 0.5, 0.36).with_sides(8, 0.0)]),
    // Fir
    Species::new(&[Lobe::at(CONE, 0.2, 0.48, 1.38).with_sides(6, 0.0)]),
    // Birch
    Species {
        bark: PALE_BARK,
        trunk_radius: 0.05,
        lobes: &[
            Lobe::new(BALL, [0.2, 0.45, 0.05], 0.28, 0.5),
            Lobe::new(DROP, [-0.1, 0.68, 0.0], 0.38, 0.85),
        ],
    },
    // Willow
    Species::new(&[Lobe::at(BELL, 0.24, 0.5, 0.95).with_sides(12, 0.2)]),
    // Cedar
    Species::new(&[
        Lobe::at(DISC, 0.38, 0.5, 0.27),
        Lobe::new(DISC, [0.05, 0.78, 0.0], 0.38, 0.25),
        Lobe::new(DISC, [-0.03, 1.15, 0.0], 0.24, 0.24),
    ]),
    // Elm
    Species::new(&[Lobe::at(VASE, 0.38, 0.5, 0.92)]),
    // Palm
    Species {
        bark: Color::hex(0xa07a4e),
        trunk_radius: 0.055,
        lobes: &[
            Lobe::at(FRONDS, 0.88, 0.5, 0.4).with_sides(12, 0.72),
            Lobe::at(FRONDS, 1.12, 0.34, 0.3).with_sides(10, 0.7),
        ],
    },
    // Aspen
    Species {
        bark: PALE_BARK,
        trunk_radius: 0.05,
        lobes: &[Lobe::at(DIAMOND, 0.3, 0.46, 1.25).with_sides(5, 0.0)],
    },
    // Clipped hornbeam
    Species::new(&[Lobe::at(BOX, 0.45, 0.48, 0.72).with_sides(4, 0.0)]),
    // Baobab
    Species {
        bark: Color::hex(0x9a7558),
        trunk_radius: 0.17,
        lobes: &[
            Lobe::new(DISC, [-0.2, 0.78, 0.08], 0.27, 0.28),
            Lobe::new(DISC, [0.21, 0.84, 0.06], 0.27, 0.28),
            Lobe::new(DISC, [0.0, 0.98, -0.12], 0.3, 0.3),
        ],
    },
];
