use proptest::prelude::*;
use sylva_tagcloud::{font_size, min_max_weights, mix_hsb, rank_weights, tanh_weight};

use crate::support::cases;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn weights_follow_the_formulas(values in prop::collection::vec(-20..20_i32, 2..30)) {
        let values: Vec<f64> = values.into_iter().map(f64::from).collect();
        let (min, max) = values.iter().fold((f64::MAX, f64::MIN), |(min, max), &v| (min.min(v), max.max(v)));
        prop_assume!(min < max);
        for (index, &value) in values.iter().enumerate() {
            let rank = values.iter().filter(|&&other| other <= value).count();
            prop_assert_eq!(rank_weights(&values)[index], Some(rank as f32 / values.len() as f32));
            prop_assert_eq!(min_max_weights(&values)[index], Some(((value - min) / (max - min)) as f32));
        }
    }

    #[test]
    fn size_never_falls_as_the_value_rises(
        mut values in prop::collection::vec(prop_oneof![-1e3..1e3, Just(1e21), Just(f64::MAX), Just(f64::MIN)], 1..30), tanh: bool,
    ) {
        values.sort_by(f64::total_cmp);
        for weights in [rank_weights(&values), min_max_weights(&values)] {
            let weights = weights.into_iter().flatten().map(|weight| if tanh { tanh_weight(weight) } else { weight });
            let sizes: Vec<f32> = weights.map(|weight| font_size(weight, [6.0, 48.0])).collect();
            prop_assert!(sizes.is_sorted() && sizes.iter().all(|size| (6.0..=48.0).contains(size)));
        }
    }

    #[test]
    fn a_mix_starts_and_ends_at_its_colors(colors: [[u8; 3]; 2]) {
        prop_assert_eq!([mix_hsb(0.0, colors), mix_hsb(1.0, colors)], colors);
    }
}

#[test]
fn sizes_round_to_the_nearest_whole_number() {
    assert_eq!(
        [0.0, 0.24, 0.25, 1.0].map(|weight| font_size(weight, [10.0, 20.0])),
        [10.0, 12.0, 13.0, 20.0]
    );
    assert_eq!(font_size(tanh_weight(1.0), [0.0, 100.0]), 76.0);
}

#[test]
fn equal_values_get_the_middle_and_unknown_ones_no_weight() {
    assert_eq!(min_max_weights(&[3.0, f64::NAN, 3.0]), [Some(0.5), None, Some(0.5)]);
    assert_eq!(rank_weights(&[f64::NAN, 2.0, 1.0]), [None, Some(1.0), Some(0.5)]);
}

#[test]
fn halfway_from_blue_to_red_is_green_and_gray_adds_no_hue() {
    assert_eq!(mix_hsb(0.5, [[0, 0, 255], [255, 0, 0]]), [0, 255, 0]);
    assert_eq!(mix_hsb(0.5, [[255, 255, 255], [0, 0, 255]]), [128, 128, 255]);
}
