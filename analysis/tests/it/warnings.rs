use std::fs;

use sylva_analysis::{Monitor, Options, WarningKind, analyze};

#[test]
fn each_warning_has_the_kind_of_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let (source, table) = (folder.path().join("source"), folder.path().join("risks.csv"));
    fs::create_dir(&source).unwrap();
    for name in ["oak.py", "elm.py"] {
        fs::write(source.join(name), "def grow_leaves(branch): return branch.buds\n").unwrap();
    }
    fs::write(source.join("sylva.toml"), "[topic_names]\nSea = ['whale']\n").unwrap();
    fs::write(&table, "path,risk\noak.py,1\nash.py,2\n").unwrap();
    let options = Options::default().with_cache(false).with_exclude(["fir"]).with_join(table);
    let analysis = analyze(&[source], &options, &Monitor::default()).unwrap();

    let kind = |word: &str| {
        let warning = analysis.warnings.iter().find(|warning| warning.contains(word));
        analysis.warning_kind(warning.unwrap_or_else(|| panic!("{word}: {:?}", analysis.warnings)))
    };
    assert_eq!(
        ["Sea", "ash.py", "--exclude"].map(kind),
        [WarningKind::Model, WarningKind::Data, WarningKind::Settings]
    );
    assert_eq!(analysis.warning_kind("made up"), WarningKind::Other);
}
