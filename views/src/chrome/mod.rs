//! What stands around and over the marks: title, legend and labels.

mod labels;
mod legend;
mod timeline;

use std::sync::Arc;

pub(crate) use labels::{Label, Labeler};
pub(crate) use legend::Legend;
use sylva_dataset::counted;
use sylva_render::{Color, Drawing, Fonts, Rect, Shape, Stroke, Text, TextStyle};

use crate::Frame;
use crate::context::Context;
use crate::series::{Series, Step};
use crate::theme::Theme;

const MARGIN: f32 = 26.0;
const PADDING: f32 = 16.0;
const GAP: f32 = 15.0;
const TITLE_SIZE: f32 = 32.0;
const SUBTITLE_SIZE: f32 = 15.0;
const TITLE_HEIGHT: f32 = 54.0;

/// A view's title and legend, and the room that they leave.
pub(crate) struct Chrome {
    title: String,
    subtitle: String,
    blocks: legend::Blocks,
    /// For a view that plays revisions, those and what follows each step's counts in the subtitle.
    series: Option<(Series, String)>,
    is_close_up: bool,
    theme: &'static Theme,
    fonts: Fonts,
}

/// Where the legend goes in one frame.
struct Panel<'a> {
    blocks: &'a [Drawing],
    bounds: Rect,
    scale: f32,
    /// Each block's corner, unscaled, from the panel's.
    corners: Vec<[f32; 2]>,
    is_beside: bool,
}

impl Chrome {
    /// `subtitle` says what is shown; the user's `title` and `subtitle` options win.
    pub fn new(context: &Context, subtitle: &str, legend: Legend<'_>) -> Self {
        Self {
            title: context.text("title").unwrap_or(context.dataset.name()).into(),
            subtitle: context
                .text("subtitle")
                .map_or_else(|| format!("{subtitle}{}", filtered(context)), String::from),
            blocks: if context.flag("legend") {
                legend.into_blocks()
            } else {
                legend::Blocks::default()
            },
            series: None,
            is_close_up: context.text("aim").is_some()
                || context.number("zoom").is_some_and(|zoom| zoom > 1.0),
            theme: context.theme,
            fonts: context.fonts.clone(),
        }
    }

    /// If there are revisions, title and subtitle tell each frame's step, and `remark` follows that.
    pub fn with_steps(self, context: &Arc<Context>, remark: Option<&str>) -> Self {
        let remark = remark.map_or(String::new(), |remark| format!(" · {remark}"));
        let series = Series::new(context).map(|series| (series, remark + &filtered(context)));
        Self { series, ..self }
    }

    pub fn step(&self, frame: &Frame) -> Option<&Step> {
        self.series.as_ref().map(|(series, _)| series.step(frame))
    }

    /// The subtitle of one frame, which differs from step to step.
    pub fn subtitle_at(&self, frame: &Frame) -> String {
        match &self.series {
            Some((series, remark)) if series.context().text("subtitle").is_none() => {
                format!("{}{remark}", series.step(frame).counts)
            }
            _ => self.subtitle.clone(),
        }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn legend_blocks(&self) -> &[Drawing] {
        &self.blocks.tall
    }

    pub fn theme(&self) -> &'static Theme {
        self.theme
    }

    /// `1,204 files`, or `37 of 1,204 files` under a filter.
    pub fn item_count(context: &Context) -> String {
        let all = counted(context.dataset.len(), context.dataset.unit());
        if context.shown.len() == context.dataset.len() {
            all
        } else {
            format!("{} of {all}", context.shown.len())
        }
    }

    /// An empty, transparent drawing of the frame's size.
    pub fn canvas(&self, frame: &Frame) -> Drawing {
        Drawing::new(frame.size).with_fonts(self.fonts.clone()).with_title(&self.title)
    }

    /// The part of the frame that is left for the marks.
    pub fn area(&self, frame: &Frame) -> Rect {
        let unit = frame.text_scale();
        let mut area = Rect::new([0.0; 2], frame.size).expanded(-MARGIN * unit);
        if frame.chrome {
            area.min[1] += (TITLE_HEIGHT + GAP) * unit;
            match self.panel(frame) {
                Some(panel) if panel.is_beside => area.max[0] = panel.bounds.min[0] - GAP * unit,
                Some(panel) => area.max[1] = panel.bounds.min[1] - GAP * unit,
                None => {}
            }
        }
        Rect::new(area.min, area.size().map(|side| side.max(1.0)))
    }

    /// As [`area`](Self::area), but reaching beside the title and the legend as far as the marks stay clear
    /// of them. `marks` gives boxes around a sample of the marks, were they fitted to an area.
    pub fn roomiest_area(&self, frame: &Frame, marks: impl Fn(Rect) -> Vec<Rect>) -> Rect {
        let (safe, whole) =
            (self.area(frame), self.area(&Frame::new(frame.size).with_chrome(false)));
        let labeler = self.labeler(frame);
        let toward = |from: [f32; 2], to: [f32; 2], share: f32| {
            [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
        };
        [(1.0, 1.0), (1.0, 0.6), (1.0, 0.3), (1.0, 0.0), (0.5, 0.0)]
            .into_iter()
            .map(|(up, out)| {
                Rect::from_corners(
                    toward(safe.min, whole.min, up),
                    toward(safe.max, whole.max, out),
                )
            })
            .find(|&area| marks(area).into_iter().all(|mark| labeler.is_clear(mark)))
            .unwrap_or(safe)
    }

    /// A labeler that keeps clear of the title and the legend.
    pub fn labeler(&self, frame: &Frame) -> Labeler {
        let panel = self.panel(frame).filter(|_| frame.chrome).map(|panel| panel.bounds);
        let mut labeler = Labeler::new(frame, self.theme, panel);
        if frame.chrome {
            let unit = frame.text_scale();
            let heading = if self.series.is_some() {
                // The same room in every step, so that the camera and the labels hold still.
                Some(Rect::new([0.0; 2], [frame.size[0], (MARGIN + TITLE_HEIGHT) * unit]))
            } else {
                let lines = self.title_lines(frame, None).into_iter();
                lines.filter_map(|line| line.bounds(&self.fonts)).reduce(Rect::union)
            };
            heading
                .into_iter()
                .chain(panel)
                .for_each(|rect| labeler.avoid(rect.expanded(6.0 * unit)));
        }
        labeler
    }

    pub fn draw(&self, drawing: &mut Drawing, frame: &Frame) {
        self.draw_with_note(drawing, frame, self.step(frame).map(|step| step.span.as_str()));
    }

    /// `note` is what changes with the frame, such as the revision; it follows the title.
    pub fn draw_with_note(&self, drawing: &mut Drawing, frame: &Frame, note: Option<&str>) {
        if !frame.chrome {
            return;
        }
        drawing.extend(self.title_lines(frame, note));
        if let Some((series, _)) = &self.series {
            timeline::draw(series.context(), frame, drawing);
        }
        let Some(panel) = self.panel(frame) else { return };
        let edge = Stroke::new(self.theme.line.with_alpha(150), panel.scale);
        drawing.push(
            Shape::rounded_rect(panel.bounds, 10.0 * panel.scale)
                .with_fill(self.theme.panel)
                .with_stroke(edge),
        );
        for (block, corner) in panel.blocks.iter().zip(&panel.corners) {
            drawing.append(
                block.clone(),
                [0, 1].map(|axis| panel.bounds.min[axis] + corner[axis] * panel.scale),
                panel.scale,
            );
        }
    }

    fn title_lines(&self, frame: &Frame, note: Option<&str>) -> Vec<Text> {
        let unit = frame.text_scale();
        let (left, room) = (MARGIN * unit, frame.size[0] - 2.0 * MARGIN * unit);
        // Once the user moves the picture, anything can lie under the title.
        let is_moved = frame.camera.is_some() || frame.zoom != 1.0 || self.is_close_up;
        let halo = if is_moved { 2.5 * unit } else { 0.0 };
        let line = |text: &str, style: TextStyle, x: f32, y: f32, color: Color| {
            let is_beside_timeline = self.series.is_some() && y < TITLE_SIZE;
            let right = if is_beside_timeline {
                timeline::bounds(frame).min[0] - GAP * unit
            } else {
                left + room
            };
            Text::new(self.fonts.ellipsize(text, style, right - x), [x, (MARGIN + y) * unit], style)
                .with_color(color)
                .with_halo(self.theme.halo, halo)
        };
        let bold = TextStyle::new(TITLE_SIZE * unit).with_bold(true);
        let mut lines = vec![
            line(&self.title, bold, left, 25.0, self.theme.text),
            line(
                &self.subtitle_at(frame),
                TextStyle::new(SUBTITLE_SIZE * unit),
                left,
                50.0,
                self.theme.text.mix(self.theme.muted, 0.15),
            ),
        ];
        let after_title = left + self.fonts.measure(&self.title, bold).width + 16.0 * unit;
        lines.extend(note.map(|note| {
            line(note, TextStyle::new(20.0 * unit), after_title, 25.0, self.theme.text)
        }));
        lines
    }

    /// One column at the right of a wide frame; several along the bottom of a tall one.
    fn panel(&self, frame: &Frame) -> Option<Panel<'_>> {
        if self.blocks.tall.is_empty() {
            return None;
        }
        let (unit, [width, height]) = (frame.text_scale(), frame.size);
        let is_beside = width >= 1.15 * height;
        let blocks = if is_beside { &self.blocks.tall } else { &self.blocks.short };
        let fitting = ((width / unit - 2.0 * MARGIN) / (0.8 * (legend::WIDTH + GAP))) as usize;
        let mut heights = vec![PADDING; if is_beside { 1 } else { fitting.clamp(1, blocks.len()) }];
        let mut corners = Vec::new();
        for block in blocks {
            let column = (0..heights.len()).min_by(|&a, &b| heights[a].total_cmp(&heights[b]))?;
            corners.push([PADDING + column as f32 * (legend::WIDTH + GAP), heights[column]]);
            heights[column] += block.size()[1] + GAP;
        }
        let size = [
            heights.len() as f32 * (legend::WIDTH + GAP),
            heights.into_iter().fold(0.0, f32::max) - PADDING,
        ];
        let size = [size[0] - GAP + 2.0 * PADDING, size[1] - GAP + 2.0 * PADDING];
        let margin = MARGIN * unit;
        let room = if is_beside {
            [0.26 * width, height - 2.0 * margin - TITLE_HEIGHT * unit]
        } else {
            [width - 2.0 * margin, 0.33 * height]
        };
        let scale = unit.min(room[0] / size[0]).min(room[1] / size[1]).max(0.01);
        let size = size.map(|side| side * scale);
        let left = if is_beside { width - margin - size[0] } else { (width - size[0]) / 2.0 };
        Some(Panel {
            blocks,
            bounds: Rect::new([left, height - margin - size[1]], size),
            scale,
            corners,
            is_beside,
        })
    }
}

fn filtered(context: &Context) -> String {
    context.spec.filter().map_or(String::new(), |filter| format!(" · where {filter}"))
}
