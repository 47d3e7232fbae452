// Sprites and lines: rectangles on the screen. `airy.rs`, `cpu/glow.rs` and `cpu/lines.rs` explain them.

const PI = 3.14159265;
const REACH = 3.0;

fn airy(radius: f32, sharpness: f32) -> f32 {
    let x = max(radius * 3.831706, 1e-3);
    let square = x * x;
    let core = 1.0 - square / 8.0 * (1.0 - square / 24.0 * (1.0 - square / 52.0));
    let wave = cos(x - 0.75 * PI + 0.375 / x);
    let blur = (1.0 - sharpness) * saturate((x - 2.6) / 0.6);
    let envelope = 8.0 / (PI * square * x) * (1.0 + 0.375 / square);
    let rings = envelope * mix(wave * wave, 0.5, blur) * saturate(REACH - radius);
    return select(rings, core * core, x < 2.6);
}

// A point in view space, moved across the screen by some pixels.
fn clip_beside(seen: vec3f, pixels: vec2f) -> vec4f {
    return clip(vec3f(seen.xy + pixels * seen.z / frame.focal, seen.z));
}

struct SpriteInput {
    @builtin(vertex_index) index: u32,
    @location(0) position_radius: vec4f,
    @location(1) growth: vec4f,
    @location(2) color: vec4f,
    @location(3) intensity: f32,
    @location(4) dimmed: f32,
}

struct SpritePoint {
    @builtin(position) clip: vec4f,
    @location(0) offset: vec2f,
    @location(1) light_sharpness: vec4f,
}

@vertex
fn sprite_vertex(in: SpriteInput) -> SpritePoint {
    let seen = view(in.position_radius.xyz);
    let left = smoothstep(0.0, 1.0, (in.growth.w - frame.time) / max(in.growth.w - in.growth.z, 1e-6));
    let true_radius = in.position_radius.w * mix(in.growth.y, in.growth.x, left) * frame.focal / seen.z;
    let radius = max(min(true_radius, frame.size.y * 0.05), 1.8);
    let share = min(true_radius / radius, 1.0);
    let uv = (frame.center + seen.xy * frame.focal / seen.z) / frame.size;
    let clear = 1.0 - fog_before(uv, fog_share(in.position_radius.xyz)).a;
    let light = linear(in.color.rgb) * in.intensity * mix(1.0, 0.06, in.dimmed) * share * share * clear;
    let offset = (2.0 * square_corner(in.index) - 1.0) * REACH;
    let shows = seen.z > frame.near && true_radius > 0.0 && in.intensity > 0.0;
    return SpritePoint(
        select(NOWHERE, clip_beside(seen, offset * radius), shows),
        offset,
        vec4f(light, smoothstep(4.0, 10.0, radius)),
    );
}

@fragment
fn sprite_fragment(in: SpritePoint) -> @location(0) vec4f {
    return vec4f(in.light_sharpness.rgb * airy(length(in.offset), in.light_sharpness.a), 0.0);
}

struct LineInput {
    @builtin(vertex_index) index: u32,
    @location(0) first: vec3f,
    @location(1) second: vec3f,
    @location(2) color: vec4f,
    @location(3) width: f32,
}

struct LinePoint {
    @builtin(position) clip: vec4f,
    @location(0) color: vec4f,
    @location(1) aside_reach: vec2f,
}

fn in_front(end: vec3f, other: vec3f) -> vec3f {
    let near = frame.near * 1.001;
    return select(end, mix(end, other, (near - end.z) / (other.z - end.z)), end.z < near);
}

@vertex
fn line_vertex(in: LineInput) -> LinePoint {
    let a = view(in.first);
    let b = view(in.second);
    let first = in_front(a, b);
    let second = in_front(b, a);
    let direction = normalize(second.xy / second.z - first.xy / first.z);
    let corner = square_corner(in.index);
    let reach = max(in.width, 1.0) / 2.0 + 0.5;
    let aside = (2.0 * corner.y - 1.0) * (reach + 0.5);
    let placed = clip_beside(mix(first, second, corner.x), vec2f(-direction.y, direction.x) * aside);
    return LinePoint(
        // Divided here, so that the distance from the middle is interpolated on the screen.
        select(NOWHERE, placed / placed.w, max(a.z, b.z) > frame.near && in.width > 0.0),
        vec4f(linear(in.color.rgb), in.color.a * min(in.width, 1.0)),
        vec2f(aside, reach),
    );
}

@fragment
fn line_fragment(in: LinePoint) -> @location(0) vec4f {
    return vec4f(in.color.rgb, 1.0) * in.color.a * saturate(in.aside_reach.y - abs(in.aside_reach.x));
}
