//! The few widgets that all panels are made of.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Color32, ComboBox, FontId, Frame, Id, Key, Label, Margin, Pos2, Rect, Response, RichText, Role,
    Sense, Stroke, TextEdit, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::icons::Icon;
use super::style::{Palette, RADIUS, bold};

/// A column's or setting's name as words: `code_lines` becomes `Code lines`.
pub fn humanized(name: &str) -> String {
    let mut characters =
        name.chars().map(|character| if matches!(character, '_' | '-') { ' ' } else { character });
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A path's folder, which may be empty, and its last part.
pub fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

pub fn percent(share: f32) -> String {
    if share > 0.0 && share < 0.005 { "<1%".into() } else { format!("{:.0}%", 100.0 * share) }
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(10.0);
    ui.label(
        RichText::new(title.to_uppercase())
            .font(bold(10.5))
            .extra_letter_spacing(0.6)
            .color(Palette::of(ui).muted),
    );
}

pub fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).color(Palette::of(ui).muted)).wrap());
}

/// A name on the left and its value on the right.
pub fn fact(ui: &mut Ui, name: &str, value: &str) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{name}: {value}")));
    let (palette, font) = (Palette::of(ui), FontId::proportional(12.5));
    let used = paint_line(
        ui,
        name,
        rect.left_center(),
        0.0,
        rect.width() * 0.6,
        font.clone(),
        palette.muted,
    );
    paint_line(ui, value, rect.right_center(), 1.0, rect.width() - used - 12.0, font, palette.text);
}

/// Paints one line, cut to a width, with the share `align` of it left of `at`. Returns its width.
pub fn paint_line(
    ui: &Ui,
    text: &str,
    at: Pos2,
    align: f32,
    width: f32,
    font: FontId,
    color: Color32,
) -> f32 {
    let mut job = LayoutJob::simple_singleline(text.into(), font, color);
    job.wrap = TextWrapping::truncate_at_width(width.max(1.0));
    let galley = ui.painter().layout_job(job);
    let size = galley.size();
    ui.painter().galley(at - size * vec2(align, 0.5), galley, color);
    size.x
}

/// A floating box.
pub fn card(ui: &Ui) -> Frame {
    Frame::popup(ui.style()).inner_margin(Margin::symmetric(14, 10))
}

pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str, is_on: bool) -> Response {
    let (rect, _) = ui.allocate_exact_size(Vec2::splat(28.0), Sense::hover());
    icon_button_at(ui, rect, icon, name, is_on)
}

/// A button that takes no room of its own, for laying over something else.
pub fn icon_button_at(ui: &Ui, rect: Rect, icon: Icon, name: &str, is_on: bool) -> Response {
    let response = ui.interact(rect, ui.scope_id().with(name), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
    let palette = Palette::of(ui);
    if is_on || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, RADIUS, if is_on { palette.tint } else { palette.sunken });
    }
    icon.paint(ui.painter(), rect.center(), if is_on { palette.accent } else { palette.text });
    response.on_hover_text(name)
}

/// Tabs that share a width. Returns the one that was clicked.
pub fn tabs<T: Copy + PartialEq>(
    ui: &mut Ui,
    width: f32,
    current: T,
    choices: &[(T, impl AsRef<str>)],
) -> Option<T> {
    let palette = Palette::of(ui);
    let (track, whole) = ui.allocate_exact_size(vec2(width, 30.0), Sense::hover());
    ui.painter().rect_filled(track, RADIUS + 2, palette.sunken);
    let step = (width - 4.0) / choices.len() as f32;
    let mut clicked = None;
    for (index, (choice, name)) in choices.iter().enumerate() {
        let (name, is_current) = (name.as_ref(), *choice == current);
        let rect =
            Rect::from_min_size(track.min + vec2(2.0 + step * index as f32, 2.0), vec2(step, 26.0));
        let response = ui.interact(rect, whole.id.with(index), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_current, name));
        if is_current {
            ui.painter().rect_filled(rect, RADIUS, palette.raised);
        }
        let font = if is_current { bold(12.5) } else { FontId::proportional(12.5) };
        let color = if is_current || response.hovered() || response.has_focus() {
            palette.text
        } else {
            palette.muted
        };
        paint_line(ui, name, rect.center(), 0.5, step, font, color);
        clicked = clicked.or(response.clicked().then_some(*choice));
    }
    clicked
}

/// A drop-down list whose entries `list` adds.
pub fn dropdown(
    ui: &mut Ui,
    name: &str,
    current: &str,
    width: f32,
    list: impl FnOnce(&mut Ui),
) -> Response {
    let icon = |ui: &Ui, rect: Rect, _: &_, _| {
        Icon::Expanded.paint(ui.painter(), rect.center(), Palette::of(ui).muted)
    };
    let combo =
        ComboBox::from_id_salt(name).selected_text(current).width(width).truncate().icon(icon);
    ui.allocate_ui(vec2(width, 26.0), |ui| combo.show_ui(ui, list).response.accessible_name(name))
        .inner
}

/// A one-line field in the viewer's style.
pub fn field<'a>(ui: &Ui, id: Id, text: &'a mut String, hint: &str) -> TextEdit<'a> {
    let palette = Palette::of(ui);
    let outline =
        if ui.memory(|memory| memory.has_focus(id)) { palette.accent } else { palette.line };
    let frame =
        Frame::new().fill(palette.raised).stroke(Stroke::new(1.0, outline)).corner_radius(RADIUS);
    TextEdit::singleline(text)
        .id(id)
        .hint_text(RichText::new(hint).color(palette.muted.gamma_multiply(0.8)))
        .desired_width(f32::INFINITY)
        .frame(frame.inner_margin(Margin::symmetric(8, 4)))
}

/// A field for a value that is costly to change. Returns the new text when the user leaves it.
pub fn committed_field(ui: &mut Ui, id: Id, name: &str, value: &str, hint: &str) -> Option<String> {
    let mut draft =
        ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| value.into());
    let response = ui.add(field(ui, id, &mut draft, hint)).accessible_name(name);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, draft));
        return None;
    }
    let is_canceled = ui.input(|input| input.key_pressed(Key::Escape));
    (response.lost_focus() && !is_canceled && draft != value).then_some(draft)
}

/// One entry of a list.
#[derive(Default)]
pub struct Row<'a> {
    pub title: &'a str,
    /// A second line.
    pub detail: Option<&'a str>,
    pub value: &'a str,
    /// The length of a bar under the value, from 0 to 1.
    pub bar: Option<f32>,
    pub indent: f32,
    pub is_selected: bool,
}

impl Row<'_> {
    pub const SHORT: f32 = 26.0;
    pub const TALL: f32 = 44.0;
    const BAR_WIDTH: f32 = 36.0;

    pub fn show(self, ui: &mut Ui) -> Response {
        let height = if self.detail.is_some() { Self::TALL } else { Self::SHORT };
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        response
            .widget_info(|| WidgetInfo::selected(Role::Button, true, self.is_selected, self.title));
        let palette = Palette::of(ui);
        if self.is_selected || response.hovered() || response.has_focus() {
            ui.painter().rect_filled(
                rect,
                RADIUS,
                if self.is_selected { palette.tint } else { palette.sunken },
            );
        }
        let (left, right, y) =
            (rect.left() + 8.0 + self.indent, rect.right() - 8.0, rect.top() + 13.0);
        let small = FontId::proportional(11.5);
        let mut taken =
            paint_line(ui, self.value, pos2(right, y), 1.0, 90.0, small.clone(), palette.muted);
        if let Some(share) = self.bar {
            taken = taken.max(26.0) + 6.0 + Self::BAR_WIDTH;
            let bar = |width| Rect::from_min_size(pos2(right - taken, y - 2.0), vec2(width, 4.0));
            ui.painter().rect_filled(bar(Self::BAR_WIDTH), 2, palette.line);
            ui.painter().rect_filled(
                bar(Self::BAR_WIDTH * share.clamp(0.05, 1.0)),
                2,
                palette.accent,
            );
        }
        paint_line(
            ui,
            self.title,
            pos2(left, y),
            0.0,
            right - left - taken - 6.0,
            FontId::proportional(13.0),
            palette.text,
        );
        if let Some(detail) = self.detail {
            paint_line(ui, detail, pos2(left, y + 17.0), 0.0, right - left, small, palette.muted);
        }
        response
    }
}
