//! The CPU and the GPU draw the same pictures.

use sylva_render::*;

use crate::samples::*;

fn assert_agree(scene: &Scene, shots: &[Shot]) {
    let Some(mut gpu) = gpu() else { return };
    for shot in shots {
        assert_alike(
            &cpu().render(scene, shot, SIZE).unwrap(),
            &gpu.render(scene, shot, SIZE).unwrap(),
        );
    }
}

fn from_within() -> Shot {
    Shot::new(
        Camera::new([0.0, 1.6, 0.0], 2.0, 0.25, 3.0)
            .with_field_of_view(1.2)
            .with_shift([0.1, -0.05]),
    )
}

#[test]
fn they_agree_on_meshes_shadows_and_water() {
    let wet = slanted().with_water_level(0.0);
    assert_agree(
        &island(),
        &[slanted(), wet.clone(), wet.with_highlight(0..20), from_within().with_water_level(0.5)],
    );
}

#[test]
fn they_agree_on_cuboids() {
    assert_agree(
        &city(),
        &[
            slanted().with_time(0.0),
            slanted().with_time(0.4).with_highlight([3, 12]),
            from_within(),
        ],
    );
}

#[test]
fn they_agree_on_more_cuboids_than_a_software_driver_gets_at_once() {
    let mut scene = city();
    let absent = Cuboid::new([0.0; 4], 0.0, 0.0, RED, 0);
    scene.add_cuboids(std::iter::repeat_n(absent, 40_000));
    scene.add_cuboids([Cuboid::new([-1.0, -1.0, 1.0, 1.0], 0.0, 4.0, BLUE, 99)]);
    assert_agree(&scene, &[slanted().with_water_level(-1.0)]);
}

#[test]
fn they_agree_on_sprites_lines_and_fog() {
    assert_agree(&sky(), &[slanted(), slanted().with_highlight(0..20), from_within()]);
}

#[test]
fn they_agree_at_widths_that_need_padding() {
    let (Some(mut gpu), scene) = (gpu(), island()) else { return };
    for size in [[1, 90], [63, 65], [65, 63]] {
        assert_alike(
            &cpu().render(&scene, &slanted(), size).unwrap(),
            &gpu.render(&scene, &slanted(), size).unwrap(),
        );
    }
}

#[test]
fn the_cpu_draws_the_same_with_any_number_of_threads() {
    let draw = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            [island(), sky()].map(|scene| cpu().render(&scene, &slanted(), SIZE).unwrap())
        })
    };
    assert_eq!(draw(1), draw(3));
}

#[test]
fn an_empty_or_huge_picture_is_refused() {
    for size in [[0, 10], [10, 0], [100_000, 10]] {
        assert!(matches!(
            cpu().render(&Scene::default(), &slanted(), size),
            Err(RenderError::InvalidSize { .. })
        ));
    }
}

#[cfg(feature = "wgpu-30")]
#[test]
fn only_a_changed_scene_is_uploaded_again() {
    let (Some(mut gpu), mut scene) = (gpu(), city()) else { return };
    for shot in [
        slanted(),
        from_above().with_time(0.3),
        slanted().with_highlight([1]).with_water_level(0.0),
    ] {
        gpu.render_to_texture(&scene, &shot, [32, 32]).unwrap();
    }
    assert_eq!(gpu.uploads(), 1);
    scene.add_sprites([Sprite::new([0.0; 3], 1.0, RED)]);
    gpu.render_to_texture(&scene, &slanted(), [32, 32]).unwrap();
    assert_eq!(gpu.uploads(), 2);
}

#[cfg(feature = "wgpu-30")]
#[test]
fn a_picture_past_the_limit_of_a_shared_device_is_drawn_in_tiles() {
    let Some(mut whole) = gpu() else { return };
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default())).unwrap();
    let required_limits =
        wgpu::Limits { max_texture_dimension_2d: 512, ..wgpu::Limits::downlevel_webgl2_defaults() };
    let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
    let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();
    let mut tiled = Renderer::with_device(device, queue).unwrap();

    let (mut scene, shot, size) = (city(), slanted().with_time(0.5), [601, 515]);
    scene.light.shadows = false;
    scene.add_sprites(sky().sprites().iter().copied());
    scene.add_volume(sky().volumes()[0].clone());
    assert_alike(
        &tiled.render(&scene, &shot, size).unwrap(),
        &whole.render(&scene, &shot, size).unwrap(),
    );
    assert!(matches!(
        tiled.render_to_texture(&scene, &shot, size),
        Err(RenderError::InvalidSize { longest: 512, .. })
    ));
}
