//! The history of functions, with `git log -L` as the oracle.

use sylva_analysis::{Options, Unit};
use sylva_dataset::Dataset;

use super::repo::{ADA, BOB, Repo, cells};

fn source(functions: &[(usize, usize)]) -> String {
    let function = |&(name, version): &(usize, usize)| {
        format!(
            "int f{name}(int a) {{\n    int b = a + {name};\n    use(b, {name}, {version});\n    return b * {name};\n}}\n\n"
        )
    };
    functions.iter().map(function).collect()
}

fn functions(repo: &Repo) -> Dataset {
    repo.analyze(Options::default().with_cache(false).with_unit(Unit::Function)).dataset
}

#[test]
fn commits_agree_with_git_through_insertions_and_merges() {
    let Some(mut repo) = Repo::new() else { return };
    let mut random = fastrand::Rng::with_seed(5);
    let mut state: Vec<_> = (0..6).map(|name| (name, 0)).collect();
    repo.write("a.c", &source(&state));
    repo.commit(ADA);
    for round in 1..6 {
        let (ours, theirs) = (random.usize(..3), random.usize(4..state.len()));
        let mut side = state.clone();
        side[theirs].1 = round;
        repo.git(&["checkout", "-B", "side"]);
        repo.write("a.c", &source(&side));
        repo.commit(BOB);
        repo.git(&["checkout", "main"]);
        state[ours].1 = round;
        state.insert(1, (10 + round, 0));
        repo.write("a.c", &source(&state));
        repo.commit(ADA);
        repo.git(&["merge", "side", "-m", "Merge"]);
        state[theirs + 1].1 = round;
    }
    let dataset = functions(&repo);
    for (place, (name, _)) in state.iter().enumerate() {
        let range = format!("-L{},+5:a.c", 6 * place + 1);
        let log = repo.git(&["log", &range, "--no-merges", "--no-patch", "--format=%h"]);
        assert_eq!(
            cells(&dataset, &format!("a.c/f{name}"), &["commits"]),
            log.lines().count().to_string(),
            "f{name}"
        );
    }
}

#[test]
fn a_function_keeps_its_history_when_it_is_moved_or_indented_and_a_new_one_has_none() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write("a.c", &source(&[(1, 0), (2, 0), (3, 0)]));
    repo.commit(ADA);
    repo.write(
        "a.c",
        &source(&[(2, 0), (3, 1), (1, 0)]).replace("    ", "\t").replace('\n', "\r\n"),
    );
    repo.commit(BOB);
    repo.write("a.c", &source(&[(4, 0), (2, 0), (3, 1), (1, 0)]));
    let dataset = functions(&repo);
    let of = |name| cells(&dataset, &format!("a.c/{name}"), &["commits", "main_author"]);
    assert_eq!(["f1", "f3", "f4"].map(of), ["1, Ada Lovelace", "2, Ada Lovelace", "-, -"]);
}
