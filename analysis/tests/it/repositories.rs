use std::fs;

use sylva_analysis::read_source;

use crate::folder::*;
use crate::history::repo::{ADA, Repo, cells};

fn with_two_commits(repo: Option<Repo>) -> Option<Repo> {
    let mut repo = repo?;
    repo.change(ADA, &["old.c", "src/a.c"]);
    repo.git(&["tag", "-a", "v1", "-m", "First"]);
    repo.git(&["rm", "old.c"]);
    repo.change(ADA, &["src/a.c", "src/b.c"]);
    Some(repo)
}

fn listed(source: &std::path::Path) -> String {
    paths(&run(source, quick()).unwrap().dataset).join(" ")
}

#[test]
fn a_plain_folder_obeys_its_ignore_files() {
    let folder = Folder::with(&[
        (".gitignore", "*.tmp\nout/\n"),
        ("a.tmp", "x"),
        ("out/a.c", "x"),
        ("src/.gitignore", "!keep.tmp\n"),
        ("src/keep.tmp", "x"),
    ]);
    assert_eq!(listed(&folder.path), "src/keep.tmp");
    assert_fails(folder.analyze(quick().with_revision("HEAD")), "not a git repository");
}

#[test]
fn a_work_tree_has_its_tracked_and_its_uncommitted_files() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    repo.write(".gitignore", "src/\n");
    repo.write("src/untracked.c", "int ignored;");
    repo.write("new.c", "int fresh;");
    fs::remove_file(repo.path().join("src/b.c")).unwrap();
    let map = repo.map();
    assert_eq!(paths(&map), ["new.c", "src/a.c"]);
    assert!(skipped(&map).contains(&"src/b.c: not in the work tree".into()));
    assert_eq!(cells(&map, "new.c", &["commits"]), "-");
}

#[test]
fn a_repository_without_commits_has_its_files() {
    let Some(repo) = Repo::new() else { return };
    assert_fails(run(repo.path(), quick()), "it has no files");
    repo.write("a.c", "int first;");
    assert_eq!(listed(repo.path()), "a.c");
}

#[test]
fn a_revision_is_read_without_a_checkout() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    for revision in ["v1", "HEAD~1"] {
        let map = repo.analyze(quick().with_revision(revision)).dataset;
        assert_eq!(paths(&map), ["old.c", "src/a.c"]);
        let shown = read_source(repo.path(), &map, item(&map, "src/a.c")).unwrap();
        assert_eq!(shown.text, repo.git(&["show", "v1:src/a.c"]));
    }
    assert_fails(run(repo.path(), quick().with_revision("v9")), "no commit \"v9\"");
}

#[test]
fn every_form_of_a_repository_gives_the_same_table() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    let (bare, unconfigured) = (repo.clone_with("--bare"), repo.clone_with("--bare"));
    fs::remove_file(unconfigured.path().join("config")).unwrap();
    let empty = repo.clone_with("--no-checkout");
    let linked = Folder::named("linked");
    repo.git(&["worktree", "add", linked.path.to_str().unwrap()]);
    let sha256 = with_two_commits(Repo::with(&["init", "--object-format=sha256"])).unwrap();
    let (dot_git, sha256_git) = (repo.path().join(".git"), sha256.path().join(".git"));
    let clones = [&repo, &bare, &unconfigured, &empty, &sha256].map(Repo::path);
    for source in clones.into_iter().chain([&*linked.path, &dot_git, &sha256_git]) {
        let map = run(source, quick()).unwrap().dataset;
        assert_eq!(paths(&map), ["src/a.c", "src/b.c"], "{source:?}");
        assert_eq!(cells(&map, "src/a.c", &["lines", "commits"]), "22, 2", "{source:?}");
    }
}

#[test]
fn a_subfolder_has_its_own_paths_and_its_history() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    for options in [quick(), quick().with_revision("HEAD")] {
        let map = run(&repo.path().join("src"), options).unwrap().dataset;
        assert_eq!(paths(&map), ["a.c", "b.c"]);
        assert_eq!(cells(&map, "a.c", &["commits"]), "2");
        assert_eq!(map.origins()[0].subfolder, "src/");
    }
    let one_file = run(&repo.path().join("src/a.c"), quick()).unwrap().dataset;
    assert_eq!(cells(&one_file, "a.c", &["commits"]), "2");
}

#[test]
fn an_ignored_subfolder_is_a_plain_folder() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    repo.write(".gitignore", "*\n");
    repo.write("unpacked/a.c", "int archive;");
    assert_eq!(listed(&repo.path().join("unpacked")), "a.c");
}

#[test]
fn a_submodule_is_listed_whether_or_not_it_is_there() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    let head = repo.git(&["rev-parse", "HEAD"]);
    repo.git(&["update-index", "--add", "--cacheinfo", &format!("160000,{},sub", head.trim())]);
    repo.git(&["commit", "-m", "Add a submodule"]);
    assert_eq!(skipped(&repo.map()), ["sub: submodule"]);
    repo.write("sub/theirs.c", "int theirs;");
    assert_eq!(skipped(&repo.map()), ["sub: submodule"]);
    assert_eq!(skipped(&repo.analyze(quick().with_revision("HEAD")).dataset), ["sub: submodule"]);
}

#[test]
fn a_missing_blob_is_listed_and_warned_of() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    let blob = repo.git(&["rev-parse", "HEAD:src/b.c"]);
    let (fan, rest) = blob.trim().split_at(2);
    fs::remove_file(repo.path().join(".git/objects").join(fan).join(rest)).unwrap();
    let analysis = repo.analyze(quick().with_revision("HEAD"));
    assert_eq!(skipped(&analysis.dataset), ["src/b.c: blob missing"]);
    assert_warns(&analysis, "blobs are missing");
}

#[test]
fn reftable_is_named_with_the_way_out() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    // Older versions of git cannot make one, so its marks are set by hand.
    fs::create_dir(repo.path().join(".git/reftable")).unwrap();
    repo.git(&["config", "core.repositoryFormatVersion", "1"]);
    repo.git(&["config", "extensions.refStorage", "reftable"]);
    repo.write(".git/HEAD", "ref: refs/heads/.invalid\n");
    let analysis = repo.analyze(quick());
    assert_eq!(analysis.dataset.len(), 2);
    assert_warns(&analysis, "git refs migrate");
    assert_fails(run(repo.path(), quick().with_revision("HEAD")), "git refs migrate");
}

#[test]
fn the_web_address_has_no_credentials() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    for remote in ["https://me:secret@example.org/a/b.git", "git@example.org:a/b.git"] {
        repo.git(&["config", "remote.origin.url", remote]);
        assert_eq!(repo.map().origins()[0].web_url.as_deref(), Some("https://example.org/a/b"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn odd_paths_keep_their_history() {
    use std::os::unix::ffi::OsStrExt;

    let Some(mut repo) = Repo::new() else { return };
    for name in [&b"caf\xe9.c"[..], "é \"<a>\",.c".as_bytes()] {
        fs::write(repo.path().join(std::ffi::OsStr::from_bytes(name)), name).unwrap();
    }
    repo.commit(ADA);
    for options in [quick(), quick().with_revision("HEAD")] {
        let map = repo.analyze(options).dataset;
        assert_eq!(paths(&map), ["caf%E9.c", "é \"<a>\",.c"]);
        assert_eq!(cells(&map, "caf%E9.c", &["commits"]), "1");
    }
}

#[test]
fn a_damaged_index_is_named_with_the_way_out() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    repo.write(".git/index", "");
    assert_fails(run(repo.path(), quick()), "run `git reset`");
    assert_eq!(repo.analyze(quick().with_revision("HEAD")).dataset.len(), 2);
}

#[test]
fn an_object_that_claims_gigabytes_is_refused_unread() {
    let Some(repo) = with_two_commits(Repo::new()) else { return };
    let id = repo.git(&["rev-parse", "HEAD^{tree}"]);
    let file = repo.path().join(format!(".git/objects/{}/{}", &id[..2], id[2..].trim()));
    // The start of a zlib stream, with 256 bytes that are stored as they are.
    let start = [&[0x78, 1, 0, 0, 1, 0xff, 0xfe][..], b"tree 3000000000\0", &[0; 240]].concat();
    fs::remove_file(&file).unwrap();
    fs::write(file, start).unwrap();
    assert_fails(run(repo.path(), quick().with_revision("HEAD")), "over the limit of 512 MiB");
}
