//! Replays hovering, selecting and camera moves on 100,000 items, and compares the time to handle
//! each with the time to draw a frame. It fails if any of them reruns a layout or uploads a mesh.
//!
//! Run it with `cargo bench -p sylva-viewer`.

// The viewer has no library, so its state is compiled in, with all that only the window uses.
#[path = "../src/sample.rs"]
mod sample;
#[allow(dead_code, unused_imports)]
#[path = "../src/state/mod.rs"]
mod state;

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};

use sylva_dataset::ItemId;
use sylva_render::{Backend, Renderer};
use sylva_views::{Spec, ViewKind};

use crate::state::{Action, Gesture, Project, Session, Source, Subject};

const ITEMS: usize = 100_000;
const SIZE: [f32; 2] = [1920.0, 1080.0];
const REPEATS: usize = 21;

fn main() -> Result<(), Box<dyn Error>> {
    let dataset = Arc::new(sample::code_base(ITEMS, 1.0));
    let mut renderer = Renderer::new(Backend::Gpu).or_else(|_| Renderer::new(Backend::Cpu))?;
    println!(
        "{ITEMS} items, drawn by {}; medians",
        renderer.adapter().unwrap_or_else(|| "the CPU".into())
    );
    println!("| View | Action | Handling, ms | Frame, ms | Ratio |\n|---|---|--:|--:|--:|");
    for kind in [ViewKind::Forest, ViewKind::Galaxy, ViewKind::Treemap] {
        let mut session = Session::new(vec![Spec::new(kind)], Default::default(), Vec::new());
        session.adopt(Project::new(Source::new("sample".into()), Arc::clone(&dataset), Vec::new()));
        session.apply(Action::Resize(session.active(), SIZE));
        settle(&mut session);
        measure(&mut session, &mut renderer)?;
    }
    Ok(())
}

fn measure(session: &mut Session, renderer: &mut Renderer) -> Result<(), Box<dyn Error>> {
    let view = Arc::clone(session.pane().view().ok_or("the view could not be made")?);
    draw(session, renderer)?;
    let uploads = renderer.uploads();
    let pane = session.active();
    let place = |step: usize| [500.0 + 41.0 * step as f32, 300.0 + (137 * step % 480) as f32];
    let actions: [(&str, &dyn Fn(usize) -> Action); 5] = [
        ("hover", &|step| Action::Hover(Some((pane, place(step))))),
        ("select a file", &|step| Action::Select(Subject::Item(ItemId::new(997 * step)))),
        ("select a topic", &|step| Action::Select(Subject::Topic(step % sample::THEMES.len()))),
        ("turn", &|_| Action::Navigate(pane, Gesture::Turn([4.0, 1.0]))),
        ("zoom", &|step| Action::Navigate(pane, Gesture::Zoom { at: place(step), factor: 1.02 })),
    ];
    for (name, action) in actions {
        let handling = median((0..REPEATS).map(|step| handle(session, action(step))).collect());
        let frame = median((0..3).map(|_| draw(session, renderer)).collect::<Result<_, _>>()?);
        println!(
            "| {} | {name} | {handling:.2} | {frame:.0} | {:.4} |",
            view.spec().view(),
            handling / frame
        );
        session.apply(Action::Hover(None));
        session.apply(Action::ClearSelection);
    }
    assert!(
        session.pane().view().is_some_and(|now| Arc::ptr_eq(now, &view)),
        "a layout was run again"
    );
    assert_eq!(renderer.uploads(), uploads, "a mesh was uploaded again");
    Ok(())
}

/// The time from an action to the picture that shows it, labels included.
fn handle(session: &mut Session, action: Action) -> Duration {
    let start = Instant::now();
    session.apply(action);
    session.advance(1.0);
    let time = start.elapsed();
    settle(session);
    time
}

fn draw(session: &Session, renderer: &mut Renderer) -> Result<Duration, Box<dyn Error>> {
    let start = Instant::now();
    session.pane().picture().ok_or("there is no picture")?.to_image(renderer, 1.0)?;
    Ok(start.elapsed())
}

fn settle(session: &mut Session) {
    session.advance(0.0);
    while session.is_busy() {
        std::thread::sleep(Duration::from_millis(2));
        session.advance(0.0);
    }
}

/// In milliseconds.
fn median(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e3
}
