//! Title, counts and labels of a series all tell the same step.

use sylva_dataset::{Dataset, ItemId, Revision, Selection};
use sylva_views::{Frame, Spec, View, ViewKind};

use crate::atlas::with_parts;
use crate::sample::texts;

const KINDS: [ViewKind; 3] = [ViewKind::Forest, ViewKind::Galaxy, ViewKind::Treemap];

/// v1 adds file 190, v2 deletes file 191, and v3 adds the files 192 and 193.
fn view(kind: ViewKind) -> View {
    let mut dataset: Dataset = with_parts();
    let absent: [&[usize]; 4] = [&[190, 192, 193], &[192, 193], &[191, 192, 193], &[191]];
    let revision = |(number, absent): (usize, &[usize])| {
        let absent = absent.iter().copied().map(ItemId::new).collect();
        let present = Selection::all(dataset.len()).difference(&absent);
        Revision::new(format!("v{number}"), present, dataset.items().clone())
    };
    let revisions = absent.into_iter().enumerate().map(revision).collect();
    dataset.set_revisions(revisions).unwrap();
    View::new(dataset, &Spec::new(kind)).unwrap()
}

fn frame(time: f32) -> Frame {
    Frame::new([1400.0, 900.0]).with_time(time)
}

#[test]
fn at_a_revision_and_on_the_way_to_it_all_texts_tell_the_step_that_leads_there() {
    let steps: [(&[f32], &[&str]); 4] = [
        (&[0.0], &["237 files"]),
        (&[0.1, 1.0 / 3.0], &["238 files · 1 added", "file190.c · added", "from v0 to v1"]),
        (&[0.4, 2.0 / 3.0], &["237 files · 1 deleted", "file191.c · deleted", "from v1 to v2"]),
        (
            &[1.0],
            &["239 files · 2 added", "file192.c · added", "file193.c · added", "from v2 to v3"],
        ),
    ];
    for kind in KINDS {
        let view = view(kind);
        for (times, expected) in steps {
            for &time in times {
                let drawing = view.picture(&frame(time)).drawing;
                let mut told = texts(&drawing);
                told.retain(|text| {
                    [" · ", " files", "from "].iter().any(|part| text.contains(part))
                });
                told.sort_unstable();
                assert_eq!(told, expected, "{kind} at {time}");
            }
        }
    }
}

#[test]
fn the_camera_holds_still_from_step_to_step() {
    for kind in KINDS {
        let view = view(kind);
        assert_eq!(view.camera(&frame(0.0)), view.camera(&frame(1.0)), "{kind}");
    }
}

#[test]
fn a_selected_file_that_is_not_there_says_why() {
    for kind in KINDS {
        let view = view(kind);
        for (row, time, remark) in [(191, 1.0, "deleted"), (192, 0.5, "added later")] {
            let selected = frame(time).with_highlight([ItemId::new(row)].into_iter().collect());
            let drawing = view.picture(&selected).drawing;
            let card = [&format!("file{row}.c"), remark];
            assert!(texts(&drawing).windows(2).any(|pair| pair == card), "{kind}");
        }
    }
}
