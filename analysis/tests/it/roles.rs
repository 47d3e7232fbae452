//! Each file's role, and each test's subject.

use crate::folder::*;
use crate::history::repo::cells;

/// Lines of a path and its role.
fn assert_roles(table: &str) {
    let rows: Vec<(&str, &str)> =
        table.lines().filter_map(|line| line.trim().rsplit_once(' ')).collect();
    let folder =
        Folder::with(&rows.iter().map(|&(path, _)| (path, "glaze kiln\n")).collect::<Vec<_>>());
    let map = folder.map(quick().with_keep_all(true));
    let found: Vec<_> =
        rows.iter().map(|&(path, _)| (path, cells(&map, path, &["role"]))).collect();
    let wrong: Vec<_> = found.iter().zip(&rows).filter(|(found, row)| found.1 != row.1).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn each_ecosystem_has_its_conventions() {
    assert_roles(
        "src/kiln.py source
        tests/test_kiln.py test
        tests/conftest.py test
        tests/helpers.py test
        tests/testdata/firing.txt fixture
        tests/roots/broken/conf.py fixture
        tests/expected.json fixture
        tests/CMakeLists.txt build
        examples/first_pot.py example
        docs/firing.md doc
        docs/conf.py doc
        README.md doc
        Makefile build
        setup.py build
        package.json build
        vite.config.ts build
        .github/workflows/ci.yml build
        scripts/release.sh build
        oven/heat.go source
        oven/heat_test.go test
        oven/testdata/a.go fixture
        web/Knob.tsx source
        web/app.config.ts source
        web/Knob.test.tsx test
        web/Knob.stories.tsx example
        web/Knob.scss style
        web/colors.json data
        Shop.Tests/TillTests.cs test
        Shop.Tests/Test Data/bill.xml fixture
        Shop/Shop.csproj build
        yard/src/main/java/com/example/test/Latest.java source
        yard/src/jvmTest/kotlin/Rig.kt test
        spec/pot_spec.rb test
        lib/contest/latest.rb source",
    );
}

#[test]
fn a_folder_called_testing_holds_tests_only_if_its_files_say_so() {
    assert_roles(
        "pot/testing/asserts.py source
        jug/testing/test_a.py test
        jug/testing/test_b.py test
        jug/testing/test_c.py test
        jug/testing/rig.py test",
    );
}

#[test]
fn what_the_product_imports_is_source_and_settings_overrule() {
    let folder = Folder::with(&[
        ("kiln/__init__.py", ""),
        ("kiln/run.py", "from kiln.test import client\n"),
        ("kiln/test/__init__.py", ""),
        ("kiln/test/client.py", "glaze = 1\n"),
        ("tools/pack.py", "glaze = 1\n"),
        ("examples/engine.py", "glaze = 1\n"),
        ("sylva.toml", "[roles]\nbuild = ['tools', 'examples']\nsource = ['examples/engine.py']\n"),
    ]);
    let map = folder.map(uncached().with_topic_model(false));
    let roles = ["kiln/test/client.py", "tools/pack.py", "examples/engine.py"]
        .map(|path| cells(&map, path, &["role"]));
    assert_eq!(roles, ["source", "build", "source"]);
    folder.write("sylva.toml", "[roles]\ntset = ['tools']\n");
    assert_fails(folder.analyze(uncached()), "did you mean \"test\"");
}

#[test]
fn a_test_knows_its_subject_by_name_or_else_by_import() {
    let folder = Folder::with(&[
        ("oven/heat.py", "a = 1\n"),
        ("yard/heat.py", "a = 1\n"),
        ("glaze.py", "a = 1\n"),
        ("shared.py", "a = 1\n"),
        ("tests/yard/test_heat.py", "import shared\n"),
        ("tests/test_crackle.py", "import shared\nimport glaze\n"),
        ("tests/rig.py", "import shared\n"),
    ]);
    let map = folder.map(uncached().with_topic_model(false));
    let edges = map.edges().iter().filter(|edge| &*edge.kind == "tests");
    let pairs: Vec<_> = edges.map(|edge| [map.key(edge.source), map.key(edge.target)]).collect();
    assert_eq!(
        pairs,
        [["tests/test_crackle.py", "glaze.py"], ["tests/yard/test_heat.py", "yard/heat.py"]]
    );
}
