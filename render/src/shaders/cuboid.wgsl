// Two-state cuboids. Each has twelve vertices: its top and the two sides that face the viewer.

struct CuboidInput {
    @builtin(vertex_index) index: u32,
    @location(0) former: vec4f,
    @location(1) latter: vec4f,
    @location(2) base_heights: vec3f,
    @location(3) former_color: vec4f,
    @location(4) latter_color: vec4f,
    @location(5) timing: vec2u,
    @location(6) dimmed: f32,
}

struct CuboidPoint {
    @builtin(position) clip: vec4f,
    @location(0) local: vec3f,
    @location(1) @interpolate(flat, either) low_progress: vec4f,
    @location(2) @interpolate(flat, either) extent_trend: vec4f,
    @location(3) @interpolate(flat, either) size: vec3f,
    @location(4) @interpolate(flat, either) normal: vec3f,
    @location(5) @interpolate(flat, either) former: vec3f,
    @location(6) @interpolate(flat, either) latter: vec3f,
}

// The axis that a vertex's face is normal to.
fn face_axis(index: u32) -> vec3f {
    return vec3f(vec3u(index >> 2u) == vec3u(0u, 1u, 2u));
}

// A vertex in the unit cube, for a viewer in the direction `toward`.
fn cube_corner(index: u32, toward: vec3f) -> vec3f {
    let axis = face_axis(index);
    let corner = square_corner(index);
    let side = vec3f(step(0.0, toward.x), 1.0, step(0.0, toward.z));
    return axis * side + axis.zxy * corner.x + axis.yzx * corner.y;
}

fn state_of(in: CuboidInput) -> CuboidState {
    return cuboid_at(in.former, in.latter, in.base_heights, in.timing, frame.time, frame.cuboid_style);
}

@vertex
fn cuboid_vertex(in: CuboidInput) -> CuboidPoint {
    let state = state_of(in);
    let local = cube_corner(in.index, frame.eye - state.low);
    let own = CuboidColors(linear(in.former_color.rgb), linear(in.latter_color.rgb), state.change.x);
    let colors = cuboid_with_marks(own, in.timing);
    return CuboidPoint(
        clip(view(state.low * (1.0 - local) + state.high * local)),
        local,
        vec4f(state.low, colors.progress),
        vec4f(state.high - state.low, state.change.y),
        state.size,
        face_axis(in.index) * (2.0 * local - 1.0),
        dim(colors.former, in.dimmed),
        dim(colors.latter, in.dimmed),
    );
}

@vertex
fn cuboid_shadow(in: CuboidInput) -> @builtin(position) vec4f {
    let state = state_of(in);
    return clip_for_sun(mix(state.low, state.high, cube_corner(in.index, frame.toward_sun)));
}

@fragment
fn cuboid_fragment(in: CuboidPoint) -> @location(0) vec4f {
    let local = saturate(in.local);
    let extent = in.extent_trend.xyz;
    let point = in.low_progress.xyz + local * extent;
    let pixel_size = pixel_size_at(point);
    let color = cuboid_paint(
        frame.cuboid_style, in.size, local, in.normal, vec2f(in.low_progress.w, in.extent_trend.w),
        in.clip.xy + frame.tile_origin, pixel_size * frame.antialias, in.former, in.latter,
    );

    // The outline fades out on boxes so small that it would be all of them.
    let to_edges = min(local, 1.0 - local) * extent / pixel_size + abs(in.normal) * 1e6;
    let to_edge = min(to_edges.x, min(to_edges.y, to_edges.z));
    let footprint = min(extent.x, extent.z) / pixel_size;
    let outline = frame.outline * saturate(1.25 - to_edge) * smoothstep(2.0, 10.0, footprint);
    return solid_color(color * (1.0 - outline) * light_on(in.normal, sunlight_at(point, in.normal)), point);
}
