//! Rules, on one state and on a change.

use serde_json::{Value, json};
use sylva_dataset::{Column, Dataset, schema};
use sylva_questions::{Index, Patch, Rule, Violation};

use crate::structure::project;

fn rules(rule: Value) -> [Rule; 1] {
    [serde_json::from_value(rule).unwrap()]
}

fn lines(violations: Vec<Violation>) -> Vec<String> {
    violations.iter().map(|found| format!("{}: {}", found.path, found.reason)).collect()
}

fn check(rule: Value, dataset: &Dataset) -> Vec<String> {
    lines(Index::new(dataset).check(&rules(rule)).unwrap())
}

/// `renames` are `[old, new]` paths.
fn check_change(rule: Value, [before, after]: [&Dataset; 2], renames: &[[&str; 2]]) -> Vec<String> {
    let mut patch = Patch::from_paths(renames.iter().map(|paths| paths[1]));
    patch
        .files
        .iter_mut()
        .zip(renames)
        .for_each(|(file, paths)| file.old_path = Some(paths[0].into()));
    lines(Index::new(after).check_change(&rules(rule), before, &patch).unwrap())
}

fn with_numbers(mut dataset: Dataset, columns: &[(&str, &[f64])]) -> Dataset {
    for (name, values) in columns {
        dataset.set_column(Column::from_numbers(*name, values.iter().copied().map(Some))).unwrap();
    }
    dataset
}

#[test]
fn a_forbidden_import_is_found_unless_a_test_has_it_or_types_are_allowed() {
    let dataset =
        project("core/a > ui/a; core/b ~ ui/a; core/a_test > ui/a; ui/b > core/a; ui/b > ui/a");
    let rule = |from: &str, types: bool| json!({ "forbid": "imports", "from": from, "to": ["ui"], "allow_types": types });
    assert_eq!(
        check(rule("part:core", false), &dataset),
        ["core/a: imports ui/a", "core/b: imports ui/a"]
    );
    assert_eq!(check(rule(".", true), &dataset), ["core/a: imports ui/a"]);
    let error = Index::new(&dataset).check(&rules(rule("coer", false))).unwrap_err().to_string();
    assert!(error.contains("no imports from coer to ui") && error.contains("\"core\""), "{error}");
}

#[test]
fn a_change_answers_only_for_imports_that_it_adds_or_moves_under_the_rule() {
    let rule = || json!({ "forbid": "imports", "from": "core", "to": "ui" });
    let before = project("core/a > ui/a; core/b; app/a > ui/a; app/b");
    let after = project("core/renamed > ui/a; core/b > ui/a; core/moved > ui/a; app/b");
    let found = check_change(
        rule(),
        [&before, &after],
        &[["core/a", "core/renamed"], ["app/a", "core/moved"]],
    );
    assert_eq!(found, ["core/b: imports ui/a", "core/moved: imports ui/a"]);
    assert!(check_change(rule(), [&before; 2], &[]).is_empty());
}

#[test]
fn a_change_answers_for_the_import_that_closes_a_cycle_and_not_for_old_cycles() {
    let rule = || json!({ "forbid": "cycles" });
    let before = project("x/a > x/b > x/c > x/a; y/a > y/b ~ y/a");
    assert_eq!(check(rule(), &before).len(), 1);
    let after = project("x/a > x/b > x/renamed > x/a; x/b > x/a; y/a > y/b > y/a");
    let found = check_change(rule(), [&before, &after], &[["x/c", "x/renamed"]]);
    assert_eq!(found, ["y/b: imports y/a, which closes the cycle y/b > y/a > y/b"]);

    let [before, after] = ["x/a > y/a; x/b; y/b", "x/a > y/a; y/b > x/b"].map(project);
    assert_eq!(
        check_change(rule(), [&before, &after], &[]),
        ["y/b: imports x/b, which closes the cycle y > x > y"]
    );
    assert!(check(json!({ "forbid": "cycles", "among": "files" }), &after).is_empty());
}

#[test]
fn a_change_answers_for_new_matches_and_for_those_that_it_makes_worse() {
    let rule = || json!({ "forbid": "matches", "filter": "complexity > 10 and commits > 0" });
    let files = |complexities, commits| {
        with_numbers(
            project("x/better; x/crossed; x/fine; x/same; x/worse"),
            &[(schema::COMPLEXITY, complexities), (schema::COMMITS, commits)],
        )
    };
    let before = files(&[30.0, 10.0, 1.0, 20.0, 20.0], &[1.0; 5]);
    let after = files(&[20.0, 11.0, 9.0, 20.0, 21.0], &[2.0; 5]);
    assert_eq!(check(rule(), &after).len(), 4);
    assert_eq!(
        check_change(rule(), [&before, &after], &[]),
        ["x/crossed: complexity is 11, commits is 2", "x/worse: complexity went from 20 to 21"]
    );
}

#[test]
fn only_the_hottest_files_are_held_to_a_bound_on_growth() {
    let files = |complexities| {
        with_numbers(
            project("x/cold; x/hot; x/warm"),
            &[(schema::COMPLEXITY, complexities), (schema::HOTSPOT, &[0.1, 1.0, 0.5])],
        )
    };
    let rule = json!({ "forbid": "hotspot_growth", "by": 5, "top": 2 });
    let found = check_change(rule, [&files(&[10.0; 3]), &files(&[90.0, 16.0, 15.0])], &[]);
    assert_eq!(found, ["x/hot: hotspot 1 grew in complexity from 10 to 16"]);
}

#[test]
fn a_rule_that_could_not_work_is_refused() {
    for (rule, message) in [
        (json!({ "forbid": "cycle" }), "`cycles`"),
        (json!({ "forbid": "cycles", "from": "core" }), "forbid = \"imports\""),
        (json!({ "forbid": "imports", "from": "core" }), "needs `from` and `to`"),
        (json!({ "forbid": "matches" }), "needs a `filter`"),
        (json!({ "forbid": "matches", "filtre": "lines > 1" }), "filtre"),
    ] {
        let error = serde_json::from_value::<Rule>(rule).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let rule = rules(json!({ "forbid": "matches", "filter": "linse > 1" }));
    assert!(Index::new(&project("x/a")).check(&rule).unwrap_err().to_string().contains("linse"));
}
