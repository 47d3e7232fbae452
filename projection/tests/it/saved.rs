use std::ops::ControlFlow;

use serde_json::{from_value, json, to_value};
use sylva_projection::{Distances, Features, Neighbors, Options};

#[test]
fn what_is_saved_comes_back() {
    let weights = [1.0, 0.0, 0.7, 0.3, 0.1, 0.9];
    let distances = Distances::jensen_shannon(&weights, 2).unwrap();
    assert_eq!(from_value::<Distances>(to_value(&distances).unwrap()).unwrap(), distances);
    let options: Options = from_value(json!({"neighbors": 0})).unwrap();
    assert_eq!(options, Options::default().with_neighbors(1));
    let features = Features::new(&weights, 2).unwrap();
    let neighbors = Neighbors::find(&features, &options, |_| ControlFlow::Continue(())).unwrap();
    assert_eq!(from_value::<Neighbors>(to_value(&neighbors).unwrap()).unwrap(), neighbors);
}

#[test]
fn damage_is_an_error() {
    assert_eq!(from_value::<Distances>(json!([[], [3], [4, 5]])).unwrap().get(1, 2), 5.0);
    for rows in [json!([[], [3], [4]]), json!([[], [-3]])] {
        assert!(from_value::<Distances>(rows).is_err());
    }
    let lists =
        |item: u32| json!([[{"item": 1, "similarity": 1}], [{"item": item, "similarity": 1}]]);
    assert_eq!(
        [0, 1, 2].map(|item| from_value::<Neighbors>(lists(item)).is_ok()),
        [true, false, false]
    );
}
