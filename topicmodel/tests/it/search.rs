use std::ops::ControlFlow;

use sylva_topicmodel::{Options, search};

use crate::planted;

#[test]
fn the_search_finds_the_planted_number_of_topics() {
    let start = Options::default().with_topics(12);
    let found = search(&planted::corpus(6, 240, 1), &start, |_| ControlFlow::Continue(())).unwrap();
    let best = found.best.unwrap();
    assert_eq!(best.topics, 6, "{:?}", found.trials);
    assert!(found.trials.iter().all(|t| t.topics != 6 || t.perplexity >= best.perplexity));
    assert_eq!(found.options, start.with_topics(6).with_alpha(best.alpha).with_beta(best.beta));
}

#[test]
fn a_corpus_too_small_to_split_keeps_its_options() {
    let start = Options::default();
    let found = search(&planted::corpus(2, 3, 1), &start, |_| ControlFlow::Continue(())).unwrap();
    assert_eq!((found.options, found.best), (start, None));
}
