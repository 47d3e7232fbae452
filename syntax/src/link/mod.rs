//! Resolves imports and names across the files of one project.
//!
//! The manifests first become one graph of [`packages`]. Then one resolver for each ecosystem
//! ([`resolve`]) gives each file its [`links`]. Classes and calls are found through those.

mod calls;
mod classes;
mod cohesion;
mod files;
mod links;
mod package_names;
mod packages;
mod paths;
mod project;
mod resolve;
mod symbols;

pub use calls::LinkedFunction;
pub use classes::LinkedClass;
pub use files::LinkedFile;
pub use packages::{BrokenManifest, is_manifest};

use crate::FileSyntax;
use links::Links;
use packages::Manifests;
use project::Project;

/// The files and manifests of one project, to be linked. Paths start at its root, with `/`.
#[derive(Debug, Default)]
pub struct Sources<'a> {
    files: Vec<(&'a str, Option<&'a FileSyntax>)>,
    manifests: Manifests<'a>,
}

impl<'a> Sources<'a> {
    /// No files yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file. Results name it by its place in the order of adding.
    ///
    /// Add the files that you do not parse too, such as images and generated code. An import of
    /// one would otherwise count as unresolved.
    pub fn add_file(&mut self, path: &'a str, syntax: Option<&'a FileSyntax>) {
        self.files.push((path, syntax));
    }

    /// Adds the text of a file for which [`is_manifest`] holds. It takes no place among the files.
    pub fn add_manifest(&mut self, path: &'a str, text: &'a str) {
        self.manifests.insert(path, text.trim_start_matches('\u{feff}'));
    }

    /// Resolves the imports, on rayon's current thread pool.
    pub fn link(self) -> Program<'a> {
        let project = Project::new(&self.files, self.manifests);
        Program { links: resolve::all(&project), project }
    }
}

/// The files of one project, with their imports resolved.
#[derive(Debug)]
pub struct Program<'a> {
    project: Project<'a>,
    /// Those of each file.
    links: Vec<Links<'a>>,
}

impl Program<'_> {
    /// The manifests that were passed over because they could not be read.
    pub fn broken_manifests(&self) -> &[BrokenManifest] {
        &self.project.packages.broken
    }
}
