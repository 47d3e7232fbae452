//! Texts in every language, on which tests compare a fast way with the plain one.

use std::fs;
use std::path::{Path, PathBuf};

use sylva_text::Language;

/// The crate's own files and the projects that its tests spell out, or else the files in the folder
/// that `SYLVA_SAMPLES` names. Each comes with its path.
pub(crate) fn all() -> impl Iterator<Item = (String, Language, String)> {
    let own = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    let folders = match std::env::var_os("SYLVA_SAMPLES") {
        Some(folder) => vec![folder.into()],
        None => vec![own.join("tests"), own.join("../benches")],
    };
    let texts = folders.into_iter().flat_map(|folder| files(&folder)).flat_map(|path| {
        let text = fs::read_to_string(&path).unwrap_or_default();
        let mut texts =
            if path.extension() == Some("rs".as_ref()) { projects(&text) } else { Vec::new() };
        texts.push((path.to_string_lossy().replace('\\', "/"), text));
        texts
    });
    texts.filter_map(|(path, text)| Some((path.clone(), Language::detect(&path, &text)?, text)))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let children = fs::read_dir(folder).into_iter().flatten().flatten().map(|child| child.path());
    children.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// Each file starts with `--- path`, and goes on while the lines are indented as far.
fn projects(source: &str) -> Vec<(String, String)> {
    let (mut files, mut indent) = (Vec::<(String, String)>::new(), None);
    for line in source.lines() {
        if let Some(path) = line.trim_start().strip_prefix("--- ") {
            indent = Some(&line[..line.len() - line.trim_start().len()]);
            files.push((path.to_owned(), String::new()));
        } else if let (Some(spaces), Some((_, text))) = (indent, files.last_mut()) {
            let code = line.strip_prefix(spaces).or(line.is_empty().then_some(""));
            match code.filter(|code| !code.starts_with('"') || code.starts_with("\"\"\"")) {
                Some(code) => text.extend([code, "\n"]),
                None => indent = None,
            }
        }
    }
    files
}
