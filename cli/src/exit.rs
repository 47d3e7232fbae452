//! From an error to a message and an exit code.

use std::process::ExitCode;
use std::{fmt, io};

use anyhow::Error;

use crate::{console, progress};

const FAILURE: u8 = 1;
const MISUSE: u8 = 2;
/// As a shell reports SIGINT.
pub(crate) const INTERRUPTED: u8 = 130;

#[derive(Debug)]
struct Misuse(String);

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Misuse {}

/// A mistake in the command line that clap cannot see.
pub(crate) fn misuse(message: impl Into<String>) -> Error {
    Misuse(message.into()).into()
}

pub(crate) fn report(result: anyhow::Result<()>) -> ExitCode {
    progress::clear();
    let Err(error) = result else { return ExitCode::SUCCESS };
    if progress::monitor().is_canceled() {
        return INTERRUPTED.into();
    }
    // Whoever read our output, such as `head`, has had enough.
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    console::to_stderr(&format!("error: {error:#}"));
    if is_misuse(&error) { MISUSE } else { FAILURE }.into()
}

fn is_misuse(error: &Error) -> bool {
    use sylva_dataset::Error::{Filter, UnknownColumn};
    use sylva_views::Error::{Dataset, Setting, UnknownName};

    error.is::<Misuse>()
        || error.is::<sylva_dataset::FilterError>()
        || matches!(
            error.downcast_ref(),
            Some(UnknownName { .. } | Setting { .. } | Dataset(Filter(_) | UnknownColumn { .. }))
        )
}
