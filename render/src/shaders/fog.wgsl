// Volumes, marched into slabs that face the camera. `frame/fog.rs` explains them.

@group(0) @binding(6) var voxels: texture_3d<f32>;
// Each slab's gas: color times optical depth, and optical depth.
@group(0) @binding(10) var fog_slabs: texture_2d<f32>;

fn slab_in_atlas(slab: u32, uv: vec2f) -> vec2f {
    return (vec2f(vec2u(slab % ATLAS.x, slab / ATLAS.x)) + uv) / vec2f(ATLAS);
}

// The light and the opacity of the fog at a place in the picture, up to a share of its depth.
fn fog_before(uv: vec2f, share: f32) -> vec4f {
    let inside = clamp(uv, 0.5 / frame.fog_size, 1.0 - 0.5 / frame.fog_size);
    let slabs = share * f32(SLABS) * frame.has_fog;
    var veil = vec4f(0.0);
    for (var slab = 0u; f32(slab) < slabs; slab++) {
        let gas = min(textureSampleLevel(fog_slabs, smooth_sampler, slab_in_atlas(slab, inside), 0.0), vec4f(6e4));
        veil += gas / max(gas.a, 1e-6) * (1.0 - veil.a) * (1.0 - exp(-gas.a)) * min(slabs - f32(slab), 1.0);
    }
    return veil;
}

struct FogInput {
    @builtin(vertex_index) index: u32,
    @location(0) low_density: vec4f,
    @location(1) high_step: vec4f,
    @location(2) dimmed: f32,
}

struct FogPoint {
    @builtin(position) clip: vec4f,
    @location(0) uv_front: vec3f,
    @location(1) low_density: vec4f,
    @location(2) high_step: vec4f,
}

// A square for each slab. It covers the box, or all of the picture if the box reaches behind the camera.
@vertex
fn fog_vertex(in: FogInput) -> FogPoint {
    var low = vec3f(1.0, 1.0, 1e30);
    var high = vec3f(0.0);
    for (var i = 0u; i < 8u; i++) {
        let seen = view(mix(in.low_density.xyz, in.high_step.xyz, vec3f(square_corner(i), f32(i >> 2u))));
        let uv = saturate((frame.center + seen.xy * frame.focal / max(seen.z, 1e-9)) / frame.size);
        low = min(low, vec3f(select(uv, vec2f(0.0), seen.z <= 0.0), seen.z));
        high = max(high, vec3f(select(uv, vec2f(1.0), seen.z <= 0.0), seen.z));
    }
    let slab = in.index >> 2u;
    let front = frame.fog_front + f32(slab) * frame.slab_thickness;
    let uv = mix(low.xy, high.xy, square_corner(in.index));
    return FogPoint(
        select(NOWHERE, clip_from_uv(slab_in_atlas(slab, uv)), front < high.z && front + frame.slab_thickness > low.z),
        vec3f(uv, front),
        vec4f(in.low_density.xyz, in.low_density.w * mix(1.0, 0.35, in.dimmed)),
        in.high_step,
    );
}

@fragment
fn fog_fragment(in: FogPoint) -> @location(0) vec4f {
    let ray = ray_through(in.uv_front.xy * frame.size);
    let reciprocal = clamp(1.0 / ray, vec3f(-1e20), vec3f(1e20));
    let low = in.low_density.xyz - frame.eye;
    let high = in.high_step.xyz - frame.eye;
    let nearer = min(low * reciprocal, high * reciprocal);
    let farther = max(low * reciprocal, high * reciprocal);
    let enter = max(max(nearer.x, nearer.y), max(nearer.z, in.uv_front.z));
    let leave = min(min(farther.x, farther.y), min(farther.z, in.uv_front.z + frame.slab_thickness));
    let distance = max(leave - enter, 0.0) * length(ray);
    let steps = min(ceil(distance / in.high_step.w), 64.0);
    var sum = vec4f(0.0);
    for (var taken = 0.5; taken < steps; taken += 1.0) {
        let uvw = (ray * mix(enter, leave, taken / steps) - low) / (high - low);
        sum += textureSampleLevel(voxels, smooth_sampler, uvw, 0.0);
    }
    return sum * in.low_density.w * distance / max(steps, 1.0);
}

// All slabs together, which is what most pixels need.
@fragment
fn veil_fragment(in: ScreenPoint) -> @location(0) vec4f {
    return fog_before(in.uv, 1.0);
}
