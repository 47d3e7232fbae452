//! Haskell, where each file names its module.

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::grammar::Modules;
use crate::link::links::{Found, Links};
use crate::link::project::Project;
use crate::{FileSyntax, names};

pub(super) struct Haskell<'p, 'a> {
    project: &'p Project<'a>,
    modules: FxHashMap<&'a str, Vec<usize>>,
}

impl<'p, 'a> Haskell<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut modules: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (file, _) in project.code_in(Modules::Haskell) {
            modules.entry(project.files[file].namespace()).or_default().push(file);
        }
        Self { project, modules }
    }

    fn find(&self, from: usize, module: &str) -> Found {
        let declared =
            self.modules.get(module).into_iter().flatten().copied().filter(|&file| file != from);
        let is_shared =
            ["Control", "Data", "Foreign", "GHC", "Language", "Network", "System", "Test", "Text"]
                .contains(&names::leading(module));
        // A module may be generated from a grammar, or have been set aside.
        let unparsed = || {
            let endings = ["hs", "lhs", "hsc", "x", "y"]
                .map(|ending| format!("{}.{ending}", module.replace('.', "/")));
            let mut files = endings
                .iter()
                .flat_map(|ending| self.project.paths.ending_in(ending))
                .map(|(_, file)| file);
            files.find(|&file| self.project.files[file].namespace().is_empty())
        };
        let own = names::leading(self.project.files[from].namespace());
        let found =
            declared.max_by_key(|&file| self.project.closeness(from, file)).or_else(unparsed);
        Found::new(found, || !is_shared && names::leading(module) == own)
    }
}

impl<'a> Resolver<'a> for Haskell<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        for imports in syntax.imports.chunk_by(|a, b| a.module == b.module) {
            let found = self.find(from, &imports[0].module);
            imports.iter().for_each(|import| links.add(import, found));
        }
    }
}
