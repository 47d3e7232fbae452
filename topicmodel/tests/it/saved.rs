use serde_json::{from_value, json, to_value};
use sylva_topicmodel::{Corpus, Fit, Method, Options, fit};

use crate::planted;

#[test]
fn what_is_saved_comes_back_exactly() {
    let corpus = planted::corpus(3, 30, 1);
    assert_eq!(from_value::<Corpus>(to_value(&corpus).unwrap()).unwrap(), corpus);
    for method in [Method::Lda, Method::Nmf] {
        let options = Options::default().with_method(method).with_alpha(0.3);
        assert_eq!(from_value::<Options>(to_value(&options).unwrap()).unwrap(), options);
        let fitted = fit(&corpus, &options).unwrap();
        let text = serde_json::to_string(&fitted).unwrap();
        assert!(serde_json::from_str::<Fit>(&text).unwrap() == fitted);
    }
}

#[test]
fn options_may_be_left_out_but_not_misspelled() {
    let options: Options = from_value(json!({"topics": 7, "method": "nmf"})).unwrap();
    assert_eq!(options, Options::default().with_topics(7).with_method(Method::Nmf));
    assert!(from_value::<Options>(json!({"topic": 7})).is_err());
}

#[test]
fn the_format_is_fixed_and_damage_is_an_error() {
    let saved = json!({
        "model": {"alpha": 0.1, "shares": [0.75, 0.25], "topic_words": [[0.5, 0.5, 0], [0, 0, 1]]},
        "mixtures": {"topics": 2, "shares": [1, 0, 0.5, 0.5]},
    });
    let fitted: Fit = from_value(saved.clone()).unwrap();
    assert!(fitted.model.infer(&[(2, 9)])[1] > 0.9 && fitted.mixtures.len() == 2);
    for (pointer, value, message) in [
        ("/model/alpha", json!(0), "alpha"),
        ("/model/shares", json!([1]), "2 topic shares"),
        ("/model/shares/0", json!(-1), "from 0 to 1"),
        ("/model/topic_words/1", json!([1]), "3 word weights"),
        ("/model/topic_words/1/2", json!(0), "topic 1"),
        ("/mixtures/topics", json!(0), "from 1 to 1000"),
        ("/mixtures/topics", json!(3), "6 shares"),
        ("/mixtures/topics", json!(4), "2 topics"),
    ] {
        let mut damaged = saved.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        let error = from_value::<Fit>(damaged).unwrap_err().to_string();
        assert!(error.contains(message), "{pointer}: {error}");
    }
}
