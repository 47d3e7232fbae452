//! Warnings for flags that were given but have no effect.

use std::sync::OnceLock;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, Command};

use crate::console;

/// The flags on the command line, such as `--fps`, each with its heading in the help.
static GIVEN: OnceLock<Vec<(String, String)>> = OnceLock::new();

/// Notes which flags were given, and warns of those that a later one overrules.
pub(crate) fn watch(cli: Command) {
    // The parse that counts keeps only the last value of a flag.
    let collect = |arg: Arg| match (arg.get_action(), arg.get_long()) {
        (ArgAction::Set, Some(_)) => arg.action(ArgAction::Append),
        _ => arg,
    };
    let collecting = cli.clone().mut_subcommands(|command| command.mut_args(collect));
    let Ok(matches) = collecting.try_get_matches() else { return };
    let Some((name, matches)) = matches.subcommand() else { return };
    let mut given = Vec::new();
    for arg in cli.find_subcommand(name).into_iter().flat_map(Command::get_arguments) {
        let id = arg.get_id().as_str();
        let is_given = matches.value_source(id) == Some(ValueSource::CommandLine);
        let Some(long) = arg.get_long().filter(|_| is_given) else { continue };
        let values: Vec<_> = matches.get_raw(id).into_iter().flatten().collect();
        if let (ArgAction::Set, [earlier @ .., last]) = (arg.get_action(), values.as_slice())
            && earlier.iter().any(|value| value != last)
        {
            let last = last.display();
            console::note(format!(
                "warning: --{long} takes one value, so only the last counts: {last}"
            ));
        }
        given.push((format!("--{long}"), arg.get_help_heading().unwrap_or_default().to_owned()));
    }
    GIVEN.get_or_init(|| given);
}

/// Warns of those of `flags`, such as `--fps`, that were given. `why` follows "since".
pub(crate) fn warn(flags: &[&str], why: &str) {
    warn_where(|flag, _| flags.contains(&flag), why);
}

/// Like [`warn`], for all flags under a heading of the help but those that only save time.
pub(crate) fn warn_of_heading(heading: &str, why: &str) {
    warn_where(|flag, own| own == heading && !["--threads", "--no-cache"].contains(&flag), why);
}

fn warn_where(is_ignored: impl Fn(&str, &str) -> bool, why: &str) {
    let ignored =
        GIVEN.get().into_iter().flatten().filter(|(flag, heading)| is_ignored(flag, heading));
    for (flag, _) in ignored {
        console::note(format!("warning: {flag} has no effect, since {why}"));
    }
}
