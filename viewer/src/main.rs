//! The desktop viewer: all of Sylva's views in one window, linked by one selection.

mod launch;
#[cfg(test)]
mod sample;
mod state;
#[cfg(test)]
mod tests;
mod ui;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use sylva_analysis::Options;
use sylva_views::{Spec, ViewKind};

use crate::state::{Action, Memory, Session};

/// Explores a code base, map, table or graph in a window. Press F1 there for help.
#[derive(Parser)]
#[command(name = "sylva-viewer", version)]
struct Args {
    /// A folder or repository, a saved map, a data file or a model set
    input: Option<PathBuf>,
    /// Start with this view; repeat it for views side by side
    #[arg(long, value_name = "VIEW")]
    view: Vec<ViewKind>,
    /// Start with a saved spec; repeat it for views side by side
    #[arg(long, value_name = "FILE")]
    spec: Vec<PathBuf>,
    /// Start in the dark theme
    #[arg(long)]
    dark: bool,
}

fn main() -> ExitCode {
    match run(Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: Args) -> Result<(), String> {
    let saved = args.spec.iter().map(|path| Spec::open(path).map_err(|error| error.to_string()));
    let specs = saved
        .chain(args.view.into_iter().map(|kind| Ok(Spec::new(kind))))
        .collect::<Result<_, _>>()?;
    let mut session = Session::new(specs, Options::default(), state::editor::from_environment())
        .with_memory(Memory::of_user());
    session.apply(Action::SetDark(args.dark));
    if let Some(input) = &args.input {
        session.apply(Action::Open(input.clone()));
    }
    launch::run(&mut session, args.input.as_deref())
}
