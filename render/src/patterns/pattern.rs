//! The catalog of patterns.

/// A way to share a cuboid's faces between its former and its latter color.
///
/// In every pattern a point takes the latter color once and keeps it. Unless a variant says
/// otherwise, the latter color's share of each face equals the progress.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Pattern {
    /// Separate arrowheads of the latter color grow on a connected ground of the former. They are
    /// laid out on the screen, so up means an increase on every face and from every viewpoint.
    #[default]
    Chevrons,
    /// The latter color rises up the sides. The top changes at the very end.
    Pillar,
    /// A pillar whose border has teeth that point the way it moves.
    PillarContour,
    /// A pillar with a rectangle that grows on the top.
    Pyramid,
    /// Ordered dithering of the screen's pixels.
    Dithering,
    /// Squares on the faces, which appear in dithering order.
    Squares,
    /// Organic patches.
    Noise,
    /// Organic patches with frayed borders.
    DetailNoise,
    /// Arrows on the sides. The top changes at the very end.
    Arrows,
    /// Arrows on the sides that run on over the top, towards its center for an increase.
    FullArrows,
    /// Full arrows that point the other way on the top: outwards for an increase.
    FullArrowsInverted,
    /// Full arrows that take the sides in the first three quarters, and the top in the last.
    FullArrowsInTurn,
}

impl Pattern {
    /// Every pattern, the default first.
    pub const ALL: &[Self] = &[
        Self::Chevrons,
        Self::Pillar,
        Self::PillarContour,
        Self::Pyramid,
        Self::Dithering,
        Self::Squares,
        Self::Noise,
        Self::DetailNoise,
        Self::Arrows,
        Self::FullArrows,
        Self::FullArrowsInverted,
        Self::FullArrowsInTurn,
    ];

    /// The name in settings, such as `full-arrows`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Chevrons => "chevrons",
            Self::Pillar => "pillar",
            Self::PillarContour => "pillar-contour",
            Self::Pyramid => "pyramid",
            Self::Dithering => "dithering",
            Self::Squares => "squares",
            Self::Noise => "noise",
            Self::DetailNoise => "detail-noise",
            Self::Arrows => "arrows",
            Self::FullArrows => "full-arrows",
            Self::FullArrowsInverted => "full-arrows-inverted",
            Self::FullArrowsInTurn => "full-arrows-in-turn",
        }
    }

    /// The pattern with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|pattern| pattern.name() == name)
    }
}
