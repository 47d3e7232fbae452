use sylva_projection::{Error, Features};

use crate::clusters::{self, PARTS};

/// The share of the ten most similar items that the search finds.
fn recall(features: &Features) -> f32 {
    let neighbors = clusters::neighbors(features);
    let found = |item: usize| {
        let listed = |&&other: &&usize| neighbors.of(item).iter().any(|n| n.item as usize == other);
        clusters::most_similar(features, item, 10).iter().filter(listed).count()
    };
    (0..200).map(found).sum::<usize>() as f32 / 2000.0
}

#[test]
fn the_search_finds_nearly_all_of_the_nearest_mixtures() {
    let recall = recall(&Features::new(&clusters::mixtures(3000), PARTS).unwrap());
    assert!(recall > 0.95, "{recall}");
}

#[test]
fn the_search_finds_items_that_only_their_words_connect() {
    let mut random = fastrand::Rng::with_seed(1);
    let words =
        |item: u32| (0..12).map(|word| (item % 101 * 12 + word, random.u32(0..4))).collect();
    let documents: Vec<Vec<(u32, u32)>> = (0..2000).map(words).collect();
    let features = Features::new(&clusters::mixtures(2000), PARTS).unwrap();
    let recall = recall(&features.with_words(documents.iter().map(Vec::as_slice)).unwrap());
    assert!(recall > 0.95, "{recall}");
}

#[test]
fn similarity_is_one_part_mixture_and_two_parts_words() {
    let features = Features::new(&[1.0, 0.0, 1.0, 3.0, 0.0, 1.0], 2).unwrap();
    assert_eq!(features.similarities(0), [1.0, 0.5, 0.0]);
    let documents: [&[(u32, u32)]; 3] = [&[(0, 2)], &[(1, 1)], &[(0, 7)]];
    let similarities = features.clone().with_words(documents).unwrap().similarities(0);
    for (found, expected) in similarities.iter().zip([1.0, 0.5 / 3.0, 2.0 / 3.0]) {
        assert!((found - expected).abs() < 1e-6);
    }
    let too_few = features.with_words([documents[0]]).unwrap_err();
    assert!(matches!(too_few, Error::WrongLength { expected: 3, found: 1, .. }));
}

#[test]
fn blank_items_resemble_only_each_other() {
    let features = Features::new(&[0.0, 0.0, 1.0, 1.0, 0.0, 0.0], 2).unwrap();
    assert_eq!(features.similarities(0), [1.0, 0.0, 1.0]);
}

#[test]
fn neighbors_are_distinct_others_with_the_best_first() {
    for len in [1, 2, 9, 31, 32, 100] {
        let neighbors =
            clusters::neighbors(&Features::new(&clusters::mixtures(len), PARTS).unwrap());
        for item in 0..len {
            assert!(neighbors.of(item).is_sorted_by(|a, b| a.similarity >= b.similarity));
            let mut others: Vec<usize> =
                neighbors.of(item).iter().map(|n| n.item as usize).collect();
            others.retain(|&other| other != item);
            others.sort_unstable();
            others.dedup();
            assert_eq!(others.len(), (len - 1).min(30));
        }
    }
}
