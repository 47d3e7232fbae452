//! The treemap from above, as a drawing.

use std::collections::BTreeMap;

use sylva_dataset::ItemId;
use sylva_render::{Baseline, Color, Cuboid, Drawing, Path, Rect, Shape, Text};

use super::folders::file_name;
use super::labels::{Sight, fitted};
use super::marks::Marks;
use crate::chrome::Labeler;
use crate::theme::Theme;

/// Blocks of fewer square pixels share one path for each color, and cannot be pointed at.
const LEAST_OWN_AREA: f32 = 16.0;
const NAME_SIZE: f32 = 11.0;
/// How far blocks outside the highlight fade towards the background.
const DIMMING: f32 = 0.78;

/// A cuboid on the screen.
struct Tile {
    rect: Rect,
    colors: [Color; 2],
    progress: f32,
    pick: u32,
}

/// Draws the moment of `sight` as seen from above.
pub(super) fn draw(sight: &Sight<'_>, drawing: &mut Drawing) {
    let Sight { marks, step, frame, .. } = *sight;
    let (area, [width, depth]) = (marks.chrome.area(frame), marks.plan.size);
    let project = |[x, _, z]: [f32; 3]| {
        Some(frame.zoomed([
            area.min[0] + x / width * area.width(),
            area.min[1] + z / depth * area.height(),
        ]))
    };
    let sight = Sight { eye: None, project: &project, ..*sight };
    let (plates, rest) = step.scene.cuboids().split_at(marks.plan.folders.folder_count());
    let (blocks, badges) = rest.split_at(step.block_count);
    for plate in tiles(&sight, plates, false).filter(Tile::is_large) {
        drawing.push(
            Shape::rounded_rect(plate.rect, 3.0).with_fill(plate.colors[0]).with_id(plate.pick),
        );
    }
    let mut specks: BTreeMap<[u8; 3], Path> = BTreeMap::new();
    for tile in tiles(&sight, blocks, true).chain(tiles(&sight, badges, true)) {
        if tile.is_large() {
            tile.draw(marks, drawing);
        } else {
            let (Color { r, g, b, .. }, Rect { min, max }) =
                (tile.colors[usize::from(tile.progress >= 0.5)], tile.rect);
            specks.entry([r, g, b]).or_default().polygon([
                min,
                [max[0], min[1]],
                max,
                [min[0], max[1]],
            ]);
        }
    }
    drawing.extend(
        specks
            .into_iter()
            .map(|([r, g, b], path)| Shape::path(path).with_fill(Color::rgb(r, g, b))),
    );

    let (labeler, called_out) = sight.draw_labels(drawing);
    if marks.label_count() > 0 {
        let unnamed = tiles(&sight, blocks, true).filter(|tile| !called_out.contains(&tile.pick));
        drawing.extend(unnamed.filter_map(|tile| tile.name(&sight, &labeler)));
    }
}

/// Those that are in view.
fn tiles<'a>(sight: &'a Sight, cuboids: &'a [Cuboid], can_dim: bool) -> impl Iterator<Item = Tile> {
    let (screen, background) =
        (Rect::new([0.0; 2], sight.frame.size), sight.marks.context.theme.background);
    cuboids.iter().filter_map(move |cuboid| {
        let state = Some(sight.state(cuboid)).filter(|state| !state.is_empty())?;
        let rect = Rect::from_corners((sight.project)(state.min)?, (sight.project)(state.max)?);
        let dimming = if can_dim && !sight.is_lit(cuboid) { DIMMING } else { 0.0 };
        let colors = cuboid.colors.map(|color| color.mix(background, dimming));
        rect.overlaps(screen).then_some(Tile {
            rect,
            colors,
            progress: state.progress,
            pick: cuboid.id,
        })
    })
}

impl Tile {
    fn is_large(&self) -> bool {
        self.rect.width() * self.rect.height() >= LEAST_OWN_AREA
    }

    fn key<'a>(&self, marks: &'a Marks) -> &'a str {
        marks.context.dataset.key(ItemId::new(self.pick as usize))
    }

    /// The latter color grows from the middle, as on the top of the pyramid pattern.
    fn draw(&self, marks: &Marks, drawing: &mut Drawing) {
        let shape = |rect: Rect, color: Color| {
            let radius = (0.08 * rect.width().min(rect.height())).min(2.0);
            Shape::rounded_rect(rect, radius)
                .with_fill(color)
                .with_id(self.pick)
                .with_tooltip(self.key(marks))
        };
        drawing.push(shape(self.rect, self.colors[usize::from(self.progress >= 1.0)]));
        if self.colors[0] != self.colors[1] && self.progress > 0.0 && self.progress < 1.0 {
            let size = self.rect.size().map(|side| side * self.progress.sqrt());
            drawing.push(shape(Rect::from_center(self.rect.center(), size), self.colors[1]));
        }
    }

    /// The name in the top left corner, if enough of it fits.
    fn name(&self, sight: &Sight, labeler: &Labeler) -> Option<Text> {
        let (context, size) = (&sight.marks.context, NAME_SIZE * sight.frame.text_scale());
        let room = Some(self.rect.width() - 0.7 * size)
            .filter(|&room| room > size && self.rect.height() > 1.6 * size)?;
        let item = ItemId::new(self.pick as usize);
        let distinct = sight.marks.plan.names.of(&context.dataset, sight.revision(), item);
        let fits = context.fonts.measure(distinct, size).width <= room;
        let name =
            fitted(context, if fits { distinct } else { file_name(distinct) }, size.into(), room)?;
        let is_on_light = self.colors[usize::from(self.progress >= 0.7)].luminance() > 0.22;
        let text = Text::new(name, self.rect.min.map(|side| side + 0.4 * size), size)
            .with_baseline(Baseline::Top)
            .with_color(if is_on_light { Theme::LIGHT.text } else { Color::WHITE });
        labeler.is_free(text.bounds(&context.fonts)?).then(|| text.with_id(self.pick))
    }
}
