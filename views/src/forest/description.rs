//! The forest's channels, options and presets.

use sylva_dataset::schema;

use super::land;
use crate::ChannelRole::{Amount, Category, Color, Position, State};
use crate::context::Context;
use crate::description::{NEEDS_HISTORY, REGIONS, SIZES};
use crate::{Channel, Description, Preset, ViewOption};

const SPECIES: &[&str] = &[
    schema::PART,
    schema::TOPIC_LABEL,
    "species",
    schema::TOPIC,
    "cluster",
    "category",
    "group",
    "type",
    schema::LANGUAGE,
];

pub(crate) static DESCRIPTION: Description = Description {
    summary: "A tree for each item, on islands of related items.",
    channels: &[
        Channel::new(
            "x",
            Position,
            &[schema::X, "longitude", "lon", "lng", "long"],
            "The place from west to east.",
        ),
        Channel::new(
            "y",
            Position,
            &[schema::Y, "latitude", "lat"],
            "The place from south to north.",
        ),
        Channel::new(
            "species",
            Category,
            SPECIES,
            "The tree's silhouette, and its color unless another channel sets that.",
        ),
        Channel::new("growth", Amount, SIZES, "The tree's size, from sapling to giant."),
        Channel::new("height", Amount, &[], "The tree's height alone."),
        Channel::new("crown_width", Amount, &[], "The tree's width alone."),
        Channel::new("health", Amount, &[], "From bare branches to full leaf."),
        Channel::new(
            "season",
            Amount,
            &[],
            "From spring blossom through summer and autumn to winter snow.",
        ),
        Channel::new("color", Color, &[], "The color of the leaves."),
        Channel::new("stump", State, &[], "Which trees are cut down."),
        Channel::new("fallen", State, &[], "Which trees lie on the ground."),
        Channel::new("burning", State, &[], "Which trees are on fire."),
        Channel::new("region", Category, REGIONS, "The column whose values label the islands."),
        Channel::new(
            "subregion",
            Category,
            &[schema::TOPIC_LABEL],
            "The column whose values label the areas within a region.",
        ),
        Channel::new("importance", Amount, SIZES, "Which trees are named first."),
    ],
    options: &[
        ViewOption::number(
            "water",
            "0.25",
            0.02,
            1.0,
            "The water level. Lone trees stand near 0.4, and the densest cluster at 1.",
        ),
        ViewOption::number(
            "density",
            "0.4",
            0.01,
            1.0,
            "The share of the map that trees take; more gives larger trees and less sea.",
        )
        .arranging(),
        ViewOption::flag("flat", false, "Whether to draw a flat map, which can be SVG."),
        ViewOption::flag(
            "groves",
            true,
            "Whether trees merge into groves where they would be a few pixels wide.",
        ),
        ViewOption::count(
            "tree_labels",
            "",
            0,
            10_000,
            "How many trees to name; by default as many as the scale allows.",
        ),
        ViewOption::number(
            "yaw",
            "0",
            -360.0,
            360.0,
            "The camera's rotation around the map, in degrees.",
        ),
        ViewOption::number(
            "pitch",
            "",
            5.0,
            90.0,
            "The camera's angle above the horizon, in degrees; by default what fills the picture.",
        ),
        crate::places::ZOOM,
        crate::places::AIM,
        ViewOption::path(
            "models",
            "A model set to use in place of the built-in trees; its attributes become channels.",
        ),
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
                (
                    "color",
                    &[
                        "hotspot:#5f8f7a-#86a878-#e9cf62-#ee7f2d-#b3161d",
                        "churn:heat",
                        "commits:heat",
                    ],
                ),
                ("growth", &[schema::COMPLEXITY]),
                ("burning", &[schema::HOTSPOT]),
                ("importance", &[schema::HOTSPOT, schema::CHURN, schema::COMMITS]),
            ],
            options: &[("tree_labels", "8"), ("labels", "12")],
            needs: Some(("color", NEEDS_HISTORY)),
        },
        Preset {
            name: "ownership",
            help: "Who wrote what?",
            encodings: &[("color", &[schema::MAIN_AUTHOR_LABEL, schema::MAIN_AUTHOR])],
            options: &[("labels", "18")],
            needs: Some(("color", NEEDS_HISTORY)),
        },
        Preset {
            name: "age",
            help: "What is fresh, and what has been left alone?",
            encodings: &[("season", &["last_changed:rank:reverse"])],
            options: &[("labels", "18")],
            needs: Some(("season", NEEDS_HISTORY)),
        },
        Preset {
            name: "coverage",
            help: "What do the tests reach?",
            encodings: &[
                ("health", &["coverage:linear"]),
                ("color", &["coverage:linear:orange-blue"]),
            ],
            options: &[("labels", "18")],
            needs: Some(("health", "add it with --join and an LCOV or CSV report")),
        },
    ],
    arrange: land::arrange,
};

/// The preset's question, or what a place on the map means.
pub(super) fn subtitle(context: &Context) -> String {
    let axes = ["x", "y"].map(|channel| context.encoding_text(channel).unwrap_or_default());
    match (context.question(), context.dataset.topics()) {
        (Some(question), _) => question.into(),
        (_, Some(_)) if axes == [schema::X, schema::Y] => {
            "one tree each; related ones stand together".into()
        }
        _ => format!(
            "one tree each, placed by {} and {}",
            schema::title(axes[0]),
            schema::title(axes[1])
        ),
    }
}
