//! Opens a file in the user's editor.

use std::path::Path;
use std::process::{Command, Stdio};

use super::jobs::Outcome;

/// These need a terminal, which a window cannot lend them.
const TERMINAL_EDITORS: [&str; 10] =
    ["vi", "vim", "nvim", "nano", "pico", "ed", "hx", "kak", "micro", "joe"];

/// The program and its arguments, from `SYLVA_EDITOR`, `VISUAL` or `EDITOR`.
///
/// Failing those, a text editor of the system. A file is never handed to whatever its ending is
/// associated with, since for a script in a stranger's repository that may be to run it.
pub fn from_environment() -> Vec<String> {
    let words =
        |name| std::env::var(name).ok().map(|line| split(&line)).filter(|words| !words.is_empty());
    let has_window = |words: &Vec<String>| {
        Path::new(&words[0])
            .file_stem()
            .is_some_and(|name| !TERMINAL_EDITORS.iter().any(|editor| name == *editor))
    };
    words("SYLVA_EDITOR")
        .or_else(|| ["VISUAL", "EDITOR"].into_iter().filter_map(words).find(has_window))
        .unwrap_or_else(|| split(system_editor()))
}

fn split(line: &str) -> Vec<String> {
    if Path::new(line).is_file() {
        vec![line.into()]
    } else {
        line.split_whitespace().map(String::from).collect()
    }
}

fn system_editor() -> &'static str {
    const LINUX_EDITORS: [&str; 7] =
        ["code", "zed", "gnome-text-editor", "kate", "gedit", "xed", "mousepad"];
    let is_installed = |name: &&str| {
        std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
            .any(|folder| folder.join(name).is_file())
    };
    match std::env::consts::OS {
        "macos" => "open -t",
        "windows" => "notepad",
        _ => LINUX_EDITORS.into_iter().find(is_installed).unwrap_or_default(),
    }
}

pub fn open(editor: &[String], file: &Path) -> Outcome<()> {
    const WAY_OUT: &str = "set SYLVA_EDITOR to the command of your editor";
    let (program, arguments) = editor.split_first().ok_or(format!("found no editor; {WAY_OUT}"))?;
    // An absolute path cannot be mistaken for an option.
    let file = std::path::absolute(file).map_err(|error| format!("{}: {error}", file.display()))?;
    let mut child = Command::new(program)
        .args(arguments)
        .arg(file)
        .stdin(Stdio::null())
        .spawn()
        .map_err(|error| format!("cannot start {program}: {error}; {WAY_OUT}"))?;
    std::thread::spawn(move || child.wait());
    Ok(())
}
