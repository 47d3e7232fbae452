//! Resolves imports and names across the files of one source.

mod calls;
mod classes;
mod files;
mod imports;
mod packages;
mod rust_paths;
mod symbols;

pub use calls::LinkedFunction;
pub use classes::LinkedClass;
pub use files::LinkedFile;

use crate::FileSyntax;
use crate::grammar::Modules;

/// The files of one project, to be linked.
#[derive(Debug, Default)]
pub struct Sources<'a> {
    files: Vec<File<'a>>,
}

impl<'a> Sources<'a> {
    /// No files yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file by its path from the project's root, with `/`. Results name it by its place
    /// in the order of adding. A file that was not parsed can still be imported.
    pub fn add_file(&mut self, path: &'a str, syntax: Option<&'a FileSyntax>) {
        self.files.push(File { path, code: syntax.map(|syntax| (syntax.modules, syntax)) });
    }

    /// Resolves the imports, on rayon's current thread pool.
    pub fn link(self) -> Program<'a> {
        Program { imports: imports::resolve(&self.files), files: self.files }
    }
}

/// A file with a grammar, or one without, which can still be imported.
#[derive(Debug)]
struct File<'a> {
    path: &'a str,
    code: Option<(Modules, &'a FileSyntax)>,
}

impl File<'_> {
    fn folder(&self) -> &str {
        folder(self.path)
    }
}

/// The files of one project, with their imports resolved.
#[derive(Debug)]
pub struct Program<'a> {
    files: Vec<File<'a>>,
    /// The files that each file imports, sorted.
    imports: Vec<Vec<usize>>,
}

impl<'a> Program<'a> {
    /// The files that have a grammar.
    fn code(&self) -> impl Iterator<Item = (usize, Modules, &'a FileSyntax)> {
        let files = self.files.iter().enumerate();
        files
            .filter_map(|(index, file)| file.code.map(|(modules, syntax)| (index, modules, syntax)))
    }
}

fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}
