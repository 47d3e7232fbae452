//! Timelines and the `changes` question, with git as the oracle.

mod revisions;

use sylva_analysis::{Changes, Monitor, Options, Steps, Timeline, TopicCount, changes};
use sylva_dataset::{Dataset, Table};

use crate::history::repo::{ADA, BOB, DAY, Repo};

fn options() -> Options {
    Options::default().with_cache(false).with_topics("2".parse::<TopicCount>().unwrap())
}

fn over_time(repo: &Repo, timeline: Timeline) -> Dataset {
    timeline
        .analyze(repo.path(), &options().with_topic_model(false), &Monitor::default())
        .unwrap()
        .dataset
}

fn names(dataset: &Dataset) -> Vec<&str> {
    dataset.revisions().iter().map(|revision| revision.name.as_str()).collect()
}

fn cell(dataset: &Dataset, table: &Table, path: &str, column: &str) -> String {
    let item = dataset.select_path(path).iter().next().unwrap();
    table.require(column).unwrap().label(item).unwrap_or("-".into()).into()
}

/// `v1` on 2020-01-01; then a rename with an edit, an edit, a deletion and an addition.
fn eventful() -> Option<Repo> {
    let mut repo = Repo::new()?;
    repo.change(ADA, &["src/same.c", "src/edited.c", "src/old.c", "src/gone.c"]);
    repo.git(&["tag", "-a", "v1", "-m", "First"]);
    repo.git(&["mv", "src/old.c", "moved.c"]);
    repo.change(BOB, &["moved.c", "src/edited.c"]);
    repo.git(&["rm", "-q", "src/gone.c"]);
    repo.commit(BOB);
    repo.write("Cargo.lock", "version = 4\n");
    repo.change(ADA, &["src/new.c", "src/edited.c"]);
    Some(repo)
}

#[test]
fn two_revisions_give_a_union_that_follows_renames() {
    let Some(repo) = eventful() else { return };
    let union = over_time(&repo, Timeline::new().with_from("v1"));
    assert_eq!(names(&union), ["v1", "2020-01-04"]);
    let paths = ["src/same.c", "src/edited.c", "moved.c", "src/gone.c", "src/new.c"];
    let found = paths.map(|path| cell(&union, union.items(), path, "change"));
    assert_eq!(found, ["unchanged", "modified", "renamed", "deleted", "added"]);
    assert_eq!(cell(&union, &union.revisions()[0].items, "moved.c", "path"), "src/old.c");
    assert_eq!(
        union.revisions()[0].commit.as_deref(),
        Some(repo.git(&["rev-parse", "v1^{}"]).trim())
    );
}

#[test]
fn a_date_names_the_commit_that_git_finds_before_the_end_of_that_day() {
    let Some(repo) = eventful() else { return };
    let union = over_time(&repo, Timeline::new().with_from("2020-01-02").with_to("2020-01-03"));
    for (revision, day) in union.revisions().iter().zip(["2020-01-02", "2020-01-03"]) {
        let expected = repo.git(&[
            "rev-list",
            "-1",
            "--first-parent",
            &format!("--before={day} 23:59:59 +0000"),
            "HEAD",
        ]);
        assert_eq!(revision.commit.as_deref(), Some(expected.trim()));
    }
    let error = |from: &str| {
        Timeline::new()
            .with_from(from)
            .analyze(repo.path(), &options(), &Monitor::default())
            .unwrap_err()
            .to_string()
    };
    assert!(error("2019").contains("starts on 2020-01-01"));
    assert!(error("v9").contains("no commit \"v9\""));
}

#[test]
fn a_series_visits_tags_months_or_even_steps() {
    let Some(mut repo) = Repo::new() else { return };
    for tag in ["v1", "", "beta", "v2", ""] {
        repo.change(ADA, &["a.c"]);
        if !tag.is_empty() {
            repo.git(&["tag", tag]);
        }
        repo.time += 19 * DAY;
    }
    let series = |steps: &str| over_time(&repo, Timeline::new().with_steps(steps.parse().unwrap()));
    assert_eq!(names(&series("tags:v*")), ["v1", "v2", "2020-03-21"]);
    assert_eq!(names(&series("months")), ["2020-01", "2020-02", "2020-03"]);
    assert_eq!(names(&series("2")), ["2020-01-01", "2020-02-10", "2020-03-21"]);
    assert_eq!(series("99").revisions().len(), 5);
    assert_eq!(Timeline::tags(repo.path()).unwrap(), ["v1", "beta", "v2"]);
    assert!("0".parse::<Steps>().is_err());
}

#[test]
fn change_frequency_falls_when_a_file_comes_to_rest() {
    let Some(mut repo) = Repo::new() else { return };
    (0..3).for_each(|_| repo.change(ADA, &["a.c"]));
    let timeline = Timeline::new().with_from("2020-01-03").with_to("2020-06-01");
    let options = options().with_topic_model(false).with_recent_days(30);
    let union = timeline.analyze(repo.path(), &options, &Monitor::default()).unwrap().dataset;
    let counts: Vec<_> = union
        .revisions()
        .iter()
        .map(|state| cell(&union, &state.items, "a.c", "recent_commits"))
        .collect();
    assert_eq!(counts, ["3", "0"]);
}

/// A first commit with nothing to map, then files on two subjects.
fn two_subjects() -> Option<Repo> {
    let mut repo = Repo::new()?;
    repo.write("Cargo.lock", "version = 4\n");
    repo.commit(ADA);
    for index in 0..6 {
        repo.write(
            &format!("sea/{index}.txt"),
            &"whale harbor sail anchor tide\n".repeat(9 + index),
        );
        repo.write(
            &format!("farm/{index}.txt"),
            &"barley tractor meadow goat fence\n".repeat(9 + index),
        );
    }
    repo.commit(ADA);
    repo.git(&["rm", "-q", "sea/0.txt"]);
    repo.write("farm/1.txt", "barley tractor meadow goat fence\n");
    repo.commit(BOB);
    Some(repo)
}

#[test]
fn topics_and_places_hold_through_a_series_that_starts_empty() {
    let Some(repo) = two_subjects() else { return };
    let union = Timeline::new()
        .with_steps(Steps::Count(2))
        .analyze(repo.path(), &options(), &Monitor::default())
        .unwrap()
        .dataset;
    let [empty, before, after] = union.revisions() else { panic!("three revisions are expected") };
    assert!(empty.present.is_empty());
    for column in ["topic_label", "x", "y"] {
        assert_eq!(
            cell(&union, &before.items, "sea/3.txt", column),
            cell(&union, &after.items, "sea/3.txt", column)
        );
    }
    let topic = |path| cell(&union, union.items(), path, "topic");
    assert!(topic("sea/0.txt") == topic("sea/3.txt") && topic("sea/0.txt") != topic("farm/3.txt"));
}

fn ask(repo: &Repo, from: &str, to: Option<&str>) -> Changes {
    changes(repo.path(), from, to, &options(), &Monitor::default()).unwrap()
}

#[test]
fn changed_lines_are_those_of_git_diff() {
    let Some(repo) = eventful() else { return };
    let answer = ask(&repo, "v1", None);
    let files = answer.topics.iter().flat_map(|topic| &topic.files);
    let line = |file: &sylva_analysis::FileChange| {
        let from = file.renamed_from.as_ref().map_or(String::new(), |from| format!("{from} => "));
        format!("{}\t{}\t{from}{}", file.added.unwrap(), file.removed.unwrap(), file.path)
    };
    let mut found: Vec<String> = files.map(line).collect();
    let diff = repo.git(&["diff", "--numstat", "-M90%", "v1", "HEAD"]);
    let mut expected: Vec<&str> = diff.lines().collect();
    found.sort();
    expected.sort_unstable();
    assert_eq!(found, expected);
    assert_eq!(
        (answer.commits, &*answer.authors[0].author, answer.authors[0].commits),
        (3, "Bob Noyce", 2)
    );
}

#[test]
fn changes_are_grouped_by_topic_with_deleted_files_in_theirs() {
    let Some(repo) = two_subjects() else { return };
    let answer = ask(&repo, "HEAD~1", None);
    let found: Vec<_> = answer
        .topics
        .iter()
        .map(|topic| (topic.topic.is_some(), topic.removed, &*topic.files[0].path))
        .collect();
    assert_eq!(found.len(), 2);
    assert!(
        found.contains(&(true, 9, "sea/0.txt")) && found.contains(&(true, 9, "farm/1.txt")),
        "{found:?}"
    );
    assert!(ask(&repo, "HEAD", None).topics.is_empty());
}

#[test]
fn diverged_branches_are_compared_from_where_they_parted() {
    let Some(mut repo) = eventful() else { return };
    repo.git(&["checkout", "-q", "-b", "feature", "v1"]);
    repo.change(BOB, &["feature.c"]);
    let answer = ask(&repo, "main", Some("feature"));
    let paths: Vec<&str> =
        answer.topics.iter().flat_map(|topic| &topic.files).map(|file| &*file.path).collect();
    assert_eq!((paths, answer.commits), (vec!["feature.c"], 1));
}

#[test]
fn a_file_whose_old_blob_is_missing_is_modified_and_not_added() {
    let Some(repo) = eventful() else { return };
    let clone = repo.clone_with("--filter=blob:none");
    let (timeline, monitor) = (Timeline::new().with_from("v1"), Monitor::default());
    let analysis = timeline.analyze(clone.path(), &options(), &monitor).unwrap();
    let (map, former) = (&analysis.dataset, &analysis.dataset.revisions()[0].items);
    assert_eq!(cell(map, map.items(), "src/edited.c", "change"), "modified");
    assert_eq!(cell(map, map.items(), "src/new.c", "change"), "added");
    assert_eq!(cell(map, former, "src/edited.c", "lines"), "-");
    assert_eq!(cell(map, former, "src/edited.c", "x"), cell(map, map.items(), "src/edited.c", "x"));
    assert!(analysis.warnings.concat().contains("blobs of v1 are missing"));

    let told = changes(clone.path(), "v1", None, &options(), &monitor).unwrap();
    assert!(told.warnings.concat().contains("unknown and not counted"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_rename_is_followed_in_a_path_that_is_not_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a.c"]);
    let name = std::ffi::OsStr::from_bytes(b"caf\xe9.c");
    std::fs::rename(repo.path().join("a.c"), repo.path().join(name)).unwrap();
    repo.commit(ADA);
    let map = over_time(&repo, Timeline::new());
    assert_eq!(cell(&map, map.items(), "caf%E9.c", "change"), "renamed");
}
