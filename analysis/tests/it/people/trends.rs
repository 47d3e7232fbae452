//! `trends`, with a series of real revisions as the oracle.

use sylva_analysis::{Monitor, Options, Steps, Timeline, Unit};
use sylva_dataset::Dataset;
use sylva_questions::{Error, Index};

use crate::history::repo::{ADA, BOB, DAY, Repo};

/// A commit or two a month, with a merge, a change that is picked twice, a rename and deletions.
fn project() -> Option<Repo> {
    let mut repo = Repo::new()?;
    let next_month = |repo: &mut Repo| repo.time += 31 * DAY;
    repo.change(ADA, &["core/a.c", "core/gone.c", "old/all.c"]);
    next_month(&mut repo);
    repo.git(&["checkout", "-b", "side"]);
    repo.change(BOB, &["core/a.c"]);
    repo.git(&["checkout", "main"]);
    repo.git(&["cherry-pick", "side"]);
    repo.git(&["merge", "side", "-m", "Merge"]);
    repo.change(ADA, &["core/a.c", "core/gone.c", "ui/b.c"]);
    next_month(&mut repo);
    repo.git(&["rm", "-r", "core/gone.c", "old"]);
    repo.git(&["mv", "ui/b.c", "ui/c.c"]);
    repo.commit(BOB);
    next_month(&mut repo);
    repo.change(ADA, &["ui/c.c"]);
    Some(repo)
}

#[test]
fn sizes_agree_with_a_map_of_each_month_also_on_a_saved_map() {
    let Some(repo) = project() else { return };
    let folder = tempfile::tempdir().unwrap();
    repo.map().save(folder.path().join("map.sylva")).unwrap();
    let saved = Dataset::open(folder.path()).unwrap();
    assert_eq!(saved, repo.map());
    let trends = Index::new(&saved).trends().unwrap();

    let options = Options::default().with_cache(false).with_topic_model(false);
    let series = Timeline::new().with_steps(Steps::Months).analyze(
        repo.path(),
        &options,
        &Monitor::default(),
    );
    let series = series.unwrap().dataset;
    assert_eq!(trends.whole.months.len(), 4);
    for (month, revision) in trends.whole.months.iter().zip(series.revisions()) {
        let sum = |name| {
            revision
                .present
                .iter()
                .filter_map(|item| revision.items.column(name)?.number(item))
                .sum::<f64>()
        };
        assert_eq!((&month.month, month.lines as f64), (&revision.name, sum("lines")));
        assert!(
            (month.complexity.unwrap() as f64 / sum("complexity") - 1.0).abs() < 0.05,
            "{month:?}"
        );
    }
    assert_eq!(Index::new(&series).trends().unwrap().whole, trends.whole);

    let february = &trends.whole.months[1];
    assert_eq!((february.commits, february.people, february.churn), (3, 2, 25));
    let lines = |part: usize| {
        (trends.parts[part].part.as_deref().unwrap(), trends.parts[part].months[0].lines)
    };
    assert_eq!([0, 1, 2].map(lines), [("core", 42), ("ui", 0), ("removed code", 21)]);
}

#[test]
fn a_shallow_clone_still_ends_at_the_true_size_and_functions_are_refused() {
    let Some(repo) = project() else { return };
    let dataset = repo.clone_with("--depth=2").map();
    let trends = Index::new(&dataset).trends().unwrap();
    assert_eq!((trends.is_complete, trends.whole.months.last().unwrap().lines), (false, 45));
    let functions =
        repo.analyze(Options::default().with_cache(false).with_unit(Unit::Function)).dataset;
    assert_eq!(Index::new(&functions).trends().unwrap_err(), Error::NotFiles("function".into()));
}
