// Passes that follow each pixel's ray: open water and the finished picture.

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

fn tone_map(light: vec3f) -> vec3f {
    let peak = max(light.r, max(light.g, light.b));
    return mix(light, vec3f(peak), peak / (peak + 16.0)) / (peak + 0.6);
}

// Writes sRGB values itself, since neither a canvas nor egui takes an sRGB texture.
@fragment
fn finish_fragment(in: ScreenPoint) -> @location(0) vec4f {
    let texel = vec2i(in.uv * frame.tile_size);
    let solid = textureLoad(solid_layer, texel, 0);
    var color = solid.rgb;
    if frame.has_fog > 0.0 {
        let uv = (frame.tile_origin + in.uv * frame.tile_size) / frame.size;
        var veil = textureSampleLevel(fog_layer, smooth_sampler, uv, 0.0);
        if solid.a < 1.0 {
            veil = fog_before(uv, solid.a);
        }
        color = veil.rgb + color * (1.0 - veil.a);
    }
    if frame.has_glow > 0.0 {
        color += (1.0 - color) * tone_map(min(textureLoad(glow_layer, texel, 0).rgb, vec3f(6e4)));
    }
    let light = saturate(color);
    return vec4f(select(1.055 * pow(light, vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308)), 1.0);
}
