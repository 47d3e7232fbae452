// Instanced meshes. A facet takes its normal from the derivatives of the position, so that flat
// shading needs no vertices of its own.

@group(0) @binding(4) var base_texture: texture_2d<f32>;
@group(0) @binding(5) var base_sampler: sampler;

struct MeshInput {
    @location(0) position: vec3f,
    @location(1) uv: vec2f,
    @location(2) normal_emissive: vec4f,
    @location(3) color_tint: vec4f,
    @location(4) origin: vec3f,
    @location(5) scale: vec3f,
    @location(6) turn: vec2f,
    @location(7) color_dimmed: vec4f,
}

struct MeshPoint {
    @builtin(position) clip: vec4f,
    @location(0) point: vec3f,
    @location(1) normal: vec3f,
    @location(2) color_emissive: vec4f,
    @location(3) uv: vec2f,
}

fn turned(v: vec3f, turn: vec2f) -> vec3f {
    return vec3f(turn.x * v.x + turn.y * v.z, v.y, turn.x * v.z - turn.y * v.x);
}

@vertex
fn mesh_vertex(in: MeshInput) -> MeshPoint {
    let point = in.origin + turned(in.position * in.scale, in.turn);
    let normal = turned(in.normal_emissive.xyz / in.scale, in.turn);
    let color = linear(in.color_tint.rgb) * mix(vec3f(1.0), linear(in.color_dimmed.rgb), in.color_tint.a);
    let dimmed = in.color_dimmed.a;
    return MeshPoint(
        clip(view(point)),
        point,
        normal / max(length(normal), 1e-20),
        vec4f(dim(color, dimmed), in.normal_emissive.w * (1.0 - dimmed)),
        in.uv,
    );
}

@vertex
fn mesh_shadow(in: MeshInput) -> @builtin(position) vec4f {
    return clip_for_sun(in.origin + turned(in.position * in.scale, in.turn));
}

struct ShadowPoint {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
}

@vertex
fn cutout_shadow(in: MeshInput) -> ShadowPoint {
    return ShadowPoint(clip_for_sun(in.origin + turned(in.position * in.scale, in.turn)), in.uv);
}

// `prepare/texture.rs` moves every cutoff to this alpha.
const CUTOFF = 0.5;

@fragment
fn cutout_shadow_fragment(in: ShadowPoint) {
    if textureSampleLevel(base_texture, base_sampler, in.uv, 0.0).a < CUTOFF {
        discard;
    }
}

fn normal_at(in: MeshPoint) -> vec3f {
    let across = cross(normalize(dpdx(in.point)), normalize(dpdy(in.point)));
    let facet = select(across, -across, dot(across, frame.eye - in.point) < 0.0);
    let rounded = select(in.normal, -in.normal, dot(in.normal, facet) < 0.0);
    return normalize(select(facet, rounded, dot(rounded, rounded) > 1e-6));
}

fn lit_color(in: MeshPoint, normal: vec3f, sunlight: f32) -> vec3f {
    let own = saturate(in.color_emissive);
    return own.rgb * mix(light_on(normal, sunlight), vec3f(1.0), own.a);
}

@fragment
fn mesh_fragment(in: MeshPoint) -> @location(0) vec4f {
    let normal = normal_at(in);
    return solid_color(lit_color(in, normal, sunlight_at(in.point, normal)), in.point);
}

@fragment
fn textured_fragment(in: MeshPoint) -> @location(0) vec4f {
    let normal = normal_at(in);
    let texel = textureSampleLevel(base_texture, base_sampler, in.uv, 0.0).rgb;
    return solid_color(texel * lit_color(in, normal, sunlight_at(in.point, normal)), in.point);
}

@fragment
fn cutout_fragment(in: MeshPoint) -> @location(0) vec4f {
    let normal = normal_at(in);
    let texel = textureSampleLevel(base_texture, base_sampler, in.uv, 0.0);
    if texel.a < CUTOFF {
        discard;
    }
    return solid_color(texel.rgb * lit_color(in, normal, sunlight_at(in.point, normal)), in.point);
}

@fragment
fn ground_fragment(in: MeshPoint) -> @location(0) vec4f {
    let normal = normal_at(in);
    let sunlight = sunlight_at(in.point, normal);
    let lit = textureSampleLevel(base_texture, base_sampler, in.uv, 0.0).rgb * lit_color(in, normal, sunlight);
    let blur = pixel_size_at(in.point) * length(normal.xz);
    return solid_color(submerge(lit, in.point.y, blur, sunlight, in.point - frame.eye), in.point);
}
