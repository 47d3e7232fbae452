//! The entries of lists, and the lists that scroll.

use eframe::egui::{
    FontId, Rect, Response, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, pos2, vec2,
};
use sylva_dataset::{ItemId, schema};

use super::app::Shell;
use super::icons::Icon;
use super::style::{Palette, RADIUS, bold};
use super::widgets::{icon_button_at, paint_line, split_path};
use crate::state::{Action, Project, Session, Subject};

pub const INDENT: f32 = 14.0;

#[derive(Default)]
pub struct Row<'a> {
    pub title: &'a str,
    /// Fainter words after the title.
    pub aside: &'a str,
    /// A second line.
    pub detail: Option<&'a str>,
    /// A last line, of code.
    pub code: Option<&'a str>,
    pub value: &'a str,
    /// The length of a bar beside the value, from 0 to 1.
    pub bar: Option<f32>,
    pub indent: f32,
    pub is_strong: bool,
    /// Its title is struck out.
    pub is_gone: bool,
    pub is_selected: bool,
}

impl<'a> Row<'a> {
    pub const SHORT: f32 = 26.0;
    pub const LINE: f32 = 17.0;
    pub const TALL: f32 = Self::SHORT + Self::LINE;
    const BAR_WIDTH: f32 = 36.0;

    /// A file's name with its folder, which tells namesakes apart.
    pub fn of_path(path: &'a str) -> Self {
        let (aside, title) = split_path(path);
        Self { title, aside, ..Self::default() }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let lines = self.detail.iter().chain(&self.code).count();
        let size = vec2(ui.available_width(), Self::SHORT + Self::LINE * lines as f32);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response
            .widget_info(|| WidgetInfo::selected(Role::Button, true, self.is_selected, self.title));
        ui.ctx().accesskit_node_builder(response.id, |node| {
            let said = [self.aside, self.value].into_iter().chain(self.detail).chain(self.code);
            node.set_description(
                said.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("; "),
            );
        });
        if ui.is_rect_visible(rect) {
            self.paint(ui, rect, response.hovered() || response.has_focus());
        }
        response
    }

    fn paint(&self, ui: &Ui, rect: Rect, is_pointed_at: bool) {
        let (palette, painter) = (Palette::of(ui), ui.painter());
        if self.is_selected || is_pointed_at {
            let fill = if self.is_selected { palette.tint } else { palette.sunken };
            painter.rect_filled(rect, RADIUS, fill);
        }
        let (left, right, mut y) =
            (rect.left() + 8.0 + self.indent, rect.right() - 8.0, rect.top() + 13.0);
        let small = FontId::proportional(11.5);
        let mut taken =
            paint_line(ui, self.value, pos2(right, y), 1.0, 110.0, small.clone(), palette.muted);
        if let Some(share) = self.bar {
            taken = taken.max(26.0) + 6.0 + Self::BAR_WIDTH;
            let bar = |width| Rect::from_min_size(pos2(right - taken, y - 2.0), vec2(width, 4.0));
            painter.rect_filled(bar(Self::BAR_WIDTH), 2, palette.line);
            painter.rect_filled(bar(Self::BAR_WIDTH * share.clamp(0.05, 1.0)), 2, palette.accent);
        }
        let font = if self.is_strong { bold(13.0) } else { FontId::proportional(13.0) };
        let room = right - left - taken - 8.0;
        let used = paint_line(ui, self.title, pos2(left, y), 0.0, room, font, palette.text);
        if self.is_gone {
            painter.hline(left..=left + used, y + 1.0, (1.0, palette.text));
        }
        if let Some(aside) = fitting_end(ui, self.aside, &small, room - used - 6.0) {
            let at = pos2(left + used + 6.0, y + 0.4);
            paint_line(ui, &aside, at, 0.0, room - used - 4.0, small.clone(), palette.muted);
        }
        for (text, font) in [(self.detail, small), (self.code, FontId::monospace(10.5))] {
            let Some(text) = text else { continue };
            y += Self::LINE;
            paint_line(ui, text, pos2(left, y), 0.0, right - left, font, palette.muted);
        }
    }

    /// Shows the row as one that selects its subject. An item is flown to at once and read on a
    /// double click; a group is flown to on a double click.
    pub fn select(
        self,
        ui: &mut Ui,
        subject: Subject,
        session: &Session,
        shell: &mut Shell,
    ) -> Response {
        let response = Self { is_selected: is_selected(session, &subject), ..self }.show(ui);
        if response.clicked() {
            shell.actions.extend(match (subject, response.double_clicked()) {
                (Subject::Item(item), true) => {
                    vec![Action::Reveal(Subject::Item(item)), Action::ShowSource(true)]
                }
                (subject @ Subject::Item(_), false) | (subject, true) => {
                    vec![Action::Reveal(subject)]
                }
                (subject, false) => vec![Action::Select(subject)],
            });
        }
        response
    }
}

pub fn is_selected(session: &Session, subject: &Subject) -> bool {
    session.selected().is_some_and(|selected| match *subject {
        Subject::Item(item) => selected.item() == Some(item),
        _ => selected.subject == *subject,
    })
}

/// As many of a path's last folders as fit, since those say the most.
fn fitting_end(ui: &Ui, path: &str, font: &FontId, width: f32) -> Option<String> {
    const LEAST_WIDTH: f32 = 28.0;
    if path.is_empty() {
        return None;
    }
    let fits = |text: &String| {
        let galley = ui.painter().layout_no_wrap(text.clone(), font.clone(), Palette::of(ui).muted);
        galley.size().x <= width
    };
    let ends = path.match_indices('/').map(|(slash, _)| format!("…{}", &path[slash..]));
    let last = || Some(split_path(path).1.into()).filter(|_| width >= LEAST_WIDTH);
    std::iter::once(path.to_owned()).chain(ends).find(fits).or_else(last)
}

/// Whether a series lacks the item in the revision that is shown.
pub fn is_gone(item: ItemId, session: &Session, project: &Project) -> bool {
    session
        .revision()
        .is_some_and(|shown| !project.dataset.revisions()[shown].present.contains(item))
}

/// An item's lines in the revision that is shown, such as `120 lines`.
pub fn size_of(item: ItemId, session: &Session, project: &Project) -> String {
    let dataset = &project.dataset;
    let table =
        session.revision().map_or(dataset.items(), |shown| &dataset.revisions()[shown].items);
    let lines = table.column(schema::LINES).and_then(|lines| lines.number(item));
    lines.map(|lines| sylva_dataset::counted(lines as usize, "line")).unwrap_or_default()
}

/// The arrow of a row that has others below it. Returns whether it was clicked.
pub fn arrow(ui: &Ui, row: &Response, indent: f32, name: &str, is_open: bool) -> bool {
    let rect =
        Rect::from_center_size(row.rect.left_top() + vec2(indent - 3.0, 13.0), vec2(18.0, 22.0));
    let (icon, verb) =
        if is_open { (Icon::Expanded, "Collapse") } else { (Icon::Collapsed, "Expand") };
    icon_button_at(ui, rect, icon, &format!("{verb} {name}"), false).clicked()
}

/// A scrolling list that lays out only the rows in sight, and scrolls to the `wanted` one.
pub fn rows(
    ui: &mut Ui,
    name: &str,
    heights: impl Iterator<Item = f32>,
    wanted: Option<usize>,
    mut row: impl FnMut(&mut Ui, usize),
) {
    ScrollArea::vertical().id_salt(name).auto_shrink(false).show_viewport(ui, |ui, viewport| {
        let (corner, width, mut top) = (ui.max_rect().min, ui.available_width(), 0.0);
        for (index, height) in heights.enumerate() {
            let rect = Rect::from_min_size(corner + vec2(0.0, top), vec2(width, height));
            if wanted == Some(index) {
                ui.scroll_to_rect(rect, None);
            }
            if top + height >= viewport.top() && top <= viewport.bottom() {
                let id = ui.scope_id().with(index);
                row(&mut ui.new_child(UiBuilder::new().scope_id(id).max_rect(rect)), index);
            }
            top += height;
        }
        ui.set_height(top);
    });
}
