//! The forest as a flat map: coast, contours and tree symbols, all vectors.

use sylva_dataset::Selection;
use sylva_render::{Color, Drawing, Path, Rect, Shape, Stroke};

use super::ground_mesh::BEACH_HEIGHT;
use super::groves::MERGE_BELOW_PIXELS;
use super::names::Sight;
use super::scenery::Scenery;
use super::stand::Stand;
use super::styling::Look;
use super::{Forest, symbol};
use crate::Frame;
use crate::focus::Focus;

/// Symbols are smaller than trees, since on a map nothing is foreshortened.
const SYMBOL_HEIGHT: f32 = 0.8;
const HILL_CONTOURS: usize = 4;
/// Contours lose the points that lie closer together than this, in pixels.
const LEAST_STEP: f32 = 5.0;
const DIMMED: f32 = 0.18;

pub(super) fn draw(
    forest: &Forest,
    stand: &Stand,
    frame: &Frame,
    progress: f32,
    water_level: f32,
) -> Drawing {
    let scenery = Scenery::of(forest.context.theme);
    let land = Rect::around(forest.outline.iter().map(|&[x, _, z]| [x, z]))
        .unwrap_or(Rect::new([0.0; 2], [1.0; 2]));
    let scale_in = |area: Rect| (area.width() / land.width()).min(area.height() / land.height());
    let place_in = |area: Rect, scale: f32, point: [f32; 2]| {
        [0, 1].map(|axis| area.center()[axis] + (point[axis] - land.center()[axis]) * scale)
    };
    let area = forest.chrome.roomiest_area(frame, |area| {
        let around = |[x, _, z]: [f32; 3]| {
            Rect::from_center(place_in(area, scale_in(area), [x, z]), [3.0 * scale_in(area); 2])
        };
        forest.land.samples().map(around).collect()
    });
    let scale = scale_in(area) * forest.context.number("zoom").unwrap_or(1.0);
    let place = |point: [f32; 2]| frame.zoomed(place_in(area, scale, point));
    let cell = scale * frame.zoom;

    let mut drawing = forest.chrome.canvas(frame).with_background(scenery.deep);
    for (level, fill, edge) in bands(forest, &scenery, water_level) {
        let mut path = Path::new();
        for line in forest.land.ground.contours(level) {
            add_smooth_loop(&mut path, line.into_iter().map(place).collect());
        }
        let shape = Shape::path(path).with_fill(fill).with_even_odd_fill();
        drawing.push(if edge.a == 0 {
            shape
        } else {
            shape.with_stroke(Stroke::new(edge, 0.8 * frame.text_scale()))
        });
    }

    let focus = Focus::new(&forest.context, frame).map(Focus::with_links);
    let lit = frame.highlight.as_ref().map(|_| focus.as_ref().map(Focus::lit).unwrap_or_default());
    let visible = Rect::new([0.0; 2], frame.size).expanded(4.0 * cell);
    for (look, foot, pick, is_dimmed) in
        symbols(forest, stand, lit.as_ref(), progress, cell < 2.0 * MERGE_BELOW_PIXELS)
    {
        let position = place([foot[0], foot[2] + 0.25]);
        if foot[1] > water_level * forest.land.relief && visible.contains(position) {
            let shapes = symbol::shapes(
                &forest.styling,
                &Look { height: look.height * SYMBOL_HEIGHT, ..look },
                position,
                cell,
            );
            drawing.extend(shapes.into_iter().map(|shape| {
                shape.with_id(pick).with_opacity(if is_dimmed { DIMMED } else { 1.0 })
            }));
        }
    }

    let project = |[x, y, z]: [f32; 3]| {
        Some(place([x, z + 0.25 - (y - forest.land.on_ground([x, z])[1]) * SYMBOL_HEIGHT]))
    };
    forest.names.draw(
        forest,
        stand,
        &Sight {
            frame,
            focus: focus.as_ref(),
            project: &project,
            cell_pixels: cell,
            water_level,
            progress,
        },
        &mut drawing,
    );
    drawing
}

/// Height, fill and edge of each band of the ground, from the lowest.
fn bands(forest: &Forest, scenery: &Scenery, water_level: f32) -> Vec<(f32, Color, Color)> {
    let grass =
        if forest.styling.colors_carry_data() { scenery.quiet_grass } else { scenery.grass };
    let beach = water_level + BEACH_HEIGHT;
    let shoals = [(0.2, 0.3), (0.62, 0.7)].map(|(rise, share)| {
        (rise * water_level, scenery.deep.mix(scenery.shallow, share), Color::TRANSPARENT)
    });
    let coast = (water_level, scenery.sand, scenery.deep.mix(Color::BLACK, 0.3));
    let hills = (0..HILL_CONTOURS).map(|band| {
        let share = band as f32 / HILL_CONTOURS as f32;
        let fill = grass[0].mix(grass[1], 1.33 * share);
        (
            beach + (1.0 - beach) * share,
            fill,
            if band == 0 { Color::TRANSPARENT } else { fill.mix(Color::BLACK, 0.16) },
        )
    });
    shoals.into_iter().chain([coast]).chain(hills).collect()
}

/// Look, foot, pick id and dimming of each symbol, from north to south.
fn symbols(
    forest: &Forest,
    stand: &Stand,
    lit: Option<&Selection>,
    progress: f32,
    merged: bool,
) -> Vec<(Look, [f32; 3], u32, bool)> {
    let is_lit = |item| lit.map(|items| items.contains(item));
    let single = stand
        .trees
        .iter()
        .filter(|tree| !(merged && tree.merges.is_some()) || is_lit(tree.item) == Some(true));
    let trees = single.filter(|tree| tree.growth.at(progress) > 0.01).map(|tree| {
        let size = tree.growth.at(progress);
        let look =
            Look { width: tree.look.width * size, height: tree.look.height * size, ..tree.look };
        (look, tree.foot, tree.item.index() as u32, is_lit(tree.item) == Some(false))
    });
    let groves =
        stand.groves.iter().filter(|_| merged && forest.context.flag("groves")).map(|grove| {
            (
                Look {
                    width: 0.8 * grove.look.width,
                    height: 0.8 * grove.look.height,
                    ..grove.look
                },
                grove.foot,
                grove.pick,
                lit.is_some(),
            )
        });
    let mut symbols: Vec<_> = trees.chain(groves).collect();
    symbols.sort_by(|a, b| b.3.cmp(&a.3).then(a.1[2].total_cmp(&b.1[2])));
    symbols
}

/// A closed curve through the midpoints of the line's sides.
fn add_smooth_loop(path: &mut Path, mut points: Vec<[f32; 2]>) {
    if points.len() > 12 {
        points.dedup_by(|next, kept| (next[0] - kept[0]).hypot(next[1] - kept[1]) < LEAST_STEP);
    }
    let middle = |index: usize| {
        [0, 1].map(|axis| {
            points[index % points.len()][axis].midpoint(points[(index + 1) % points.len()][axis])
        })
    };
    if points.len() >= 3 {
        path.move_to(middle(0));
        for index in 1..=points.len() {
            path.quad_to(points[index % points.len()], middle(index));
        }
        path.close();
    }
}
