//! Runs `drive.mjs` on a page, and compares its screenshots with the native pictures.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use sylva_dataset::Selection;
use sylva_render::{Backend, Camera, Image, Renderer};
use sylva_views::{Frame, Page, Spec, View};

/// A screenshot, and what it shows.
#[derive(Deserialize)]
struct Screenshot {
    file: String,
    view: String,
    preset: String,
    camera: [f32; 9],
    time: f32,
    water: Option<f32>,
    topic: Option<usize>,
}

fn node(arguments: &[&str]) -> std::io::Result<std::process::Output> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/page/drive.mjs");
    // Firefox has WebGL only with a display.
    let mut command = Command::new(if arguments[0] == "firefox" { "xvfb-run" } else { "node" });
    if arguments[0] == "firefox" {
        command.args(["--auto-servernum", "node"]);
    }
    command.arg(script).args(arguments).output()
}

fn has_browser(browser: &str) -> bool {
    if node(&[browser]).is_ok_and(|output| output.status.success()) {
        return true;
    }
    let reason = format!("the page's browser test needs Node.js, {browser} and `npm ci`");
    assert!(
        !std::env::var("SYLVA_REQUIRE")
            .is_ok_and(|list| list.split(',').any(|name| name == "browser")),
        "{reason}"
    );
    writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
    false
}

fn native(first: &View, screenshot: &Screenshot, size: [u32; 2]) -> Image {
    let [x, y, z, yaw, pitch, distance, field_of_view, right, down] = screenshot.camera;
    let camera = Camera::new([x, y, z], yaw, pitch, distance)
        .with_field_of_view(field_of_view)
        .with_shift([right, down]);
    let mut frame =
        Frame::new(size.map(|side| side as f32)).with_camera(camera).with_time(screenshot.time);
    frame.water_level = screenshot.water;
    frame.highlight =
        screenshot.topic.map(|topic| -> Selection { first.dataset().select_topic(topic) });
    let view = first
        .with_spec(&Spec::new(screenshot.view.parse().unwrap()).with_preset(&screenshot.preset))
        .unwrap();
    let (scene, shot) = view.picture(&frame).scene.unwrap();
    Renderer::new(Backend::Cpu).unwrap().render(&scene, &shot, size).unwrap()
}

#[test]
fn the_page_works_in_chromium() {
    use_every_control_and_compare_the_pictures("chromium");
}

#[test]
fn the_page_works_in_firefox() {
    use_every_control_and_compare_the_pictures("firefox");
}

fn use_every_control_and_compare_the_pictures(browser: &str) {
    if !has_browser(browser) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let forest = View::new(super::project(), &Spec::default()).unwrap();
    let filtered = forest.with_spec(&Spec::default().with_filter("lines > 40")).unwrap();
    for (name, page) in
        [("index", Page::all_views(&forest)), ("filtered", Page::one_view(&filtered))]
    {
        std::fs::write(folder.path().join(format!("{name}.html")), page.to_html().unwrap())
            .unwrap();
    }
    let output = node(&[browser, folder.path().to_str().unwrap(), super::HOSTILE]).unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let screenshots: Vec<Screenshot> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(screenshots.len(), 4);
    for screenshot in screenshots {
        let file =
            std::io::Cursor::new(std::fs::read(folder.path().join(&screenshot.file)).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let expected = native(&forest, &screenshot, [info.width, info.height]);
        let differences: Vec<u8> = (bytes.chunks(info.color_type.samples()).zip(expected.pixels()))
            .map(|(found, wanted)| {
                found[0]
                    .abs_diff(wanted.r)
                    .max(found[1].abs_diff(wanted.g))
                    .max(found[2].abs_diff(wanted.b))
            })
            .collect();
        let mean = differences.iter().map(|&difference| f32::from(difference)).sum::<f32>()
            / differences.len() as f32;
        let far_off = differences.iter().filter(|&&difference| difference > 40).count() as f32
            / differences.len() as f32;
        assert!(
            mean < 1.5 && far_off < 0.005,
            "{}: the mean difference is {mean}, and {far_off} is far off",
            screenshot.file
        );
    }
}
