use std::fs;
use std::process::Command;

/// Runs a command on a file, and returns its figures and the cells that it wrote, header first.
fn run(command: &str, input: &str) -> (serde_json::Value, Vec<Vec<String>>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.csv"), input).unwrap();
    let mut bench = Command::new(env!("CARGO_BIN_EXE_sylva-bench"));
    let output = bench
        .current_dir(&folder)
        .args([command, "in.csv", "out.csv", "--seed", "2"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let written = fs::read_to_string(folder.path().join("out.csv")).unwrap();
    let cells = written.lines().map(|line| line.split(',').map(String::from).collect()).collect();
    (serde_json::from_slice(&output.stdout).unwrap(), cells)
}

#[test]
fn a_tree_is_written_as_centers_and_tops() {
    let (figures, rows) = run("tree", "id,parent,width,height\n0,-1,4,3\n2,0,6,1\n1,0,2,1\n");
    assert!(figures["cpu_s"].is_f64());
    assert_eq!(
        rows,
        [["id", "x", "y"], ["0", "0.0", "0.0"], ["1", "-3.0", "3.0"], ["2", "1.0", "3.0"]]
    );
}

#[test]
fn boxes_are_written_as_corners_and_a_graph_has_a_row_for_each_node() {
    let (_, rows) = run("pack", "id,width,height\n0,4,1\n1,4,3\n");
    assert_eq!(rows[1..], [["0", "0.0", "3.0"], ["1", "0.0", "0.0"]]);
    assert_eq!(run("force", "source,target\n0,1\n1,3\n").1.len(), 5);
}

#[test]
fn layers_are_written_as_the_points_of_routes() {
    let (_, rows) = run("layers", "source,target\n0,1\n");
    assert_eq!(rows, [["edge", "x", "y"], ["0", "27.0", "36.0"], ["0", "27.0", "76.0"]]);
}

#[test]
fn words_are_sized_by_weight() {
    let (figures, rows) = run("cloud", "word,weight\nelm,1\noak,9\n");
    assert_eq!(figures["placed"], 2);
    assert_eq!(rows[0], ["word", "x", "y", "font_size", "rotated"]);
    assert_eq!([&rows[1][0], &rows[1][3], &rows[2][3]], ["oak", "72.0", "7.0"]);
}
