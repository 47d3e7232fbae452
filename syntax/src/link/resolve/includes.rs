//! C and C++: beside the file, then on the declared include paths, and else the nearest that fits.

use rustc_hash::FxHashSet;
use sylva_text::file_name;

use super::Resolver;
use crate::FileSyntax;
use crate::grammar::Modules;
use crate::link::links::{Found, Links};
use crate::link::project::{File, Project};

pub(super) struct Includes<'p, 'a> {
    project: &'p Project<'a>,
    folder_names: FxHashSet<&'a str>,
}

impl<'p, 'a> Includes<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        Self {
            project,
            folder_names: project.paths.folders().iter().map(|path| file_name(path)).collect(),
        }
    }

    fn find(&self, from: &File, name: &str) -> Found {
        let (paths, packages) = (&self.project.paths, &self.project.packages);
        let declared = |name: &str| {
            let mut roots = packages
                .above(from.folder(), Modules::Includes)
                .flat_map(|id| &packages.all[id].roots);
            paths
                .ending_in(file_name(name))
                .next()
                .and_then(|_| roots.find_map(|root| paths.relative(root, name)))
        };
        if let Some(name) = name.strip_prefix('<') {
            // `<time.h>` is the system's, unless the project offers one in a folder made for that.
            let fits =
                |root: &str| name.contains('/') || root.is_empty() || root.ends_with("include/");
            return Found::new(
                declared(name).or_else(|| paths.nearest(from.path, name, fits)),
                || false,
            );
        }
        let found = (paths.relative(from.folder(), name).or_else(|| declared(name)))
            .or_else(|| paths.nearest(from.path, name.trim_start_matches(['.', '/']), |_| true));
        let is_ours =
            |(first, _): (&str, _)| first.starts_with('.') || self.folder_names.contains(first);
        Found::new(found, || name.split_once('/').is_none_or(is_ours))
    }
}

impl<'a> Resolver<'a> for Includes<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        for import in &syntax.imports {
            links.add(import, self.find(&self.project.files[from], &import.module));
        }
    }
}
