use std::ops::ControlFlow;

use sylva_topicmodel::{Corpus, Error, Options, TopicModel, fit};

use crate::planted;

#[test]
fn inference_follows_the_counts_when_topics_share_no_word() {
    let model = TopicModel::from_topic_words(&[1.0, 1.0, 0.0, 0.0, 0.0, 1.0], 2).unwrap();
    let model = model.with_alpha(1.0).unwrap();
    let mixture = model.infer(&[(0, 4), (1, 2), (2, 2), (99, 50)]);
    assert!((mixture[0] - 0.7).abs() < 1e-4 && (mixture[1] - 0.3).abs() < 1e-4, "{mixture:?}");
    assert_eq!(model.infer(&[(99, 50)]), [0.0, 0.0]);
}

#[test]
fn a_model_rebuilt_from_its_matrix_infers_the_fitted_mixtures() {
    let corpus = planted::corpus(5, 200, 1);
    let fitted = fit(&corpus, &Options::default().with_topics(5)).unwrap();
    let rebuilt = TopicModel::from_topic_words(&fitted.model.topic_words(), 5).unwrap();
    let inferred = rebuilt.infer_all(&corpus, |_| ControlFlow::Continue(())).unwrap();
    assert_eq!(inferred.len(), 200);
    for (a, b) in inferred.as_slice().iter().zip(fitted.mixtures.as_slice()) {
        assert!((a - b).abs() < 0.02, "{a} and {b}");
    }
}

#[test]
fn a_broken_matrix_is_refused() {
    let rebuild = |weights: &[f32], topics| TopicModel::from_topic_words(weights, topics).err();
    assert_eq!(rebuild(&[], 2), Some(Error::NoWords));
    assert!(matches!(rebuild(&[1.0], 0), Some(Error::InvalidOption { .. })));
    assert!(matches!(rebuild(&[1.0; 3], 2), Some(Error::WrongLength { .. })));
    for bad in [0.0, -1.0, f32::NAN, f32::INFINITY] {
        assert!(matches!(rebuild(&[1.0, bad], 2), Some(Error::InvalidTopic { topic: 1, .. })));
    }
}

#[test]
fn a_uniform_topic_has_the_perplexity_of_its_vocabulary() {
    let model = TopicModel::from_topic_words(&[1.0; 80], 1).unwrap();
    assert!((model.perplexity(&planted::corpus(2, 10, 1)).unwrap() - 80.0).abs() < 0.01);
    assert_eq!(model.perplexity(&Corpus::new(80)), None);
}

#[test]
fn the_right_topics_predict_unseen_documents_better() {
    let (training, unseen) = (planted::corpus(5, 200, 1), planted::corpus(5, 40, 2));
    let perplexity = |topics| {
        let fitted = fit(&training, &Options::default().with_topics(topics)).unwrap();
        fitted.model.perplexity(&unseen).unwrap()
    };
    assert!(perplexity(5) < 0.6 * perplexity(2));
}

#[test]
fn coherence_runs_from_never_together_to_never_apart() {
    let model = TopicModel::from_topic_words(&[1.0, 1.0], 1).unwrap();
    let (both, first, second): (&[_], &[_], &[_]) = (&[(0, 1), (1, 1)], &[(0, 1)], &[(1, 1)]);
    let coherence = |documents: &[&[_]]| model.coherence(&planted::from_documents(2, documents))[0];
    assert_eq!(coherence(&[first, second]), -1.0);
    assert_eq!(coherence(&[both, first, second, &[]]), 0.0);
    assert!((coherence(&[both, &[], &[]]) - 1.0).abs() < 1e-12);
}

#[test]
fn relevance_demotes_a_word_that_every_topic_has() {
    let model = TopicModel::from_topic_words(&[5.0, 4.0, 1.0, 0.0, 5.0, 0.0, 1.0, 4.0], 2).unwrap();
    assert_eq!(model.top_words(2), [[0, 1], [0, 3]]);
    assert_eq!(model.relevant_words(2, 0.6), [[1, 0], [3, 0]]);
}

#[test]
fn labels_prefer_readable_words_that_most_documents_hold() {
    let vocabulary = ["wallet", "wallets", "ptx", "payment", "zebra"];
    let usual: &[_] = &[(0, 9), (1, 8), (2, 8), (3, 5)];
    let mut documents = vec![usual; 10];
    documents.push(&[(0, 1), (4, 100)]);
    let corpus = planted::from_documents(5, &documents);
    let fitted = fit(&corpus, &Options::default().with_topics(1)).unwrap();
    assert_eq!(fitted.labels(&corpus, &vocabulary).unwrap(), ["wallet payment"]);
    let likes_payment = |_, word| if word == 3 { 5.0 } else { 1.0 };
    assert_eq!(
        fitted.labels_with(&corpus, &vocabulary, likes_payment).unwrap(),
        ["payment wallet"]
    );
    assert!(fitted.labels(&corpus, &vocabulary[1..]).is_err());
}
