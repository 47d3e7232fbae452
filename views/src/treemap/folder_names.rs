//! The names of folders: along a plate's header, or over its roofs where that cannot be read.

use sylva_render::{Baseline, Cuboid, CuboidState, Drawing, Rect, Text, TextStyle};

use super::folders::file_name;
use super::labels::{Sight, fitted};
use super::look::{center, footprint};
use crate::chrome::{Label, Labeler};

/// The least and greatest size of a folder's name.
const SIZES: [f32; 2] = [10.0, 17.0];
/// The places along its header at which a folder's name looks for a clear view.
const HEADER_PLACES: usize = 12;
/// A folder that covers a square of this side, in text-scaled pixels, is named even without a header.
const LARGE_SIDE: f32 = 85.0;
/// Bounds the work of a frame in which few names find room.
const MOST_TRIES: usize = 600;

impl Sight<'_> {
    /// Names the folders in view, the largest first. `named` is the one that has its name already.
    pub(super) fn name_folders(
        &self,
        most: usize,
        named: Option<u32>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) {
        let plates = &self.step.scene.cuboids()[..self.marks.plan.folders.folder_count()];
        let mut in_view: Vec<(f32, usize)> = (plates.iter().zip(0..))
            .filter(|(plate, _)| Some(plate.id) != named)
            .filter_map(|(plate, folder)| Some((self.side_in_view(plate)?, folder)))
            .collect();
        in_view.sort_by(|a, b| b.0.total_cmp(&a.0));
        let name = |(side, folder): (f32, usize)| {
            let plate = &plates[folder];
            // A slanted name leaves the top and bottom of its bounds empty.
            let core = |bounds: Rect| {
                Rect::from_center(bounds.center(), [bounds.width(), 0.6 * bounds.height()])
            };
            let on_header = self.on_header(folder, plate).and_then(|name| {
                let room = name.bounds(drawing.fonts()).map(core)?;
                labeler.is_free(room).then_some((name, room))
            });
            match on_header {
                Some((name, room)) => {
                    labeler.avoid(room);
                    drawing.push(name);
                    Some(room)
                }
                None => self.over_roofs(folder, plate, side, labeler, drawing),
            }
        };
        let tries = if self.eye.is_some() { MOST_TRIES.max(most) } else { usize::MAX };
        in_view.into_iter().take(tries).filter_map(name).take(most).for_each(drop);
    }

    /// The side of a square as large as the plate appears; `None` if it is out of view.
    fn side_in_view(&self, plate: &Cuboid) -> Option<f32> {
        let CuboidState { min, max, .. } = Some(self.state(plate)).filter(|at| !at.is_empty())?;
        let corner = |x: f32, z: f32| (self.project)([x, max[1], z]);
        let corners = [
            corner(min[0], min[2])?,
            corner(max[0], min[2])?,
            corner(max[0], max[2])?,
            corner(min[0], max[2])?,
        ];
        let [a, b, c, d] = corners.map(glam::Vec2::from);
        let is_in_view = Rect::around(corners)?.overlaps(Rect::new([0.0; 2], self.frame.size));
        is_in_view.then(|| ((c - a).perp_dot(d - b).abs() / 2.0).sqrt())
    }

    fn over_roofs(
        &self,
        folder: usize,
        plate: &Cuboid,
        side: f32,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<Rect> {
        let unit = self.frame.text_scale();
        if folder == 0 || side < LARGE_SIDE * unit {
            return None;
        }
        let [x, z] = center(plate.footprints[1]);
        let y = self.marks.skyline.top_at([x, z]).max(self.state(plate).max[1]);
        let size = (11.0 * unit + side / 45.0).min(SIZES[1] * unit);
        let name = format!("{}/", self.marks.plan.folders.names[folder]);
        let label =
            Label::over(&name, (self.project)([x, y, z])?, TextStyle::new(size).with_bold(true));
        labeler.place(drawing, label.with_id(plate.id))
    }

    /// A name that lies along its plate's header, if there is one and blocks do not hide it.
    fn on_header(&self, folder: usize, plate: &Cuboid) -> Option<Text> {
        let (context, plan, project) = (&self.marks.context, &self.marks.plan, self.project);
        let CuboidState { min, max, .. } = self.state(plate);
        let [x, z, width, depth] =
            [min[0], min[2], max[0] - min[0], max[2] - min[2]].map(f64::from);
        let band = plan.tiling.header(folder, sylva_layouts::Rect::new(x, z, width, depth))?;
        let (band, y) = (footprint(band), max[1]);
        let mut ends = [band[0], band[2]].map(|x| [x, y, center(band)[1]]);
        if project(ends[0])?[0] > project(ends[1])?[0] {
            ends.reverse();
        }
        let [left, right] = [project(ends[0])?, project(ends[1])?];
        let along = [right[0] - left[0], right[1] - left[1]];
        let length = along[0].hypot(along[1]);
        let thickness =
            (project([band[0], y, band[1]])?[1] - project([band[0], y, band[3]])?[1]).abs();

        let is_major = plan.folders.depths[folder] <= 1;
        let [least, greatest] = SIZES.map(|size| size * self.frame.text_scale());
        let size = (thickness * if is_major { 0.72 } else { 0.64 }).clamp(least, greatest);
        let (style, room) = (TextStyle::new(size).with_bold(true), length - 0.4 * size);
        let whole = match plan.folders.names[folder].as_str() {
            "" => self.marks.chrome.title().into(),
            // Of a chain of folders, the last says the most.
            name if name.contains('/')
                && context.fonts.measure(name, style).width > room - size =>
            {
                format!("…/{}/", file_name(name))
            }
            name => format!("{name}/"),
        };
        let name = fitted(context, &whole, style, room).filter(|_| thickness > 0.6 * size)?;
        let share = (context.fonts.measure(&name, style).width + 0.4 * size) / length;
        let start = project(self.clearest_start(ends, share)?)?;
        let theme = context.theme;
        let text = Text::new(name, [start[0] + 0.2 * size, start[1]], style)
            .with_baseline(Baseline::Middle)
            .with_rotation(along[1].atan2(along[0]))
            .with_color(if is_major { theme.text } else { theme.text.mix(theme.muted, 0.5) })
            .with_halo(plate.colors[0], self.eye.map_or(0.0, |_| 0.24 * size));
        Some(text.with_id(plate.id))
    }

    /// Where the stretch of a header starts that is `share` of it long and that blocks hide least;
    /// `None` if they hide most even of that.
    fn clearest_start(&self, [from, to]: [[f32; 3]; 2], share: f32) -> Option<[f32; 3]> {
        let Some(eye) = self.eye else { return Some(from) };
        let at = |place: f32| [from[0] + (to[0] - from[0]) * place, from[1], from[2]];
        let hidden = |start: f32| {
            (0..=4_u8)
                .filter(|&quarter| {
                    self.marks.skyline.hides(at(start + share * f32::from(quarter) / 4.0), eye)
                })
                .count()
        };
        let starts = (0..HEADER_PLACES)
            .map(|place| (1.0 - share) * place as f32 / (HEADER_PLACES - 1) as f32);
        starts.min_by_key(|&start| hidden(start)).filter(|&start| hidden(start) <= 2).map(at)
    }
}
