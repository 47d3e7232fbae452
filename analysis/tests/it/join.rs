use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use sylva_analysis::Unit;

use crate::folder::*;
use crate::history::repo::cells;

fn project() -> Folder {
    let code = "int one(void) {\n  return 1;\n}\nint two(void) {\n  return 2;\n}\n";
    Folder::with(&[("src/a.c", code), ("src/b.c", code), ("time.h", "int now;")])
}

#[test]
fn a_table_joins_however_its_paths_start() {
    let folder = project();
    for root in ["src/", "./src/", "", "/home/ci/work/src/", "C:\\work\\src\\"] {
        let table = folder.write("../bugs.csv", format!("bugs;File\n2,5;{root}a.c\n0;{root}b.c\n"));
        let map = folder.map(quick().with_join(table));
        let bugs = paths(&map).into_iter().map(|path| cells(&map, path, &["bugs"]));
        assert_eq!(bugs.collect::<Vec<_>>(), ["2.5", "0", "-"], "{root}");
    }
}

#[test]
fn rows_and_columns_that_do_not_fit_are_reported() {
    let folder = project();
    let table = folder.write("../own.csv", "path,lines\nsrc/a.c,99\ngone.c,1\nsrc/a.c,3\n");
    let analysis = folder.analyze(quick().with_join(table)).unwrap();
    assert_eq!(cells(&analysis.dataset, "src/a.c", &["lines", "own_lines"]), "6, 99");
    for expected in ["gone.c", "repeat", "own_lines"] {
        assert_warns(&analysis, expected);
    }
    let table = folder.write("../other.csv", "path,bugs\nlib/z.c,1\n");
    assert_fails(folder.analyze(quick().with_join(table)), "none of its paths");
}

#[test]
fn coverage_adds_up_over_tests_and_passes_over_system_headers() {
    let folder = project();
    let report = folder.write(
        "../lcov.info",
        "TN:\nSF:/ci/src/a.c\nDA:1,1\nDA:2,0\nDA:4,0\nDA:5,0\nend_of_record\n\
         SF:/ci/src/a.c\nDA:2,7,hash\nend_of_record\nSF:/ci/src/b.c\nLF:4\nLH:1\nend_of_record\n\
         SF:/usr/include/time.h\nDA:1,1\nend_of_record\n",
    );
    let map = folder.map(quick().with_join(&report));
    let columns = ["coverage", "covered_lines", "uncovered_lines"];
    let rows: Vec<_> = paths(&map).into_iter().map(|path| cells(&map, path, &columns)).collect();
    assert_eq!(rows, ["0.5, 2, 2", "0.25, 1, 3", "-, -, -"]);

    let functions = folder.map(quick().with_unit(Unit::Function).with_join(report));
    assert_eq!(cells(&functions, "src/a.c/one", &["coverage"]), "1");
    assert_eq!(cells(&functions, "src/a.c/two", &["coverage"]), "0");

    let broken = folder.write("../broken.info", "SF:src/a.c\nDA:1\n");
    assert_fails(folder.analyze(quick().with_join(broken)), "line 2");
}

#[test]
fn a_report_that_is_cut_short_is_warned_of() {
    let folder = project();
    let report = folder.write("../lcov.info", "SF:src/a.c\nend_of_record\nSF:src/b.c\nDA:1,1\n");
    assert_warns(&folder.analyze(quick().with_join(report)).unwrap(), "cut short");
}

#[test]
fn a_gzipped_report_is_read_whole_or_refused() {
    let folder = project();
    let lines: String = (1..=20_000).map(|line| format!("DA:{line},{}\n", line % 4)).collect();
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    write!(packed, "SF:src/a.c\n{lines}end_of_record\n").unwrap();
    let packed = packed.finish().unwrap();

    let map = folder.map(quick().with_join(folder.write("../lcov.info.gz", &packed)));
    assert_eq!(cells(&map, "src/a.c", &["covered_lines", "uncovered_lines"]), "15000, 5000");
    let cut = folder.write("../cut.info.gz", &packed[..packed.len() / 2]);
    assert_fails(folder.analyze(quick().with_join(cut)), "cut.info.gz");
}

#[cfg(unix)]
#[test]
fn a_table_from_a_pipe_is_read_whole() {
    let folder = project();
    let pipe = make_pipe(folder.path.with_file_name("pipe"));
    let options = quick().with_join(&pipe);
    std::thread::spawn(move || std::fs::write(pipe, "path,bugs\nsrc/a.c,2\n"));
    assert_eq!(cells(&folder.map(options), "src/a.c", &["bugs"]), "2");
}

fn coverage(folder: &Folder, reports: &[(&str, &str)], paths: &[&str]) -> Vec<String> {
    let files = reports.iter().map(|(name, text)| folder.write(name, text));
    let map = folder.map(files.fold(quick(), |options, file| options.with_join(file)));
    paths.iter().map(|path| cells(&map, path, &["covered_lines", "uncovered_lines"])).collect()
}

#[test]
fn every_format_gives_the_same_coverage() {
    let folder = project();
    let jacoco = r#"<?xml version="1.0"?><!DOCTYPE report PUBLIC "-//JACOCO//DTD Report 1.1//EN" "report.dtd">
        <report name="x"><sessioninfo id="s"/><package name="src"><class name="src/a" sourcefilename="a.c"/>
        <sourcefile name="a.c"><line nr="1" ci="3"/><line nr="2" mi="1" ci="1"/><line nr="5" mi="2" ci="0"/>
        </sourcefile></package></report>"#;
    let cobertura = r#"<coverage><sources><source>/ci/lib</source><source>/ci/src</source></sources><packages>
        <package name="p"><classes><class filename="a.c"><methods><method><lines><line number="1" hits="2"/>
        </lines></method></methods><lines><line number="1" hits="2"/><line number="2" hits="1"/></lines></class>
        <class filename="a.c"><lines><line number="5" hits="0"/></lines></class></classes></package></packages></coverage>"#;
    let clover = r#"<coverage><project><file name="a.c" path="/ci/src/a.c"><class name="A"/>
        <line num="4" type="method" count="0"/><line num="1" count="1"/><line num="2" count="1"/>
        <line num="5" count="0"/></file></project></coverage>"#;
    let go = "mode: set\r\nhost.example/x/v2/src/a.c:1.15,2.12 1 0\r\nhost.example/x/v2/src/a.c:5.2,5.12 1 0\r\n\
              mode: set\r\nhost.example/x/v2/src/a.c:1.15,2.12 1 1\r\n";
    for report in [jacoco, cobertura, clover, go] {
        assert_eq!(
            coverage(&folder, &[("../report", report)], &["src/a.c", "src/b.c"]),
            ["2, 1", "-, -"],
            "{report}"
        );
    }
    for (report, cause) in [
        (&jacoco[..jacoco.len() - 9], "line 4: the report is cut short"),
        (&cobertura.replace("hits=\"0\"", "hits=\"x\""), "line 4: a <line> needs"),
        ("mode: set\na.c:1.1,2.2 1\n", "line 2 is not a block"),
        ("mode: set\na.c:1.1,99999999999.2 1 1\n", "20 million lines"),
    ] {
        assert_fails(folder.analyze(quick().with_join(folder.write("../bad", report))), cause);
    }
}

#[test]
fn reports_and_spellings_merge_line_by_line() {
    let folder = project();
    let unit = "SF:src/a.c\nDA:1,1\nDA:2,0\nDA:4,0\nend_of_record\nSF:.\\src\\a.c\nDA:2,1\nend_of_record\n\
                SF:/ci/work/src/a.c\nDA:1,0\nDA:2,0\nDA:4,0\nend_of_record\n";
    let whole = "mode: count\nsrc/a.c:5.1,5.9 1 3\nsrc/b.c:1.1,1.9 1 0\n";
    let found = coverage(
        &folder,
        &[("../unit.info", unit), ("../whole.out", whole)],
        &["src/a.c", "src/b.c"],
    );
    assert_eq!(found, ["3, 1", "0, 1"]);
}

#[test]
fn a_report_in_a_package_is_about_that_package() {
    let paths = ["src/a.c", "one/src/a.c", "two/src/a.c"];
    let folder = Folder::with(&paths.map(|path| (path, "int a;\nint b;\n")));
    let reports = [
        ("one/coverage/lcov.info", "SF:src/a.c\nDA:1,1\nend_of_record\n"),
        ("../artifacts/two/lcov.info", "SF:src/a.c\nDA:1,0\nend_of_record\n"),
    ];
    assert_eq!(coverage(&folder, &reports, &paths), ["-, -", "1, 0", "0, 1"]);
}

#[test]
fn a_report_of_another_revision_is_warned_of() {
    let folder = project();
    let report = folder.write("../lcov.info", "SF:src/a.c\nDA:90,1\nend_of_record\n");
    assert_warns(&folder.analyze(quick().with_join(report)).unwrap(), "another revision");
}
