//! What is personal stays out of the results. The home folder here is made up.

use crate::sandbox::{Sandbox, outcome};

#[test]
fn the_users_own_ignore_file_hides_untracked_files() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.write("notes.md", "walrus");
    sandbox.write("todo.md", "lantern");
    let listed = || sandbox.ok("export --no-metrics --no-history");
    sandbox.write("../config/git/ignore", "notes.md\nretry.py\n");
    let files = listed();
    assert!(!files.contains("notes.md") && files.contains("todo.md") && files.contains("retry.py"));
    sandbox.write("../gitconfig", "[include]\npath = more\n");
    sandbox.write("../more", "[core]\nexcludesFile = ../ignore\n");
    sandbox.write("../ignore", "todo.md\n");
    let files = listed();
    assert!(files.contains("notes.md") && !files.contains("todo.md"));
}

#[cfg(unix)]
#[test]
fn a_home_folder_gets_a_warning() {
    let sandbox = Sandbox::with_project();
    let message = |source| {
        outcome(sandbox.command(&format!("export {source}")).env("HOME", sandbox.path(""))).stderr
    };
    assert!(message(".").contains("is your home folder") && !message("src").contains("home"));
}

#[test]
fn an_anonymized_map_has_no_names_among_its_words() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    for number in 0..5 {
        sandbox.write(
            &format!("src/pots/{number}.py"),
            "# By Renée Alders (ralders), Renee Alders\nglaze = kiln\ndef askAlders(): pass\n",
        );
    }
    sandbox.git(&["add", "."]);
    sandbox.git(&["commit", "--author", "Renée Alders <r@example.org>", "-m", "Add pots"]);
    sandbox.ok("map --anonymize --no-page --no-picture --topics 4");
    let told = ["files", "topics", "topic-words"]
        .map(|table| sandbox.ok(&format!("export sylva-map --table {table}")));
    let symbol = sandbox.json("find ask -i sylva-map --json")[0]["symbol"].to_string();
    let charted = sandbox.ok("export sylva-map --format codecharta2");
    let told = (told.concat() + &charted + &symbol).to_lowercase();
    assert!(
        told.contains("glaze")
            && !told.contains("alder")
            && !told.contains("renée")
            && !told.contains("renee")
    );
}
