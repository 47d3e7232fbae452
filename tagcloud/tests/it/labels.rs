use sylva_tagcloud::{Truncation, limit_aspect};

fn all_levels(labels: &[&'static str]) -> Vec<&'static str> {
    let truncation = Truncation::for_labels(labels);
    (0..=truncation.levels(labels[0])).map(|level| truncation.apply(labels[0], level)).collect()
}

#[test]
fn each_level_removes_one_natural_part() {
    assert_eq!(all_levels(&["/home/a_b/c.txt"]), ["/home/a_b/c.txt", "a_b/c.txt", "c.txt"]);
    assert_eq!(all_levels(&["std::vec::Vec"]), ["std::vec::Vec", "vec::Vec", "Vec"]);
    assert_eq!(
        all_levels(&["java.util.List", "java.io.File"]),
        ["java.util.List", "util.List", "List"]
    );
    assert_eq!(
        all_levels(&["TYP_angle_Größe", "TYP_x"]),
        ["TYP_angle_Größe", "angle_Größe", "Größe"]
    );
}

#[test]
fn file_endings_and_trailing_delimiters_are_no_parts() {
    assert_eq!(all_levels(&["a.rs", "b.rs", "c.rs"]), ["a.rs"]);
    assert_eq!(all_levels(&["src/util/"]), ["src/util/", "util/"]);
    assert_eq!(all_levels(&[""]), [""]);
}

#[test]
fn a_long_label_loses_its_middle() {
    let limited =
        |label, greatest| limit_aspect(label, greatest, |text| text.chars().count() as f32);
    assert_eq!(limited("Überraschung", 12.0), "Überraschung");
    assert_eq!(limited("Überraschung", 11.0), "Überr…chung");
    assert_eq!(limited("Überraschung", 6.0), "Übe…ng");
    assert_eq!(limited("Überraschung", 0.0), "Ü…");
}
