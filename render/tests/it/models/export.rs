use sylva_render::{
    Batch, Camera, Color, Cuboid, Growth, Instance, Mesh, ModelFile, Scene, Shot, Vertex,
};

fn shot() -> Shot {
    Shot::new(Camera::new([0.0; 3], 0.0, 0.5, 10.0))
}

fn scene() -> Scene {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]
        .map(|corner| Vertex::new(corner, Color::WHITE).with_tint(1.0));
    let instances = vec![
        Instance::new([0.0, 1.0, 0.0])
            .with_id(0)
            .with_scale([2.0; 3])
            .with_color(Color::hex(0x336699)),
        Instance::new([5.0, -1.0, 0.0]).with_id(1),
        Instance::new([9.0, 1.0, 0.0]).with_id(2).with_growth(Growth::new(1.0, 0.0)),
    ];
    let mut scene = Scene::new(Color::WHITE);
    scene.add_batch(Batch::new(Mesh::new(corners.into(), vec![[0, 1, 2], [0, 1, 7]]), instances));
    scene.add_cuboids([Cuboid::new([0.0, 0.0, 2.0, 4.0], 0.0, 3.0, Color::BLACK, 3)]);
    scene
}

fn glb(shot: &Shot) -> Vec<u8> {
    scene().to_glb(shot, |id| Some(format!("item {id}"))).unwrap()
}

#[test]
fn each_thing_is_a_named_node_with_its_size_and_color() {
    let bytes = glb(&shot());
    gltf::Gltf::from_slice(&bytes).unwrap();
    let mut file = ModelFile::from_bytes(&bytes).unwrap();
    let tree = file.meshes(Some("item 0")).unwrap().remove(0);
    assert_eq!(
        (tree.bounds(), tree.vertices[0].color),
        (Some([[-1.0, 0.0, 0.0], [1.0, 2.0, 0.0]]), Color::hex(0x336699))
    );
    assert_eq!(
        file.meshes(Some("item 3")).unwrap()[0].bounds(),
        Some([[-1.0, 0.0, -2.0], [1.0, 3.0, 2.0]])
    );
}

#[test]
fn what_is_absent_or_under_water_is_left_out() {
    let names = |shot| {
        ModelFile::from_bytes(&glb(&shot)).unwrap().node_names().collect::<Vec<_>>().join(", ")
    };
    assert_eq!(names(shot()), "item 0, item 1, item 3");
    assert_eq!(names(shot().with_time(0.0).with_water_level(0.0)), "item 0, item 2, item 3");
}

#[test]
fn a_file_cut_anywhere_is_an_error() {
    let bytes = glb(&shot());
    for length in 0..bytes.len() {
        assert!(ModelFile::from_bytes(&bytes[..length]).is_err(), "{length}");
    }
}
