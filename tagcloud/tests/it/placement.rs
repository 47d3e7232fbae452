use proptest::prelude::*;
use sylva_tagcloud::{Cloud, Error, Layout, Options, Tag};

use crate::support::*;

proptest! {
    #![proptest_config(cases(32))]

    #[test]
    fn tags_are_apart_and_inside_or_listed(tags in tags(60), region in region(), layout in layout()) {
        let cloud = Cloud::new(tags.clone(), region, Options::default().with_layout(layout)).unwrap();
        assert_sound(&cloud, tags.len());
        let is_hopeless = |tag: &Tag| 0.1 * (tag.size()[0] + 1.0) > 0.97 * region[0];
        prop_assert!(cloud.scale() == 0.1 || cloud.left_out().all(is_hopeless));
    }

    #[test]
    fn a_typewriter_reads_in_the_order_given(tags in tags(60), region in region()) {
        let cloud = Cloud::new(tags, region, Options::default().with_layout(Layout::typewriter())).unwrap();
        assert!(cloud.placed().map(|(_, rect)| rect).is_sorted_by(|a, b| {
            b.y >= a.bottom() || (b.x >= a.right() && (a.center()[1] - b.center()[1]).abs() < EPSILON)
        }));
    }
}

#[test]
fn a_spiral_starts_in_the_middle_and_stays_tight() {
    let cloud = Cloud::new(words(300), [1000.0, 1000.0], Options::default()).unwrap();
    assert_sound(&cloud, 300);
    assert_eq!(cloud.scale(), 1.0);
    assert!(distance(rect_of(&cloud, 0).center(), [500.0, 500.0]) < 2.0);
    let area: f32 = cloud.placed().map(|(_, rect)| rect.width * rect.height).sum();
    let radius =
        cloud.placed().map(|(_, rect)| distance(rect.center(), [500.0, 500.0])).fold(0.0, f32::max);
    assert!(area / (std::f32::consts::PI * radius * radius) > 0.6, "{radius}");
}

#[test]
fn a_tag_that_is_too_long_shrinks_all_and_one_that_can_never_fit_is_listed() {
    let mut tags = words(5);
    tags.extend([Tag::new(8, "long", [800.0, 10.0]), Tag::new(9, "endless", [1e30, 10.0])]);
    let cloud = Cloud::new(tags, [400.0, 300.0], Options::default()).unwrap();
    assert!((0.4..0.5).contains(&cloud.scale()));
    assert_eq!(rect_of(&cloud, 0).height, 58.0 * cloud.scale());
    assert_eq!(Vec::from_iter(cloud.left_out().map(Tag::label)), ["endless"]);
}

#[test]
fn a_cloud_may_grow_to_fill_its_region() {
    let options = Options::default().with_scales(1.0, 100.0).with_fill(0.5).with_gap(0.0);
    let cloud = Cloud::new(words(100), [3000.0, 2000.0], options).unwrap();
    let area: f32 = cloud.placed().map(|(_, rect)| rect.width * rect.height).sum();
    assert!((area / 6e6 - 0.5).abs() < 0.01);
}

#[test]
fn related_tags_are_much_nearer_to_each_other() {
    let pairs: Vec<(u32, u32, f32)> = (6..120).map(|id| (id, id - 6, 1.0)).collect();
    let spread = |layout: Layout| {
        let cloud =
            Cloud::new(words(120), [800.0, 600.0], Options::default().with_layout(layout)).unwrap();
        pairs
            .iter()
            .map(|&(a, b, _)| distance(rect_of(&cloud, a).center(), rect_of(&cloud, b).center()))
            .sum::<f32>()
    };
    assert!(spread(Layout::related(&pairs)) < 0.5 * spread(Layout::spiral()));
}

#[test]
fn a_custom_layout_gets_its_wishes_where_there_is_room() {
    let wish = |id: u32| [200.0 + 150.0 * id as f32, 100.0 + 100.0 * id as f32];
    let diagonal = Layout::custom(move |tags, _| tags.iter().map(|tag| wish(tag.id())).collect());
    let cloud =
        Cloud::new(words(4), [800.0, 600.0], Options::default().with_layout(diagonal)).unwrap();
    assert!(cloud.placed().all(|(tag, rect)| distance(rect.center(), wish(tag.id())) < 5.0));
}

#[test]
fn extreme_regions_are_handled() {
    for region in [[1e-6, 1e-6], [1e9, 1e-6], [1.0, 1e9], [1e4, 3.0]] {
        let cloud = Cloud::new(words(3), region, Options::default()).unwrap();
        assert_eq!(cloud.placed().count() + cloud.left_out().count(), 3);
        assert!(
            cloud.placed().all(|(_, rect)| rect.right() <= region[0] && rect.bottom() <= region[1])
        );
    }
}

#[test]
fn bad_input_is_named() {
    let error = |tags, region| Cloud::new(tags, region, Options::default()).unwrap_err();
    assert_eq!(error(words(1), [0.0, 5.0]), Error::InvalidRegion([0.0, 5.0]));
    assert_eq!(error([words(2), words(1)].concat(), [9.0; 2]), Error::RepeatedId(0));
    assert!(
        error(vec![Tag::new(0, "odd", [f32::NAN, 1.0])], [9.0; 2]).to_string().contains("\"odd\"")
    );
}
