//! `sylva view` starts the desktop viewer, which is a program of its own.

use std::env;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::process::Command;

use anyhow::{Result, anyhow};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// What to open, and any flags of sylva-viewer
    #[arg(value_name = "INPUT", trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let name = format!("sylva-viewer{}", env::consts::EXE_SUFFIX);
    let beside =
        env::current_exe().ok().map(|own| own.with_file_name(&name)).filter(|path| path.is_file());
    let error = hand_over(Command::new(beside.unwrap_or_else(|| name.into())).args(args.arguments));
    Err(match error.kind() {
        ErrorKind::NotFound => anyhow!(
            "sylva-viewer is neither beside sylva nor on the PATH. Install it with `cargo install --locked --path \
             viewer` in Sylva's source, or run `sylva map` and open its index.html in a browser"
        ),
        _ => anyhow!("cannot start sylva-viewer: {error}"),
    })
}

/// Returns only if the program cannot be started.
#[cfg(unix)]
fn hand_over(command: &mut Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(command)
}

#[cfg(not(unix))]
fn hand_over(command: &mut Command) -> io::Error {
    command
        .status()
        .map_or_else(|error| error, |status| std::process::exit(status.code().unwrap_or(1)))
}
