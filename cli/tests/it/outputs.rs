//! Results replace no one else's file, and belong to one run.

use std::fs;

use crate::sandbox::{CITIES, Sandbox};

const SMALL: &str = "--size 96x64 --renderer cpu";

fn names(sandbox: &Sandbox, folder: &str) -> String {
    let files = sandbox.path(folder).read_dir().unwrap();
    let mut names: Vec<_> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names.join(" ")
}

#[test]
fn an_input_or_another_result_is_never_overwritten() {
    let sandbox = Sandbox::with_cities();
    sandbox.fails("draw cloud cities.csv -o ./cities.csv", 2, "is an input");
    sandbox.fails("export . --join cities.csv -o ../project/cities.csv", 2, "is an input");
    sandbox.fails("draw cloud cities.csv -o a.svg --save-spec a.svg", 2, "two results");
    assert_eq!(sandbox.text("cities.csv"), CITIES);
}

#[test]
fn outputs_are_checked_before_the_input_is_read() {
    let sandbox = Sandbox::with_cities();
    let mut permissions = fs::metadata(sandbox.path("cities.csv")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("cities.csv"), permissions).unwrap();
    sandbox.fails("export missing -o cities.csv", 1, "read-only");
    sandbox.fails("export missing -o cities.csv/a.csv", 1, "cannot write in");
    sandbox.fails("draw forest missing -o a.png --size 32768x32768", 2, "over the limit");
    sandbox.fails("map missing --size 8000x8000 --scale 4", 2, "over the limit");
}

#[test]
fn every_output_is_written_and_stale_drafts_go() {
    let sandbox = Sandbox::with_cities();
    sandbox.write("out/.sylva-killed.tmp", "half a file");
    sandbox.write("out/.sylva-busy.tmp", "half a file");
    let busy = fs::File::open(sandbox.path("out/.sylva-busy.tmp")).unwrap();
    busy.lock().unwrap();
    sandbox.ok("export cities.csv -o out/a.dot -o out/a.json");
    assert_eq!(names(&sandbox, "out"), ".sylva-busy.tmp a.dot a.json");
}

#[test]
fn a_run_removes_earlier_results_and_no_other_files() {
    let sandbox = Sandbox::with_cities();
    sandbox.write("site/index.html", "<h1>Our pottery</h1>");
    sandbox.write("site/forest.png", "a photograph");
    let outcome = sandbox.run(&format!("map cities.csv -o site {SMALL}"));
    assert!(outcome.stderr.contains("index.html is not Sylva's"), "{}", outcome.stderr);
    assert_eq!(
        names(&sandbox, "site"),
        "forest.png index.html map.sylva sylva-forest.png sylva.html"
    );
    sandbox.ok(&format!("map cities.csv {SMALL}"));
    for folder in ["site", "sylva-map"] {
        sandbox.ok(&format!("map cities.csv -o {folder} --no-page --no-picture"));
    }
    assert_eq!(names(&sandbox, "site"), "forest.png index.html map.sylva");
    assert_eq!(sandbox.text("site/index.html"), "<h1>Our pottery</h1>");
    assert_eq!(names(&sandbox, "sylva-map"), ".gitignore map.sylva");
}

#[cfg(unix)]
#[test]
fn a_run_waits_for_another_that_is_writing() {
    use std::io::{BufRead, BufReader};

    let sandbox = Sandbox::with_cities();
    fs::create_dir(sandbox.path("out")).unwrap();
    let other = fs::File::open(sandbox.path("out")).unwrap();
    other.lock().unwrap();
    let mut command = sandbox.command("map cities.csv -o out --no-page --no-picture");
    let mut child = command
        .stderr(std::process::Stdio::piped())
        .stdout(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    lines.find(|line| line.as_ref().unwrap().starts_with("Waiting")).unwrap().unwrap();
    assert_eq!(names(&sandbox, "out"), "");
    other.unlock().unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(names(&sandbox, "out"), "map.sylva");
}

#[test]
fn the_default_folder_stays_out_of_git() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.ok("map --no-page --no-picture");
    assert_eq!(
        crate::sandbox::outcome(sandbox.program("git").args(["status", "--short"])).stdout,
        ""
    );
}

#[test]
fn the_tags_that_do_not_fit_are_counted_and_not_all_listed() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "t.csv",
        (0..300).fold("name,n\n".to_owned(), |table, n| table + &format!("longish-tag-{n},1\n")),
    );
    let message = sandbox.run("draw cloud t.csv -o a.svg --size 20x20").stderr;
    assert!(message.contains("tags did not fit") && message.len() < 500, "{message}");
}

#[test]
fn a_video_is_bt709_with_no_black_edge() {
    if !crate::sandbox::has_program("ffmpeg", "-version", "ffmpeg") {
        return;
    }
    let sandbox = Sandbox::with_cities();
    sandbox.ok("draw forest cities.csv -o a.mp4 --size 97x65 --renderer cpu --seconds 0.1 --set theme=light");
    let mut ffmpeg = sandbox.program("ffmpeg");
    let shown = ffmpeg
        .args("-i a.mp4 -frames:v 1 -f rawvideo -pix_fmt gray -".split(' '))
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&shown.stderr).contains("(tv, bt709"));
    let (corner, inner) = (shown.stdout[98 * 66 - 1], shown.stdout[98 * 65 - 2]);
    assert!(inner > 60 && corner.abs_diff(inner) < 20, "{corner} beside {inner}");
}
