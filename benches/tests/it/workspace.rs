//! Holds the workspace to the table in docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::Value;

const PROGRAMS: [&str; 3] = ["sylva-cli", "sylva-viewer", "sylva-benches"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn packages() -> Vec<Value> {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version", "1"];
    let output =
        std::process::Command::new(env!("CARGO")).args(arguments).current_dir(root()).output();
    let metadata: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    metadata["packages"].as_array().unwrap().clone()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn each_crate_uses_exactly_those_that_the_architecture_names() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page.lines().filter(|line| line.starts_with("| `sylva-"));
    let mut documented: BTreeMap<&str, BTreeSet<&str>> = rows
        .map(|row| row.split('|').map(str::trim).collect::<Vec<_>>())
        .map(|cells| {
            (
                cells[1].trim_matches('`'),
                cells[3].split(", ").filter(|name| !name.is_empty()).collect(),
            )
        })
        .collect();
    let packages = packages();
    for package in &packages {
        let dependencies = package["dependencies"].as_array().unwrap().iter();
        let used: BTreeSet<&str> =
            dependencies.filter_map(|used| text(&used["name"]).strip_prefix("sylva-")).collect();
        let allowed = documented.remove(text(&package["name"])).expect("every crate has a row");
        assert!(allowed.contains("any") || allowed == used, "{} uses {used:?}", package["name"]);
    }
    assert_eq!(documented, BTreeMap::new());
}

#[test]
fn libraries_have_a_readme_and_an_example_and_programs_no_library() {
    for package in packages() {
        let name = text(&package["name"]);
        let has = |kind: &str| {
            package["targets"].as_array().unwrap().iter().any(|target| target["kind"][0] == kind)
        };
        assert_eq!(has("lib"), !PROGRAMS.contains(&name), "{name}");
        let readme = Path::new(text(&package["manifest_path"])).with_file_name("README.md");
        assert!(!has("lib") || (has("example") && readme.is_file()), "{name}");
    }
}
