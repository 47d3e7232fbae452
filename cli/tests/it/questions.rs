use crate::sandbox::{Sandbox, outcome};

#[test]
fn find_and_similar_answer_best_first() {
    let sandbox = Sandbox::with_project();
    sandbox.ok("map --no-picture --no-page --topics 3");
    let found = sandbox.json("find -i sylva-map --json --top 2 backups");
    assert_eq!(
        (found.as_array().unwrap().len(), &found[0]["path"]),
        (2, &"src/store/backup.py".into())
    );
    let similar = sandbox.json("similar -i sylva-map/map.sylva --json menu.py");
    assert!(similar[0]["path"].as_str().unwrap().starts_with("src/ui/"));
    assert!(sandbox.ok("find -i sylva-map backups").starts_with("1.00  src/store/backup.py:"));
}

#[test]
fn find_shows_the_line_and_reads_a_report_from_standard_input() {
    let sandbox = Sandbox::with_project();
    sandbox.write("src/kiln.py", "class Kiln:\n\n    def cool(pot):\n        return pot.crackle\n");
    let shown = sandbox.run("find crackle zeppelin");
    assert!(shown.stdout.contains("src/kiln.py:3  Kiln.cool\n      4| return pot.crackle\n"));
    assert!(shown.stderr.contains("warning: nothing matches zeppelin"), "{}", shown.stderr);

    sandbox.write("report.txt", "It breaks\n  File \"/opt/src/kiln.py\", line 4, in cool\n");
    let report = std::fs::File::open(sandbox.path("report.txt")).unwrap();
    let found = outcome(sandbox.command("find - --exclude report.txt").stdin(report));
    assert!(found.stdout.starts_with("1.00  src/kiln.py:4  Kiln.cool"), "{}", found.stdout);
    sandbox.fails("find - -i -", 2, "standard input");
}

#[test]
fn a_filter_limits_the_answers_and_not_the_question() {
    let sandbox = Sandbox::with_project();
    sandbox.ok("map --no-picture --no-page --topics 3");
    let ask = |question: &str| {
        let answers =
            sandbox.json(&format!("{question} -i sylva-map --json --filter path~src/net/**"));
        answers.as_array().unwrap().clone()
    };
    for question in ["find retry backup menu", "similar src/ui/menu.py"] {
        let answers = ask(question);
        assert!(!answers.is_empty());
        assert!(
            answers.iter().all(|found| found["path"].as_str().unwrap().starts_with("src/net/"))
        );
    }
    let topics = ask("topics");
    let shares: f64 = topics.iter().map(|topic| topic["share"].as_f64().unwrap()).sum();
    assert!((shares - 1.0).abs() < 1e-6 && topics.len() < 3, "{topics:?}");
    sandbox.fails("find -i sylva-map menu --filter lins>1", 2, "lines");
}

#[test]
fn no_answer_is_an_empty_array_and_a_note() {
    let outcome = Sandbox::with_project().run("find --json zeppelin");
    assert_eq!((outcome.code, outcome.stdout.trim()), (Some(0), "[]"));
    assert!(outcome.stderr.contains("Nothing uses these words"));
}

#[test]
fn a_path_can_be_typed_from_outside_the_source() {
    let sandbox = Sandbox::with_project();
    assert_eq!(
        sandbox.ok("similar -i src src/ui/menu.py"),
        sandbox.ok("similar -i src ui/menu.py")
    );
}

#[test]
fn history_names_hotspots_experts_and_reviewers() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    assert_eq!(sandbox.json("hotspots --json")[0]["path"], "src/net/retry.py");
    assert_eq!(sandbox.json("experts --json src/ui")[0]["author"], "Grace");
    assert_eq!(sandbox.json("reviewers --json src/store/disk.py")[0]["author"], "Linus");

    sandbox.write("src/ui/menu.py", "def open_menu(window): pass\n");
    sandbox.commit("src", "Ada", 20, "Simplify the menu");
    let reviewers = sandbox.ok("reviewers --diff v2.0");
    assert!(reviewers.contains("Grace") && !reviewers.contains("Ada"), "{reviewers}");
}

#[test]
fn a_question_that_the_data_cannot_answer_fails() {
    let sandbox = Sandbox::with_cities();
    sandbox.fails("hotspots -i cities.csv", 1, "history");
    sandbox.fails("topics -i cities.csv", 1, "no topics");
    sandbox.fails("reviewers", 2, "PATH");
}
