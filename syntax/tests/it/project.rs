//! A small project in one string, in which `--- path` starts each file.

use sylva_syntax::{
    Detail, FileSyntax, Language, LinkedFile, Program, Sources, is_manifest, parse,
};

pub struct Project {
    files: Vec<(String, String, Option<FileSyntax>)>,
}

impl Project {
    pub fn new(source: &str, detail: Detail) -> Self {
        let indent = source.lines().nth(1).map_or(0, |line| line.len() - line.trim_start().len());
        let source: String =
            source.lines().map(|line| line.get(indent..).unwrap_or("").to_owned() + "\n").collect();
        let file = |part: &str| {
            let (path, text) = part.split_once('\n').unwrap();
            let syntax = Language::detect(path, text)
                .and_then(|language| parse(path, text, language, detail));
            (path.to_owned(), text.to_owned(), syntax)
        };
        Self { files: source.split("--- ").skip(1).map(file).collect() }
    }

    pub fn link(&self) -> Program<'_> {
        let mut sources = Sources::new();
        for (path, text, syntax) in &self.files {
            sources.add_file(path, syntax.as_ref());
            if is_manifest(path) {
                sources.add_manifest(path, text);
            }
        }
        sources.link()
    }

    pub fn path(&self, file: usize) -> &str {
        &self.files[file].0
    }

    /// `path: value value` for each file that has values.
    pub fn list(&self, values: impl Fn(&LinkedFile) -> Vec<String>) -> Vec<String> {
        let files = self.link().files();
        let lists = files.iter().map(values).enumerate().filter(|(_, values)| !values.is_empty());
        lists.map(|(file, values)| format!("{}: {}", self.path(file), values.join(" "))).collect()
    }
}

/// Each file's imports, in the order of the files. `?` marks one that is only for types, `~` the
/// origin of a re-export, and `!` a module that was not found. Both details must give the same.
pub fn imports(source: &str) -> Vec<String> {
    let [outline, full] = [Detail::Outline, Detail::Full].map(|detail| {
        let project = Project::new(source, detail);
        project.list(|file| {
            let mark = |other| if file.type_imports.contains(other) { "?" } else { "" };
            let imports =
                file.imports.iter().map(|other| format!("{}{}", mark(other), project.path(*other)));
            let uses = file.uses.iter().map(|&other| format!("~{}", project.path(other)));
            imports
                .chain(uses)
                .chain(file.unresolved.iter().map(|module| format!("!{module}")))
                .collect()
        })
    });
    assert_eq!(outline, full);
    outline
}

/// Each call as `caller > callee`, sorted.
pub fn calls(source: &str) -> Vec<String> {
    let project = Project::new(source, Detail::Full);
    let program = project.link();
    let functions = program.functions();
    let name = |id: usize| functions[id].definition.qualified_name();
    let pairs = functions
        .iter()
        .enumerate()
        .flat_map(|(id, one)| one.calls.iter().map(move |&callee| (id, callee)));
    let mut calls: Vec<_> =
        pairs.map(|(caller, callee)| format!("{} > {}", name(caller), name(callee))).collect();
    calls.sort();
    calls.dedup();
    calls
}
