use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use eframe::egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, Role, TouchPhase,
    Vec2,
};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, HarnessBuilder};
use sylva_analysis::Options;
use sylva_dataset::Dataset;
use sylva_views::{Spec, Target, View};

use crate::sample;
use crate::state::{Action, Project, Session, Source};
use crate::ui::{App, DeviceLoss};

pub const FILES: usize = 40;

/// The viewer in a window that exists only in memory.
pub struct Rig {
    pub harness: Harness<'static, App<'static>>,
    pub loss: DeviceLoss,
}

pub fn session(specs: Vec<Spec>, editor: &[&str]) -> Session {
    Session::new(
        specs,
        Options::default().with_cache(false),
        editor.iter().map(|&word| word.into()).collect(),
    )
}

pub fn session_of(dataset: Dataset, specs: Vec<Spec>) -> Session {
    let mut session = session(specs, &[]);
    session.adopt(Project::new(Source::new("sample".into()), dataset, Vec::new()));
    session
}

impl Rig {
    /// The sample code base, with a pane for each spec.
    pub fn showing(specs: impl IntoIterator<Item = Spec>) -> Self {
        Self::of(session_of(sample::code_base(FILES, 1.0), specs.into_iter().collect()))
    }

    pub fn of(session: Session) -> Self {
        Self::built(Harness::builder(), session)
    }

    pub fn built(builder: HarnessBuilder<App<'static>>, session: Session) -> Self {
        let (session, loss) = (Box::leak(Box::new(session)), DeviceLoss::default());
        let harness = builder
            .with_size([1200.0, 1000.0])
            .build_eframe(|context| App::new(context, session, loss.clone()));
        let mut rig = Self { harness, loss };
        rig.settle();
        rig
    }

    pub fn session(&self) -> &Session {
        self.harness.state().session
    }

    /// Does what the interface has no short way to, such as opening a file of a test.
    pub fn apply(&mut self, action: Action) {
        self.harness.state_mut().session.apply(action);
        self.settle();
    }

    pub fn open(&mut self, path: &Path) {
        self.apply(Action::Open(path.into()));
        assert_eq!(self.session().error(), None);
    }

    pub fn project(&self) -> &Project {
        self.session().project().unwrap()
    }

    /// What a screen reader finds from top to bottom and left to right, as `name: description`.
    pub fn read(&self) -> Vec<String> {
        let nodes = self.harness.root().children_recursive();
        let said = nodes.filter_map(|node| {
            let node = node.accesskit_node();
            let name = node.label().or(node.value()).filter(|_| node.role() != Role::TextRun)?;
            Some(node.description().map_or(name.clone(), |more| format!("{name}: {more}")))
        });
        said.collect()
    }

    /// So many of the things that a screen reader finds after a heading.
    pub fn read_after(&self, heading: &str, count: usize) -> Vec<String> {
        let all = self.read();
        let start = all.iter().position(|said| said.starts_with(heading));
        let start = start.unwrap_or_else(|| panic!("no {heading} in {all:#?}"));
        all.into_iter().skip(start + 1).take(count).collect()
    }

    pub fn view(&self) -> &View {
        assert_eq!(self.session().pane().error(), None);
        self.session().pane().view().unwrap()
    }

    /// Runs frames until no work is left and none is asked for.
    pub fn settle(&mut self) {
        self.wait_for("the viewer to come to rest", |rig| {
            let is_busy = rig.session().is_busy() || rig.harness.state().canvases.is_busy();
            !is_busy && rig.repaint_delay() > Duration::ZERO
        });
    }

    pub fn wait_for(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        loop {
            self.harness.step();
            if is_done(self) {
                return;
            }
            assert!(start.elapsed() < Duration::from_secs(120), "waited in vain for {what}");
            if self.repaint_delay() > Duration::ZERO {
                std::thread::sleep(Duration::from_millis(15));
            }
        }
    }

    pub fn repaint_delay(&self) -> Duration {
        self.harness
            .output()
            .viewport_output
            .values()
            .map(|output| output.repaint_delay)
            .min()
            .unwrap()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    pub fn assert_shows(&self, texts: &[&str]) {
        for text in texts {
            assert!(self.shows(text), "no {text:?} in {:?}", self.read());
        }
    }

    /// Clicks the last widget of this name, which is the one on top.
    pub fn click(&mut self, name: &str) {
        let node = self.harness.get_all_by_label(name).next_back().unwrap();
        if node.rect().bottom() > self.harness.ctx.content_rect().bottom() - 100.0 {
            node.scroll_to_me();
            self.settle();
        }
        self.harness.get_all_by_label(name).next_back().unwrap().click();
        self.settle();
    }

    /// Clicks the first widget of this name, which is the one in the lists.
    pub fn click_listed(&mut self, name: &str) {
        self.harness.get_all_by_label(name).next().unwrap().click();
        self.settle();
    }

    /// Clicks an entry of the File menu, whose name goes on with its shortcut.
    pub fn choose(&mut self, entry: &str) {
        self.click("File");
        self.harness.get_all_by_label_contains(entry).next_back().unwrap().click();
        self.settle();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    /// Replaces the text of the focused field.
    pub fn type_text(&mut self, text: &str) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.into()));
        self.settle();
    }

    /// Opens a field or dialog by its shortcut, and enters text.
    pub fn enter(&mut self, shortcut: Key, text: &str) {
        self.press(Modifiers::COMMAND, shortcut);
        self.type_text(text);
        self.key(Key::Enter);
    }

    /// A place in the active pane, as a place in the window.
    pub fn on_screen(&self, place: [f32; 2]) -> Pos2 {
        let index =
            self.session().panes().position(|(id, ..)| id == self.session().active()).unwrap();
        let earlier = self
            .session()
            .panes()
            .take(index)
            .filter(|(_, _, spec)| spec.view() == self.session().spec().view());
        let name = format!("{} view", self.session().spec().view());
        self.harness.get_all_by_label(&name).nth(earlier.count()).unwrap().rect().min
            + Vec2::from(place)
    }

    /// A place in the active pane where something wanted lies, as near the middle as can be.
    pub fn find(&self, is_wanted: impl Fn(&Target) -> bool) -> ([f32; 2], Target) {
        let pane = self.session().pane();
        let [x, y] = pane.size().map(|side| side / 2.0);
        let spiral = (0..20_000u16).map(f32::from).map(|step| (3.0 * step.sqrt(), 2.4 * step));
        let mut places = spiral.map(|(radius, angle)| {
            [x + radius * angle.cos(), y + radius * angle.sin()].map(f32::round)
        });
        places
            .find_map(|place| {
                Some((place, self.view().pick(pane.picture()?, place).filter(&is_wanted)?))
            })
            .unwrap()
    }

    pub fn hover(&mut self, place: [f32; 2]) {
        self.harness.hover_at(self.on_screen(place));
        self.settle();
    }

    pub fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.harness.event(Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        });
    }

    pub fn click_at(&mut self, place: [f32; 2], modifiers: Modifiers) {
        self.drag(PointerButton::Primary, modifiers, place, place);
    }

    pub fn drag(
        &mut self,
        button: PointerButton,
        modifiers: Modifiers,
        from: [f32; 2],
        to: [f32; 2],
    ) {
        self.drag_on_screen(button, modifiers, self.on_screen(from), self.on_screen(to));
    }

    pub fn drag_on_screen(
        &mut self,
        button: PointerButton,
        modifiers: Modifiers,
        from: Pos2,
        to: Pos2,
    ) {
        self.harness.hover_at(from);
        self.harness.event_modifiers(
            Event::PointerButton { pos: from, button, pressed: true, modifiers },
            modifiers,
        );
        if from != to {
            [0.5, 1.0].into_iter().for_each(|share| {
                self.harness.event_modifiers(Event::PointerMoved(from.lerp(to, share)), modifiers)
            });
        }
        self.harness.event_modifiers(
            Event::PointerButton { pos: to, button, pressed: false, modifiers },
            modifiers,
        );
        self.settle();
    }

    pub fn wheel(&mut self, place: [f32; 2], notches: f32) {
        self.scroll(place, MouseWheelSource::Wheel, MouseWheelUnit::Line, [0.0, notches]);
    }

    pub fn scroll(
        &mut self,
        place: [f32; 2],
        source: MouseWheelSource,
        unit: MouseWheelUnit,
        delta: [f32; 2],
    ) {
        self.harness.hover_at(self.on_screen(place));
        self.harness.event(Event::MouseWheel {
            unit,
            delta: delta.into(),
            phase: TouchPhase::Move,
            source,
            modifiers: Modifiers::NONE,
        });
        self.settle();
    }

    /// The keys of the selected items.
    pub fn selected(&self) -> Vec<String> {
        let items =
            self.session().selected().into_iter().flat_map(|selected| selected.items.iter());
        items.map(|item| self.session().project().unwrap().dataset.key(item).to_owned()).collect()
    }

    /// The texts in the active pane's picture.
    pub fn texts(&self) -> Vec<String> {
        self.session()
            .pane()
            .picture()
            .unwrap()
            .drawing
            .texts()
            .map(|(text, _)| text.to_owned())
            .collect()
    }
}

/// Says that a test cannot run here, or fails it if `SYLVA_REQUIRE` asks for what it needs.
pub fn skip(need: &str, reason: &str) {
    let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
    assert!(!required.split(',').any(|name| name.trim() == need), "{reason}");
    writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
}
