// The frame's constants, projection, light and water. `cpu/light.rs` has the same functions.

// Mirrors `Uniforms` in `bake/uniforms.rs`. Colors are linear.
struct Frame {
    eye: vec3f, focal: f32,
    right: vec3f, near: f32,
    up: vec3f, time: f32,
    forward: vec3f, water_level: f32,
    center: vec2f, size: vec2f,
    tile_origin: vec2f, tile_size: vec2f,
    shadow_from_world: mat4x4f,
    // A texel is 0 if there are no shadows.
    shadow_texel: f32, shadow_side: f32, has_water: f32, has_fog: f32,
    toward_sun: vec3f, has_glow: f32,
    sun: vec3f, antialias: f32,
    sky: vec3f, outline: f32,
    ground: vec3f, water_depth: f32,
    background: vec4f,
    shallow: vec4f,
    deep: vec4f,
    foam: vec4f,
    cuboid_style: vec4f,
    fog_size: vec2f, fog_front: f32, slab_thickness: f32,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var shadow_map: texture_depth_2d;
@group(0) @binding(2) var shadow_sampler: sampler_comparison;
@group(0) @binding(3) var smooth_sampler: sampler;

// A place that is clipped away.
const NOWHERE = vec4f(0.0, 0.0, -2.0, 1.0);

// The columns and rows in which one texture holds the fog's slabs.
const ATLAS = vec2u(4u, 6u);
const SLABS = ATLAS.x * ATLAS.y;

fn linear(srgb: vec3f) -> vec3f {
    return select(pow((srgb + 0.055) / 1.055, vec3f(2.4)), srgb / 12.92, srgb <= vec3f(0.04045));
}

// Right, down and depth.
fn view(point: vec3f) -> vec3f {
    let offset = point - frame.eye;
    return vec3f(dot(offset, frame.right), -dot(offset, frame.up), dot(offset, frame.forward));
}

// The stored depth grows toward the camera, and there is no far plane.
fn clip(seen: vec3f) -> vec4f {
    let in_tile = (seen.xy * frame.focal + (frame.center - frame.tile_origin) * seen.z) / frame.tile_size;
    return vec4f((2.0 * in_tile - seen.z) * vec2f(1.0, -1.0), frame.near, seen.z);
}

fn clip_for_sun(point: vec3f) -> vec4f {
    let mapped = frame.shadow_from_world * vec4f(point, 1.0);
    return vec4f(2.0 * mapped.x - 1.0, 1.0 - 2.0 * mapped.y, 1.0 - mapped.z, 1.0);
}

// The step from the eye to depth 1 behind a pixel.
fn ray_through(pixel: vec2f) -> vec3f {
    let offset = (pixel - frame.center) / frame.focal;
    return frame.forward + frame.right * offset.x - frame.up * offset.y;
}

// The corners of a unit square, in the order of a triangle strip.
fn square_corner(index: u32) -> vec2f {
    return vec2f(f32(index & 1u), f32((index >> 1u) & 1u));
}

fn pixel_size_at(point: vec3f) -> f32 {
    return dot(point - frame.eye, frame.forward) / frame.focal;
}

// The share of the fog's slabs that lies before a point.
fn fog_share(point: vec3f) -> f32 {
    return saturate((view(point).z - frame.fog_front) / (frame.slab_thickness * f32(SLABS)));
}

// WebGL cannot read multisampled depth, so a solid notes in alpha how deep in the fog it lies.
fn solid_color(color: vec3f, point: vec3f) -> vec4f {
    return vec4f(color, fog_share(point));
}

fn sunlight_at(point: vec3f, normal: vec3f) -> f32 {
    var lit = 1.0;
    let mapped = (frame.shadow_from_world * vec4f(point + normal * frame.shadow_texel * 2.0, 1.0)).xyz;
    let half_texel = 0.5 / frame.shadow_side;
    if dot(normal, frame.toward_sun) <= 0.0 {
        lit = 0.0;
    } else if frame.shadow_texel > 0.0 && all(abs(mapped.xy - 0.5) < vec2f(0.5 - 2.0 * half_texel)) {
        lit = 0.0;
        for (var tap = 0u; tap < 4u; tap++) {
            let uv = mapped.xy + (2.0 * square_corner(tap) - 1.0) * half_texel;
            lit += 0.25 * textureSampleCompareLevel(shadow_map, shadow_sampler, uv, 1.0 - mapped.z);
        }
    }
    return lit;
}

fn light_on(normal: vec3f, sunlight: f32) -> vec3f {
    let facing = max(dot(normal, frame.toward_sun), 0.0);
    return mix(frame.ground, frame.sky, 0.5 + 0.5 * normal.y) + frame.sun * facing * sunlight;
}

fn dim(color: vec3f, dimmed: f32) -> vec3f {
    return mix(color, vec3f(clamp(frame.background.g, 0.06, 0.66)), 0.88 * dimmed);
}

fn haze(water: vec3f, ray: vec3f) -> vec3f {
    return mix(water, frame.background.rgb, pow(clamp(1.0 + normalize(ray).y, 1e-3, 1.0), 12.0));
}

fn submerge(lit: vec3f, height: f32, blur: f32, sunlight: f32, ray: vec3f) -> vec3f {
    let wet = saturate((frame.water_level - height) / max(blur, 1e-12) + 0.5) * frame.has_water;
    let depth = saturate((frame.water_level - height) / frame.water_depth);
    let clear = 1.0 - depth;
    let shade = 1.0 - 0.35 * (1.0 - sunlight) * clear * clear;
    let body = mix(frame.deep.rgb, frame.shallow.rgb, clear * clear * clear) * shade;
    let seen = mix(lit, body, 0.55 + 0.45 * smoothstep(0.0, 0.25, depth));
    let foam = frame.foam.a * (1.0 - smoothstep(0.01, 0.04, depth));
    return mix(lit, haze(mix(seen, frame.foam.rgb, foam), ray), wet);
}

// WebGL links no program without a fragment stage.
@fragment
fn no_color() {}
