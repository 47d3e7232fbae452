mod impact;
mod team;
mod trends;

use sylva_analysis::{Expert, Options, Proposal, experts, hotspots, reviewers};

use crate::history::repo::{ADA, BOB, CYD, DAY, Repo};

/// Ada wrote the parser and left; Bob keeps it now, and Cyd alone knows the screens.
fn project() -> Option<Repo> {
    let mut repo = Repo::new()?;
    repo.change(ADA, &["parser/lexer.c", "parser/tree.c"]);
    (0..5).for_each(|_| repo.change(ADA, &["parser/tree.c"]));
    repo.time += 1000 * DAY;
    repo.change(CYD, &["screen/menu.c", "screen/window.c"]);
    (0..3).for_each(|_| repo.change(BOB, &["parser/lexer.c", "NEWS.md"]));
    Some(repo)
}

fn names(experts: &[Expert]) -> Vec<&str> {
    experts.iter().map(|expert| expert.author.as_str()).collect()
}

#[test]
fn code_that_changes_now_is_hotter_than_code_that_did_and_prose_is_not_hot() {
    let Some(repo) = project() else { return };
    let found = hotspots(&repo.map(), 10).unwrap();
    let paths: Vec<_> = found.iter().map(|hotspot| hotspot.path.as_str()).collect();
    assert_eq!(paths, ["parser/lexer.c", "screen/menu.c", "screen/window.c", "parser/tree.c"]);
    assert_eq!(found[0].score, 1.0);
    assert_eq!(
        found[0].reason,
        "complexity 48; worst is parserlexerc0 (2), line 1; 4 commits, 3 recent, last 2022-10-06"
    );
}

#[test]
fn experts_flag_what_only_one_person_knows() {
    let Some(repo) = project() else { return };
    let found = experts(&repo.map(), &["screen/"], 1).unwrap();
    assert_eq!(names(&found), ["Cyd Charisse"]);
    assert_eq!(found[0].sole_files, ["screen/menu.c", "screen/window.c"]);
    assert!(found[0].reason.ends_with("the only one who knows 2 files"), "{}", found[0].reason);
    assert!(
        experts(&repo.map(), &["parser/lexer.c"], 3)
            .unwrap()
            .iter()
            .all(|one| one.sole_files.is_empty())
    );
}

#[test]
fn the_expert_who_has_left_is_marked_and_no_reviewer() {
    let Some(repo) = project() else { return };
    let dataset = repo.map();
    let found = experts(&dataset, &["parser/tree.c"], 1).unwrap();
    assert_eq!((names(&found), found[0].active), (vec!["Ada Lovelace"], false));
    assert!(found[0].reason.ends_with("has left, last seen 2020-01-06"), "{}", found[0].reason);
    let found = reviewers(&dataset, &Proposal::from_paths(["parser/tree.c"]), 9).unwrap();
    assert_eq!(names(&found), ["Bob Noyce", "Cyd Charisse"]);
}

#[test]
fn a_new_file_gets_the_people_of_files_like_it() {
    let Some(repo) = project() else { return };
    let found = reviewers(&repo.map(), &Proposal::from_paths(["screen/dialog.c"]), 1).unwrap();
    assert_eq!(names(&found), ["Cyd Charisse"]);
    assert!(found[0].reason.contains("such as screen/"), "{}", found[0].reason);
}

#[test]
fn a_diff_leaves_out_its_own_author_and_what_the_base_did_since() {
    let Some(mut repo) = project() else { return };
    repo.git(&["branch", "topic"]);
    repo.change(CYD, &["screen/menu.c"]);
    repo.git(&["checkout", "topic"]);
    repo.change("bob <bob@example.org>", &["parser/lexer.c"]);
    let found =
        reviewers(&repo.map(), &Proposal::from_diff(repo.path(), "main").unwrap(), 5).unwrap();
    let mut found: Vec<_> = found.iter().map(|one| (one.author.as_str(), one.files)).collect();
    found.sort_unstable();
    assert_eq!(found, [("Cyd Charisse", 0)]);
    assert_eq!(Proposal::from_diff(repo.path(), "HEAD").unwrap().patch().files, []);
}

#[test]
fn a_misspelled_folder_and_a_map_without_history_are_explained() {
    let Some(repo) = project() else { return };
    let misspelled = experts(&repo.map(), &["praser"], 3).unwrap_err().to_string();
    assert!(misspelled.contains("did you mean \"parser\""), "{misspelled}");
    let bare = repo.analyze(Options::default().with_cache(false).with_history(false)).dataset;
    assert!(hotspots(&bare, 3).unwrap_err().to_string().contains("no history"));
    assert!(experts(&bare, &["parser"], 3).unwrap_err().to_string().contains("no history"));
}

#[test]
fn a_file_that_was_set_aside_is_named_as_such_unless_others_come_with_it() {
    let Some(mut repo) = project() else { return };
    repo.change(ADA, &["third_party/zip/zip.c"]);
    let dataset = repo.map();
    let alone = experts(&dataset, &["third_party/zip/zip.c"], 3).unwrap_err().to_string();
    assert!(alone.contains("was set aside"), "{alone}");
    let together = experts(&dataset, &["third_party", "screen"], 3).unwrap();
    assert_eq!(together, experts(&dataset, &["screen"], 3).unwrap());
}

#[test]
fn a_few_branches_are_hotter_than_many_plain_functions() {
    let Some(mut repo) = Repo::new() else { return };
    let plain: String = (0..60).map(|index| format!("void check{index}(void) {{}}\n")).collect();
    repo.write("checks.c", &plain);
    repo.change(ADA, &["logic.c"]);
    assert_eq!(hotspots(&repo.map(), 1).unwrap()[0].path, "logic.c");
}
