//! What the cloud view can be told.

use sylva_dataset::schema;

use crate::{Channel, ChannelRole, Description, Preset, ViewOption};

pub(crate) static DESCRIPTION: Description = Description {
    summary: "Words or items as tags whose size, color, transparency and style are data.",
    channels: &[
        Channel::new("label", ChannelRole::Text, &["word", "label", schema::NAME], "The text of a tag; by default the item's path or id.").arranging(),
        Channel::new("size", ChannelRole::Amount, &[schema::WMC, schema::CODE_LINES, schema::LINES], "The font size; for words their weight, and for other data its first column of numbers.").arranging(),
        Channel::new("color", ChannelRole::Color, &["distinctiveness", schema::CBO, schema::COMMITS, schema::COMPLEXITY], "The color of a tag."),
        Channel::new("transparency", ChannelRole::Amount, &[], "How faint a tag is."),
        Channel::new("italic", ChannelRole::State, &[], "The tags to set in italics.").arranging(),
        Channel::new("bold", ChannelRole::State, &[], "The tags to set in bold.").arranging(),
        Channel::new("family", ChannelRole::Category, &[], "The font family: serif and monospace for the first two values, and sans-serif for the rest.").arranging(),
    ],
    options: &[
        ViewOption::choice("tags", &["auto", "words", "items", "messages"], "What the tags are: the words in the items, the items themselves, or the words of their commit messages.").arranging(),
        ViewOption::text("topic", "Take only this topic, by its number or label.").arranging(),
        ViewOption::text("folder", "Take only the items in this folder.").arranging(),
        ViewOption::text("author", "Take only the items that this person has changed.").arranging(),
        ViewOption::flag("changed", false, "Take only the items that differ between the revisions.").arranging(),
        ViewOption::text("where", "Take only the tags that pass this filter, such as count > 50. Words have count, weight, distinctiveness and items.").arranging(),
        ViewOption::choice("weight", &["auto", "frequency", "distinctive"], "What makes a word large; auto is distinctive.").arranging(),
        ViewOption::count("top", "", 1, 1_000_000, "The most tags, largest first; by default 200 words, 150 items of code, or all records.").arranging(),
        ViewOption::choice("layout", &["spiral", "typewriter", "related"], "How tags are placed: outward from the center, in lines, or near related tags.").arranging(),
        ViewOption::text("order", "The order in which tags are placed: size, name or a column, with an optional :reverse. By default name for the typewriter, and otherwise size.").arranging(),
        ViewOption::number("min_size", "", 1.0, 1000.0, "The least font size in pixels. With neither bound set, the cloud fills the picture.").arranging(),
        ViewOption::number("max_size", "", 1.0, 1000.0, "The greatest font size in pixels.").arranging(),
        ViewOption::number("min_transparency", "0", 0.0, 1.0, "The transparency of the least value."),
        ViewOption::number("max_transparency", "0.5", 0.0, 1.0, "The transparency of the greatest value."),
        ViewOption::flag("tanh", false, "Whether each weight is replaced by its hyperbolic tangent, which tones down the greatest.").arranging(),
        ViewOption::choice("blend", &["hsb", "rgb"], "How two colors of your own, as in color=COLUMN:#00f-#f00, are blended."),
        ViewOption::count("truncate", "", 0, 1000, "How many leading parts to cut from each label; by default all folders of a path.").arranging(),
        ViewOption::text("delimiters", "The characters at which labels are cut; by default those natural to the labels.").arranging(),
        ViewOption::number("max_aspect", "", 1.0, 1000.0, "The greatest width of a tag, in font sizes; a longer one is shortened in the middle.").arranging(),
        ViewOption::text("search", "Dim the tags whose label lacks this text."),
        ViewOption::text("only", "Make the cloud of just these tags, separated by commas.").arranging(),
        ViewOption::text("keep", "Show just these tags, where they are."),
        ViewOption::text("remove", "Hide these tags, and leave the others where they are."),
    ],
    presets: &[
        Preset {
            name: "words",
            help: "What is the code about?",
            encodings: &[],
            options: &[("tags", "words")],
            needs: None,
        },
        Preset {
            name: "files",
            help: "Which files are large, and which change often?",
            encodings: &[],
            options: &[("tags", "items")],
            needs: None,
        },
        Preset {
            name: "classes",
            help: "Which classes are complex, coupled, open or abstract?",
            encodings: &[
                ("size", &[schema::WMC]),
                ("color", &[schema::CBO]),
                ("transparency", &["public_share:linear"]),
                ("italic", &[schema::ABSTRACT]),
            ],
            options: &[("tags", "items")],
            needs: Some(("size", "analyze the source with --unit class")),
        },
    ],
    arrange: super::arrange,
};
