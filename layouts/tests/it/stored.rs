//! Options and results through serde.

use sylva_layouts::{
    CompactTree, Direction, Force, Graph, Layers, Matrix, Packing, RadialTree, Tiling, Treemap,
};

fn again<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[track_caller]
fn assert_returns<T>(value: T)
where
    T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
{
    assert_eq!(again(&value), value);
}

#[test]
fn options_and_results_come_back_the_same() {
    let graph = Graph::new(&[[3.0, 7.0]; 3], &[[0, 1], [1, 2], [0, 2]]).unwrap();
    assert_returns(CompactTree::default().with_direction(Direction::Left));
    assert_returns(RadialTree::reversed());
    assert_returns(Force::default().with_pin(2, [1.0, 2.0]).with_charges(&[1.0, 2.0, 3.0]));
    assert_returns(Packing::default().with_shrinking(true));
    assert_returns(Layers::default().with_layers(&[2, 1, 0]));
    assert_returns(Layers::default().layout(&graph).unwrap());
    assert_returns(Matrix::default().layout(&graph).unwrap());
    assert_returns(graph);

    let parents = [None, None, Some(1), Some(1)];
    let tiling =
        Treemap::new([4.0, 3.0]).with_padding(0.1).layout(&parents, &[6.0, 0.0, 4.0, 2.0]).unwrap();
    let back: Tiling = again(&tiling);
    assert_eq!(back.rects(), tiling.rects());
    assert_eq!(back.refill(&[1.0; 4]), tiling.refill(&[1.0; 4]));
}

#[test]
fn stored_values_are_checked_and_missing_options_take_their_defaults() {
    let error =
        serde_json::from_str::<Graph>(r#"{"sizes": [[1, 1]], "edges": [[0, 5]]}"#).unwrap_err();
    assert!(error.to_string().contains("there is no node 5"));
    let packing: Packing = serde_json::from_str(r#"{"gap": -3}"#).unwrap();
    assert_eq!(packing, Packing::default());
}
