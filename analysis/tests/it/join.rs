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
