//! The main job.

use crate::sandbox::{FILES_PER_FOLDER, Sandbox, png_shape};

const MAP_ONLY: &str = "--no-picture --no-page";

#[test]
fn one_command_writes_a_map_a_picture_and_a_page_and_says_so() {
    let sandbox = Sandbox::with_project();
    let outcome = sandbox.run("map --size 320x200 --renderer cpu");
    assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
    for expected in ["18 source files", "START AT", "map.sylva", "forest.png", "index.html"] {
        assert!(outcome.stdout.contains(expected), "{}", outcome.stdout);
    }
    assert!(
        outcome.stderr.contains("Finding topics") && !outcome.stderr.contains("error"),
        "{}",
        outcome.stderr
    );
    assert_eq!(png_shape(&sandbox.bytes("sylva-map/forest.png")), [320, 200, 1]);
    assert!(sandbox.text("sylva-map/index.html").contains("</html>"));
    assert_eq!(sandbox.ok("export sylva-map").lines().count(), 1 + 3 * FILES_PER_FOLDER);
}

#[test]
fn threads_the_cache_and_earlier_results_do_not_change_the_map() {
    let sandbox = Sandbox::with_project();
    let maps = ["--threads 1 --no-cache", "--threads 3", "--threads 2"].map(|flags| {
        sandbox.ok(&format!("map {MAP_ONLY} {flags}"));
        sandbox.bytes("sylva-map/map.sylva")
    });
    assert!(maps[0] == maps[1] && maps[1] == maps[2]);
}

#[test]
fn flags_override_sylva_toml_and_absent_flags_do_not() {
    let sandbox = Sandbox::with_project();
    sandbox.write("sylva.toml", "topics = 2\n");
    assert_eq!(sandbox.json("topics --json").as_array().unwrap().len(), 2);
    assert_eq!(sandbox.json("topics --json --topics 3").as_array().unwrap().len(), 3);
}

#[test]
fn one_file_and_files_without_words_give_a_picture() {
    let sandbox = Sandbox::new();
    sandbox.write("a.py", "1 + 2\n");
    sandbox.write("b.py", "def water_plants(garden): pass\n");
    for source in ["a.py", "b.py", "."] {
        sandbox.ok(&format!("map {source} --no-page --size 160x100 --renderer cpu"));
    }
}

#[test]
fn a_table_with_positions_and_no_text_is_mapped_as_it_is() {
    let sandbox = Sandbox::with_cities();
    assert!(sandbox.ok(&format!("map cities.csv {MAP_ONLY}")).contains("4 items"));
    sandbox.write("bare.csv", "name,size\na,1\n");
    sandbox.fails("map bare.csv", 1, "--text-column");
}

#[test]
fn an_empty_folder_and_a_missing_path_fail_and_write_nothing() {
    let sandbox = Sandbox::new();
    sandbox.fails("map", 1, "error: ");
    sandbox.fails("map nowhere", 1, "nowhere");
    assert!(!sandbox.path("sylva-map").exists());
}

#[cfg(unix)]
#[test]
fn a_link_in_the_source_cannot_send_the_results_elsewhere() {
    let sandbox = Sandbox::with_project();
    std::os::unix::fs::symlink("..", sandbox.path("sylva-map")).unwrap();
    sandbox.fails("map", 1, "is a link");
    for output in ["sylva-map/", "./sylva-map/inner"] {
        sandbox.fails(&format!("map -o {output}"), 1, "is a link");
    }
    assert!(!sandbox.path("../map.sylva").exists());

    sandbox.write("../kept", "kept");
    std::os::unix::fs::symlink("../../kept", sandbox.path("src/map.sylva")).unwrap();
    sandbox.ok(&format!("map {MAP_ONLY} -o src"));
    assert_eq!(sandbox.text("../kept"), "kept");
}

#[test]
fn a_truncated_map_gets_a_clear_message() {
    let sandbox = Sandbox::with_project();
    sandbox.ok(&format!("map {MAP_ONLY}"));
    sandbox.write("cut.sylva", &sandbox.bytes("sylva-map/map.sylva")[..100]);
    sandbox.fails("topics -i cut.sylva", 1, "cut.sylva: this map is truncated");
}

#[test]
fn an_anonymized_map_names_no_one() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    sandbox.ok(&format!("map {MAP_ONLY} --anonymize"));
    let told = sandbox.ok("export sylva-map") + &sandbox.ok("experts src -i sylva-map");
    assert!(told.contains("Author 1") && !told.contains("Ada"), "{told}");
}

#[test]
fn the_topic_method_and_the_priors_shape_the_model_also_through_the_cache() {
    let sandbox = Sandbox::with_project();
    let shares = |flags: &str| {
        let row = &sandbox
            .json(&format!("export --topics 3 --table doc-topics --format json {flags}"))[0];
        ["t0", "t1", "t2"].map(|topic| row[topic].as_f64().unwrap())
    };
    let largest = |flags| shares(flags).into_iter().fold(0.0, f64::max);
    assert!(largest("") > 0.8 && largest("--alpha 500") < 0.4);
    let factorized = shares("--topic-method nmf");
    assert!(largest("--topic-method nmf") > 0.8 && factorized != shares(""));
    sandbox.write("sylva.toml", "topic_method = 'nmf'");
    assert_eq!(shares(""), factorized);
    sandbox.fails("export --beta 0", 1, "beta must be from");
}
