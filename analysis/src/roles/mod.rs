//! What each file is for, and what each test is about.
//!
//! A folder's name speaks for all in it, the outermost first; elsewhere a file's own name and language
//! decide. Imports overrule a name: what the product imports is part of it, as `django/test` is.

mod convention;
mod subjects;

use std::collections::BTreeMap;

use convention::Hint;
pub(crate) use convention::tested_stem;
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use subjects::stem;
use sylva_dataset::{Column, Dataset, ItemId, Role, schema};
use sylva_text::{Language, file_name};

use crate::globs::Globs;
use crate::{Error, Result, Unit};

/// A folder such as `testing` holds tests if this share of its code is named like tests.
const MIN_TEST_SHARE: f64 = 0.7;

/// Sets the column `role`, and the edges from tests to their subjects. `files` names each item's
/// file, and `rules` are the user's globs for each role.
pub(crate) fn add(
    dataset: &mut Dataset,
    files: &[&str],
    rules: &BTreeMap<String, Vec<String>>,
) -> Result<()> {
    let languages = dataset.items().column(schema::LANGUAGE);
    let language = |row| Language::from_name(languages?.text(ItemId::new(row))?);
    let own: Vec<Role> = files
        .iter()
        .enumerate()
        .map(|(row, path)| convention::of_file(path, language(row)))
        .collect();
    let mut folders = Folders::new(files, &own);
    let guess = |folders: &Folders| -> Vec<Role> {
        files.iter().zip(&own).map(|(path, &own)| folders.role(path, own)).collect()
    };
    folders.clear_imported(dataset, files, &own, &guess(&folders));
    let mut roles = guess(&folders);
    for (role, globs) in parse_rules(rules)? {
        roles
            .iter_mut()
            .zip(files)
            .filter(|(_, path)| globs.matches(path))
            .for_each(|f| *f.0 = role);
    }
    dataset
        .set_column(Column::from_texts(schema::ROLE, roles.iter().map(|role| Some(role.name()))))?;
    if dataset.unit() == Unit::File.name() {
        dataset.add_edges(subjects::edges(dataset, &roles))?;
    }
    Ok(())
}

/// The rules in the order that they apply: `source` last, so that it can take files back.
pub(crate) fn parse_rules(rules: &BTreeMap<String, Vec<String>>) -> Result<Vec<(Role, Globs)>> {
    let parse = |(name, globs): (&String, &Vec<String>)| {
        let role = Role::from_name(&name.to_lowercase()).ok_or_else(|| {
            let hint = sylva_dataset::suggest(name, Role::ALL.iter().map(|role| role.name()));
            Error::Invalid(format!("there is no role {name:?}; {hint}"))
        })?;
        Ok((role, Globs::new(globs)?))
    };
    let mut parsed: Vec<_> = rules.iter().map(parse).collect::<Result<_>>()?;
    parsed.sort_by_key(|(role, _)| (*role == Role::Source, *role));
    Ok(parsed)
}

/// The role of a file of which only the path is known, as of a deleted one.
pub(crate) fn of_path(path: &str, language: Language) -> Role {
    let own = convention::of_file(path, Some(language));
    Folders::new(&[path], &[own]).role(path, own)
}

/// The folders whose names say something.
struct Folders<'a>(FxHashMap<&'a str, Hint>);

/// The folders above a path, outermost first, without a final `/`.
pub(crate) fn folders_of(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..at])
}

impl<'a> Folders<'a> {
    fn new(files: &[&'a str], own: &[Role]) -> Self {
        // For each folder, its files of code, and those that are named like tests.
        let mut counts: FxHashMap<&str, [usize; 2]> = FxHashMap::default();
        for (path, &role) in files.iter().zip(own) {
            for folder in folders_of(path) {
                let [code, tests] = counts.entry(folder).or_default();
                *code += usize::from(matches!(role, Role::Source | Role::Test));
                *tests += usize::from(role == Role::Test);
            }
        }
        let settle =
            |(folder, [code, tests]): (&'a str, [usize; 2])| match convention::of_folder(folder)? {
                Hint::MaybeTests if tests == 0 || (tests as f64) < MIN_TEST_SHARE * code as f64 => {
                    None
                }
                Hint::MaybeTests => Some((folder, Hint::Clear(Role::Test))),
                hint => Some((folder, hint)),
            };
        Self(counts.into_iter().filter_map(settle).collect())
    }

    /// The outermost folder that speaks for a path.
    fn deciding<'p>(&self, path: &'p str) -> Option<(&'p str, Hint)> {
        folders_of(path).find_map(|folder| Some((folder, *self.0.get(folder)?)))
    }

    fn role(&self, path: &str, own: Role) -> Role {
        let is_code = matches!(own, Role::Source | Role::Test | Role::Example);
        match self.deciding(path) {
            Some((_, Hint::Packages)) if own == Role::Test => Role::Source,
            Some((folder, Hint::Clear(Role::Test))) => {
                let is_input = folders_of(&path[folder.len() + 1..])
                    .any(|inner| convention::holds_fixtures(file_name(inner)));
                match own {
                    Role::Test if !is_input || !path.contains("fixtures/") => Role::Test,
                    _ if is_input => Role::Fixture,
                    Role::Build => Role::Build,
                    Role::Doc if file_name(path).to_lowercase().starts_with("readme") => Role::Doc,
                    _ if is_code => Role::Test,
                    _ => Role::Fixture,
                }
            }
            Some((_, Hint::Clear(Role::Build))) if own == Role::Doc => Role::Doc,
            Some((_, Hint::Clear(role))) => role,
            _ => own,
        }
    }

    /// Takes the word of a folder's name back if the product imports code from it, and nothing
    /// directly in it is named like a test.
    fn clear_imported(&mut self, dataset: &Dataset, files: &[&str], own: &[Role], roles: &[Role]) {
        let with_tests: FxHashSet<&str> = (files.iter())
            .filter(|path| tested_stem(file_name(path)).is_some())
            .filter_map(|path| folders_of(path).next_back())
            .collect();
        for edge in dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::IMPORT) {
            let (from, to) = (edge.source.index(), edge.target.index());
            // Rust declares a module of tests as it does any other.
            if roles[from] == Role::Source
                && own[to] == Role::Source
                && let Some((folder, Hint::Clear(role))) = self.deciding(files[to])
                && !(role == Role::Test && files[to].ends_with(".rs"))
                && folder.contains('/')
                && !with_tests.contains(folder)
            {
                self.0.remove(folder);
            }
        }
    }
}
