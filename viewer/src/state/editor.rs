//! Opens a file in the user's editor, at a line.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::jobs::Outcome;

const FILE: &str = "{file}";
const LINE: &str = "{line}";

/// These need a terminal, which a window cannot lend them.
const TERMINAL_EDITORS: &str = "vi vim nvim nano pico ed hx kak micro joe";

/// Editors by the names of their programs, and how each is sent to a line.
const AT_LINE: [(&str, &[&str]); 6] = [
    ("code code-insiders codium cursor windsurf", &["--goto", "{file}:{line}"]),
    ("zed zeditor subl sublime_text hx", &["{file}:{line}"]),
    (
        "kate kwrite geany mate idea idea64 pycharm clion goland rustrover webstorm phpstorm rider",
        &["--line", LINE, FILE],
    ),
    (
        "vi vim nvim gvim mvim emacs emacsclient nano kak micro joe gedit gnome-text-editor xed pluma bbedit",
        &["+{line}", FILE],
    ),
    ("mousepad", &["--line={line}", FILE]),
    ("notepad++", &["-n{line}", FILE]),
];

/// The program and its arguments, from `SYLVA_EDITOR`, `VISUAL` or `EDITOR`.
///
/// Failing those, a text editor of the system. A file is never handed to whatever its ending is
/// associated with, since for a script in a stranger's repository that may be to run it.
pub fn from_environment() -> Vec<String> {
    let words =
        |name| std::env::var(name).ok().map(|line| split(&line)).filter(|words| !words.is_empty());
    let has_window = |words: &Vec<String>| !is_among(&words[0], TERMINAL_EDITORS);
    words("SYLVA_EDITOR")
        .or_else(|| ["VISUAL", "EDITOR"].into_iter().filter_map(words).find(has_window))
        .unwrap_or_else(|| split(system_editor()))
}

fn split(line: &str) -> Vec<String> {
    if Path::new(line).is_file() {
        return vec![line.into()];
    }
    let escaped = if cfg!(windows) { line.replace('\\', r"\\") } else { line.into() };
    shlex::split(&escaped).unwrap_or_else(|| line.split_whitespace().map(String::from).collect())
}

fn is_among(program: &str, names: &str) -> bool {
    let stem = Path::new(program).file_stem().unwrap_or_default();
    names.split(' ').any(|name| stem.eq_ignore_ascii_case(name))
}

fn system_editor() -> &'static str {
    const LINUX_EDITORS: [&str; 7] =
        ["code", "zed", "gnome-text-editor", "kate", "gedit", "xed", "mousepad"];
    let is_installed = |name: &&str| locate(name, &variable("PATH"), &[""]).is_some();
    match std::env::consts::OS {
        "macos" => "open -t",
        "windows" => "notepad",
        _ => LINUX_EDITORS.into_iter().find(is_installed).unwrap_or_default(),
    }
}

fn variable(name: &str) -> OsString {
    std::env::var_os(name).unwrap_or_default()
}

/// The program's file in the first folder of `search_path` that has it with one of the endings.
fn locate(program: &str, search_path: &OsStr, endings: &[&str]) -> Option<PathBuf> {
    let folders = std::env::split_paths(search_path).filter(|folder| folder.is_absolute());
    folders
        .flat_map(|folder| endings.iter().map(move |end| folder.join(format!("{program}{end}"))))
        .find(|file| file.is_file())
}

/// What Windows would run for a name. By itself it tries only `.exe`, and `code` is `code.cmd`.
fn on_windows(program: &str, search_path: &OsStr) -> PathBuf {
    locate(program, search_path, &[".com", ".exe", ".bat", ".cmd"])
        .unwrap_or_else(|| program.into())
}

/// The arguments after the program, and whether they name the line.
fn arguments(editor: &[String], file: &Path, line: u32) -> (Vec<OsString>, bool) {
    let mut words: Vec<&str> = editor.iter().skip(1).map(String::as_str).collect();
    let has = |words: &[&str], place| words.iter().any(|word| word.contains(place));
    if !has(&words, FILE) {
        // The editor may come after a terminal, as in `xterm -e vim`.
        let way = |word: &String| AT_LINE.iter().find(|(names, _)| is_among(word, names));
        let known = editor.iter().find_map(way).filter(|_| !has(&words, LINE));
        words.extend(known.map_or(&[FILE][..], |(_, way)| way));
    }
    let fill = |word: &&str| {
        let word = word.replace(LINE, &line.to_string());
        let pieces: Vec<&OsStr> = word.split(FILE).map(OsStr::new).collect();
        pieces.join(file.as_os_str())
    };
    (words.iter().map(fill).collect(), has(&words, LINE))
}

/// Returns whether the editor could be told the line.
pub fn open(editor: &[String], file: &Path, line: u32) -> Outcome<bool> {
    const WAY_OUT: &str = "set SYLVA_EDITOR to the command of your editor";
    let name = editor.first().ok_or(format!("found no editor; {WAY_OUT}"))?;
    let program = if cfg!(windows) { on_windows(name, &variable("PATH")) } else { name.into() };
    // An absolute path cannot be mistaken for an option.
    let file = std::path::absolute(file).map_err(|error| format!("{}: {error}", file.display()))?;
    let (arguments, has_line) = arguments(editor, dunce::simplified(&file), line);
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::null())
        .spawn()
        .map_err(|error| format!("cannot start {name}: {error}; {WAY_OUT}"))?;
    std::thread::spawn(move || child.wait());
    Ok(has_line)
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_editor_is_told_the_line_in_its_own_way() {
        for (editor, expected, has_line) in [
            ("code --wait", "--wait|--goto|/a {line}.rs:7", true),
            ("'/opt/Sublime Text/subl'", "/a {line}.rs:7", true),
            ("xterm -e vim", "-e|vim|+7|/a {line}.rs", true),
            ("Code.CMD", "--goto|/a {line}.rs:7", true),
            ("mine --at {file}@{line}", "--at|/a {line}.rs@7", true),
            ("vim +{line}", "+7|/a {line}.rs", true),
            ("mine", "/a {line}.rs", false),
        ] {
            let found = super::arguments(&super::split(editor), "/a {line}.rs".as_ref(), 7);
            assert_eq!((found.0.join("|".as_ref()), found.1), (expected.into(), has_line));
        }
    }

    #[test]
    fn on_windows_code_is_the_batch_file_and_not_the_shell_script_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["code", "code.cmd"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let search_path =
            std::env::join_paths([&folder.path().join("none"), folder.path()]).unwrap();
        assert_eq!(super::on_windows("code", &search_path), folder.path().join("code.cmd"));
        assert_eq!(super::on_windows("other", &search_path).as_os_str(), "other");
    }
}
