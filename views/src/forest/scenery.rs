//! The colors of sea, land and leaves, by day and at dusk.

use sylva_render::{Color, Light};

use crate::theme::Theme;

/// Leaves for kinds. They differ in lightness as well as hue, and from the grass.
pub(super) const LEAVES: [Color; 12] = [
    Color::hex(0x1f7a55),
    Color::hex(0xf09a2a),
    Color::hex(0xee9cbb),
    Color::hex(0x3f86b5),
    Color::hex(0xf2d43d),
    Color::hex(0xc8432f),
    Color::hex(0x6db33f),
    Color::hex(0x8a67bd),
    Color::hex(0x4fbfae),
    Color::hex(0x8f3b57),
    Color::hex(0xf3ead6),
    Color::hex(0x34456e),
];
/// Leaves that mean nothing.
pub(super) const PLAIN_LEAVES: Color = Color::hex(0x3f9450);
/// What the leaves of lesser items fade toward.
pub(super) const SHRUB_LEAVES: Color = Color::hex(0x9fb083);
pub(super) const WILTED_LEAVES: Color = Color::hex(0xa8884f);
/// Leaves in spring, summer, autumn and winter.
pub(super) const SEASON_LEAVES: [Color; 4] =
    [Color::hex(0xb4dc55), Color::hex(0x1f7f4b), Color::hex(0xe07b22), Color::hex(0x7f9bb5)];
pub(super) const BARK: Color = Color::hex(0x7a5438);
pub(super) const PALE_BARK: Color = Color::hex(0xe6dfd0);
pub(super) const CHARRED: Color = Color::hex(0x3a2a24);
pub(super) const CUT_WOOD: Color = Color::hex(0xebc88f);
pub(super) const BLOSSOM: Color = Color::hex(0xffb3d1);
pub(super) const FRUIT: Color = Color::hex(0xb3261e);
pub(super) const SNOW: Color = Color::hex(0xffffff);
pub(super) const FLAME: [Color; 2] = [Color::hex(0xff4b12), Color::hex(0xffd23e)];

pub(super) struct Scenery {
    pub deep: Color,
    pub shallow: Color,
    pub foam: Color,
    pub sand: Color,
    /// From the shore to the hilltops.
    pub grass: [Color; 2],
    /// Paler grass, on which colors that carry data stand out.
    pub quiet_grass: [Color; 2],
    pub light: Light,
}

impl Scenery {
    pub fn of(theme: &Theme) -> Self {
        let light = Light::default();
        if theme.is_dark {
            Self {
                deep: Color::hex(0x0e2236),
                shallow: Color::hex(0x236a7c),
                foam: Color::hex(0x9fd4d8).with_alpha(110),
                sand: Color::hex(0x9c9178),
                grass: [Color::hex(0x4d6b4c), Color::hex(0x3b5c48)],
                quiet_grass: [Color::hex(0x535f55), Color::hex(0x46524d)],
                light: light
                    .with_sun([-0.7, 0.56, 0.44], Color::hex(0xffe0bc), 0.95)
                    .with_ambient(Color::hex(0x98a4c4), Color::hex(0x6f6a72)),
            }
        } else {
            Self {
                deep: Color::hex(0x55a9cb),
                shallow: Color::hex(0xa6ebdc),
                foam: Color::WHITE.with_alpha(190),
                sand: Color::hex(0xf3e2b0),
                grass: [Color::hex(0xbcd182), Color::hex(0x8ab665)],
                quiet_grass: [Color::hex(0xcbd5a4), Color::hex(0xb3c595)],
                light,
            }
        }
    }
}
