//! The few widgets that all panels are made of.

use eframe::egui::text::{CCursor, CCursorRange, LayoutJob, TextWrapping};
use eframe::egui::{
    Button, Color32, ComboBox, Context, FontId, Frame, Id, Key, Label, Margin, Pos2, Rect,
    Response, RichText, Role, Sense, Stroke, TextEdit, Ui, Vec2, WidgetInfo, vec2,
};

use super::icons::Icon;
use super::style::{Palette, RADIUS, bold};

/// A column's or setting's name as words: `code_lines` becomes `Code lines`.
pub fn humanized(name: &str) -> String {
    let mut characters =
        name.chars().map(|character| if matches!(character, '_' | '-') { ' ' } else { character });
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A column's name for people.
pub fn column_title(name: &str) -> String {
    humanized(&sylva_dataset::schema::title(name))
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

/// Small print, in line with the titles of rows.
pub fn remark(ui: &mut Ui, text: &str) {
    Frame::new().inner_margin(Margin { left: 8, right: 8, top: 0, bottom: 4 }).show(ui, |ui| {
        ui.add(Label::new(RichText::new(text).small().color(Palette::of(ui).muted)).wrap());
    });
}

/// A button that looks like a link. Returns whether it was clicked.
pub fn link(ui: &mut Ui, text: &str) -> bool {
    let text = RichText::new(text).color(Palette::of(ui).accent);
    ui.add(Button::new(text).frame_when_inactive(false).truncate()).clicked()
}

/// A tinted box as wide as the panel.
pub fn notice(ui: &mut Ui, color: Color32, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().fill(color.gamma_multiply(0.11)).corner_radius(RADIUS);
    frame.inner_margin(Margin::symmetric(8, 6)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().interact_size.y = 20.0;
        ui.spacing_mut().button_padding = Vec2::ZERO;
        contents(ui);
    });
}

/// A phrase as a sentence.
pub fn sentence(phrase: &str) -> String {
    let mut characters = phrase.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .chain(['.'])
        .collect()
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
    let measure = |name: &str| ui.painter().layout_no_wrap(name.into(), bold(12.5), palette.text);
    let widths: Vec<f32> =
        choices.iter().map(|(_, name)| measure(name.as_ref()).size().x).collect();
    let spare = (width - 4.0 - widths.iter().sum::<f32>()) / choices.len() as f32;
    let (mut clicked, mut left) = (None, 2.0);
    for (index, (choice, name)) in choices.iter().enumerate() {
        let step = (widths[index] + spare).max(0.0);
        let (name, is_current) = (name.as_ref(), *choice == current);
        let rect = Rect::from_min_size(track.min + vec2(left, 2.0), vec2(step, 26.0));
        left += step;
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
        paint_line(ui, name, rect.center(), 0.5, step + 2.0, font, color);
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

/// Gives a field the keyboard, with all its text selected so that typing replaces it.
pub fn focus_field(ctx: &Context, id: Id) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(usize::MAX))));
    TextEdit::store_state(ctx, id, state);
    ctx.memory_mut(|memory| memory.request_focus(id));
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
