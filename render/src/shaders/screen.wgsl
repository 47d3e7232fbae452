// Passes that follow each pixel's ray: open water, fog, and the finished picture.

@group(0) @binding(6) var voxels: texture_3d<f32>;
@group(0) @binding(7) var solid_layer: texture_2d<f32>;
@group(0) @binding(8) var fog_layer: texture_2d<f32>;
@group(0) @binding(9) var glow_layer: texture_2d<f32>;

struct ScreenPoint {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
}

fn clip_from_uv(uv: vec2f) -> vec4f {
    return vec4f(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0);
}

@vertex
fn screen_vertex(@builtin(vertex_index) index: u32) -> ScreenPoint {
    return ScreenPoint(clip_from_uv(square_corner(index)), square_corner(index));
}

@fragment
fn sea_fragment(in: ScreenPoint) -> @location(0) vec4f {
    return vec4f(haze(frame.deep.rgb, ray_through(frame.tile_origin + in.uv * frame.tile_size)), 1.0);
}

struct FogInput {
    @builtin(vertex_index) index: u32,
    @location(0) low_density: vec4f,
    @location(1) high_step: vec4f,
    @location(2) dimmed: f32,
}

struct FogPoint {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
    @location(1) low_density: vec4f,
    @location(2) high_step: vec4f,
}

// Covers the box in the whole picture, or all of the picture if the box reaches behind the camera.
@vertex
fn fog_vertex(in: FogInput) -> FogPoint {
    var low = vec2f(1.0);
    var high = vec2f(0.0);
    for (var i = 0u; i < 8u; i++) {
        let seen = view(mix(in.low_density.xyz, in.high_step.xyz, vec3f(square_corner(i), f32(i >> 2u))));
        let uv = saturate((frame.center + seen.xy * frame.focal / max(seen.z, 1e-9)) / frame.size);
        low = select(min(low, uv), vec2f(0.0), seen.z <= 0.0);
        high = select(max(high, uv), vec2f(1.0), seen.z <= 0.0);
    }
    let uv = mix(low, high, square_corner(in.index));
    let density = in.low_density.w * mix(1.0, 0.35, in.dimmed);
    return FogPoint(clip_from_uv(uv), uv, vec4f(in.low_density.xyz, density), in.high_step);
}

// Color times optical depth, and optical depth. Volumes add these up, in any order.
@fragment
fn fog_fragment(in: FogPoint) -> @location(0) vec4f {
    let direction = normalize(ray_through(in.uv * frame.size));
    let reciprocal = clamp(1.0 / direction, vec3f(-1e20), vec3f(1e20));
    let low = in.low_density.xyz - frame.eye;
    let high = in.high_step.xyz - frame.eye;
    let nearer = min(low * reciprocal, high * reciprocal);
    let farther = max(low * reciprocal, high * reciprocal);
    let leave = min(farther.x, min(farther.y, farther.z));
    var reached = max(max(nearer.x, nearer.y), max(nearer.z, 0.0));
    var sum = vec4f(0.0);
    for (var i = 0; i <= 64 && reached < leave; i++) {
        let stride = min(in.high_step.w, leave - reached);
        let uvw = (direction * (reached + stride / 2.0) - low) / (high - low);
        sum += textureSampleLevel(voxels, smooth_sampler, uvw, 0.0) * stride;
        reached += in.high_step.w;
    }
    return sum * in.low_density.w;
}

fn tone_map(light: vec3f) -> vec3f {
    let peak = max(light.r, max(light.g, light.b));
    return mix(light, vec3f(peak), peak / (peak + 16.0)) / (peak + 0.6);
}

// Writes sRGB values itself, since neither a canvas nor egui takes an sRGB texture.
@fragment
fn finish_fragment(in: ScreenPoint) -> @location(0) vec4f {
    let texel = vec2i(in.uv * frame.tile_size);
    var color = textureLoad(solid_layer, texel, 0).rgb;
    if frame.has_fog > 0.0 {
        let uv = (frame.tile_origin + in.uv * frame.tile_size) / frame.size;
        let fog = min(textureSampleLevel(fog_layer, smooth_sampler, uv, 0.0), vec4f(6e4));
        color = mix(fog.rgb / max(fog.a, 1e-6), color, exp(-fog.a));
    }
    if frame.has_glow > 0.0 {
        color += (1.0 - color) * tone_map(min(textureLoad(glow_layer, texel, 0).rgb, vec3f(6e4)));
    }
    let light = saturate(color);
    return vec4f(select(1.055 * pow(light, vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308)), 1.0);
}
