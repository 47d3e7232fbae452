use sylva_analysis::{Analysis, Options};

use super::repo::{ADA, BOB, Repo, cells};

/// `b.c` is added and never changed; `a.c` is changed, and then moved and changed at once.
fn fill(mut repo: Repo) -> Repo {
    repo.change(ADA, &["a.c", "b.c"]);
    repo.change(ADA, &["a.c"]);
    std::fs::create_dir(repo.path().join("src")).unwrap();
    repo.git(&["mv", "a.c", "src"]);
    repo.change(BOB, &["src/a.c"]);
    repo
}

fn analyze_clone(flag: &str, warning: &str) -> Option<Analysis> {
    let analysis =
        fill(Repo::new()?).clone_with(flag).analyze(Options::default().with_cache(false));
    assert!(analysis.warnings.iter().any(|text| text.contains(warning)), "{:?}", analysis.warnings);
    Some(analysis)
}

#[test]
fn a_shallow_clone_warns_and_credits_no_one_for_its_first_commit() {
    let Some(Analysis { dataset, .. }) = analyze_clone("--depth=2", "shallow") else { return };
    let columns = ["commits", "main_author", "first_changed"];
    assert_eq!(cells(&dataset, "src/a.c", &columns), "1, Bob Noyce, -");
    assert_eq!(cells(&dataset, "b.c", &columns), "-, -, -");
}

#[test]
fn a_clone_without_blobs_warns_and_keeps_the_counts() {
    let Some(Analysis { dataset, .. }) = analyze_clone("--filter=blob:none", "blobs") else {
        return;
    };
    assert_eq!(cells(&dataset, "src/a.c", &["commits", "authors", "churn"]), "3, 2, -");
    assert_eq!(cells(&dataset, "b.c", &["commits", "churn"]), "1, 21");
}

#[test]
fn a_clone_without_trees_warns_and_knows_no_history() {
    let Some(Analysis { dataset, .. }) = analyze_clone("--filter=tree:0", "trees") else { return };
    assert_eq!(cells(&dataset, "src/a.c", &["commits", "functions"]), "-, 23");
}

#[test]
fn bare_and_sha256_repositories_give_the_same_history() {
    let Some(plain) = Repo::new().map(fill) else { return };
    let sha256 = fill(Repo::with(&["init", "--object-format=sha256"]).unwrap());
    for repo in [&plain, &plain.clone_with("--bare"), &sha256] {
        assert_eq!(cells(&repo.map(), "src/a.c", &["commits", "authors", "churn"]), "3, 2, 23");
    }
}

#[test]
fn git_settings_change_nothing_and_start_no_program() {
    let Some(repo) = Repo::new().map(fill) else { return };
    let before = repo.map();
    repo.write(".git/info/attributes", "* diff=spy filter=spy\n");
    repo.write(".git/names", &format!("Someone Else <else@example.org> {ADA}\n"));
    let spy = format!("touch {}", repo.path().join(".git/ran").display());
    for key in ["diff.spy.textconv", "diff.external", "filter.spy.clean", "filter.spy.smudge"] {
        repo.git(&["config", key, &spy]);
    }
    repo.git(&["config", "diff.renames", "false"]);
    repo.git(&["config", "mailmap.file", ".git/names"]);
    assert_eq!(repo.map().items(), before.items());
    assert!(!repo.path().join(".git/ran").exists());
}

#[test]
fn blobs_that_are_fetched_later_reach_a_warm_cache() {
    let Some(origin) = Repo::new().map(fill) else { return };
    let (clone, cache) = (origin.clone_with("--filter=blob:none"), tempfile::tempdir().unwrap());
    let churn = || {
        let analysis = clone.analyze(Options::default().with_cache_folder(cache.path()));
        cells(&analysis.dataset, "src/a.c", &["churn"])
    };
    assert_eq!([churn(), churn()], ["-", "-"]);
    clone.git(&["log", "--numstat"]);
    assert_eq!(churn(), "23");
}
