use serde_json::{from_value, json, to_value};
use sylva_terrain::{AlphaShape, Ground, GroundOptions, Placement, Voxels};

#[test]
fn what_is_saved_comes_back_and_damage_is_an_error() {
    let options: GroundOptions = from_value(json!({"resolution": 0, "bandwidth": 2})).unwrap();
    assert_eq!(options, GroundOptions::default().with_resolution(8).with_bandwidth(2.0));
    assert_eq!(from_value::<GroundOptions>(to_value(&options).unwrap()).unwrap(), options);

    let placement = Placement::new(&[[0.0, 0.0], [0.0, 0.0], [9.0, 4.0]], 1.0).unwrap();
    let mut saved = to_value(&placement).unwrap();
    assert_eq!(from_value::<Placement>(saved.clone()).unwrap(), placement);
    saved["jitters"] = json!([]);
    assert!(from_value::<Placement>(saved).is_err());

    let ground = Ground::new(placement.centers(), &options).unwrap();
    let mut saved = to_value(&ground).unwrap();
    assert_eq!(from_value::<Ground>(saved.clone()).unwrap(), ground);
    saved["heights"]["rows"] = json!(usize::MAX);
    assert!(from_value::<Ground>(saved).is_err());

    let voxels = AlphaShape::new(&[[0.0; 3], [1.0, 0.0, 0.0]]).unwrap().voxelize(8, 0.1).unwrap();
    let mut saved = to_value(&voxels).unwrap();
    assert_eq!(from_value::<Voxels>(saved.clone()).unwrap(), voxels);
    saved["side"] = json!(0);
    assert!(from_value::<Voxels>(saved).is_err());
}
