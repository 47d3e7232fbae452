use std::sync::Arc;

use eframe::egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, ViewportCommand,
};
use eframe::wgpu;
use egui_kittest::Harness;
use sylva_views::{Spec, ViewKind};

use super::rig::{FILES, Rig, session_of};
use crate::sample;
use crate::state::Viewpoint;

/// A place in the pane with something under it, and a way to tell where that is later.
fn landmark(rig: &Rig) -> ([f32; 2], impl Fn(&Rig) -> [f32; 2] + use<>) {
    let (place, _) = rig.find(|target| target.item.is_some_and(|item| item.index() > 20));
    let pane = rig.session().pane();
    let scene = pane.picture().unwrap().scene.as_ref();
    let point = scene.map(|(scene, shot)| scene.pick(shot, place, pane.size()).unwrap().position);
    let flat = pane.viewpoint().unzoomed(place);
    (place, move |rig: &Rig| {
        let pane = rig.session().pane();
        match point.zip(pane.picture().unwrap().scene.as_ref()) {
            Some((point, (_, shot))) => {
                shot.camera.project(point, pane.size()).map(|[x, y, _]| [x, y]).unwrap()
            }
            None => {
                [0, 1].map(|axis| flat[axis] * pane.viewpoint().zoom + pane.viewpoint().pan[axis])
            }
        }
    })
}

#[track_caller]
fn assert_near(found: [f32; 2], expected: [f32; 2]) {
    assert!(Pos2::from(found).distance(expected.into()) < 1.0, "{found:?} is not at {expected:?}");
}

#[test]
fn the_point_under_the_cursor_stays_there_through_drags_zooms_and_pinches() {
    for kind in [ViewKind::Forest, ViewKind::Galaxy, ViewKind::Treemap] {
        let mut rig = Rig::showing([Spec::new(kind)]);
        let (place, seen) = landmark(&rig);
        let goal = [place[0] + 70.0, place[1] - 40.0];
        rig.drag(PointerButton::Primary, Modifiers::NONE, place, goal);
        assert_near(seen(&rig), goal);
        rig.wheel(goal, 3.0);
        assert!(rig.session().pane().magnification() > 1.3);
        assert_near(seen(&rig), goal);
        rig.harness.event(Event::Zoom(0.8));
        rig.settle();
        assert_near(seen(&rig), goal);
        let before = rig.session().pane().viewpoint().camera.unwrap();
        rig.drag(PointerButton::Secondary, Modifiers::NONE, goal, [goal[0] + 80.0, goal[1] + 30.0]);
        let after = rig.session().pane().viewpoint().camera.unwrap();
        assert!(after.yaw < before.yaw && after.pitch > before.pitch);
        assert_near(seen(&rig), goal);
        rig.key(Key::R);
        assert_eq!(rig.session().pane().viewpoint(), Viewpoint::default());
    }
}

#[test]
fn a_flat_view_follows_wheel_trackpad_and_keys() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Graph)]);
    let (place, seen) = landmark(&rig);
    rig.wheel(place, 3.0);
    assert!(rig.session().pane().viewpoint().zoom > 1.3);
    assert_near(seen(&rig), place);
    rig.scroll(place, MouseWheelSource::Trackpad, MouseWheelUnit::Point, [6.0, -4.0]);
    assert_near(seen(&rig), [place[0] + 6.0, place[1] - 4.0]);
    rig.key(Key::ArrowLeft);
    assert_near(seen(&rig), [place[0] + 66.0, place[1] - 4.0]);
    let zoom = rig.session().pane().viewpoint().zoom;
    rig.key(Key::Minus);
    assert!(rig.session().pane().viewpoint().zoom < zoom);
}

#[test]
fn flying_to_a_file_brings_it_to_the_middle_of_a_flat_view() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Graph)]);
    rig.enter(Key::F, "ile33.");
    let pane = rig.session().pane();
    let middle = rig.view().pick(pane.picture().unwrap(), pane.size().map(|side| side / 2.0));
    assert_eq!(middle.unwrap().label, "src/parser/part0/file33.rs");
}

#[test]
fn a_node_of_a_force_layout_follows_the_pointer_and_the_view_stays() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Graph).with_option("layout", "force")]);
    let (place, target) = rig.find(|target| target.item.is_some());
    let goal = [place[0] + 90.0, place[1] + 120.0];
    let (from, to) = (rig.on_screen(place), rig.on_screen(goal));
    rig.harness.hover_at(from);
    rig.button(from, PointerButton::Primary, true);
    rig.harness.hover_at(to);
    rig.harness.run_steps(4);
    assert_eq!(rig.view().pick(rig.session().pane().picture().unwrap(), goal), Some(target));
    rig.button(to, PointerButton::Primary, false);
    rig.settle();
    assert_eq!(rig.session().pane().viewpoint(), Viewpoint::default());
}

#[test]
fn a_window_with_no_room_and_a_dense_screen_lose_nothing() {
    let mut rig = Rig::showing([ViewKind::Forest, ViewKind::Cloud].map(Spec::new));
    rig.click("parser");
    let size = rig.session().pane().size();
    rig.harness.set_size([1.0, 1.0].into());
    rig.settle();
    rig.harness.set_pixels_per_point(2.0).set_size([1200.0, 1000.0].into());
    rig.settle();
    assert_eq!(rig.session().pane().picture().unwrap().drawing.size()[1], size[1]);
    assert_eq!((rig.session().error(), rig.selected().len()), (None, FILES / 4));
}

#[test]
fn on_a_shared_device_exploring_uploads_once_and_losing_it_keeps_the_session() {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    if pollster::block_on(instance.request_adapter(&Default::default())).is_err() {
        return super::rig::skip("gpu", "no graphics adapter");
    }
    let state = egui_kittest::wgpu::create_render_state(
        egui_kittest::wgpu::default_wgpu_setup(),
        Default::default(),
    );
    let device = state.device.clone();
    let builder =
        Harness::builder().renderer(egui_kittest::wgpu::WgpuTestRenderer::from_render_state(state));
    let spec = Spec::new(ViewKind::Treemap).with_encoding("color", "commits");
    let mut rig =
        Rig::built(builder, session_of(sample::code_base(FILES, 1.0), vec![spec.clone()]));
    let view = Arc::clone(rig.session().pane().view().unwrap());
    let (place, _) = rig.find(|target| target.item.is_some());
    let (pixel, before) = (rig.on_screen(place), rig.harness.render().unwrap());
    assert_ne!(before[(pixel.x as u32, pixel.y as u32)], before[(pixel.x as u32, 60)]);
    rig.click_at(place, Modifiers::NONE);
    rig.key(Key::Plus);
    assert_eq!(rig.harness.state().canvases.uploads(), 1);
    assert!(Arc::ptr_eq(&view, rig.session().pane().view().unwrap()));

    device.destroy();
    let _ = device.poll(wgpu::PollType::wait_indefinitely());
    rig.harness.step();
    assert!(rig.loss.has_happened());
    assert!(
        rig.harness
            .output()
            .viewport_output
            .values()
            .any(|output| output.commands.contains(&ViewportCommand::Close))
    );
    assert_eq!((rig.session().spec(), rig.selected().len()), (&spec, 1));
}
