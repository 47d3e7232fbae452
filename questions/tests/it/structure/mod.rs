//! Packages, layers and cycles.

use sylva_dataset::schema::{self, edge};
use sylva_dataset::{Column, Dataset, Edge, ItemId, Table, Topic, Topics, Words};
use sylva_questions::{Component, Error, Grouping, Index, Structure};

/// A dataset from statements such as `a/x > b/y` (an import) or `a/x ~ b/y` (one of types), or just a
/// path. A file's top folder is its part and, unless it starts with `_`, its package.
pub fn project(statements: &str) -> Dataset {
    let statements: Vec<Vec<&str>> =
        statements.split(';').map(|one| one.split_whitespace().collect()).collect();
    let mut paths: Vec<&str> =
        statements.iter().flat_map(|words| words.iter().step_by(2)).copied().collect();
    paths.sort_unstable();
    paths.dedup();
    let tops = || paths.iter().map(|path| path.split('/').next());
    let role = |path: &&str| Some(if path.contains("test") { "test" } else { "source" });
    let table = Table::from_columns([
        Column::from_texts(schema::PATH, paths.iter().map(Some)),
        Column::from_texts(schema::PART, tops()),
        Column::from_texts(
            schema::PACKAGE,
            tops().map(|top| top.filter(|top| !top.starts_with('_'))),
        ),
        Column::from_texts(schema::LANGUAGE, paths.iter().map(|_| Some("Python"))),
        Column::from_texts(schema::ROLE, paths.iter().map(role)),
        Column::from_numbers(schema::IMPORTS, paths.iter().map(|_| Some(0.0))),
    ]);
    let mut dataset = Dataset::new("pottery", table.unwrap());
    let item = |path: &str| ItemId::new(paths.binary_search(&path).unwrap());
    let mut edges = Vec::new();
    for step in statements.iter().flat_map(|words| words.windows(3).step_by(2)) {
        edges.push(Edge::new(item(step[0]), item(step[2]), edge::IMPORT, 1.0));
        edges.extend(
            (step[1] == "~")
                .then(|| Edge::new(item(step[0]), item(step[2]), edge::TYPE_IMPORT, 1.0)),
        );
    }
    dataset.add_edges(edges).unwrap();
    dataset
}

fn structure(dataset: &Dataset) -> Structure {
    Index::new(dataset).structure().unwrap()
}

fn layers(components: &[Component]) -> Vec<(&str, usize)> {
    components.iter().map(|component| (component.name.as_str(), component.layer)).collect()
}

#[test]
fn a_package_stands_above_all_that_it_imports_and_tests_do_not_count() {
    let found = structure(&project(
        "app/a > ui/a > core/a; app/a > core/a; app/b > core/a; core/a_test > app/a",
    ));
    assert_eq!(layers(&found.packages), [("app", 2), ("ui", 1), ("core", 0)]);
    let imports = found.packages[0]
        .depends_on
        .iter()
        .map(|link| (link.name.as_str(), link.imports, link.minor));
    assert_eq!(Vec::from_iter(imports), [("core", 2, true), ("ui", 1, false)]);
    assert_eq!(found.packages[2].used_by, ["app", "ui"]);
    assert_eq!(found.cycles, []);
}

#[test]
fn an_implied_link_that_carries_most_imports_is_not_minor() {
    let many: String = (0..12).map(|file| format!("app/{file} > core/a;")).collect();
    let found = structure(&project(&format!("{many} app/0 > ui/a > core/a")));
    assert!(found.packages[0].depends_on.iter().all(|link| !link.minor));
}

#[test]
fn packages_that_import_each_other_are_a_cycle_with_its_lighter_side_to_cut() {
    let found = structure(&project("app/a > core/a; app/b > core/a; core/b > app/c"));
    let [cycle] = found.cycles.as_slice() else { panic!("{:?}", found.cycles) };
    assert_eq!((cycle.among, cycle.name.as_str()), (Grouping::Packages, "core and app"));
    assert_eq!(
        Vec::from_iter(cycle.cut.iter().map(|import| [&import.source, &import.target])),
        [["core/b", "app/c"]]
    );
    assert!(found.parts.iter().all(|part| !part.in_cycle) && found.parts[1].depends_on[0].upward);
}

#[test]
fn folders_that_import_each_other_are_no_cycle_unless_files_are() {
    assert_eq!(structure(&project("_app/a > _core/a; _core/b > _app/b; lib/a")).cycles, []);
    let found = structure(&project("_app/a > _core/a > _core/b > _app/a"));
    assert!(found.parts.iter().all(|part| part.in_cycle));
    let cycle = &found.cycles[0];
    assert_eq!((cycle.among, cycle.example.len(), cycle.cut.len()), (Grouping::Files, 3, 1));
    assert_eq!(cycle.example[..2], [cycle.cut[0].source.as_str(), &cycle.cut[0].target]);
}

#[test]
fn a_stray_import_between_tangled_parts_makes_no_layer() {
    let many = |from: &str, to: &str| -> String {
        (0..9).map(|file| format!("{from}/{file} > {to}/a;")).collect()
    };
    let imports =
        [many("_app", "_net"), many("_app", "_ui"), many("_net", "_core"), many("_ui", "_core")]
            .concat();
    let found = structure(&project(&format!("{imports} _ui/0 > _net/a; _core/a > _app/b")));
    assert_eq!(layers(&found.parts), [("_app", 2), ("_net", 1), ("_ui", 1), ("_core", 0)]);
}

#[test]
fn imports_of_types_close_no_cycle_and_turn_no_other_import_upward() {
    let found =
        structure(&project("app/a > core/a; core/a ~ app/a; core/b ~ app/a; core/a ~ shapes/a"));
    assert_eq!(found.cycles, []);
    assert_eq!(layers(&found.packages), [("app", 2), ("core", 1), ("shapes", 0)]);
}

#[test]
fn without_the_imports_to_cut_no_cycle_is_left() {
    let imports: Vec<[String; 2]> = (0..40)
        .flat_map(|a| {
            [a * 7 + 1, a * 11 + 3].map(|b| [a, b % 40].map(|file| format!("lib/f{file}")))
        })
        .collect();
    let spelled = |imports: &[[String; 2]]| {
        Vec::from_iter(imports.iter().map(|ends| ends.join(" > "))).join(";")
    };
    let cycles = structure(&project(&spelled(&imports))).cycles;
    let is_cut = |[a, b]: &[String; 2]| {
        cycles.iter().flat_map(|cycle| &cycle.cut).any(|cut| [&cut.source, &cut.target] == [a, b])
    };
    let kept: Vec<_> = imports.iter().filter(|ends| !is_cut(ends)).cloned().collect();
    assert!((imports.len() * 2 / 3..imports.len()).contains(&kept.len()), "{}", kept.len());
    assert_eq!(structure(&project(&spelled(&kept))).cycles, []);
}

#[test]
fn each_folder_of_go_is_a_package() {
    let mut dataset = project(
        "cmd/main.go > kiln.go > internal/heat/a.go > internal/heat/b.go > internal/heat/a.go",
    );
    dataset.set_column(Column::from_texts(schema::LANGUAGE, [Some("Go"); 4])).unwrap();
    dataset
        .set_column(Column::from_texts(schema::PACKAGE, [Some("example.org/kiln/v2"); 4]))
        .unwrap();
    assert_eq!(
        layers(&structure(&dataset).packages),
        [("cmd", 2), ("kiln", 1), ("internal/heat", 0)]
    );
    assert_eq!(structure(&dataset).cycles, []);
}

#[test]
fn what_was_not_read_is_counted() {
    let mut dataset = project("a/kiln.py; a/notes.md; a/old.pl; a/old_test.pl");
    let languages = ["Python", "Markdown", "Perl", "Perl"].map(Some);
    dataset.set_column(Column::from_texts(schema::LANGUAGE, languages)).unwrap();
    for name in [schema::IMPORTS, schema::UNRESOLVED_IMPORTS] {
        dataset.set_column(Column::from_numbers(name, [Some(2.0), None, None, None])).unwrap();
    }
    assert_eq!(
        structure(&dataset).gaps.to_string(),
        "2 imports unresolved, 1 file not parsed (Perl)"
    );

    let bare = Dataset::new("names", Table::new(0));
    assert!(matches!(Index::new(&bare).structure(), Err(Error::NoImports(_))));
}

#[test]
fn a_file_is_misplaced_only_if_its_importers_and_its_words_agree() {
    let misplaced = |subject_of_glaze: u32| {
        let mut dataset = project(
            "_kiln/a > _shop/glaze; _kiln/b > _shop/glaze; _kiln/c; _kiln/d; _kiln/e; _shop/till; _shop/vat",
        );
        let subjects = [0, 0, 0, 0, 0, subject_of_glaze, 1, 1];
        let vocabulary = || vec!["fire".into(), "price".into()];
        dataset
            .set_words(Words::new(vocabulary(), subjects.map(|word| [(word, 9)])).unwrap())
            .unwrap();
        let shares = [[0.9, 0.1], [0.1, 0.9]];
        let topics = shares.map(|words| Topic::new("", words.into())).into();
        let mixtures = subjects.iter().flat_map(|&topic| shares[topic as usize]).collect();
        dataset.set_topics(Topics::new(vocabulary(), topics, mixtures).unwrap()).unwrap();
        Vec::from_iter(
            structure(&dataset).misplaced.into_iter().map(|file| [file.name, file.folder]),
        )
    };
    assert_eq!(misplaced(0), [["_shop/glaze", "_kiln"]]);
    assert!(misplaced(1).is_empty());
}
