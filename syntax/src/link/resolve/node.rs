//! JavaScript and TypeScript, by Node's algorithm with the paths of `tsconfig.json`.

use oxc_resolver::{Resolution, ResolveOptions, ResolverGeneric, TsconfigDiscovery};

use super::Resolver;
use super::node_files::NodeFiles;
use crate::FileSyntax;
use crate::grammar::Modules;
use crate::imports::ImportKind;
use crate::link::links::{Found, Links, Target};
use crate::link::paths::{ancestors, join};
use crate::link::project::{File, Project};

const ENDINGS: [&str; 12] = [
    ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", ".d.ts", ".vue", ".svelte",
    ".json",
];
/// Bundlers' usual aliases, which their scripts declare, and the folders that they stand for.
const ALIASES: [(&str, &[&str]); 3] =
    [("@/", &["src", "."]), ("~/", &["src", "app", "."]), ("$lib/", &["src/lib"])];

pub(super) struct Node<'p, 'a> {
    project: &'p Project<'a>,
    files: NodeFiles,
    resolver: ResolverGeneric<NodeFiles>,
    /// For what a package offers only as types.
    with_types: ResolverGeneric<NodeFiles>,
}

impl<'p, 'a> Node<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let files = NodeFiles::new(project);
        let resolver = ResolverGeneric::new_with_file_system(files.clone(), options(&[]));
        Self {
            project,
            files,
            with_types: resolver.clone_with_options(options(&["types"])),
            resolver,
        }
    }

    fn find(&self, from: &File, specifier: &str) -> Found {
        let path = NodeFiles::absolute(from.path);
        let name_length = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
        let (name, module) =
            specifier.split_at(name_length.map_or(specifier.len(), |(slash, _)| slash));
        let package = self.files.package(from.folder(), name);
        let is_ours = |found: &Resolution| {
            package.is_some()
                || specifier.starts_with('#')
                || found.path().iter().all(|name| name != "node_modules")
        };
        let resolve = |resolver: &ResolverGeneric<NodeFiles>| {
            self.files.file(resolver.resolve_file(&path, specifier).ok().filter(is_ours)?.path())
        };
        if let Some(file) = resolve(&self.resolver) {
            return Found::File(file);
        }
        if let Some(package) = package {
            let source =
                || self.files.source_in(package, if module.is_empty() { "index" } else { module });
            return Found::new(resolve(&self.with_types).or_else(source), || true);
        }
        if let Some((rest, folders)) =
            ALIASES.iter().find_map(|(alias, to)| Some((specifier.strip_prefix(alias)?, to)))
        {
            let folders = ancestors(from.folder())
                .flat_map(|at| folders.iter().filter_map(|to| join(at, to)));
            return Found::new(
                { folders }.find_map(|at| self.in_folder(&at, &format!("./{rest}"))),
                || true,
            );
        }
        let is_mapped = || {
            let tsconfig = self.resolver.find_tsconfig(&path).ok()??;
            let fits = |pattern: &String| match pattern.split_once('*') {
                Some((start, _)) => !start.is_empty() && specifier.starts_with(start),
                None => pattern == specifier,
            };
            tsconfig.compiler_options.paths.as_ref()?.keys().any(fits).then_some(())
        };
        let packages = &self.project.packages;
        let mut dependencies = packages
            .above(from.folder(), Modules::Node)
            .flat_map(|id| &packages.all[id].dependencies);
        Found::new(None, || {
            specifier.starts_with(['.', '#'])
                || is_mapped().is_some() && dependencies.all(|one| one.name != name)
        })
    }

    /// The types of a JavaScript file stand in a file beside it.
    fn declarations(&self, found: Found) -> Found {
        let Found::File(file) = found else { return found };
        let beside = [(".js", ".d.ts"), (".mjs", ".d.mts"), (".cjs", ".d.cts")].iter().find_map(
            |(code, types)| {
                self.project
                    .paths
                    .get(&[self.project.files[file].path.strip_suffix(code)?, types].concat())
            },
        );
        beside.map_or(found, Found::File)
    }

    /// Without any `tsconfig.json`.
    fn in_folder(&self, folder: &str, specifier: &str) -> Option<usize> {
        self.files.file(self.resolver.resolve(NodeFiles::absolute(folder), specifier).ok()?.path())
    }
}

impl<'a> Resolver<'a> for Node<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let file = &self.project.files[from];
        for imports in syntax.imports.chunk_by(|a, b| a.module == b.module) {
            if imports[0].module.is_empty() {
                // `export { a as b }` gives one of the file's own names a second one.
                for (import, name) in
                    imports.iter().filter_map(|one| Some((one, one.name.as_deref()?)))
                {
                    links.bind(import.local_name(), Target::Name(from, name));
                }
            } else {
                let found = self.find(file, &imports[0].module);
                for import in imports {
                    let is_type = import.kind == ImportKind::Type || declares(file.path);
                    links.add(import, if is_type { self.declarations(found) } else { found });
                }
            }
        }
        let is_type =
            |other: &mut usize| declares(file.path) || declares(self.project.files[*other].path);
        links.type_imports.extend(links.imports.extract_if(.., is_type));
    }
}

/// Whether a file holds only declarations, which are gone when the program runs.
fn declares(path: &str) -> bool {
    [".d.ts", ".d.mts", ".d.cts"].iter().any(|ending| path.ends_with(ending))
}

fn options(conditions: &[&str]) -> ResolveOptions {
    let list = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
    // TypeScript imports `a.ts` as `a.js`.
    let sources: [&[&str]; 4] = [
        &[".js", ".ts", ".tsx", ".jsx", ".d.ts"],
        &[".jsx", ".tsx"],
        &[".mjs", ".mts", ".d.mts"],
        &[".cjs", ".cts", ".d.cts"],
    ];
    ResolveOptions {
        cwd: Some(NodeFiles::absolute("")),
        tsconfig: Some(TsconfigDiscovery::Auto),
        extensions: list(&ENDINGS),
        extension_alias: sources.map(|endings| (endings[0].to_owned(), list(endings))).into(),
        condition_names: list(
            &[&["source", "development", "import", "require", "module", "node"], conditions]
                .concat(),
        ),
        main_fields: list(&[&["source", "module", "main"], conditions].concat()),
        symlinks: false,
        node_path: false,
        ..ResolveOptions::default()
    }
}
