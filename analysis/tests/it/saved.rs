//! Options and the passing of time, as they meet a saved map.

use sylva_analysis::{Analysis, Monitor, Options, open};

use crate::folder::*;
use crate::history::repo::{ADA, Repo};

fn opened(map: &std::path::Path, options: Options) -> Analysis {
    open(map, &options, &Monitor::default()).unwrap()
}

#[test]
fn an_excluded_folder_leaves_no_word_behind() {
    let (folder, results) = (Folder::themed(), Folder::named("results"));
    let file = results.path.join("all.sylva");
    folder.map(three_topics()).save(&file).unwrap();
    let options = || uncached().with_exclude(["money"]);
    for map in [opened(&file, options()).dataset, run(&file, options()).unwrap().dataset] {
        assert_eq!(map.len(), 20);
        let all = format!("{map:?}");
        assert!(all.contains("pixel") && !all.contains("wallet") && !all.contains("money"));
    }
}

#[test]
fn options_that_cannot_apply_are_named() {
    let (folder, results) = (Folder::themed(), Folder::named("results"));
    let file = results.path.join("all.sylva");
    folder.map(three_topics()).save(&file).unwrap();
    let options = || uncached().with_history(false).with_seed(2);
    assert_warns(&opened(&file, options()), "--no-history and --seed have no effect");
    assert_warns(&run(&file, options()).unwrap(), "--no-history has no effect");
    assert!(opened(&file, uncached()).warnings.is_empty());
}

#[test]
fn a_glob_applies_as_a_shell_completes_it_or_is_named() {
    let folder = Folder::themed();
    let completed = folder.path.join("money").display().to_string();
    let analysis =
        folder.analyze(quick().with_exclude([&*completed, "project/wire/", "pint"])).unwrap();
    assert_eq!((analysis.dataset.len(), analysis.warnings.len()), (10, 1));
    assert_warns(&analysis, "--exclude pint matches no file");
}

#[test]
fn a_map_says_when_its_repository_has_moved_on() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write(".gitignore", "results\n");
    repo.change(ADA, &["a.c"]);
    let file = repo.path().join("results/map.sylva");
    repo.map().save(&file).unwrap();
    assert!(opened(&file, uncached()).warnings.is_empty());
    repo.grow("a.c");
    assert_warns(&opened(&file, uncached()), "has newer changes, such as to a.c");
    repo.commit(ADA);
    repo.change(ADA, &["b.c"]);
    assert_warns(&opened(&file, uncached()), "has 2 commits since");
}
