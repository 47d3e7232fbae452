use sylva_analysis::{Match, find, similar, topics};

use crate::folder::*;
use crate::history::repo::{ADA, BOB, Repo};

fn ranking(matches: &[Match]) -> Vec<&str> {
    matches.iter().map(|found| found.path.as_str()).collect()
}

#[test]
fn names_and_joined_or_split_spellings_are_evidence() {
    let folder = Folder::with(&[
        ("a.py", "autosave = timer"),
        ("b.py", "darkMode = theme"),
        ("c.py", "printer = page"),
        ("printer.py", "printer = page"),
    ]);
    let map = folder.map(quick());
    assert_eq!(ranking(&find(&map, "auto save", 9).unwrap()), ["a.py"]);
    assert_eq!(ranking(&find(&map, "darkmode", 9).unwrap()), ["b.py"]);
    assert_eq!(ranking(&find(&map, "printers", 9).unwrap()), ["printer.py", "c.py"]);
    assert!(find(&map, "unicorn", 9).unwrap().is_empty());
    assert_fails(find(&map, "of the", 9), "stop words");
}

#[test]
fn a_keyword_in_the_query_does_not_lead_away_from_the_code() {
    let files = [("a.cpp", "auto save;"), ("b.cpp", "auto save;"), ("notes.bat", "auto auto")];
    let folder = Folder::with(&files);
    folder.write("c.cpp", "int other;");
    let found = find(&folder.map(quick()), "auto save", 9).unwrap();
    assert_eq!(ranking(&found), ["a.cpp", "b.cpp", "notes.bat"]);
}

#[test]
fn commit_messages_are_evidence() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c", "b.c"]);
    repo.grow("b.c");
    repo.git(&["commit", "-am", "Stop the flickering"]);
    let found = find(&repo.map(), "flickering", 9).unwrap();
    assert_eq!(ranking(&found), ["b.c"]);
    assert!(found[0].reason.starts_with("commits say flicker"));
}

#[test]
fn similar_ranks_a_copy_first_and_then_its_theme() {
    let folder = Folder::themed();
    folder.write("copy.py", themed_text(2, 4));
    let map = folder.map(three_topics());
    let found = similar(&map, "copy.py", 10).unwrap();
    assert_eq!(found[0].path, "wire/4.py");
    assert!(found[0].score > 0.99 && found[0].reason.starts_with("both say"));
    assert!(ranking(&found).iter().all(|path| path.starts_with("wire/")));
    assert_eq!(ranking(&similar(&map, "wire", 1).unwrap()), ["copy.py"]);
    assert_fails(similar(&map, "0.py", 1), "could be money/0.py or paint/0.py");
    assert_fails(similar(&map, "cpy.py", 1), "copy.py");
}

#[test]
fn a_topic_names_its_files_and_its_people() {
    let Some(mut repo) = Repo::new() else { return };
    for (theme, author, files) in [(0, ADA, 6), (1, BOB, 4), (2, BOB, 2)] {
        for number in 0..files {
            repo.write(&format!("{}/{number}.py", THEMES[theme].0), &themed_text(theme, number));
        }
        repo.commit(author);
    }
    let summaries = topics(&run(repo.path(), three_topics()).unwrap().dataset).unwrap();
    let first = &summaries[0];
    assert_eq!((first.items, first.share, first.lines), (6, 0.5, Some(48)));
    assert!(first.chief_items.iter().all(|path| path.starts_with("money/")));
    assert_eq!(first.people, ["Ada Lovelace"]);
    assert_fails(topics(&repo.map()), "no topics");
}
