//! Help on the views, made from their descriptions.

use clap::Command;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use sylva_views::{OptionKind, ViewKind, ViewOption};

const ENCODINGS: &str = "\
After the column, colons can add a scale (linear, log, rank, tanh), reverse, a domain such as 0..100, and a palette. \
CHANNEL=none turns a channel off.";

pub(super) fn view_parser() -> impl TypedValueParser<Value = ViewKind> {
    let views = ViewKind::ALL
        .iter()
        .map(|view| PossibleValue::new(view.name()).help(view.description().summary()));
    PossibleValuesParser::new(views).try_map(|name| name.parse())
}

/// Ends the help of `sylva draw` with the reference of the view that the command line names.
pub(crate) fn with_reference(draw: Command) -> Command {
    let named = std::env::args_os().find_map(|argument| argument.to_str()?.parse().ok());
    draw.after_help(named.map_or_else(
        || "`sylva draw VIEW --help` lists a view's channels, options and presets.".into(),
        reference,
    ))
}

fn reference(view: ViewKind) -> String {
    let description = view.description();
    let entry = |name: &str, help: &str, details: String| format!("  {name:16}{help}{details}\n");
    let mut text =
        format!("{view}: {}\n\nChannels (--encode CHANNEL=COLUMN):\n", description.summary());
    for channel in description.channels() {
        let default = channel.defaults.first().map(|column| format!(" [default: {column}]"));
        text += &entry(channel.name, channel.help, default.unwrap_or_default());
    }
    text += &format!("\n{ENCODINGS}\n\nOptions (--set OPTION=VALUE):\n");
    text.extend(
        description.options().map(|option| entry(option.name, option.help, values(option))),
    );
    if !description.presets().is_empty() {
        text += "\nPresets (--preset NAME):\n";
        text.extend(
            description
                .presets()
                .iter()
                .map(|preset| entry(preset.name, preset.help, String::new())),
        );
    }
    text
}

fn values(option: &ViewOption) -> String {
    let range = match option.kind {
        OptionKind::Flag => "true, false".to_owned(),
        OptionKind::Choice(choices) => choices.join(", "),
        OptionKind::Number(least, most) => format!("{least} to {most}"),
        OptionKind::Count(least, most) => format!("{least} to {most}"),
        _ => return String::new(),
    };
    if option.default.is_empty() {
        format!(" [{range}]")
    } else {
        format!(" [{range}; default: {}]", option.default)
    }
}
