//! `sylva changes`.

use crate::sandbox::Sandbox;

#[test]
fn the_table_json_and_markdown_tell_of_the_same_change() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let topics = sandbox.json("changes v1.0 v2.0 --json");
    let [topic] = &topics.as_array().unwrap()[..] else { panic!("{topics}") };
    assert_eq!(
        (&topic["files"][0]["path"], &topic["added"]),
        (&"src/net/retry.py".into(), &29.into())
    );
    assert_eq!(topic["authors"], serde_json::json!([{"author": "Ada", "commits": 4}]));

    let label = topic["label"].as_str().unwrap();
    let table = sandbox.ok("changes v1.0 v2.0 --by topic");
    assert!(
        table.starts_with("v1.0 to v2.0: 1 file, +29 -0 lines, 4 commits, 1 author\n"),
        "{table}"
    );
    assert!(
        table.lines().any(|row| row.starts_with(label) && row.ends_with("src/net/retry.py  Ada")),
        "{table}"
    );
    let markdown = sandbox.ok("changes v1.0 --markdown --by topic");
    assert!(
        markdown.contains(&format!(
            "| {label} | 1 | +29&nbsp;-0 | `src/net/retry.py` | Ada | Retry late packets |"
        )),
        "{markdown}"
    );
}

#[test]
fn no_change_is_an_answer_and_an_unknown_revision_an_error() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    assert_eq!(sandbox.ok("changes v2.0 HEAD"), "v2.0 to HEAD: no file changed\n");
    assert_eq!(sandbox.json("changes v2.0 --json"), serde_json::json!([]));
    sandbox.fails("changes v3.0", 1, "no commit \"v3.0\"");
    Sandbox::with_project().fails("changes v1.0", 1, "not a git repository");
}

#[test]
fn parts_and_topics_have_the_names_that_other_commands_give_them() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let files = sandbox.json("export --rev v2.0 --format json --filter path~retry.py");
    assert_eq!(sandbox.json("changes v1.0..v2.0 --json")[0]["label"], files[0]["topic_label"]);
    let part = files[0]["part"].as_str().unwrap();
    assert!(sandbox.ok("changes v1.0..v2.0").lines().nth(3).unwrap().starts_with(part));
}
