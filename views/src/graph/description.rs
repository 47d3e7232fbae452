//! What the graph view can be told.

use sylva_dataset::schema::{self, edge};

use crate::{Channel, ChannelRole, Description, Preset, ViewOption};

const LAYOUTS: &[&str] =
    &["auto", "tree", "radial", "reversed-radial", "force", "pack", "layers", "matrix"];

pub(crate) static DESCRIPTION: Description = Description {
    summary: "Boxes whose width, height and color are metrics, linked by folder, import, inheritance, call or change.",
    channels: &[
        Channel::new("width", ChannelRole::Amount, &[schema::METHODS, schema::CODE_LINES, schema::LINES, "links"], "The width of a node.").arranging(),
        Channel::new("height", ChannelRole::Amount, &[schema::CODE_LINES, schema::LINES, "links"], "The height of a node.").arranging(),
        Channel::new("color", ChannelRole::Color, &[schema::CBO, schema::COMMITS, schema::COMPLEXITY, "links_in"], "The color of a node."),
        Channel::new("label", ChannelRole::Text, &["label", schema::NAME], "The name of a node; by default the last part of its path.").arranging(),
        Channel::new("charge", ChannelRole::Amount, &[], "How hard a node repels the others, in the force layout.").arranging(),
    ],
    options: &[
        ViewOption::text("edges", "What links the nodes: folders, import, inherit, call, use, cochange, any other kind in the data, or all. By default the kind that suits the data.").arranging(),
        ViewOption::choice("layout", LAYOUTS, "How nodes are placed; auto takes layers for imports, a tree for a hierarchy, and forces otherwise.").arranging(),
        ViewOption::choice("direction", &["auto", "down", "up", "right", "left"], "The way in which a tree grows, or the links between layers lead.").arranging(),
        ViewOption::flag("reorder", false, "Whether the tree layout may reorder children to save room.").arranging(),
        ViewOption::flag("stagger", false, "Whether the tree layout moves every second leaf back to save room.").arranging(),
        ViewOption::choice("implied", &["auto", "show", "faint", "hide"], "How the layers layout draws a link whose ends a longer path also joins; auto hides such links if there are many.").arranging(),
        ViewOption::number("charge", "1", 0.01, 100.0, "How hard all nodes repel each other, in the force layout.").arranging(),
        ViewOption::number("link_strength", "1", 0.01, 100.0, "How hard links pull, in the force layout.").arranging(),
        ViewOption::number("gravity", "0.6", 0.0, 100.0, "How hard nodes are drawn to the middle, in the force layout.").arranging(),
        ViewOption::flag("shrink", false, "Whether the pack layout shrinks nodes that are too long for its area.").arranging(),
        ViewOption::text("root", "Show only this node and what hangs from it: its subclasses, or all that it imports or calls.").arranging(),
        ViewOption::choice("rollup", &["auto", "none", "folders", "hubs", "packages", "parts"], "How items are merged into fewer nodes; auto merges imports by package or part, and any graph that is too large to read.").arranging(),
        ViewOption::text("open", "Rolled-up folders, packages or parts to show as their items, with commas between them.").arranging(),
        ViewOption::count("depth", "", 1, 100, "Roll up to the folders at this depth.").arranging(),
        ViewOption::count("max_nodes", "", 2, 10_000_000, "The most nodes before rolling up, and after it.").arranging(),
        ViewOption::choice("unlinked", &["auto", "show", "hide"], "Whether to draw items that have no link; auto hides them in graphs of code.").arranging(),
        ViewOption::choice("tests", &["auto", "show", "hide"], "Whether to draw tests, examples and other files that are no source; auto hides them in graphs of imports.").arranging(),
        ViewOption::number("min_weight", "", 0.0, 1e30, "Leave out the links that weigh less.").arranging(),
        ViewOption::flag("cycles", true, "Whether to mark the links that close a cycle."),
        ViewOption::number("ratio", "1.65", 0.01, 100.0, "The width over the height of the area into which nodes or components are packed.").arranging(),
        ViewOption::count("seed", "1", 0, u32::MAX, "The seed of the force layout.").arranging(),
        ViewOption::count("labels", "400", 0, 10_000, "The most labels to draw."),
    ],
    presets: &[
        Preset {
            name: "folders",
            help: "How is the code organized?",
            encodings: &[],
            options: &[("edges", "folders")],
            needs: None,
        },
        Preset {
            name: "imports",
            help: "Which packages or parts depend on which, and where are the cycles?",
            encodings: &[],
            options: &[("edges", edge::IMPORT)],
            needs: None,
        },
        Preset {
            name: "inheritance",
            help: "What are the class hierarchies, and which classes carry their weight?",
            encodings: &[("width", &[schema::METHODS]), ("height", &[schema::CODE_LINES, schema::LINES]), ("color", &[schema::WMC])],
            options: &[("edges", edge::INHERIT)],
            needs: Some(("width", "analyze the source with --unit class")),
        },
        Preset {
            name: "calls",
            help: "What calls what?",
            encodings: &[("color", &[schema::COMPLEXITY])],
            options: &[("edges", edge::CALL)],
            needs: None,
        },
        Preset {
            name: "coupling",
            help: "What changes together?",
            encodings: &[("color", &[schema::COMMITS])],
            options: &[("edges", edge::COCHANGE)],
            needs: Some(("color", "analyze a repository with its history")),
        },
    ],
    arrange: super::arrange,
};
