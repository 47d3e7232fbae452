use sylva_render::Rect;
use sylva_views::{Frame, Spec, View, ViewKind};

use crate::sample::{assert_no_text_overlaps, code_base, texts};

#[test]
fn circles_have_their_topics_weight_and_do_not_overlap() {
    let view = View::new(code_base(40), &Spec::new(ViewKind::Topics)).unwrap();
    let picture = view.picture(&Frame::new([1200.0, 700.0]));
    let mut circles: Vec<(u32, Rect)> = picture.drawing.ids().collect();
    circles.sort_by_key(|(pick, _)| *pick);
    assert_eq!(circles.len(), 4);
    for (topic, (_, circle)) in circles.iter().enumerate() {
        let area = (circle.width() / circles[0].1.width()).powi(2);
        assert!((area / (topic + 1) as f32 - 1.0).abs() < 0.03);
        for (_, other) in &circles[..topic] {
            let apart = (circle.center()[0] - other.center()[0])
                .hypot(circle.center()[1] - other.center()[1]);
            assert!(apart >= (circle.width() + other.width()) / 2.0 - 2.0);
        }
        assert_eq!(
            view.pick(&picture, circle.center()).unwrap().items,
            view.dataset().select_topic(topic)
        );
    }
    assert!(texts(&picture.drawing).contains(&"word3"));
    assert_no_text_overlaps(&picture.drawing);
}
