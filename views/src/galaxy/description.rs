//! The galaxy's channels, options and presets.

use sylva_dataset::schema::{self, edge};

use super::sky;
use crate::ChannelRole::{Amount, Category, Color, Position};
use crate::context::Context;
use crate::description::{NEEDS_HISTORY, REGIONS, SIZES};
use crate::{Channel, Description, Preset, ViewOption};

/// Lines of code, as in the paper, or else the usual sizes.
const STAR_SIZES: [&str; SIZES.len() + 1] = {
    let mut sizes = [schema::CODE_LINES; SIZES.len() + 1];
    sizes.split_at_mut(1).1.copy_from_slice(SIZES);
    sizes
};

/// From cold blue to hot red, which is the other way round than among real stars.
const HEAT: &[&str] = &[
    "hotspot:#2f55c8-#4a86e8-#9d7fdc-#ffa04a-#ff3a1c",
    "churn:#2f55c8-#4a86e8-#9d7fdc-#ffa04a-#ff3a1c",
    "commits:#2f55c8-#4a86e8-#9d7fdc-#ffa04a-#ff3a1c",
];

pub(crate) static DESCRIPTION: Description = Description {
    summary: "A star for each item, in nebulae of related items.",
    channels: &[
        Channel::new("x", Position, &[schema::X3, schema::X], "The place from left to right."),
        Channel::new("y", Position, &[schema::Y3, schema::Y], "The place from bottom to top."),
        Channel::new("z", Position, &[schema::Z3, "z"], "The place from back to front."),
        Channel::new("size", Amount, &STAR_SIZES, "The star's size."),
        Channel::new(
            "color",
            Color,
            &[schema::AUTHORS, schema::COMPLEXITY],
            "The color of the star's light.",
        ),
        Channel::new("nebula", Category, REGIONS, "Which stars share a nebula.").arranging(),
        Channel::new(
            "subregion",
            Category,
            &[schema::TOPIC_LABEL],
            "The column whose values label the areas within a nebula.",
        ),
        Channel::new(
            "nebula_color",
            Color,
            &[],
            "The nebula's color, from its stars' values; without it, from their density.",
        ),
        Channel::new("importance", Amount, &STAR_SIZES, "Which stars are named first."),
    ],
    options: &[
        ViewOption::number(
            "alpha",
            "",
            0.0001,
            1e6,
            "The radius of the ball that carves the nebulae, in galaxy radii; by default fitted.",
        )
        .arranging(),
        ViewOption::count("voxels", "40", 8, 128, "The voxels along a nebula's longest side.")
            .arranging(),
        ViewOption::choice(
            "aggregate",
            &["mean", "median", "sum", "min", "max", "nearby"],
            "How nebula_color aggregates a nebula's numbers; nearby colors the fog around each star. For text it takes the most common value.",
        ),
        ViewOption::number("fog", "1", 0.0, 20.0, "A factor on the thickness of the nebulae."),
        ViewOption::number("star_size", "1", 0.1, 10.0, "A factor on the size of the stars."),
        ViewOption::choice(
            "links",
            &["auto", "none", edge::IMPORT, edge::COCHANGE, "all"],
            "Which edges to draw, from the stars that are highlighted or aimed at; auto draws the imports of a single highlighted star.",
        ),
        ViewOption::count(
            "star_labels",
            "",
            0,
            10_000,
            "How many stars to name; by default a few of the brightest.",
        ),
        ViewOption::number(
            "yaw",
            "0",
            -360.0,
            360.0,
            "The camera's rotation around the galaxy, in degrees.",
        ),
        ViewOption::number(
            "pitch",
            "10",
            -90.0,
            90.0,
            "The camera's angle above the galaxy's middle, in degrees.",
        ),
        crate::places::ZOOM,
        crate::places::AIM,
        ViewOption::choice("theme", &["dark", "light"], "A night sky, or a star chart on paper."),
    ],
    presets: &[
        Preset {
            name: "topics",
            help: "What is it about?",
            encodings: &[],
            options: &[],
            needs: None,
        },
        Preset {
            name: "hotspots",
            help: "What is complex and keeps changing?",
            encodings: &[
                ("color", HEAT),
                ("size", &[schema::COMPLEXITY]),
                ("nebula_color", HEAT),
                ("importance", &[schema::HOTSPOT, schema::CHURN, schema::COMMITS]),
            ],
            options: &[("star_labels", "10"), ("labels", "14"), ("aggregate", "nearby")],
            needs: Some(("color", NEEDS_HISTORY)),
        },
        Preset {
            name: "ownership",
            help: "Who wrote what?",
            encodings: &[
                ("color", &[schema::MAIN_AUTHOR_LABEL, schema::MAIN_AUTHOR]),
                ("nebula_color", &[schema::MAIN_AUTHOR_LABEL, schema::MAIN_AUTHOR]),
            ],
            options: &[],
            needs: Some(("color", NEEDS_HISTORY)),
        },
        Preset {
            name: "age",
            help: "What is fresh, and what has been left alone?",
            encodings: &[
                ("color", &["last_changed:rank"]),
                ("nebula_color", &["last_changed:rank"]),
            ],
            options: &[("aggregate", "median")],
            needs: Some(("color", NEEDS_HISTORY)),
        },
        Preset {
            name: "coverage",
            help: "What do the tests reach?",
            encodings: &[
                ("color", &["coverage:linear:orange-blue"]),
                ("nebula_color", &["coverage:linear:orange-blue"]),
            ],
            options: &[],
            needs: Some(("color", "add it with --join and an LCOV or CSV report")),
        },
    ],
    arrange: sky::arrange,
};

/// The preset's question, or what a place in the sky means.
pub(super) fn subtitle(context: &Context) -> String {
    let axes = ["x", "y", "z"].map(|channel| context.encoding_text(channel).unwrap_or_default());
    let [x, y, z] = axes.map(schema::title);
    match context.question() {
        Some(question) => question.into(),
        _ if axes == [schema::X3, schema::Y3, schema::Z3] => {
            "one star each; related ones lie together".into()
        }
        _ => format!("one star each, placed by {x}, {y} and {z}"),
    }
}
