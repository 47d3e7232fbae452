//! A file's role by its name and its folders' names, as each ecosystem has them.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::Role;
use sylva_text::{Category, Language, extension, file_name};

/// Sections of lower-case names, each opened by a `[title]`.
static LISTS: LazyLock<FxHashMap<&str, FxHashSet<&str>>> = LazyLock::new(|| {
    let sections = include_str!("names.txt").split('[').filter_map(|part| part.split_once(']'));
    sections.map(|(title, names)| (title, names.split_whitespace().collect())).collect()
});

fn listed(title: &str, name: &str) -> bool {
    LISTS[title].contains(name)
}

/// What a folder's name says of all that is in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    /// The role holds unless the product imports from the folder.
    Clear(Role),
    /// It holds tests if its files are named like tests: `testing` can also be a library for them.
    MaybeTests,
    /// Maven's `src/main`, below which folders name packages such as `com/example`.
    Packages,
}

/// `path` ends in the folder's name, without a final `/`.
pub(super) fn of_folder(path: &str) -> Option<Hint> {
    let (parent, spelled) = path.rsplit_once('/').unwrap_or(("", path));
    let name = &*spelled.to_ascii_lowercase().replace(' ', "-");
    let is_source_set = file_name(parent) == "src";
    let words = || name.split(['-', '_', '.']);
    let ends_in = |title: &str| {
        words().count() > 1 && words().next_back().is_some_and(|word| listed(title, word))
    };
    let role = match () {
        () if is_source_set && (name == "main" || spelled.ends_with("Main")) => {
            return Some(Hint::Packages);
        }
        () if listed("fixture folders", name) => Role::Fixture,
        () if name.starts_with('.') => Role::Build,
        () if listed("test folders", name) || ends_in("test folders") => Role::Test,
        () if listed("benchmark folders", name) || ends_in("benchmark folders") => Role::Test,
        () if has_test_suffix(spelled) || name.contains("testing-support") => Role::Test,
        () if listed("example folders", name) || ends_in("example folders") => Role::Example,
        () if listed("doc folders", name) && (parent.is_empty() || name.starts_with("doc")) => {
            Role::Doc
        }
        () if name.ends_with("-docs") || name.ends_with("_docs") => Role::Doc,
        () if listed("build folders", name) => Role::Build,
        () if parent.is_empty() && listed("top build folders", name) => Role::Build,
        () if parent.is_empty() && listed("likely test folders", name) && name != "integration" => {
            Role::Test
        }
        () if listed("likely test folders", name) || name.ends_with("test") => {
            return Some(Hint::MaybeTests);
        }
        () => return None,
    };
    Some(Hint::Clear(role))
}

/// Whether a folder inside a folder of tests holds their inputs.
pub(super) fn holds_fixtures(name: &str) -> bool {
    let name = &*name.to_ascii_lowercase().replace(' ', "-");
    listed("fixture folders among tests", name) || listed("fixture folders", name)
}

/// `jvmTest`, `FooTests`, `FooTestCase`.
fn has_test_suffix(name: &str) -> bool {
    let ends_in = |suffix: &&str| name.strip_suffix(suffix).is_some_and(|rest| !rest.is_empty());
    ["Test", "Tests", "TestCase"].iter().any(ends_in)
}

/// A test's name without what marks it as one: `kiln` for `test_kiln.py` and `KilnTest.java`. Empty
/// for a test that names no subject, and `None` for a file that is not named like a test.
pub(crate) fn tested_stem(name: &str) -> Option<&str> {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    if ["test", "tests", "conftest", "setupTests"].contains(&stem) || name.ends_with(".t") {
        return Some(if name.ends_with(".t") { stem } else { "" });
    }
    let suffixes = [
        ".test",
        ".spec",
        ".test-d",
        ".e2e",
        ".cy",
        ".bench",
        "_test",
        "_tests",
        "-test",
        "_unittest",
        "_fuzz",
        "_bench",
        "_benchmark",
        "TestCase",
        "Tests",
        "Test",
    ];
    let specs: &[&str] = match extension(name) {
        "rb" | "lua" | "cr" => &["_spec"],
        "scala" | "groovy" | "hs" => &["Spec", "Suite"],
        _ => &[],
    };
    let bare = suffixes.iter().chain(specs).find_map(|suffix| stem.strip_suffix(suffix));
    let after_prefix = || {
        let rest = stem.strip_prefix("test")?;
        let is_c = matches!(extension(name), "c" | "cc" | "cpp");
        rest.strip_prefix(['_', '-'])
            .or((is_c && rest.starts_with(char::is_uppercase)).then_some(rest))
    };
    bare.filter(|bare| !bare.is_empty()).or_else(after_prefix)
}

/// The role that a file has by its name and language alone.
pub(super) fn of_file(path: &str, language: Option<Language>) -> Role {
    let spelled = file_name(path);
    let name = &*spelled.to_ascii_lowercase();
    let stem = name.split('.').next().unwrap_or_default();
    let is_build = name.starts_with('.')
        || listed("build files", name)
        || LISTS["build endings"].iter().any(|ending| name.ends_with(ending))
        || (name.contains(".config.") && listed("configured tools", stem));
    let has_build_prefix = LISTS["build prefixes"].iter().any(|prefix| name.starts_with(prefix));
    match language.map(Language::category) {
        _ if is_build => Role::Build,
        Some(Category::Program) if name.contains(".stories.") => Role::Example,
        Some(Category::Program) if tested_stem(spelled).is_some() => Role::Test,
        Some(Category::Program) => Role::Source,
        Some(Category::Resource) if name.ends_with(".ipynb") => Role::Source,
        Some(Category::Build) => Role::Build,
        _ if has_build_prefix => Role::Build,
        Some(Category::Style) => Role::Style,
        Some(Category::Data) if matches!(extension(name), "html" | "htm") => Role::Style,
        Some(Category::Prose) if extension(name) != "txt" => Role::Doc,
        None | Some(Category::Prose) if listed("doc files", stem) => Role::Doc,
        None if matches!(extension(name).as_bytes(), [b'1'..=b'8']) => Role::Doc,
        _ => Role::Data,
    }
}
