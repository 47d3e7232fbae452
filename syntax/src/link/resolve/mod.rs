//! One resolver for each ecosystem, which finds the files that a file's imports and names lead to.

mod csharp;
mod elixir;
pub(super) mod go;
mod haskell;
mod includes;
mod index;
mod jvm;
mod node;
mod node_files;
mod php;
mod python;
mod quoted;
mod ruby;
mod rust;
mod swift;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::links::Links;
use super::project::Project;
use crate::FileSyntax;
use crate::grammar::Modules;

trait Resolver<'a>: Sync {
    /// Adds the links of the file at `from`.
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>);
}

/// The links of each file.
pub(super) fn all<'a>(project: &Project<'a>) -> Vec<Links<'a>> {
    let resolvers: FxHashMap<_, _> =
        project.ecosystems.iter().map(|&modules| (modules, resolver(project, modules))).collect();
    let files = project.files.par_iter().enumerate().map(|(index, file)| {
        let mut links = Links::default();
        if let Some(syntax) = file.syntax {
            resolvers[&syntax.modules].resolve(index, syntax, &mut links);
            links.finish(index);
        }
        links
    });
    files.collect()
}

fn resolver<'p, 'a>(project: &'p Project<'a>, modules: Modules) -> Box<dyn Resolver<'a> + 'p> {
    let by_path = |find| Box::new(quoted::ByPath { project, find });
    match modules {
        Modules::Dart => by_path(quoted::dart as quoted::Find),
        Modules::DotNet => Box::new(csharp::CSharp::new(project)),
        Modules::Elixir => Box::new(elixir::Elixir::new(project)),
        Modules::Go => Box::new(go::Go::new(project)),
        Modules::Haskell => Box::new(haskell::Haskell::new(project)),
        Modules::Includes => Box::new(includes::Includes::new(project)),
        Modules::Jvm => Box::new(jvm::Jvm::new(project)),
        Modules::Lua => by_path(quoted::lua),
        Modules::Node => Box::new(node::Node::new(project)),
        Modules::Php => Box::new(php::Php::new(project)),
        Modules::Python => Box::new(python::Python::new(project)),
        Modules::Ruby => Box::new(ruby::Ruby::new(project)),
        Modules::Rust => Box::new(rust::Rust::new(project)),
        Modules::Shell => by_path(quoted::shell),
        Modules::Swift => Box::new(swift::Swift::new(project)),
        Modules::Zig => by_path(quoted::zig),
    }
}
