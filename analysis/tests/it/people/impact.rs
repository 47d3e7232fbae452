//! `impact`.

use sylva_analysis::{Monitor, Options, Proposal};
use sylva_questions::{Impact, Index, Patch, Relation, RiskLevel};

use crate::history::repo::{ADA, BOB, Repo};

/// `shop` imports the package, which passes on `price`; `rates.sql` always changes with it.
fn project() -> Option<Repo> {
    let mut repo = Repo::new()?;
    for (path, text) in [
        ("money/__init__.py", "from .price import price\n"),
        ("shop.py", "import money\n"),
        ("other.py", "def other(): pass\n"),
        ("tests/test_shop.py", "import shop\n"),
        ("tests/test_price.py", "from money.price import price\n"),
        ("tests/test_other.py", "import other\n"),
    ] {
        repo.write(path, text);
    }
    repo.commit(BOB);
    for rate in 0..4 {
        repo.write("money/price.py", &format!("def price(net):\n    return net * {rate}\n"));
        repo.write("rates.sql", &format!("insert into rates values ({rate});\n"));
        repo.commit(ADA);
    }
    Some(repo)
}

fn paths(impact: &Impact, relation: Relation) -> Vec<&str> {
    impact.of(relation).map(|one| one.path.as_str()).collect()
}

#[test]
fn importers_partners_and_tests_are_told_apart() {
    let Some(repo) = project() else { return };
    let dataset = repo.map();
    let ask = |paths: &[&str]| {
        Index::new(&dataset).impact(&Patch::from_paths(paths.iter().copied())).unwrap()
    };
    let impact = ask(&["money/price.py"]);
    assert_eq!(paths(&impact, Relation::Importer), ["money/__init__.py"]);
    assert_eq!(paths(&impact, Relation::Indirect), ["shop.py"]);
    assert_eq!(paths(&impact, Relation::Test), ["tests/test_price.py", "tests/test_shop.py"]);
    assert_eq!(
        (&*impact.affected[0].path, &*impact.affected[0].reason),
        ("rates.sql", "in 4 of 4 commits to price.py")
    );
    assert!(impact.risk.reason.contains("rates.sql usually changes too"), "{}", impact.risk.reason);
    assert_eq!(impact.reviewers[0].author, "Ada Lovelace");

    let whole = ask(&["money/price.py", "rates.sql"]);
    assert!(paths(&whole, Relation::Cochange).is_empty() && !whole.risk.reason.contains("usually"));
    assert_eq!(ask(&["other.py"]).risk.level, RiskLevel::Low);
}

#[test]
fn a_file_that_is_deleted_and_not_committed_breaks_its_importers() {
    let Some(repo) = project() else { return };
    std::fs::remove_file(repo.path().join("shop.py")).unwrap();
    let proposal = Proposal::from_diff(repo.path(), "HEAD").unwrap();
    let options = Options::default().with_cache(false);
    let proposal =
        proposal.with_former_importers(repo.path(), &options, &Monitor::default()).unwrap();
    let impact = Index::new(&repo.map()).impact(proposal.patch()).unwrap();
    assert_eq!(impact.affected[0].path, "tests/test_shop.py");
    assert!(impact.affected[0].reason.contains("imported shop.py, which is gone"));
    assert_eq!(impact.risk.level, RiskLevel::High);
}

#[test]
fn what_the_answer_cannot_see_is_said() {
    let Some(repo) = project() else { return };
    let bare = repo
        .analyze(Options::default().with_cache(false).with_history(false).with_metrics(false))
        .dataset;
    let impact = Index::new(&bare).impact(&Patch::from_paths(["shop.py"])).unwrap();
    assert_eq!(paths(&impact, Relation::Test), ["tests/test_shop.py"]);
    assert!(
        impact.warnings[0].contains("no history") && impact.warnings[1].contains("--no-metrics")
    );
}
