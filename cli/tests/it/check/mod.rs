//! `sylva structure`, `sylva check` and `sylva comment`.

use std::io::Write;

use serde_json::Value;

use crate::sandbox::{Outcome, Sandbox, outcome, repository_root};

const RULES: &str = r#"
[[rules]]
forbid = "cycles"

[[rules]]
name = "no screens in the store"
forbid = "imports"
from = "src/store"
to = "src/ui"

[[rules]]
forbid = "hotspot_growth"
by = 3
level = "warning"
"#;

/// The sandbox's repository, whose folders each have a cycle, with rules and one uncommitted file.
fn repository_with_a_broken_rule() -> Option<Sandbox> {
    let sandbox = Sandbox::with_repository()?;
    sandbox.write("sylva.toml", RULES);
    sandbox.write("src/store/[big] view.py", "import os\n\nfrom ..ui.menu import menu\n");
    Some(sandbox)
}

fn validate(sandbox: &Sandbox, file: Option<&str>) -> Option<Outcome> {
    let mut node = sandbox.program("node");
    node.arg(repository_root().join("cli/tests/it/check/validate.mjs")).args(file);
    (file.is_some() || node.output().is_ok_and(|output| output.status.success()))
        .then(|| outcome(&mut node))
}

#[test]
fn structure_lists_the_cycles_of_files_with_an_import_to_cut() {
    let sandbox = Sandbox::with_project();
    let rows = sandbox.json("structure --json --filter 'path ~ src/ui'");
    let cycles: Vec<&Value> =
        rows.as_array().unwrap().iter().filter(|row| row["kind"] == "cycle").collect();
    let lengths = |field: &str| {
        Vec::from_iter(cycles.iter().map(|cycle| cycle[field].as_array().unwrap().len()))
    };
    assert_eq!([lengths("members"), lengths("cut")], [[6], [1]]);
    assert_eq!(sandbox.ok("structure").matches("A cycle of 6 files").count(), 3);
    sandbox.fails("structure --no-metrics", 1, "has no imports");
}

#[test]
fn a_broken_rule_fails_with_its_file_and_line_and_a_change_answers_only_for_itself() {
    let Some(sandbox) = repository_with_a_broken_rule() else { return };
    let line = "src/store/[big] view.py:3: error: imports src/ui/menu.py [no screens in the store]";
    let all = sandbox.run("check");
    assert_eq!(
        (all.code, all.stdout.matches("closes the cycle").count()),
        (Some(1), 3),
        "{}",
        all.stderr
    );
    assert!(all.stdout.contains(line) && all.stderr.contains("needs --diff"), "{}", all.stdout);

    let change = sandbox.run("check --diff HEAD");
    assert_eq!(change.code, Some(1));
    assert_eq!(change.stdout, format!("{line}\n3 rules checked: 1 broken, in 1 place.\n"));

    // What is committed breaks only a rule that warns.
    let warned = sandbox.ok("check --diff v1.0 --rev v2.0 --markdown");
    assert!(warned.contains("`src/net/retry.py` hotspot 1 grew"), "{warned}");
}

#[test]
fn a_mistaken_rule_is_an_error_and_no_rules_are_a_warning() {
    let sandbox = Sandbox::with_project();
    assert!(sandbox.run("check").stderr.contains("no rules"));
    assert_eq!(sandbox.json("check --json"), serde_json::json!([]));
    sandbox
        .write("sylva.toml", "[[rules]]\nforbid = 'imports'\nfrom = 'src/stroe'\nto = 'src/ui'\n");
    sandbox.fails("check", 1, "\"src/store\"");
    sandbox.write("sylva.toml", "\n[[rules]]\nforbid = 'cycle'\n");
    sandbox.fails("check", 1, "line 3");
}

#[test]
fn sarif_names_the_place_and_validates_against_its_schema() {
    let Some(sandbox) = repository_with_a_broken_rule() else { return };
    let text = sandbox.run("check --sarif").stdout;
    let log: Value = serde_json::from_str(&text).unwrap();
    let result = &log["runs"][0]["results"][3];
    let place = &result["locations"][0]["physicalLocation"];
    assert_eq!(result["ruleId"], "no-screens-in-the-store");
    assert_eq!(place["artifactLocation"]["uri"], "src/store/%5Bbig%5D%20view.py");
    assert_eq!(place["region"]["startLine"], 3);

    if validate(&sandbox, None).is_none() {
        let reason = "validating SARIF needs Node.js and `npm ci`";
        let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
        assert!(required.split(',').all(|need| need != "tools"), "{reason}");
        return writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
    }
    for (text, code) in [(text.clone(), 0), (text.replace("startLine", "firstLine"), 1)] {
        sandbox.write("../log.sarif", text);
        let outcome = validate(&sandbox, Some("../log.sarif")).unwrap();
        assert_eq!(outcome.code, Some(code), "{}", outcome.stderr);
    }
}

#[test]
fn a_comment_has_the_changes_a_picture_the_impact_and_the_rules_and_never_fails() {
    let Some(sandbox) = repository_with_a_broken_rule() else { return };
    let comment = sandbox.ok("comment --diff v1.0");
    for words in [
        "### Changes",
        "```mermaid",
        ":::changed",
        "### Impact",
        "src/net/timeout.py",
        "no screens in the store",
    ] {
        assert!(comment.contains(words), "{words} in\n{comment}");
    }
    assert!(sandbox.ok("comment --diff HEAD --rev HEAD").contains("no file changed"));
}
