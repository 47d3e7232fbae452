//! The questions that rest on a history: `people`, `impact`, `trends`, and what they share with the others.

use crate::sandbox::{Sandbox, png_shape};

#[test]
fn a_saved_map_answers_as_its_source_does() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.ok("map --no-picture --no-page");
    for question in [
        "people",
        "people --json --by part",
        "trends --json",
        "hotspots --by part",
        "impact src/net/retry.py",
    ] {
        assert_eq!(
            sandbox.ok(&format!("{question} -i sylva-map")),
            sandbox.ok(question),
            "{question}"
        );
    }
    let people = sandbox.json("people --json --filter path~src/ui");
    assert_eq!((people.as_array().unwrap().len(), &people[0]["author"]), (1, &"Grace".into()));
    assert_eq!(
        (&people[0]["active"], &people[0]["last_commit"]),
        (&true.into(), &"2024-01-02".into())
    );
}

#[test]
fn trends_are_drawn_as_svg_or_png() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let table = sandbox.ok("trends -o trends.svg --name <b>&");
    assert!(table.lines().nth(1).unwrap().starts_with("2024-01"), "{table}");
    let svg = sandbox.text("trends.svg");
    assert!(svg.contains("Churn") && !svg.contains("<b>"));
    sandbox.ok("trends -o trends.png --theme dark");
    assert_eq!(png_shape(&sandbox.bytes("trends.png"))[..2], [1920, 1200]);
    sandbox.fails("trends -o trends.pdf", 2, ".png or .svg");
}

#[test]
fn a_misspelled_file_is_taken_for_a_new_one_with_a_warning() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    for command in ["experts", "reviewers", "impact"] {
        let outcome = sandbox.run(&format!("{command} src/net/retyr.py"));
        assert_eq!(outcome.code, Some(0));
        assert!(
            outcome.stderr.contains("taken for a new file; did you mean \"src/net/retry.py\"?"),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn no_one_to_suggest_is_no_failure() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    assert_eq!(sandbox.json("reviewers --diff HEAD --json"), serde_json::json!([]));
    sandbox.write("Cargo.lock", "version = 4\n");
    sandbox.commit("Cargo.lock", "Ada", 20, "Lock");
    for command in ["reviewers", "impact"] {
        assert_eq!(sandbox.json(&format!("{command} --diff HEAD^! --json")), serde_json::json!([]));
    }
}

#[test]
fn impact_sees_an_edit_that_is_not_committed() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.write("src/net/client.py", "from . import retry\n");
    sandbox.commit("src", "Ada", 20, "Add a client");
    sandbox.write("src/net/retry.py", "def resend(): pass\n");
    let rows = sandbox.json("impact --diff HEAD --json");
    let importers = rows.as_array().unwrap().iter().filter(|row| row["relation"] == "importer");
    let mut paths: Vec<&str> = importers.filter_map(|row| row["path"].as_str()).collect();
    paths.sort_unstable();
    assert_eq!(paths, ["src/net/client.py", "src/net/timeout.py"]);
}
