//! Standard output and standard error. A file's name must not be able to steer the terminal.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;

use crate::progress;

static QUIET: AtomicBool = AtomicBool::new(false);

pub(crate) fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub(crate) fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

/// Text on one line, with control characters and overrides of direction spelled out.
pub(crate) fn safe(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

fn safe_lines(text: &str) -> String {
    text.split('\n').map(safe).collect::<Vec<_>>().join("\n")
}

/// Prints a result for people, and ends its last line.
pub(crate) fn print(text: impl Display) -> Result<()> {
    progress::clear();
    Ok(writeln!(io::stdout().lock(), "{}", safe_lines(text.to_string().trim_end()))?)
}

/// Prints a result for programs. Only a terminal gets anything but the exact bytes.
pub(crate) fn print_data(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    progress::clear();
    if io::stdout().is_terminal() {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        let text = String::from_utf8(bytes);
        return print(text.map_err(|_| {
            anyhow::anyhow!("this format is not text; send it to a file or a pipe")
        })?);
    }
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

pub(crate) fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print_data(|out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

/// Tells the user something that is no part of the result.
pub(crate) fn note(text: impl Display) {
    if !is_quiet() {
        to_stderr(&text.to_string());
    }
}

pub(crate) fn warn_all(warnings: &[String]) {
    warnings.iter().for_each(|warning| note(format!("warning: {warning}")));
}

pub(crate) fn to_stderr(text: &str) {
    // With standard error closed, there is nowhere left to complain.
    progress::suspend(|| drop(writeln!(io::stderr().lock(), "{}", safe_lines(text))));
}
