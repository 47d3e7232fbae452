//! Prints what each source file below a folder defines and imports.

use std::path::Path;
use std::{env, fs, io};

use sylva_syntax::{Detail, FileSyntax, Language, Sources, is_manifest, parse};

fn main() -> io::Result<()> {
    let root = env::args().nth(1).unwrap_or_else(|| ".".into());
    let mut files = Vec::new();
    read(Path::new(&root), "", &mut files)?;
    files.sort();
    let parsed: Vec<Option<FileSyntax>> = (files.iter())
        .map(|(path, text)| parse(path, text, Language::detect(path, text)?, Detail::Outline))
        .collect();

    let mut sources = Sources::new();
    for ((path, text), syntax) in files.iter().zip(&parsed) {
        sources.add_file(path, syntax.as_ref());
        if is_manifest(path) {
            sources.add_manifest(path, text);
        }
    }
    for (((path, _), syntax), file) in files.iter().zip(&parsed).zip(sources.link().files()) {
        let Some(syntax) = syntax else { continue };
        println!(
            "{path} ({:?}) in {}",
            syntax.quality(),
            file.package.as_deref().unwrap_or("no package")
        );
        file.imports.iter().for_each(|&other| println!("  imports {}", files[other].0));
        file.unresolved.iter().for_each(|module| println!("  unresolved {module}"));
        for definition in syntax.definitions() {
            let (line, kind) = (definition.lines.start + 1, definition.kind.name());
            let complexity = definition.complexity.map(|value| format!(", complexity {value}"));
            println!(
                "  {line}: {kind} {}{}",
                definition.qualified_name(),
                complexity.unwrap_or_default()
            );
        }
    }
    Ok(())
}

/// Adds the path and text of each file below a folder, without hidden ones.
fn read(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, kind) = (entry.file_name().to_string_lossy().into_owned(), entry.file_type()?);
        if kind.is_dir() && !name.starts_with('.') {
            read(&entry.path(), &format!("{prefix}{name}/"), files)?;
        } else if kind.is_file() {
            let text = String::from_utf8_lossy(&fs::read(entry.path())?).into_owned();
            files.push((format!("{prefix}{name}"), text));
        }
    }
    Ok(())
}
