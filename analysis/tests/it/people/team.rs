//! `people`, and the trend of hotspots.

use sylva_questions::{HeatTrend, Index};

use super::project;
use crate::history::repo::{ADA, BOB, CYD, DAY, Repo};

#[test]
fn what_only_the_departed_knew_is_lost_and_the_rest_has_a_bus_factor() {
    let Some(repo) = project() else { return };
    let dataset = repo.map();
    let answer = Index::new(&dataset).people().unwrap();
    let of = |name: &str| answer.people.iter().find(|one| one.author.starts_with(name)).unwrap();
    assert_eq!((of("Ada").active, of("Ada").last_commit.as_deref()), (false, Some("2020-01-06")));
    assert_eq!(of("Ada").sole_files, ["parser/tree.c"]);
    assert_eq!(
        (of("Bob").active, &of("Bob").sole_files[..]),
        (true, &["parser/lexer.c".to_owned()][..])
    );
    let [lost] = &answer.lost[..] else { panic!("{:?}", answer.lost) };
    assert_eq!((&*lost.path, lost.lines, &*lost.author), ("parser/tree.c", 26, "Ada Lovelace"));
    // Cyd knows 42 of the 66 lines that are still known.
    assert_eq!(
        (answer.whole.lines, answer.whole.key_people.join(", ")),
        (92, "Cyd Charisse".into())
    );

    let parser = Index::new(&dataset).within(dataset.select_path("parser")).people().unwrap();
    assert_eq!((parser.people.len(), parser.whole.lost_share), (2, 0.52));
}

#[test]
fn files_that_two_people_know_need_both_to_leave() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["old/a.c", "old/deep/b.c"]);
    repo.time += 400 * DAY;
    [BOB, CYD].iter().for_each(|author| repo.change(author, &["new/c.c", "new/d.c"]));
    let dataset = repo.map();
    let answer = Index::new(&dataset).people().unwrap();
    assert_eq!(
        (answer.whole.bus_factor, &*answer.lost[0].path, answer.lost[0].files),
        (2, "old/", 2)
    );
}

#[test]
fn hotspots_say_which_way_they_go_and_name_their_worst_function() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["a/up.c", "b/down.c", "b/level.c"]);
    repo.time += 100 * DAY;
    (0..6).for_each(|_| repo.change(ADA, &["b/down.c", "b/level.c"]));
    repo.time += 270 * DAY;
    (0..5).for_each(|_| repo.change(ADA, &["a/up.c", "b/level.c"]));
    let text = std::fs::read_to_string(repo.path().join("a/up.c")).unwrap();
    repo.write("a/up.c", &format!("\nint knot(int a) {{ return a && a > 1 ? 1 : 0; }}\n{text}"));
    let dataset = repo.map();
    let found = Index::new(&dataset).hotspots(3).unwrap();
    let of = |path: &str| found.iter().find(|spot| spot.path == path).unwrap();
    let trends = ["a/up.c", "b/down.c", "b/level.c"].map(|path| of(path).trend.unwrap());
    assert_eq!(trends, [HeatTrend::Heating, HeatTrend::Cooling, HeatTrend::Steady]);
    assert_eq!((of("a/up.c").function.as_deref(), of("a/up.c").line), (Some("knot"), Some(2)));
    let parts = Index::new(&dataset).hotspots_by_part().unwrap();
    assert!((parts.iter().map(|part| part.share).sum::<f64>() - 1.0).abs() < 0.001);
    assert_eq!(parts[0].hottest, found[0].path);
}

#[test]
fn a_busy_test_is_no_hotspot_unless_tests_are_asked_for() {
    let Some(mut repo) = Repo::new() else { return };
    repo.change(ADA, &["src/kiln.c"]);
    (0..5).for_each(|_| repo.change(ADA, &["tests/kiln_test.c"]));
    let dataset = repo.map();
    let paths =
        |index: Index| Vec::from_iter(index.hotspots(5).unwrap().into_iter().map(|spot| spot.path));
    assert_eq!(paths(Index::new(&dataset)), ["src/kiln.c"]);
    assert_eq!(
        paths(Index::new(&dataset).within(dataset.select_path("tests"))),
        ["tests/kiln_test.c"]
    );
}
