//! A source cannot make the analysis run a program, or read outside the source.

use std::fs;
use std::os::unix::fs::symlink;

use sylva_analysis::read_source;

use crate::folder::*;
use crate::history::repo::{ADA, Repo, cells};

#[test]
fn links_are_listed_and_never_followed() {
    let outside = Folder::with(&[("outside.c", "int outside;"), ("rules", "a.c\n")]);
    let folder = Folder::with(&[("a.c", "int inside;")]);
    symlink(outside.path.join("outside.c"), folder.path.join("file.c")).unwrap();
    symlink(&outside.path, folder.path.join("folder")).unwrap();
    symlink(".", folder.path.join("loop")).unwrap();
    symlink(outside.path.join("rules"), folder.path.join(".gitignore")).unwrap();
    symlink(outside.path.join("rules"), folder.path.join("sylva.toml")).unwrap();
    let map = folder.map(quick().with_keep_all(true));
    assert_eq!(paths(&map), ["a.c"]);
    assert!(map.skipped().iter().all(|file| file.reason == "symbolic link"));
    assert_eq!(map.skipped().len(), 5);
}

#[test]
fn a_tracked_folder_that_became_a_link_is_not_followed() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c", "src/b.c"]);
    let outside = Folder::with(&[("b.c", "int outside;")]);
    let before = repo.map();
    fs::remove_dir_all(repo.path().join("src")).unwrap();
    symlink(&outside.path, repo.path().join("src")).unwrap();
    assert_eq!(paths(&repo.map()), ["a.c"]);
    let shown = read_source(repo.path(), &before, item(&before, "src/b.c")).unwrap();
    assert_eq!((shown.text, shown.file), (repo.git(&["show", "HEAD:src/b.c"]), None));
}

#[test]
fn git_configuration_runs_nothing_and_reads_nothing_outside() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write(".gitattributes", "* filter=own diff=own\n");
    repo.change(ADA, &["a.c"]);
    repo.change(ADA, &["a.c"]);
    let head = repo.git(&["rev-parse", "HEAD"]);
    let outside = Folder::with(&[
        ("outside.c", "int outside;"),
        ("mailmap", "Somebody Else <ada@example.org>\n"),
        (".mailmap", "Somebody Else <ada@example.org>\n"),
        ("config", "[remote \"origin\"]\nurl = https://example.org/outside\n"),
        ("ignore", "new.c\n"),
        ("shallow", &head),
    ]);
    // The ignore file is the one that is read, if it is a plain file.
    make_pipe(outside.path.join("pipe"));
    let place = outside.path.display();
    let command = format!("touch {place}/ran");
    let config = fs::read_to_string(repo.path().join(".git/config")).unwrap()
        + &format!(
            "[core]\nworktree = {place}\nfsmonitor = {command}\nexcludesFile = {place}/pipe\n\
             [filter \"own\"]\nclean = {command}\nsmudge = {command}\n\
             [diff \"own\"]\ntextconv = {command}\ncommand = {command}\n\
             [mailmap]\nfile = {place}/mailmap\n[include]\npath = {place}/config\n\
             [gitoxide \"core\"]\nshallowFile = {place}/shallow\nindexFile = {place}/ignore\n"
        );
    repo.write(".git/config", &config);
    repo.write("new.c", "int fresh;");
    let map = repo.map();
    assert_eq!(paths(&map), ["a.c", "new.c"]);
    assert_eq!(cells(&map, "a.c", &["commits", "main_author"]), "2, Ada Lovelace");
    assert_eq!(map.origins()[0].web_url, None);
    assert!(!outside.path.join("ran").exists());
}

#[test]
fn settings_cannot_name_a_file_outside() {
    let folder = Folder::with(&[("a.c", "int inside;")]);
    let outside = folder.write("../outside.csv", "path,outside\na.c,1\n");
    symlink(&outside, folder.path.join("link.csv")).unwrap();
    folder.write(".git/config", "path,token\na.c,1\n");
    for key in ["join", "like"] {
        for file in ["../outside.csv", ".git/config", "link.csv", outside.to_str().unwrap()] {
            folder.write("sylva.toml", format!("{key} = {file:?}"));
            assert_fails(folder.analyze(quick()), "inside this folder");
        }
    }
}

#[test]
fn a_linked_map_is_not_opened_in_place_of_the_source() {
    let (folder, outside) = (Folder::with(&[("a.c", "int inside;")]), Folder::themed());
    outside.map(quick()).save(outside.path.join("map.sylva")).unwrap();
    symlink(outside.path.join("map.sylva"), folder.path.join("map.sylva")).unwrap();
    let open = |path| sylva_analysis::open(path, &quick(), &Default::default()).unwrap();
    assert_eq!(paths(&open(&folder.path).dataset), ["a.c"]);
    assert_warns(&open(&outside.path), "not the files beside it");
}

#[test]
fn a_source_behind_a_link_is_named_as_it_was_typed() {
    let folder = Folder::with(&[("a.c", "int inside;")]);
    let link = folder.path.with_file_name("alias");
    symlink(&folder.path, &link).unwrap();
    assert_eq!(run(&link, quick()).unwrap().dataset.name(), "alias");
}

#[test]
fn a_socket_is_listed_and_not_opened() {
    let folder = Folder::with(&[("a.c", "int inside;")]);
    let _socket = std::os::unix::net::UnixListener::bind(folder.path.join("b.c")).unwrap();
    assert_eq!(skipped(&folder.map(quick())), ["b.c: not a regular file"]);
}

#[test]
fn a_pipe_in_the_git_directory_is_named_and_not_waited_for() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    let (shared, linked) = (repo.clone_with("--bare"), Folder::named("linked"));
    let store = format!("{}\n", repo.path().join(".git/objects").display());
    shared.write("objects/info/alternates", &store);
    repo.git(&["worktree", "add", linked.path.to_str().unwrap()]);
    for name in ["packed-refs", "shallow", "refs/tags/v1", "objects/pack/pack-1.idx"] {
        let pipe = make_pipe(repo.path().join(".git").join(name));
        for source in [repo.path(), &linked.path] {
            assert_warns(&run(source, quick()).unwrap(), &format!("{name} is a pipe"));
        }
        if name.starts_with("objects") {
            assert_fails(run(shared.path(), quick()), "is a pipe");
        }
        fs::remove_file(pipe).unwrap();
    }
    symlink("/dev/null", repo.path().join(".git/shallow")).unwrap();
    assert_warns(&repo.analyze(quick()), "shallow is a pipe or a device");
}

#[test]
fn a_pipe_among_the_files_is_not_waited_for() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    for name in ["sylva.toml", ".gitattributes", ".gitignore", ".mailmap", "bugs.csv"] {
        make_pipe(repo.path().join(name));
    }
    let map = repo.map();
    assert_eq!((paths(&map), map.skipped().len()), (vec!["a.c"], 5));
}

#[test]
fn committed_files_cannot_pose_as_the_git_directory_of_another_repository() {
    let (Some(mut repo), Some(mut other)) = (Repo::new(), Repo::new()) else { return };
    other.change(ADA, &["outside.c"]);
    for folder in ["", "inner/"] {
        repo.write(&format!("{folder}HEAD"), "ref: refs/heads/main\n");
        repo.write(&format!("{folder}commondir"), other.path().join(".git").to_str().unwrap());
        repo.change(ADA, &[&format!("{folder}objects/a.c"), &format!("{folder}refs/b.c")]);
        let map = run(&repo.path().join(folder), quick()).unwrap().dataset;
        assert_eq!(paths(&map), ["HEAD", "commondir", "objects/a.c", "refs/b.c"]);
    }
}

#[test]
fn another_users_repository_has_its_history() {
    use std::io::Write;

    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    for path in [repo.path().join(".git"), repo.path().to_owned()] {
        if std::os::unix::fs::chown(path, Some(54_321), None).is_err() {
            writeln!(std::io::stderr().lock(), "skipped: only root can give files away").unwrap();
            return;
        }
    }
    assert_eq!(cells(&repo.map(), "a.c", &["commits", "main_author"]), "1, Ada Lovelace");
}
