//! Colors that color-blind readers can tell apart.

use sylva_render::Color;

/// For kinds: the hues of Okabe and Ito, then two of Paul Tol's.
pub(crate) const KIND_COLORS: [Color; 9] = [
    Color::hex(0x0072b2),
    Color::hex(0xe69f00),
    Color::hex(0x009e73),
    Color::hex(0xcc79a7),
    Color::hex(0x56b4e9),
    Color::hex(0xd55e00),
    Color::hex(0xf0e442),
    Color::hex(0x5a4bb0),
    Color::hex(0x882255),
];

const NAMED: [(&str, Palette); 12] = [
    ("viridis", Palette::Viridis),
    ("magma", Palette::Magma),
    ("plasma", Palette::Plasma),
    ("cividis", Palette::Cividis),
    ("heat", Palette::Heat),
    ("blues", Palette::Blues),
    ("greens", Palette::Greens),
    ("oranges", Palette::Oranges),
    ("purples", Palette::Purples),
    ("reds", Palette::Reds),
    ("blue-red", Palette::BlueRed),
    ("orange-blue", Palette::OrangeBlue),
];

/// A ramp of colors for amounts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Palette {
    Viridis,
    Magma,
    Plasma,
    Cividis,
    /// Pale yellow to dark red.
    Heat,
    Blues,
    Greens,
    Oranges,
    Purples,
    Reds,
    BlueRed,
    OrangeBlue,
    /// Two or more colors at equal steps.
    Stops(Vec<Color>),
}

impl Palette {
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.into_iter().map(|(name, _)| name)
    }

    /// A name, or colors as in `#fde725-#440154`.
    pub fn parse(text: &str) -> Option<Self> {
        let named = NAMED.into_iter().find(|(name, _)| *name == text).map(|(_, palette)| palette);
        named.or_else(|| {
            text.split('-')
                .map(parse_color)
                .collect::<Option<Vec<_>>>()
                .filter(|stops| stops.len() > 1)
                .map(Self::Stops)
        })
    }

    pub fn of_hex(stops: &[u32]) -> Self {
        Self::Stops(stops.iter().copied().map(Color::hex).collect())
    }

    pub fn at(&self, amount: f32) -> Color {
        // The ramps' very ends are too near white or black to show on either theme.
        let part = |gradient: colorous::Gradient, from: f32, to: f32| {
            let color = gradient.eval_continuous(f64::from(from + (to - from) * amount));
            Color::rgb(color.r, color.g, color.b)
        };
        match self {
            Self::Viridis => part(colorous::VIRIDIS, 0.05, 1.0),
            Self::Magma => part(colorous::MAGMA, 0.2, 0.95),
            Self::Plasma => part(colorous::PLASMA, 0.05, 0.95),
            Self::Cividis => part(colorous::CIVIDIS, 0.05, 1.0),
            Self::Heat => part(colorous::YELLOW_ORANGE_RED, 0.1, 0.95),
            Self::Blues => part(colorous::BLUES, 0.2, 0.95),
            Self::Greens => part(colorous::GREENS, 0.2, 0.95),
            Self::Oranges => part(colorous::ORANGES, 0.2, 0.95),
            Self::Purples => part(colorous::PURPLES, 0.2, 0.95),
            Self::Reds => part(colorous::REDS, 0.2, 0.95),
            Self::BlueRed => part(colorous::RED_YELLOW_BLUE, 0.95, 0.05),
            Self::OrangeBlue => {
                Self::of_hex(&[0xc4420b, 0xf0a23a, 0xf1e6b4, 0x6cb6cf, 0x1c62a8]).at(amount)
            }
            Self::Stops(stops) => {
                let position = amount.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
                let first = (position as usize).min(stops.len() - 2);
                stops[first].mix(stops[first + 1], position - first as f32)
            }
        }
    }
}

/// `#rrggbb` or `#rgb`.
fn parse_color(text: &str) -> Option<Color> {
    let digits = text
        .trim()
        .strip_prefix('#')
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    let long: String = if digits.len() == 3 {
        digits.chars().flat_map(|digit| [digit; 2]).collect()
    } else {
        digits.into()
    };
    u32::from_str_radix(&long, 16).ok().filter(|_| long.len() == 6).map(Color::hex)
}
