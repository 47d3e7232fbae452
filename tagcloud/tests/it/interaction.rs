use proptest::prelude::*;
use sylva_tagcloud::{Bifocal, Cloud, Options, Rect, Tag};

use crate::support::*;

fn cloud(count: u32) -> Cloud {
    Cloud::new(words(count), [800.0, 600.0], Options::default()).unwrap()
}

fn ids<'a>(tags: impl Iterator<Item = &'a Tag>) -> Vec<u32> {
    tags.map(Tag::id).collect()
}

proptest! {
    #![proptest_config(cases(16))]

    #[test]
    fn any_resizing_and_update_leaves_a_sound_cloud(
        first in tags(40), second in tags(40), region in region(), growth in [0.7..1.5_f32, 0.7..1.5], layout in layout(),
    ) {
        let cloud = Cloud::new(first.clone(), region, Options::default().with_layout(layout)).unwrap();
        let resized = cloud.resized([region[0] * growth[0], region[1] * growth[1]]).unwrap();
        assert_sound(&resized, first.len());
        assert_sound(&resized.updated(second.clone()).unwrap(), second.len());
    }

    #[test]
    fn the_magnifier_keeps_tags_apart_and_inside_and_can_be_undone(
        center in [-50.0..900.0_f32, -50.0..700.0], size in [1.0..900.0_f32, 1.0..700.0], magnification in 1.0..6.0_f32,
    ) {
        let lens = Bifocal::new([800.0, 600.0], Rect::from_center(center, size), magnification);
        let cloud = cloud(40);
        let rects: Vec<Rect> = cloud.placed().map(|(_, rect)| lens.map_tag(rect)).collect();
        assert_apart_and_inside(&rects, [800.0, 600.0], 0.0);
        prop_assert!(cloud.placed().all(|(_, rect)| distance(lens.unmap(lens.map(rect.center())), rect.center()) < 0.01));
    }
}

#[test]
fn the_magnifier_enlarges_its_focus_and_squeezes_the_rest() {
    let lens = Bifocal::new([100.0, 100.0], Rect::from_center([50.0, 50.0], [20.0, 20.0]), 3.0);
    assert_eq!(lens.lens(), Rect::from_corners([20.0, 20.0], [80.0, 80.0]));
    assert_eq!([lens.map([45.0, 20.0]), lens.map([0.0, 100.0])], [[35.0, 10.0], [0.0, 100.0]]);
}

#[test]
fn a_small_resize_moves_every_tag_only_a_little() {
    let before = cloud(200);
    let after = before.resized([792.0, 603.0]).unwrap();
    assert!(
        before
            .placed()
            .all(|(tag, rect)| distance(rect.center(), rect_of(&after, tag.id()).center()) < 9.0)
    );
}

#[test]
fn in_another_shape_tags_keep_their_part_of_the_region_and_their_size() {
    let before = cloud(200);
    let after = before.resized([400.0, 1200.0]).unwrap();
    let moved = before.placed().map(|(tag, rect)| {
        let [x, y] = rect_of(&after, tag.id()).center();
        distance(rect.center(), [x * 2.0, y / 2.0])
    });
    let mean = moved.sum::<f32>() / 200.0;
    assert!(mean < 70.0, "{mean}");
    assert!(after.scale() > 0.9);
    let next = before.resized([404.0, 1200.0]).unwrap();
    assert!(
        after
            .placed()
            .all(|(tag, rect)| distance(rect.center(), rect_of(&next, tag.id()).center()) < 5.0)
    );
}

#[test]
fn added_and_removed_tags_move_no_others() {
    let before = cloud(100);
    let after = before.updated(words(130).split_off(10)).unwrap();
    assert_sound(&after, 120);
    assert_eq!(after.left_out().count(), 0);
    assert!((10..100).all(|id| rect_of(&before, id) == rect_of(&after, id)));
}

#[test]
fn tags_are_found_by_point_rectangle_and_text() {
    let cloud = cloud(12);
    let rect = rect_of(&cloud, 3);
    assert_eq!(cloud.tag_at(rect.center()).map(Tag::id), Some(3));
    assert_eq!(cloud.tag_at([1.0, 1.0]), None);
    assert_eq!(
        ids(cloud.tags_in(Rect::from_corners([rect.right(), rect.bottom()], [rect.x, rect.y]))),
        [3]
    );
    assert_eq!(cloud.tags_in(Rect::from_corners([0.0; 2], [800.0, 600.0])).count(), 12);
    assert_eq!(ids(cloud.search("wORD1")), [1, 10, 11]);
}

#[test]
fn keep_and_remove_leave_tags_in_place_and_a_new_cloud_starts_over() {
    let whole = cloud(5);
    let (mut kept, mut removed) = (whole.clone(), whole.clone());
    kept.keep(&[4, 2]);
    removed.remove(&[4, 2]);
    assert_eq!(ids(kept.placed().map(|(tag, _)| tag)), [2, 4]);
    assert_eq!(ids(removed.placed().map(|(tag, _)| tag)), [0, 1, 3]);
    assert_eq!([rect_of(&kept, 4), rect_of(&removed, 3)], [rect_of(&whole, 4), rect_of(&whole, 3)]);
    let fresh = whole.new_cloud(&[4, 2]);
    assert_sound(&fresh, 2);
    assert!(distance(rect_of(&fresh, 2).center(), [400.0, 300.0]) < 5.0);
}
