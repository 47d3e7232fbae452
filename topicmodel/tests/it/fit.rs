use std::collections::HashSet;
use std::ops::ControlFlow;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_topicmodel::{Corpus, Error, Method, Options, default_topics, fit, fit_with_progress};

use crate::planted;

fn assert_recovers(corpus: &Corpus, topics: usize, options: Options) {
    let fitted = fit(corpus, &options.with_topics(topics)).unwrap();
    let matches = planted::matches(&fitted.model);
    for document in 0..corpus.len() {
        assert_eq!(matches[fitted.mixtures.dominant(document).unwrap()], Some(document % topics));
    }
}

#[test]
fn planted_topics_are_recovered() {
    assert_recovers(&planted::corpus(5, 200, 1), 5, Options::default());
}

#[test]
fn nmf_recovers_planted_topics_and_infers_the_same_ones() {
    let corpus = planted::corpus(5, 200, 1);
    for seed in 1..6 {
        assert_recovers(&corpus, 5, Options::default().with_method(Method::Nmf).with_seed(seed));
    }
    let fitted = fit(&corpus, &Options::default().with_method(Method::Nmf).with_topics(5)).unwrap();
    let inferred = fitted.model.infer_all(&corpus, |_| ControlFlow::Continue(())).unwrap();
    assert!(
        (0..corpus.len()).all(|index| inferred.dominant(index) == fitted.mixtures.dominant(index))
    );
}

#[test]
fn a_corpus_over_the_memory_limit_still_gives_every_document_its_topic() {
    assert_recovers(&planted::corpus(5, 600, 1), 5, Options::default().with_memory_limit(300_000));
}

#[test]
fn the_result_depends_on_the_seed_but_not_on_the_threads() {
    let corpus = planted::corpus(20, 1000, 2);
    for method in [Method::Lda, Method::Nmf] {
        let run = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let options = Options::default().with_method(method).with_sweeps(6).with_seed(seed);
            pool.install(|| fit(&corpus, &options).unwrap())
        };
        assert!(run(1, 7) == run(3, 7));
        assert!(run(1, 7) != run(1, 8));
    }
}

#[test]
fn one_topic_is_the_smoothed_frequency_of_the_words() {
    let corpus = planted::from_documents(3, &[&[(0, 6), (1, 1)], &[(1, 1)]]);
    let model = fit(&corpus, &Options::default().with_topics(1).with_beta(1.0)).unwrap().model;
    for (found, expected) in model.topic_words().iter().zip([7.0, 3.0, 1.0]) {
        assert!((found - expected / 11.0).abs() < 0.005, "{found}");
    }
}

#[test]
fn progress_rises_to_one_and_can_cancel() {
    let (corpus, options) = (planted::corpus(3, 30, 1), Options::default());
    let mut seen = Vec::new();
    let record = |done| {
        seen.push(done);
        ControlFlow::Continue(())
    };
    fit_with_progress(&corpus, &options, record).unwrap();
    assert!(seen.is_sorted() && seen.len() > 2 && seen.last() == Some(&1.0));
    let canceled = fit_with_progress(&corpus, &options, |_| ControlFlow::Break(()));
    assert_eq!(canceled, Err(Error::Canceled));
}

#[test]
fn a_corpus_without_words_is_an_error() {
    assert_eq!(fit(&Corpus::new(0), &Options::default()), Err(Error::NoWords));
    let blank = planted::from_documents(4, &[&[], &[(2, 0)]]);
    assert_eq!(fit(&blank, &Options::default()), Err(Error::NoWords));
}

#[test]
fn an_option_out_of_range_is_named() {
    let corpus = planted::corpus(2, 4, 1);
    for (options, name) in [
        (Options::default().with_topics(0), "topics"),
        (Options::default().with_topics(1001), "topics"),
        (Options::default().with_alpha(f32::NAN), "alpha"),
        (Options::default().with_beta(0.0), "beta"),
        (Options::default().with_sweeps(0), "sweeps"),
    ] {
        assert!(fit(&corpus, &options).unwrap_err().to_string().contains(name));
    }
}

#[test]
fn a_corpus_merges_repeated_words_and_refuses_unknown_ones() {
    let mut corpus = planted::from_documents(3, &[&[(2, 1), (0, 4), (2, 2), (1, 0)]]);
    assert_eq!(corpus.document(0), [(0, 4), (2, 3)]);
    assert!(matches!(
        corpus.push([(3, 1)]),
        Err(Error::UnknownWord { word: 3, vocabulary_size: 3, .. })
    ));
    assert_eq!(corpus.len(), 1);
}

#[test]
fn the_default_number_of_topics_suits_the_corpus() {
    assert_eq!([0, 1, 30, 1000, 50_000].map(default_topics), [1, 1, 9, 50, 109]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_corpus_gives_distributions_and_distinct_labels(
        documents in prop::collection::vec(
            prop::collection::vec((0..6u32, prop_oneof![0..5u32, Just(u32::MAX)]), 0..6), 1..25),
        topics in 1..30usize,
        method in prop_oneof![Just(Method::Lda), Just(Method::Nmf)],
    ) {
        let documents: Vec<&[(u32, u32)]> = documents.iter().map(Vec::as_slice).collect();
        let corpus = planted::from_documents(6, &documents);
        let worded = corpus.documents().filter(|words| !words.is_empty()).count();
        prop_assume!(worded > 0);
        let fitted = fit(&corpus, &Options::default().with_method(method).with_topics(topics)).unwrap();

        prop_assert_eq!(fitted.model.topics(), topics.min(worded));
        prop_assert!(fitted.model.shares().is_sorted_by(|a, b| a >= b));
        for topic in fitted.model.topic_words().chunks(6) {
            prop_assert!((topic.iter().sum::<f32>() - 1.0).abs() < 1e-4);
        }
        for (index, words) in corpus.documents().enumerate() {
            let sum: f32 = fitted.mixtures.document(index).iter().sum();
            prop_assert!((sum - f32::from(!words.is_empty())).abs() < 1e-4);
            prop_assert_eq!(fitted.mixtures.dominant(index).is_none(), words.is_empty());
        }
        let labels = fitted.labels(&corpus, &["oak", "elm", "ash", "fir", "yew", "pine"]).unwrap();
        prop_assert_eq!(labels.iter().collect::<HashSet<_>>().len(), labels.len());
    }
}
