use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn bench(folder: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sylva-bench"));
    command.current_dir(folder).args(arguments).output().unwrap()
}

#[test]
fn a_bag_of_words_becomes_a_model_and_a_map() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("vocab.txt"), "oak\nelm\ncod\n").unwrap();
    fs::write(path("paths.txt"), "a,1.c\nb.c\nc.c\n").unwrap();
    fs::write(path("docword.txt"), "3\n3\n4\n1 1 5\n1 2 2\n2 1 3\n3 3 9\n").unwrap();

    let lda = bench(folder.path(), &["lda", ".", "model", "-k", "2"]);
    let figures: serde_json::Value = serde_json::from_slice(&lda.stdout).unwrap();
    assert!(figures["cpu_s"].is_f64() && figures["wall_s"].is_f64());
    let topics = fs::read_to_string(path("model/topic_word.csv")).unwrap();
    assert!(topics.starts_with("topic,oak,elm,cod\nt0,"));

    assert!(bench(folder.path(), &["embed", "model", "map.csv", "--words", "."]).status.success());
    let map = fs::read_to_string(path("map.csv")).unwrap();
    assert!(map.starts_with("path,x,y\n\"a,1.c\","));
    assert_eq!(map.lines().count(), 4);
}

#[test]
fn a_truncated_bag_is_an_error_that_names_the_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("vocab.txt"), "oak\n").unwrap();
    fs::write(folder.path().join("docword.txt"), "1\n1\n2\n1 1 5\n").unwrap();
    let output = bench(folder.path(), &["lda", ".", "model"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("docword.txt"));
}
