use sylva_render::ModelFile;
use sylva_views::ViewKind;

use crate::sandbox::{Sandbox, has_program, outcome, png_shape, repository_root};

const SMALL: &str = "--size 160x100 --renderer cpu";

#[test]
fn every_view_draws_a_saved_map() {
    let sandbox = Sandbox::with_project();
    sandbox.ok("map --no-picture --no-page");
    for view in ViewKind::ALL {
        assert_eq!(sandbox.ok(&format!("draw {view} sylva-map -o {view}.png {SMALL}")), "");
        assert_eq!(png_shape(&sandbox.bytes(&format!("{view}.png"))), [160, 100, 1]);
    }
}

#[test]
fn the_ending_picks_the_format() {
    let sandbox = Sandbox::with_cities();
    sandbox.ok(&format!(
        "draw forest cities.csv -o a.PNG -o a.svg -o a.glb {SMALL} --scale 2 --set title=Towns"
    ));
    assert_eq!(png_shape(&sandbox.bytes("a.PNG")), [320, 200, 1]);
    assert!(sandbox.text("a.svg").contains("Towns") && !sandbox.text("a.svg").contains("<image"));
    assert!(
        ModelFile::open(sandbox.path("a.glb")).unwrap().node_names().any(|name| name == "Bergen")
    );
    assert!(sandbox.ok("draw forest cities.csv -o - --format svg").contains("</svg>"));
}

#[test]
fn a_turntable_has_different_frames_at_the_asked_rate() {
    let sandbox = Sandbox::with_cities();
    sandbox.ok(&format!("draw forest cities.csv -o a.gif -o a.apng {SMALL} --seconds 1 --fps 3"));
    assert_eq!(png_shape(&sandbox.bytes("a.apng")), [160, 100, 3]);
    let gif = sandbox.bytes("a.gif");
    let frames: Vec<_> =
        gif::Decoder::new(gif.as_slice()).unwrap().into_iter().map(Result::unwrap).collect();
    assert_eq!((frames.len(), frames.iter().map(|frame| frame.delay).sum::<u16>()), (3, 100));
}

#[test]
fn mp4_goes_through_ffmpeg_or_says_that_it_is_missing() {
    let sandbox = Sandbox::with_cities();
    let line = "draw forest cities.csv -o a.mp4 --size 161x101 --renderer cpu --seconds 1 --fps 3";
    let without = outcome(sandbox.command(line).env("PATH", sandbox.path("")));
    assert!(
        without.code == Some(1) && without.stderr.contains("install it, or write .gif"),
        "{}",
        without.stderr
    );
    if has_program("ffmpeg", "-version", "tools") {
        sandbox.ok(line);
        assert_eq!(&sandbox.bytes("a.mp4")[4..8], b"ftyp");
    }
}

#[test]
fn a_saved_spec_draws_the_same_picture_and_flags_go_on_top() {
    let sandbox = Sandbox::with_cities();
    let draw =
        |flags: &str| sandbox.ok(&format!("draw forest cities.csv -o - --format svg {flags}"));
    let first = draw(
        "--encode color=population --set theme=dark --filter 'country = Norway' --save-spec north.toml",
    );
    assert!(
        first == draw("--spec north.toml") && first != draw("--spec north.toml --set theme=light")
    );
    sandbox.fails("draw galaxy cities.csv -o a.png --spec north.toml", 2, "sylva draw forest");
}

#[test]
fn a_spec_and_a_map_of_format_version_1_still_draw() {
    let sandbox = Sandbox::new();
    let fixture = |name| std::fs::read(repository_root().join(name)).unwrap();
    sandbox.write("old.toml", fixture("cli/tests/fixtures/spec-version-1.toml"));
    sandbox.write("old.sylva", fixture("dataset/tests/fixtures/version-1.sylva"));
    let picture = sandbox.ok("draw forest old.sylva --spec old.toml -o - --format svg");
    assert!(picture.contains("Version one") && picture.contains("2 of 3"));
}

#[test]
fn what_find_gives_is_highlighted() {
    let sandbox = Sandbox::with_project();
    let draw = |flags: &str| sandbox.ok(&format!("draw forest -o - --format svg {flags}"));
    let found = draw("--find backup --top 1");
    assert!(found == draw("--highlight 'path ~ backup.py'") && found != draw(""));
}

#[test]
fn a_cloud_and_a_graph_give_their_layout() {
    let sandbox = Sandbox::with_project();
    let cloud = sandbox.ok("draw cloud -o -");
    assert!(
        cloud.lines().next().unwrap().contains("font_size") && cloud.contains("socket"),
        "{cloud}"
    );
    sandbox.write("in.dot", "digraph { a -> b; a -> c }");
    sandbox.ok("draw graph in.dot -o out.dot");
    assert_eq!(
        (
            sandbox.text("out.dot").matches("pos=").count(),
            sandbox.text("out.dot").matches("->").count()
        ),
        (3, 2)
    );
    if has_program("neato", "-V", "tools") {
        let drawn = outcome(sandbox.program("neato").args(["-n", "-Tplain", "out.dot"]));
        assert_eq!(
            (drawn.code, drawn.stdout.matches("\nnode ").count()),
            (Some(0), 3),
            "{}",
            drawn.stderr
        );
    }
}

#[test]
fn revisions_give_stills_and_an_animation() {
    let Some(sandbox) = Sandbox::with_repository() else { return };
    let draw =
        |flags: &str| sandbox.ok(&format!("draw treemap --from v1.0 --to v2.0 {SMALL} {flags}"));
    draw("-o before.png --at 0");
    draw("-o after.png -o change.apng --seconds 1 --fps 4");
    assert!(sandbox.bytes("before.png") != sandbox.bytes("after.png"));
    assert_eq!(png_shape(&sandbox.bytes("change.apng"))[2], 4);
}

#[test]
fn described_models_replace_the_trees() {
    let sandbox = Sandbox::with_cities();
    sandbox.ok("draw treemap cities.csv --encode area=population -o boxes.glb");
    sandbox.ok("models boxes.glb -o sets/boxes.json");
    sandbox.ok(&format!("draw forest cities.csv -o trees.png {SMALL}"));
    sandbox
        .ok(&format!("draw forest cities.csv -o boxes.png {SMALL} --set models=sets/boxes.json"));
    assert!(sandbox.bytes("trees.png") != sandbox.bytes("boxes.png"));
    sandbox.write("boxes.glb", &sandbox.bytes("boxes.glb")[..99]);
    sandbox.fails("draw forest cities.csv -o a.png --set models=sets/boxes.json", 1, "truncated");
}

#[test]
fn a_misspelling_gets_a_suggestion_and_leaves_no_file() {
    let sandbox = Sandbox::with_cities();
    for (flags, message) in [
        ("--encode hieght=population", "\"height\""),
        ("--encode height=populace", "population"),
        ("--set them=dark", "\"theme\""),
        ("--preset hotspot", "\"hotspots\""),
        ("--size 100", "1920x1080"),
        ("--at 0.5", "--from"),
        ("-o a.jpg", ".png"),
    ] {
        sandbox.fails(&format!("draw forest cities.csv -o a.png {flags}"), 2, message);
    }
    assert!(!sandbox.path("a.png").exists());
}

#[test]
fn help_lists_every_channel_option_and_preset_of_a_view() {
    let sandbox = Sandbox::new();
    for view in ViewKind::ALL {
        let (help, description) = (sandbox.ok(&format!("draw {view} --help")), view.description());
        let channels = description.channels().iter().map(|channel| channel.name);
        let presets = description.presets().iter().map(|preset| preset.name);
        for name in channels.chain(description.options().map(|option| option.name)).chain(presets) {
            assert!(help.contains(&format!("\n  {name} ")), "{view} {name}\n{help}");
        }
    }
}

#[test]
fn tags_that_do_not_fit_are_listed_for_a_layout_too() {
    let sandbox = Sandbox::new();
    sandbox.write("tags.csv", format!("name,count\n{},9\noak,1\n", "w".repeat(3000)));
    let outcome = sandbox.run("draw cloud tags.csv --size 200x100 -o -");
    assert!(outcome.stderr.contains("did not fit"), "{}", outcome.stderr);
}

#[test]
fn a_treemap_nests_a_tree_and_keeps_a_block_for_the_smallest_item() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "id,parent,size\nall,,\nware,all,100000\ntools,all,9\njug,ware,100000\ncup,ware,0\nwheel,tools,0\n");
    sandbox.ok("draw treemap t.csv -o t.svg --encode area=size");
    let svg = sandbox.text("t.svg");
    let has_block = |name| svg.contains(&format!("<title>{name}</title>"));
    assert_eq!(
        ["all", "ware", "tools", "jug", "cup", "wheel"].map(has_block),
        [false, false, true, true, true, true]
    );
}
