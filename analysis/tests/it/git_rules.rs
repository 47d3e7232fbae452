//! Ignore rules, attributes and the index, read as git reads them.

use std::fs;

use crate::folder::*;
use crate::history::repo::{ADA, Repo, cells};

#[test]
fn ignore_rules_agree_with_git() {
    let Some(repo) = Repo::new() else { return };
    repo.write(
        ".gitignore",
        "*.{c,h}\n[[:digit:]]*.py\nout/\n!out/kept.py\n/top.py\na/**/z.py\n\\#x.py\nLOUD.py\n",
    );
    repo.write("a/.gitignore", "!1.py\nb/*.py\n");
    repo.write(".git/info/exclude", "own.py\n!taken_back.py\n");
    repo.write(".git/mine", "personal.py\ntaken_back.py\n");
    repo.git(&["config", "core.excludesFile", ".git/mine"]);
    let files = "x.c x.{c,h} 1.py a/1.py a/2.py out/kept.py top.py a/top.py a/z.py a/q/r/z.py #x.py \
                 a/b/y.py a/b/c/y.py own.py personal.py a/personal.py taken_back.py loud.py";
    files.split(' ').for_each(|path| repo.write(path, "kiln = glaze\n"));
    repo.git(&["add", "a/top.py"]);
    for (ignores_case, folder) in [("false", "."), ("true", "."), ("false", "a")] {
        repo.git(&["config", "core.ignoreCase", ignores_case]);
        let listed =
            repo.git(&["-C", folder, "ls-files", "--cached", "--others", "--exclude-standard"]);
        let mut expected: Vec<&str> =
            listed.lines().filter(|path| !path.ends_with(".gitignore")).collect();
        expected.sort_unstable();
        assert_eq!(paths(&run(&repo.path().join(folder), quick()).unwrap().dataset), expected);
    }
}

#[test]
fn attributes_agree_with_git() {
    let Some(repo) = Repo::new() else { return };
    repo.write(
        ".gitattributes",
        "[attr]theirs linguist-vendored -diff\nlib/*.py linguist-vendored\nlib/a.py -linguist-generated\n\
         lib/b.py !linguist-vendored\nlib/c.py linguist-vendored=false\nmacro.py theirs\n\
         \"lib/in/a space.py\" linguist-generated\n{x,y}.py linguist-generated\n-/*.py linguist-generated\n",
    );
    repo.write("-/.gitattributes", "*.py -linguist-generated\n");
    repo.write(".git/info/attributes", "lib/in/own.py linguist-generated\n");
    let files = [
        "-/a.py",
        "lib/a.py",
        "lib/b.py",
        "lib/c.py",
        "lib/in/a space.py",
        "lib/in/own.py",
        "macro.py",
        "x.py",
    ];
    files.iter().for_each(|path| repo.write(path, "kiln = glaze\n"));
    repo.git(&["add", "."]);
    let is_own = |path: &&str| {
        !repo
            .git(&["check-attr", "linguist-vendored", "linguist-generated", "--", path])
            .contains(": set")
    };
    let own: Vec<&str> = files.into_iter().filter(is_own).collect();
    assert_eq!(own.len(), 4);
    assert_eq!(paths(&repo.map()), own);
    assert_eq!(paths(&run(&repo.path().join("lib"), quick()).unwrap().dataset), ["b.py", "c.py"]);
}

#[test]
fn attributes_name_a_language_also_after_a_cached_run() {
    let (folder, cache) =
        (Folder::with(&[("a.inc", "# kiln\nglaze = 1\n")]), Folder::named("cache"));
    let cached = || quick().with_cache(true).with_cache_folder(&cache.path);
    folder.map(cached());
    folder.write(".gitattributes", "*.inc linguist-language=python\n");
    assert_eq!(cells(&folder.map(cached()), "a.inc", &["language", "comment_lines"]), "Python, 1");
}

#[test]
fn another_spelling_on_disk_costs_no_history() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["Src/Kiln.c", "Src/caf\u{e9}.c"]);
    repo.git(&["config", "core.ignoreCase", "true"]);
    repo.git(&["config", "core.precomposeUnicode", "true"]);
    for (old, new) in
        [("Src", "src"), ("src/Kiln.c", "src/kiln.c"), ("src/caf\u{e9}.c", "src/cafe\u{301}.c")]
    {
        fs::rename(repo.path().join(old), repo.path().join(new)).unwrap();
    }
    let map = repo.map();
    assert_eq!(paths(&map), ["Src/Kiln.c", "Src/caf\u{e9}.c"]);
    assert_eq!(cells(&map, "Src/caf\u{e9}.c", &["commits"]), "1");
    let part = run(&repo.path().join("src"), quick()).unwrap().dataset;
    assert_eq!(cells(&part, "Kiln.c", &["commits"]), "1");
}

#[test]
fn a_link_that_is_checked_out_as_a_file_is_a_link() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["kiln.c"]);
    repo.write("link.c", "kiln.c");
    let blob = repo.git(&["hash-object", "-w", "link.c"]);
    repo.git(&["update-index", "--add", "--cacheinfo", "120000", blob.trim(), "link.c"]);
    repo.git(&["config", "core.symlinks", "false"]);
    assert_eq!(skipped(&repo.map()), ["link.c: symbolic link"]);
}

#[test]
fn a_sparse_checkout_is_said_to_be_one() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["near/a.c", "far/b.c"]);
    for index in ["--no-sparse-index", "--sparse-index"] {
        repo.git(&["sparse-checkout", "set", "--cone", index, "near"]);
        assert_warns(
            &repo.analyze(quick()),
            "sparse checkout, so the map lacks what is not on disk, such as far",
        );
    }
    assert_eq!(repo.analyze(quick().with_revision("HEAD")).dataset.len(), 2);
}

#[test]
fn a_subfolder_takes_the_settings_of_the_root() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write(
        "sylva.toml",
        r#"exclude = ["app", "*/old", "b.c", "/a.c"]
                                authors = { Countess = ["ada@example.org"] }"#,
    );
    repo.change(ADA, &["app/a.c", "app/b.c", "app/old/c.c", "app/new/old/d.c"]);
    let part = run(&repo.path().join("app"), quick()).unwrap().dataset;
    assert_eq!(paths(&part), ["a.c", "new/old/d.c"]);
    assert_eq!(cells(&part, "a.c", &["main_author"]), "Countess");
}
