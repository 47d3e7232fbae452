//! Prints the definitions of the given files, and the imports among them.

use std::{env, fs, io};

use sylva_syntax::{Detail, Language, Sources, parse};

fn main() -> io::Result<()> {
    let paths: Vec<String> = env::args().skip(1).collect();
    let texts: Vec<String> = paths.iter().map(fs::read_to_string).collect::<io::Result<_>>()?;
    let parsed: Vec<_> = (paths.iter().zip(&texts))
        .map(|(path, text)| parse(path, text, Language::detect(path, text)?, Detail::Outline))
        .collect();

    let mut sources = Sources::new();
    for (path, syntax) in paths.iter().zip(&parsed) {
        sources.add_file(path, syntax.as_ref());
    }
    for ((path, syntax), file) in paths.iter().zip(&parsed).zip(sources.link().files()) {
        println!("{path}");
        for &imported in &file.imports {
            println!("  imports {}", paths[imported]);
        }
        for definition in syntax.iter().flat_map(|syntax| syntax.definitions()) {
            let (line, kind) = (definition.lines.start + 1, definition.kind.name());
            let complexity = definition.complexity.map(|value| format!(", complexity {value}"));
            println!("  {line}: {kind} {}{}", definition.name, complexity.unwrap_or_default());
        }
    }
    Ok(())
}
