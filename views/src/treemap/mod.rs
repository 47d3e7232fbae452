//! The treemap: folders as nested plates, items as blocks on them, and the change between revisions.
//!
//! [`folders`] builds one tree for all revisions and [`plan`] lays it out. [`look`] says how each
//! revision appears, [`step`] pairs two of them into two-state cuboids, [`emphasis`] picks those that
//! get a pattern, and [`schedule`] says when each changes.

mod callout;
mod emphasis;
mod flat;
mod folder_names;
mod folders;
mod key;
mod labels;
mod look;
mod marks;
mod plan;
mod schedule;
mod skyline;
mod step;

use std::sync::Arc;

use sylva_dataset::schema;
use sylva_render::Pattern;

use crate::{Channel, ChannelRole, Description, Preset, ViewOption};

/// `none`, then the name of every pattern.
const PATTERNS: [&str; Pattern::ALL.len() + 1] = {
    let mut names = ["none"; Pattern::ALL.len() + 1];
    let mut index = 0;
    while index < Pattern::ALL.len() {
        names[index + 1] = Pattern::ALL[index].name();
        index += 1;
    }
    names
};

pub(crate) static DESCRIPTION: Description = Description {
    summary: "Folders as nested plates and items as blocks on them, which change from revision to revision.",
    channels: &[
        Channel::new(
            "area",
            ChannelRole::Amount,
            &[schema::LINES, schema::BYTES, "size", "weight", "value", "count"],
            "The footprint of a block, in proportion to the value.",
        )
        .arranging(),
        Channel::new(
            "height",
            ChannelRole::Amount,
            &[schema::COMPLEXITY, schema::FUNCTIONS],
            "The height of a block.",
        ),
        Channel::new(
            "color",
            ChannelRole::Color,
            &[
                schema::RECENT_COMMITS,
                schema::COMMITS,
                schema::NESTING,
                schema::CHANGE,
                schema::LANGUAGE,
            ],
            "The color of a block.",
        ),
        Channel::new(
            "order",
            ChannelRole::Amount,
            &[],
            "The delay of a block's change: low values go first.",
        ),
        Channel::new(
            "duration",
            ChannelRole::Amount,
            &[],
            "How long a block's change takes: low values are quick.",
        ),
        Channel::new(
            "mask",
            ChannelRole::State,
            &[],
            "The blocks that are animated; the others stand in their latter state.",
        ),
    ],
    options: &[
        ViewOption::flag(
            "flat",
            false,
            "Draws from above, without height, which can be saved as SVG.",
        )
        .arranging(),
        ViewOption::choice(
            "layout",
            &["fixed", "fill"],
            "Whether blocks keep their place and scale through all revisions, or stretch to fill each one.",
        ),
        ViewOption::number("aspect", "1.6", 0.2, 5.0, "The map's width over its depth.")
            .arranging(),
        ViewOption::number(
            "padding",
            "1",
            0.0,
            5.0,
            "A factor on the margins of folders and the gaps between blocks.",
        )
        .arranging(),
        ViewOption::number(
            "yaw",
            "12",
            -360.0,
            360.0,
            "The camera's rotation around the map, in degrees.",
        ),
        ViewOption::number(
            "pitch",
            "53",
            5.0,
            90.0,
            "The camera's angle above the horizon, in degrees.",
        ),
        crate::places::ZOOM,
        crate::places::AIM,
        ViewOption::number("height_scale", "1", 0.0, 10.0, "A factor on all heights."),
        ViewOption::choice(
            "pattern",
            PATTERNS.split_at(1).1,
            "How a block shows its former and latter color at once.",
        ),
        ViewOption::count(
            "patterns",
            "16",
            0,
            10_000_000,
            "How many of the largest changes get a pattern. The other blocks switch color at once.",
        ),
        ViewOption::choice(
            "secondary",
            &PATTERNS,
            "A darker pattern that marks one of the two colors.",
        ),
        ViewOption::choice(
            "secondary_on",
            &["former", "latter"],
            "The color that the secondary pattern marks.",
        ),
        ViewOption::number(
            "pattern_scale",
            "1",
            0.1,
            20.0,
            "A factor on the size of the patterns.",
        ),
        ViewOption::choice(
            "arrows",
            &["color", "height"],
            "The channel whose rise or fall the arrows show.",
        ),
        ViewOption::choice(
            "sequence",
            &["together", "in-turn"],
            "Whether area, height and color change at once.",
        ),
        ViewOption::text("area_span", "When areas change within a step, such as 0..0.5."),
        ViewOption::text("height_span", "When heights change within a step."),
        ViewOption::text("color_span", "When colors change within a step."),
        ViewOption::flag("decreases_first", false, "Plays every decrease before any increase."),
        ViewOption::choice(
            "groups",
            &["none", "proximity", "folder"],
            "Plays one group of blocks after another.",
        ),
        ViewOption::number(
            "overlap",
            "0.3",
            0.0,
            1.0,
            "How much groups or ordered blocks overlap in time.",
        ),
        ViewOption::choice(
            "easing",
            &["linear", "smooth", "in", "out"],
            "How each change speeds up and slows down.",
        ),
        ViewOption::number("seconds", "", 0.05, 600.0, "How long each step plays."),
    ],
    presets: &[
        Preset {
            name: "changes",
            help: "What was added, deleted, renamed and modified?",
            encodings: &[("color", &[schema::CHANGE])],
            options: &[],
            needs: Some(("color", "compare two revisions with --from and --to")),
        },
        Preset {
            name: "risk",
            help: "Where is complex code changed often?",
            encodings: &[("height", &[schema::COMPLEXITY]), ("color", &[schema::COMMITS])],
            options: &[],
            needs: Some(("color", "map a git repository with its history")),
        },
        Preset {
            name: "languages",
            help: "What is written in which language?",
            encodings: &[("color", &[schema::LANGUAGE])],
            options: &[],
            needs: Some(("color", "map source code")),
        },
    ],
    arrange: |context| Ok(Arc::new(plan::Plan::new(context)?)),
};
