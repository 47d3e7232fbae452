use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{DroppedFile, Key, Modifiers, OutputCommand};
use egui_kittest::kittest::Queryable;
use sylva_dataset::{Dataset, Filter};
use sylva_views::{Spec, ViewKind};

use super::rig::{FILES, Rig, session};
use super::town::text;
use crate::state::{Action, Restriction, Subject};

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

pub fn drop_file(rig: &mut Rig, path: &Path) {
    rig.harness.input_mut().dropped_files.push(Arc::new(Dropped(path.into())));
    rig.settle();
}

fn sources() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, words) in
        [("oven", "bake bread"), ("garden", "water roses"), ("harbor", "moor boats")]
    {
        let (verb, noun) = words.split_once(' ').unwrap();
        fs::write(
            folder.path().join(format!("{name}.py")),
            format!("def {verb}_{noun}({noun}):\n    return {noun}\n"),
        )
        .unwrap();
    }
    folder
}

#[test]
fn a_folder_is_opened_searched_previewed_and_edited() {
    let (folder, copies) = (sources(), tempfile::tempdir().unwrap());
    let mut rig = Rig::of(session(Vec::new(), &["cp", "-t", text(copies.path())]));
    rig.click("Open…");
    rig.type_text(text(folder.path()));
    rig.click("Open");
    rig.enter(Key::F, "bread");
    assert_eq!(rig.selected(), ["oven.py"]);
    assert!(rig.shows("def bake_bread(bread):"));
    if cfg!(target_os = "linux") {
        rig.click("Open in editor");
        rig.wait_for("the editor", |_| copies.path().join("oven.py").exists());
    }
}

#[test]
fn canceling_keeps_the_data_that_was_open() {
    let folder = sources();
    let mut rig = Rig::showing([]);
    let session = &mut *rig.harness.state_mut().session;
    session.apply(Action::Open(folder.path().into()));
    assert!(session.loading().is_some());
    session.apply(Action::CancelLoading);
    rig.settle();
    assert_eq!((rig.view().dataset().len(), rig.session().error()), (FILES, None));
}

#[test]
fn a_dropped_table_opens_and_reloads_when_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("fruit.csv");
    fs::write(&table, "name,weight\napple,3\npear,5\n").unwrap();
    let mut rig = Rig::of(session(Vec::new(), &[]));
    drop_file(&mut rig, &table);
    rig.enter(Key::L, "weight > 4");
    rig.enter(Key::F, "pear");
    fs::write(&table, "name,weight\nquince,8\napple,3\npear,5\n").unwrap();
    rig.wait_for("the reload", |rig| rig.view().dataset().len() == 3);
    rig.settle();
    assert!(rig.texts().contains(&"quince".into()) && !rig.texts().contains(&"apple".into()));
    assert_eq!(rig.selected(), ["pear"]);
}

#[test]
fn a_file_that_cannot_be_opened_is_named_and_costs_no_setting() {
    let spec = Spec::new(ViewKind::Treemap).with_encoding("color", "commits");
    let (mut rig, folder) = (Rig::showing([spec.clone()]), tempfile::tempdir().unwrap());
    for name in ["broken.sylva", "broken.toml"] {
        fs::write(folder.path().join(name), "[not what it seems").unwrap();
        drop_file(&mut rig, &folder.path().join(name));
        assert!(rig.shows(name));
        rig.click("Dismiss");
        assert_eq!((rig.view().spec(), rig.session().error()), (&spec, None));
    }
}

#[test]
fn specs_and_maps_are_saved_and_loaded() {
    let spec =
        Spec::new(ViewKind::Treemap).with_encoding("color", "commits").with_filter("lines > 12");
    let (mut rig, folder) = (Rig::showing([spec.clone()]), tempfile::tempdir().unwrap());
    let (spec_file, map_file) = (folder.path().join("mine.toml"), folder.path().join("mine.sylva"));
    rig.enter(Key::S, text(&spec_file));
    rig.click("Cloud");
    assert_ne!(rig.view().spec(), &spec);
    rig.enter(Key::O, text(&spec_file));
    assert_eq!(rig.view().spec(), &spec);

    rig.harness.state_mut().session.apply(Action::RenameTopic(1, "Grammar".into()));
    rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    rig.type_text(text(&map_file));
    rig.key(Key::Enter);
    assert_eq!(Dataset::open(&map_file).unwrap().topics().unwrap().topics()[1].label, "Grammar");
    assert!(crate::state::draw_command(rig.session()).unwrap().contains("mine.sylva"));
}

#[test]
fn a_dropped_model_set_goes_to_the_forest() {
    let (mut rig, folder) =
        (Rig::showing([Spec::new(ViewKind::Cloud)]), tempfile::tempdir().unwrap());
    let model = folder.path().join("missing.glb");
    drop_file(&mut rig, &model);
    assert_eq!(
        rig.session().spec(),
        &Spec::new(ViewKind::Forest).with_option("models", text(&model))
    );
    assert!(rig.session().pane().error().unwrap().contains("missing.glb"));
}

#[test]
fn the_picture_is_exported_as_it_is_seen() {
    let (mut rig, folder) =
        (Rig::showing([Spec::new(ViewKind::Cloud)]), tempfile::tempdir().unwrap());
    rig.click("parser");
    rig.key(Key::Plus);
    let path = folder.path().join("cloud.svg");
    rig.enter(Key::E, text(&path));
    assert!(
        fs::read_to_string(&path).unwrap()
            == rig.session().pane().picture().unwrap().drawing.to_svg()
    );
    rig.enter(Key::E, text(&folder.path().join("cloud.bmp")));
    assert!(rig.shows("name a .png or .svg file"));
}

#[test]
fn the_copied_command_holds_spec_viewpoint_and_selection() {
    let spec = Spec::new(ViewKind::Graph)
        .with_encoding("color", "commits")
        .with_option("title", "Ada's files");
    let mut rig = Rig::showing([spec]);
    rig.click("parser");
    rig.key(Key::ArrowLeft);
    rig.click("File");
    rig.harness.get_by_label_contains("Copy command").click();
    rig.wait_for("the clipboard", |rig| !rig.harness.output().platform_output.commands.is_empty());
    let [width, height] = rig.session().pane().size();
    let expected = format!(
        "sylva draw graph sample --encode color=commits --set 'title=Ada'\\''s files' --size {width}x{height} \
         --zoom=1,60,0 --highlight 'topic_label = \"parser\"' -o graph.png"
    );
    assert_eq!(rig.harness.output().platform_output.commands, [OutputCommand::CopyText(expected)]);
}

#[test]
fn keeping_a_selection_writes_a_filter_that_selects_exactly_it() {
    for subject in [
        Subject::Topic(2),
        Subject::Folder("src".into()),
        Subject::Item(sylva_dataset::ItemId::new(7)),
    ] {
        let mut session = super::rig::session_of(crate::sample::code_base(FILES, 1.0), Vec::new());
        session.apply(Action::Select(subject));
        let items = session.selected().unwrap().items.clone();
        session.apply(Action::Restrict(Restriction::Keep));
        let filter = session.spec().filter().unwrap();
        assert!(filter.len() < 50, "{filter}");
        assert_eq!(
            Filter::parse(filter)
                .unwrap()
                .select(session.project().unwrap().dataset.items())
                .unwrap(),
            items
        );
    }
}

#[test]
fn after_a_crash_every_spec_is_saved_with_the_command_to_go_on() {
    let specs = [Spec::new(ViewKind::Cloud).with_filter("lines > 3"), Spec::new(ViewKind::Graph)];
    let message = crate::launch::rescue(&session(specs.to_vec(), &[]));
    let files: Vec<&Path> =
        message.split(" --spec ").skip(1).map(|file| Path::new(file.trim_matches('\''))).collect();
    assert_eq!(files.iter().map(|file| Spec::open(file).unwrap()).collect::<Vec<_>>(), specs);
    fs::remove_dir_all(files[0].parent().unwrap()).unwrap();
}
