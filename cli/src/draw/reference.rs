//! Help on the views, made from their descriptions.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command};
use sylva_views::{OptionKind, ViewKind, ViewOption};

const CHANNELS: &str = "Channels (--encode CHANNEL=COLUMN)";
const ENCODINGS: &str = "After a column, colons can add a scale (linear, log, rank, tanh), reverse, a domain such as \
                         0..100, and a palette. CHANNEL=none turns a channel off.";

pub(super) fn view_parser() -> impl TypedValueParser<Value = ViewKind> {
    PossibleValuesParser::new(ViewKind::ALL.iter().map(|view| view.name()))
        .try_map(|name| name.parse())
}

/// Ends the help of `sylva draw` with the reference of the view that the command line names.
pub(crate) fn with_reference(draw: Command) -> Command {
    let named = std::env::args_os().find_map(|argument| argument.to_str()?.parse().ok());
    draw.after_help(named.map_or_else(overview, reference))
}

fn overview() -> String {
    let views = section(
        "Views",
        ViewKind::ALL.iter().map(|view| (view.name(), view.description().summary().to_owned())),
    );
    format!("{views}`sylva draw VIEW --help` lists a view's channels, options and presets.")
}

fn reference(view: ViewKind) -> String {
    let description = view.description();
    let channels = description.channels().iter().map(|channel| {
        let default = channel.defaults.first().map(|column| format!(" [default: {column}]"));
        (channel.name, format!("{}{}", channel.help, default.unwrap_or_default()))
    });
    let options = description
        .options()
        .map(|option| (option.name, format!("{}{}", option.help, values(option))));
    let presets = description.presets().iter().map(|preset| (preset.name, preset.help.to_owned()));
    [
        format!("{view}: {}\n\n", description.summary()),
        section(CHANNELS, channels),
        section("Options (--set OPTION=VALUE)", options),
        section("Presets (--preset NAME)", presets),
        ENCODINGS.to_owned(),
    ]
    .concat()
}

/// Has clap lay out the entries, so that they align and wrap like the flags above them.
fn section(title: &str, entries: impl Iterator<Item = (&'static str, String)>) -> String {
    let entries = entries.map(|(name, help)| Arg::new(name).help(help));
    let mut list = Command::new("")
        .disable_help_flag(true)
        .max_term_width(crate::HELP_WIDTH)
        .help_template("{positionals}")
        .args(entries);
    let lines = list.render_help().to_string();
    let without_brackets =
        |line: &str| match line.strip_prefix("  [").and_then(|rest| rest.split_once(']')) {
            Some((name, help)) => format!("  {name}  {help}\n"),
            None => format!("{line}\n"),
        };
    if lines.trim().is_empty() {
        String::new()
    } else {
        format!("{title}:\n{}\n", lines.lines().map(without_brackets).collect::<String>())
    }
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
