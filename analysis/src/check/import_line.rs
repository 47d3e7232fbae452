//! The line of an import. A dataset has only its two files, so the line is found by the names in the
//! imported file's path.

const IMPORT_WORDS: [&str; 12] = [
    "import",
    "from",
    "use",
    "using",
    "include",
    "require",
    "require_relative",
    "require_once",
    "mod",
    "export",
    "alias",
    "source",
];
/// Files that are imported by the name of their folder.
const FOLDER_FILES: [&str; 5] = ["index", "mod", "lib", "__init__", "init"];

/// How a file imports the folder that it is in, or one above.
const OWN_FOLDER: [&str; 7] =
    [" . import", " .. import", "'.'", "\".\"", "'..'", "\"..\"", "use super::"];

/// The line of `text`, from 1, that best names the file at `target`, which is in `package`.
pub(super) fn import_line(text: &str, target: &str, package: Option<&str>) -> Option<u32> {
    let (folder, file) = target.rsplit_once('/').unwrap_or(("", target));
    let stem = file.split('.').next().filter(|stem| !FOLDER_FILES.contains(stem));
    // From the file outward, each name counts half as much as the one before.
    let names: Vec<String> = stem.into_iter().chain(folder.rsplit(['/', '.'])).map(plain).collect();
    let package = package.and_then(|package| words(package).last());

    let score = |line: &str| {
        let said: Vec<String> = words(line).collect();
        let named = names.iter().zip(0..).filter(|(name, _)| said.contains(name));
        let is_relative = stem.is_none() && OWN_FOLDER.iter().any(|form| line.contains(form));
        let score = f64::from(is_relative) * 0.9
            + named.map(|(_, distance)| 0.5_f64.powi(distance)).sum::<f64>()
            + if package.as_ref().is_some_and(|package| said.contains(package)) {
                0.25
            } else {
                0.0
            };
        // An import in Go's parentheses is a bare path in quotes.
        let is_import = said.iter().take(3).any(|word| IMPORT_WORDS.contains(&word.as_str()))
            || line.contains("require(")
            || line.contains("import(")
            || (said.len() > 1
                && line.trim_end().ends_with('"')
                && line.split_whitespace().count() <= 2);
        let is_comment =
            ["//", "/*", "*", "# ", "--"].iter().any(|mark| line.trim_start().starts_with(mark));
        (score > 0.0 && !is_comment).then_some((is_import && score >= 0.25, score))
    };
    let scored = text.lines().zip(1..).filter_map(|(line, number)| Some((score(line)?, number)));
    scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, number)| number)
}

/// One spelling for `kiln-core`, `kiln_core` and `Kiln_Core`.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('-', "_")
}

fn words(text: &str) -> impl Iterator<Item = String> {
    let is_break = |c: char| !c.is_alphanumeric() && c != '_' && c != '-';
    text.split(is_break).filter(|word| !word.is_empty()).map(plain)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_import_is_found_among_lines_that_say_the_same_names() {
        let cases = [
            (
                "# oven and kiln\nimport os\nfrom kiln.oven import heat\noven = 1",
                "src/kiln/oven.py",
                None,
                3,
            ),
            (
                "import a from './ui/a'\nimport {\n  heat,\n} from '@shop/kiln'",
                "packages/core/src/oven.ts",
                Some("@shop/kiln"),
                4,
            ),
            (
                "import (\n\t\"fmt\"\n\t\"example.org/shop/kiln\"\n)\nvar oven = kiln.New()",
                "kiln/oven.go",
                None,
                3,
            ),
            (
                "using Shop.Ui;\nusing Shop.Kiln.Parts;\nclass A : Oven {}",
                "Shop.Kiln/Parts/Oven.cs",
                None,
                2,
            ),
            ("use std::fs;\nuse kiln_core::Heat;", "kiln-core/src/lib.rs", Some("kiln-core"), 2),
            ("from .app import Kiln\nfrom . import Kiln", "src/kiln/__init__.py", None, 2),
            ("package kiln;\nclass A {\n  Oven oven;\n}", "src/kiln/Oven.java", None, 3),
        ];
        for (text, target, package, line) in cases {
            assert_eq!(import_line(text, target, package), Some(line), "{target}");
        }
        assert_eq!(import_line("import os", "kiln/oven.py", None), None);
    }
}
