use std::collections::BTreeSet;

use sylva_analysis::Options;

use super::repo::{ADA, BOB, CYD, DAY, Repo, cells};

#[test]
fn counts_agree_with_git_through_renames_merges_and_a_mailmap() {
    let Some(mut repo) = Repo::new() else { return };
    let mut random = fastrand::Rng::with_seed(3);
    let authors = [ADA, BOB, CYD, "Countess <countess@example.com>"];
    let mut paths: Vec<_> = (0..6).map(|index| format!("old/file{index}.c")).collect();
    repo.write(".mailmap", &format!("{ADA} <countess@example.com>\n"));
    repo.change(ADA, &paths.iter().map(String::as_str).collect::<Vec<_>>());
    for round in 0..6 {
        repo.git(&["checkout", "-B", "side"]);
        repo.change(authors[random.usize(..4)], &[&paths[random.usize(..3)]]);
        repo.git(&["checkout", "main"]);
        repo.change(authors[random.usize(..4)], &[&paths[random.usize(3..6)]]);
        repo.git(&["merge", "--no-ff", "side", "-m", "Merge"]);
        let moved = &mut paths[random.usize(..6)];
        let new_path = format!("moved{round}.c");
        repo.git(&["mv", moved, &new_path]);
        repo.change(authors[random.usize(..4)], &[&new_path]);
        *moved = new_path;
    }

    let dataset = repo.map();
    repo.git(&["gc", "--aggressive"]);
    assert_eq!(repo.map().items(), dataset.items(), "packed objects read as loose ones do");
    for path in &paths {
        let log =
            repo.git(&["log", "--follow", "--no-merges", "--numstat", "--format=@%aN", "--", path]);
        let names: Vec<_> = log.lines().filter(|line| line.starts_with('@')).collect();
        let numbers = log.lines().flat_map(|line| line.split('\t').take(2));
        let churn: u32 = numbers.filter_map(|number| number.parse::<u32>().ok()).sum();
        let expected = format!("{}, {}, {churn}", names.len(), BTreeSet::from_iter(&names).len());
        assert_eq!(cells(&dataset, path, &["commits", "authors", "churn"]), expected, "{path}");
    }
}

#[test]
fn a_branch_that_still_uses_the_old_name_counts() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["old/a.c"]);
    repo.git(&["branch", "side"]);
    repo.git(&["mv", "old", "new"]);
    repo.commit(ADA);
    repo.git(&["checkout", "side"]);
    repo.change(BOB, &["old/a.c"]);
    repo.git(&["checkout", "main"]);
    repo.git(&["merge", "side", "-m", "Merge"]);
    assert_eq!(cells(&repo.map(), "new/a.c", &["commits", "authors"]), "3, 2");
}

#[test]
fn a_path_that_is_used_again_is_a_new_file_unless_the_deletion_is_reverted() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["reused.c", "restored.c", "kept.c"]);
    repo.git(&["rm", "reused.c", "restored.c"]);
    repo.commit(ADA);
    repo.git(&["checkout", "HEAD~", "--", "restored.c"]);
    repo.write("reused.c", "int other;\n");
    repo.commit(BOB);
    let dataset = repo.map();
    assert_eq!(cells(&dataset, "reused.c", &["commits", "first_changed"]), "1, 2020-01-03");
    assert_eq!(cells(&dataset, "restored.c", &["commits", "first_changed"]), "3, 2020-01-01");
}

#[test]
fn an_uncommitted_file_has_no_history_even_at_a_dead_path() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c", "b.c"]);
    repo.git(&["rm", "b.c"]);
    repo.commit(ADA);
    repo.grow("b.c");
    assert_eq!(cells(&repo.map(), "b.c", &["commits", "authors", "last_changed"]), "-, -, -");
}

#[test]
fn a_past_revision_knows_nothing_of_later_commits() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    repo.time += 400 * DAY;
    repo.change(BOB, &["a.c"]);
    let columns = ["commits", "recent_commits", "last_changed"];
    let past = repo.analyze(Options::default().with_cache(false).with_revision("HEAD~")).dataset;
    assert_eq!(cells(&past, "a.c", &columns), "1, 1, 2020-01-01");
    assert_eq!(cells(&repo.map(), "a.c", &columns), "2, 1, 2021-02-05");
}

#[test]
fn files_that_keep_changing_together_get_an_edge() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c", "b.c", "c.c"]);
    (0..3).for_each(|_| repo.change(ADA, &["a.c", "b.c"]));
    let dataset = repo.map();
    let edges = dataset.edges().iter().filter(|edge| &*edge.kind == "cochange");
    let edges: Vec<_> = edges
        .map(|edge| (dataset.key(edge.source), dataset.key(edge.target), edge.weight))
        .collect();
    assert_eq!(edges, [("a.c", "b.c", 4.0)]);
}

#[test]
fn a_warm_stale_or_damaged_cache_gives_the_cold_result() {
    let Some(mut repo) = Repo::new() else { return };
    let cache = tempfile::tempdir().unwrap();
    let check = |repo: &Repo| {
        let warm = repo.analyze(Options::default().with_cache_folder(cache.path())).dataset;
        let cold = repo.map();
        assert_eq!((warm.items(), warm.authorship()), (cold.items(), cold.authorship()));
    };
    repo.change(ADA, &["a.c", "b.c"]);
    check(&repo);
    repo.change(BOB, &["a.c"]);
    check(&repo);
    repo.git(&["reset", "--hard", "HEAD~"]);
    check(&repo);
    repo.change(CYD, &["b.c"]);
    check(&repo);
    // The cached commit becomes a merge's second parent, and then its first.
    for branch in ["one", "two"] {
        repo.git(&["checkout", "-b", branch, "HEAD~"]);
        repo.change(BOB, &[&format!("{branch}.c")]);
        if branch == "two" {
            repo.git(&["checkout", "one"]);
        }
        repo.git(&["merge", "--no-edit", "@{-1}"]);
        check(&repo);
    }

    let entries = ignore::WalkBuilder::new(cache.path()).standard_filters(false).build().flatten();
    let logs: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("history-"))
        .collect();
    assert_eq!(logs.len(), 1);
    let mut bytes = std::fs::read(logs[0].path()).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    std::fs::write(logs[0].path(), bytes).unwrap();
    check(&repo);
}

#[test]
fn a_merged_subtree_keeps_its_own_history_where_its_paths_collide() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["main.c"]);
    repo.git(&["switch", "--orphan", "library"]);
    repo.change(BOB, &["other.c"]);
    for text in ["int first;\n", "int second;\n"] {
        repo.write("main.c", text);
        repo.commit(BOB);
    }
    repo.git(&["switch", "main"]);
    repo.git(&["merge", "-s", "ours", "--no-commit", "--allow-unrelated-histories", "library"]);
    repo.git(&["read-tree", "--prefix=sub/", "-u", "library"]);
    repo.commit(ADA);
    let counts = |repo: &Repo| {
        let map = repo.map();
        ["main.c", "sub/main.c", "sub/other.c"]
            .map(|path| cells(&map, path, &["commits", "authors"]))
    };
    assert_eq!(counts(&repo), ["1, 1", "2, 1", "1, 1"]);
    repo.change(CYD, &["main.c", "sub/main.c"]);
    assert_eq!(counts(&repo), ["2, 2", "3, 2", "1, 1"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_subfolder_whose_name_is_not_utf8_has_its_history() {
    use std::os::unix::ffi::OsStrExt;
    let Some(mut repo) = Repo::new() else { return };
    let folder = repo.path().join(std::ffi::OsStr::from_bytes(b"caf\xe9"));
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("menu.c"), "int soup;\n").unwrap();
    repo.commit(ADA);
    for options in [Options::default(), Options::default().with_revision("HEAD")] {
        let analysis =
            sylva_analysis::analyze(&[&folder], &options.with_cache(false), &Default::default());
        assert_eq!(cells(&analysis.unwrap().dataset, "menu.c", &["commits"]), "1");
    }
}

#[test]
fn a_rename_that_is_not_committed_keeps_the_history() {
    let Some(mut repo) = Repo::new() else { return };
    (0..2).for_each(|_| repo.change(ADA, &["staged.c", "plain.c"]));
    repo.git(&["mv", "staged.c", "one.c"]);
    std::fs::rename(repo.path().join("plain.c"), repo.path().join("two.c")).unwrap();
    ["two.c", "new.c"].iter().for_each(|path| repo.grow(path));
    let dataset = repo.map();
    assert_eq!(
        ["one.c", "two.c", "new.c"].map(|path| cells(&dataset, path, &["commits"])),
        ["2", "2", "-"]
    );
}

#[test]
fn a_replaced_commit_reaches_a_warm_cache() {
    let Some(mut repo) = Repo::new() else { return };
    (0..4).for_each(|_| repo.change(ADA, &["a.c"]));
    let cache = tempfile::tempdir().unwrap();
    let counts = || {
        let analysis = repo.analyze(Options::default().with_cache_folder(cache.path()));
        let ours = cells(&analysis.dataset, "a.c", &["commits"]);
        (ours, repo.git(&["rev-list", "--count", "HEAD"]).trim().to_owned())
    };
    assert_eq!(counts(), ("4".into(), "4".into()));
    repo.git(&["replace", "--graft", "HEAD~1"]);
    assert_eq!(counts(), ("2".into(), "2".into()));
}
