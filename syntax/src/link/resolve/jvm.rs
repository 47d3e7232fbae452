//! Java, Kotlin and Scala, which share their packages.

use sylva_text::extension;

use super::Resolver;
use super::index::{Entry, Index};
use crate::grammar::Modules;
use crate::imports::Import;
use crate::link::links::{Links, Target};
use crate::link::project::Project;
use crate::{FileSyntax, names};

/// A function of one of these names makes the standard type, and is not meant where that is named.
const BUILT_IN: [&str; 8] =
    ["Array", "ByteArray", "Exception", "List", "Map", "Regex", "Set", "String"];

pub(super) struct Jvm<'p, 'a> {
    project: &'p Project<'a>,
    index: Index<'p, 'a>,
}

impl<'p, 'a> Jvm<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut index = Index::new(project);
        for (file, syntax) in project.code_in(Modules::Jvm) {
            // No other file sees what a script defines.
            if !matches!(extension(project.files[file].path), "kts" | "sc") {
                index.add_file(&packages(syntax)[0], file, syntax);
            }
        }
        Self { project, index }
    }

    /// A file that no parsed class stands for: one that was set aside, or Kotlin's `UtilKt`.
    fn by_path(&self, path: &str) -> Option<usize> {
        let files = names::outward(path).filter(|class| class.contains('.')).flat_map(|class| {
            let stem = class.replace('.', "/");
            [
                format!("{stem}.java"),
                format!("{}.kt", stem.trim_end_matches("Kt")),
                format!("{stem}.scala"),
            ]
        });
        files
            .filter_map(|ending| self.project.paths.ending_in(&ending).next())
            .map(|(_, file)| file)
            .next()
    }

    /// Adds one import. One of a whole package goes to `visible`.
    fn import(
        &self,
        from: usize,
        import: &'a Import,
        bases: &[&str],
        visible: &mut Vec<String>,
        links: &mut Links<'a>,
    ) {
        let path = &import.module[..];
        for base in bases {
            let whole = names::join(base, path);
            if import.takes_all() && self.index.has_namespace(&whole) {
                return visible.push(whole);
            }
            if let Some((_, files)) =
                self.index.find_path(from, base, path, |entry| self.sees(from, entry))
            {
                links.imports.push(files[0]);
                return match import.takes_all() {
                    true => links.globs.push((files[0], false)),
                    false => links
                        .bind(import.local_name(), Target::Name(files[0], names::last_two(path).1)),
                };
            }
        }
        links.bind(import.local_name(), Target::Outside);
        if self.index.is_ours(path) && !self.index.has_namespace(path) {
            match self.by_path(path) {
                Some(file) => links.imports.push(file),
                None => links.unresolved.push(path),
            }
        }
    }

    /// Two modules can declare one package. Without an import, a name leads into the other only if
    /// the build allows that.
    fn may_need(&self, from: usize, other: usize) -> bool {
        let is_complete =
            |file| self.project.package_of(file).is_some_and(|module| module.is_complete);
        !is_complete(from) || !is_complete(other) || self.project.reaches(from, other)
    }

    /// The product does not see its tests.
    fn sees(&self, from: usize, entry: &Entry) -> bool {
        let is_test = |file: usize| {
            let below =
                self.project.files[file].path.split('/').skip_while(|&name| name != "src").nth(1);
            below.is_some_and(|set| set.starts_with("test") || set.contains("Test") || set == "it")
        };
        !is_test(entry.file)
            || is_test(from)
            || self.project.files[entry.file].path.contains("/testFixtures/")
    }
}

impl<'a> Resolver<'a> for Jvm<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let file = &self.project.files[from];
        let own = packages(syntax);
        let language = extension(file.path);
        // Scala's imports may start in the file's own packages.
        let relative =
            own.iter().map(String::as_str).filter(|_| matches!(language, "scala" | "sc"));
        let bases: Vec<&str> = relative.chain([""]).collect();
        let mut visible = own.clone();
        for import in syntax.imports.iter().filter(|import| import.alias.as_deref() != Some("_")) {
            self.import(from, import, &bases, &mut visible, links);
        }

        let visible = || visible.iter().map(String::as_str);
        let accept = |name: &str, entry: &Entry| {
            self.sees(from, entry)
                && self.may_need(from, entry.file)
                && (entry.is_class || language != "java" && !BUILT_IN.contains(&name))
                && !(entry.is_extending && self.index.is_method(name))
        };
        for path in &syntax.mentions {
            let head = names::leading(path);
            if links.is_bound(head) || file.has(head) {
                continue;
            }
            let files = self.index.find(from, visible(), head, |entry| accept(head, entry));
            links.add_definition(head, &files);
            if files.is_empty()
                && head != path
                && let Some((start, files)) =
                    self.index.find_path(from, "", path, |entry| self.sees(from, entry))
            {
                links.add_definition(start, &files);
            }
        }
        for name in syntax.members.iter().filter(|name| !file.has(name)) {
            if !links.is_bound(name) {
                let is_extension = |entry: &Entry| entry.is_extending && accept(name, entry);
                links.imports.extend(self.index.find(from, visible(), name, is_extension));
            }
        }
    }
}

/// The file's package, and after it those around it that Scala's `package a; package b` opens.
fn packages(syntax: &FileSyntax) -> Vec<String> {
    let mut packages = Vec::new();
    for name in syntax.namespaces.iter().take(8) {
        packages.insert(0, names::join(packages.first().map_or("", String::as_str), name));
    }
    packages.extend(packages.is_empty().then(String::new));
    packages
}
