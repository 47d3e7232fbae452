// Two-state cuboids and their patterns. Each function mirrors the Rust function of the same name
// in this folder, which explains it. `style` is (patterns, easing, cell size, tile pixels).

const PATTERN_CHEVRONS = 0u;
const PATTERN_PILLAR = 1u;
const PATTERN_PILLAR_CONTOUR = 2u;
const PATTERN_PYRAMID = 3u;
const PATTERN_DITHERING = 4u;
const PATTERN_SQUARES = 5u;
const PATTERN_NOISE = 6u;
const PATTERN_DETAIL_NOISE = 7u;
const PATTERN_ARROWS = 8u;
const PATTERN_FULL_ARROWS_INVERTED = 10u;
const PATTERN_FULL_ARROWS_IN_TURN = 11u;

const SIDES_TURN = 0.75;
const SECONDARY_SHADE = 0.42;
const SECONDARY_SCALE = 0.5;

struct CuboidState {
    // Equal when there is nothing to draw.
    low: vec3f,
    high: vec3f,
    // The larger size of the two states.
    size: vec3f,
    // The color's progress, and the trend: -1, 0 or 1.
    change: vec2f,
}

struct PatternSpot {
    is_top: bool,
    uv: vec2f,
    cells: vec2f,
    blur: vec2f,
    pixel: vec2f,
    tile_pixels: f32,
    trend: f32,
}

fn cuboid_at(former: vec4f, latter: vec4f, base_heights: vec3f, timing: vec2u, time: f32, style: vec4f) -> CuboidState {
    let spans = vec3u(timing.x, timing.x >> 16u, timing.y);
    let start = vec3f(spans & vec3u(255u));
    let end = vec3f((spans >> vec3u(8u)) & vec3u(255u));
    let t = saturate((time * 255.0 - start) / max(end - start, vec3f(1.0)));
    var progress = t;
    progress = select(progress, t * t * (3.0 - 2.0 * t), style.y == 1.0);
    progress = select(progress, t * t, style.y == 2.0);
    progress = select(progress, t * (2.0 - t), style.y == 3.0);

    let footprint = former * (1.0 - progress.x) + latter * progress.x;
    let top = base_heights.x + mix(base_heights.y, base_heights.z, progress.y);
    let low = vec3f(footprint.x, base_heights.x, footprint.y);
    let high = select(low, vec3f(footprint.z, top, footprint.w), all(footprint.zw > footprint.xy));
    let sides = max(former.zw - former.xy, latter.zw - latter.xy);
    let size = vec3f(sides.x, max(base_heights.y, base_heights.z), sides.y);
    return CuboidState(low, high, size, vec2f(progress.z, f32((timing.y >> 16u) & 255u) - 1.0));
}

struct CuboidColors {
    former: vec3f,
    latter: vec3f,
    progress: f32,
}

fn cuboid_with_marks(colors: CuboidColors, timing: vec2u) -> CuboidColors {
    let marks = f32(timing.y >> 24u) / 255.0;
    if marks == 0.0 {
        return colors;
    }
    let ground = select(colors.former, colors.latter, colors.progress >= 0.5);
    let is_light = dot(ground, vec3f(0.2126, 0.7152, 0.0722)) > 0.16;
    let ink = select(mix(ground, vec3f(1.0), 0.6), 0.2 * ground, is_light);
    return CuboidColors(ground, ink, marks * (1.0 - abs(2.0 * colors.progress - 1.0)));
}

// The pattern functions return a threshold's (level, spread).

fn pattern_zigzag(x: f32) -> f32 {
    return abs(2.0 * fract(x) - 1.0);
}

fn pattern_cell_blur(spot: PatternSpot) -> f32 {
    return max(spot.blur.x * spot.cells.x, spot.blur.y * spot.cells.y);
}

fn pattern_chevrons(spot: PatternSpot) -> vec2f {
    let x = spot.pixel.x / (spot.tile_pixels + 0.37);
    let y = spot.pixel.y / (0.618 * spot.tile_pixels) + 0.5 * floor(x);
    let across = pattern_zigzag(x);
    let radius = max(across, pattern_zigzag(y - 0.75 * spot.trend * across));
    return vec2f(radius * radius, f32(spot.blur.x > 0.0) * 7.0 * max(radius, 0.1) / spot.tile_pixels);
}

fn pattern_contour(spot: PatternSpot) -> vec2f {
    let depth = min(0.4 / spot.cells.y, 0.25);
    let sum = spot.uv.y + depth * min(2.0 * pattern_zigzag(spot.uv.x * spot.cells.x), 1.0);
    let past = max(sum - vec3f(0.0, depth, 1.0), vec3f(0.0));
    let toothed = dot(past * past, vec3f(0.5, -0.5, -0.5)) / depth;
    return vec2f(0.5 * (toothed + past.y), 1.3 * spot.blur.y);
}

fn pattern_pyramid_top(spot: PatternSpot) -> vec2f {
    let away = abs(2.0 * spot.uv - 1.0);
    let radius = max(away.x, away.y);
    return vec2f(radius * radius, 4.0 * radius * select(spot.blur.y, spot.blur.x, away.x > away.y));
}

// Always of three levels. A matrix of two levels is this rank divided by four.
fn pattern_bayer(cell: vec2u) -> u32 {
    let bits = vec3u(0u, 1u, 2u);
    let digits = 2u * ((vec3u(cell.x ^ cell.y) >> bits) & vec3u(1u)) + ((vec3u(cell.y) >> bits) & vec3u(1u));
    return 16u * digits.x + 4u * digits.y + digits.z;
}

fn pattern_squares(spot: PatternSpot) -> vec2f {
    let place = min(spot.uv, vec2f(0.99999)) * spot.cells * 4.0;
    let radius = max(pattern_zigzag(place.x), pattern_zigzag(place.y));
    let blur = 4.0 * pattern_cell_blur(spot);
    return vec2f((f32(pattern_bayer(vec2u(place)) >> 2u) + radius * radius) / 16.0, blur * blur);
}

fn pattern_side_arrows(spot: PatternSpot) -> vec2f {
    let columns = floor(0.5 * spot.cells.x + 0.5);
    let x = min(spot.uv.x, 0.99999) * columns;
    let y = spot.uv.y * spot.cells.y + 0.5 * floor(x);
    let depth = 0.4 * spot.cells.x / columns;
    return vec2f(pattern_zigzag(y + spot.trend * depth * (pattern_zigzag(x) - 0.5)), 2.6 * pattern_cell_blur(spot));
}

fn pattern_top_arrows(spot: PatternSpot, inwards: f32) -> vec2f {
    let away = abs(2.0 * spot.uv - 1.0);
    let sum = away.x + away.y;
    let sides = vec4f(1.0 - abs(away.x - away.y), sum, max(sum - 1.0, 0.0), max(away.x, away.y));
    let areas = sides * sides;
    let behind = select(select(areas.w, 0.5 * areas.y - areas.z, inwards < 0.0), areas.x, inwards > 0.0);
    let rings = floor(0.5 * min(spot.cells.x, spot.cells.y) + 0.5);
    return vec2f(pattern_zigzag(behind * rings), 7.0 * rings * max(spot.blur.x, spot.blur.y));
}

fn pattern_wave(t: f32, knots: f32, seed: u32) -> f32 {
    let x = fract(t) * knots;
    let knot = vec2f(floor(x), floor(x) + 1.0);
    var hash = (vec2u(select(knot, knot - knots, knot >= vec2f(knots))) + seed) * 0x9e3779b1u;
    hash = (hash ^ (hash >> vec2u(15u))) * 0x85ebca6bu;
    let values = vec2f((hash ^ (hash >> vec2u(13u))) >> vec2u(16u)) / 32767.5 - 1.0;
    return mix(values.x, values.y, smoothstep(0.0, 1.0, fract(x)));
}

fn pattern_shift(t: f32, cells: f32, seed: u32, frayed: bool) -> f32 {
    var shift = 0.36 * pattern_wave(t, 2.0 * cells, seed);
    if frayed {
        shift += 0.09 * pattern_wave(t, 11.0 * cells, seed + 500u);
    }
    return shift;
}

fn pattern_noise(spot: PatternSpot, frayed: bool) -> vec2f {
    var uv = spot.uv;
    uv.x += pattern_shift(uv.y, spot.cells.y, 1000u, frayed) / spot.cells.x;
    uv.y += pattern_shift(uv.x, spot.cells.x, 2000u, frayed) / spot.cells.y;
    uv.x += 0.6 * pattern_shift(uv.y, spot.cells.y, 3000u, frayed) / spot.cells.x;
    let hills = dot(cos(6.2831853 * fract(uv * spot.cells)), vec2f(0.5));
    let size = max(abs(hills), 1e-6);
    let spread_evenly = size * (0.405285 * (1.0 + log(4.0 / size)) + 0.03287 * size * size);
    return vec2f(0.5 + 0.5 * spread_evenly * hills / size, 3.0 * pattern_cell_blur(spot));
}

fn pattern_threshold(pattern: u32, spot: PatternSpot) -> vec2f {
    if pattern == PATTERN_CHEVRONS {
        return pattern_chevrons(spot);
    } else if pattern == PATTERN_DITHERING {
        return vec2f((f32(pattern_bayer(vec2u(spot.pixel))) + 0.5) / 64.0, 0.0);
    } else if pattern == PATTERN_SQUARES {
        return pattern_squares(spot);
    } else if pattern == PATTERN_NOISE || pattern == PATTERN_DETAIL_NOISE {
        return pattern_noise(spot, pattern == PATTERN_DETAIL_NOISE);
    } else if !spot.is_top {
        if pattern == PATTERN_PILLAR || pattern == PATTERN_PYRAMID {
            return vec2f(spot.uv.y, spot.blur.y);
        } else if pattern == PATTERN_PILLAR_CONTOUR {
            return pattern_contour(spot);
        }
        return pattern_side_arrows(spot) * select(1.0, SIDES_TURN, pattern == PATTERN_FULL_ARROWS_IN_TURN);
    } else if pattern == PATTERN_PYRAMID {
        return pattern_pyramid_top(spot);
    } else if pattern <= PATTERN_ARROWS {
        return vec2f(1.0, 0.0);
    }
    let arrows = pattern_top_arrows(spot, select(spot.trend, -spot.trend, pattern == PATTERN_FULL_ARROWS_INVERTED));
    return select(arrows, vec2f(SIDES_TURN, 0.0) + arrows * (1.0 - SIDES_TURN), pattern == PATTERN_FULL_ARROWS_IN_TURN);
}

fn pattern_coverage(threshold: vec2f, progress: f32) -> f32 {
    let smoothed = saturate((progress * (1.0 + threshold.y) - threshold.x) / max(threshold.y, 1e-12));
    return select(f32(threshold.x < progress), smoothed, threshold.y > 0.0);
}

// The unlit, linear color of a fragment. `local` runs from 0 to 1 within the box, `pixel` is y down,
// and `pixel_size` is the world length of a pixel, or 0 for no smoothing.
fn cuboid_paint(
    style: vec4f, size: vec3f, local: vec3f, normal: vec3f, change: vec2f,
    pixel: vec2f, pixel_size: f32, former: vec3f, latter: vec3f,
) -> vec3f {
    let progress = change.x;
    var color = select(former, latter, progress >= 1.0);
    if progress > 0.0 && progress < 1.0 && any(former != latter) {
        let is_top = abs(normal.y) > 0.5;
        let faces_x = abs(normal.x) > 0.5;
        let uv = saturate(select(select(local.xy, local.zy, faces_x), local.xz, is_top));
        let sides = max(select(select(size.xy, size.zy, faces_x), size.xz, is_top), vec2f(1e-12));
        let cells = max(floor(sides / style.z + 0.5), vec2f(1.0));
        var spot = PatternSpot(is_top, uv, cells, pixel_size / sides, pixel, style.w, change.y);
        let patterns = u32(style.x);
        let share = pattern_coverage(pattern_threshold(patterns & 15u, spot), progress);
        var shade = 0.0;
        let secondary = (patterns >> 4u) & 15u;
        let on_latter = f32(patterns >> 8u);
        if secondary > 0u {
            spot.cells = max(floor(sides / (style.z * SECONDARY_SCALE) + 0.5), vec2f(1.0));
            spot.tile_pixels *= SECONDARY_SCALE;
            let fade = smoothstep(0.0, 0.5, abs(on_latter - progress));
            shade = SECONDARY_SHADE * fade * pattern_coverage(pattern_threshold(secondary - 1u, spot), 0.5);
        }
        color = mix(former * (1.0 - shade * (1.0 - on_latter)), latter * (1.0 - shade * on_latter), share);
    }
    return color;
}
