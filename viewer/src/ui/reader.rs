//! The source pane: numbered and colored lines, or a diff.

use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{
    Align, Align2, Color32, FontId, Key, Label, Layout, Rect, RichText, Role, ScrollArea, Sense,
    Ui, UiBuilder, WidgetInfo, pos2, vec2,
};

use super::app::Shell;
use super::icons::Icon;
use super::keys::Command;
use super::style::{Palette, bold};
use super::widgets::{hint, icon_button, split_path};
use crate::state::{Action, Line, Listing, Reader, Session, Span, Token};

const FONT_SIZE: f32 = 12.5;
const ROW_HEIGHT: f32 = 18.0;
/// The share of the pane that lies above a line that it jumps to.
const LEAD: f32 = 0.3;

#[derive(Default)]
pub struct SourcePane {
    /// Whether it takes the views' place.
    pub is_large: bool,
    /// The reader's jumps when it last scrolled.
    jumps: u64,
}

impl SourcePane {
    pub fn show(&mut self, ui: &mut Ui, session: &Session, reader: &Reader, shell: &mut Shell) {
        let listing = reader.listing();
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.tools(ui, session, reader, shell);
                if let Some(Ok(listing)) = listing {
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, listing));
                }
            });
        });
        match listing {
            Some(Ok(listing)) if listing.lines.is_empty() => hint(ui, "The file is empty."),
            Some(Ok(listing)) => self.lines(ui, listing, reader, shell),
            Some(Err(reason)) => hint(ui, reason),
            None => {}
        }
        // The panel would otherwise shrink to a message.
        ui.take_available_space();
    }

    fn tools(&mut self, ui: &mut Ui, session: &Session, reader: &Reader, shell: &mut Shell) {
        ui.spacing_mut().item_spacing.x = 2.0;
        if icon_button(ui, Icon::Close, "Close the source", false).clicked() {
            shell.act(Action::ShowSource(false));
        }
        self.is_large ^= icon_button(ui, Icon::Home, "Enlarge the source", self.is_large).clicked();
        if ui.button(Command::Editor.name()).on_hover_text(Command::Editor.hint(ui.ctx())).clicked()
        {
            Command::Editor.run(ui.ctx(), session, shell);
        }
        if reader.stops.is_empty() {
            return;
        }
        ui.add_space(6.0);
        for (icon, command) in
            [(Icon::Expanded, Command::NextPlace), (Icon::Up, Command::PreviousPlace)]
        {
            if icon_button(ui, icon, command.name(), false).clicked() {
                command.run(ui.ctx(), session, shell);
            }
        }
        let is_diff = matches!(reader.listing(), Some(Ok(listing)) if listing.is_diff);
        let all = sylva_dataset::counted(
            reader.stops.len(),
            if is_diff { "change" } else { "matching line" },
        );
        let place =
            reader.stops.binary_search(&reader.row).map(|place| format!("{} of ", place + 1));
        ui.label(
            RichText::new(place.unwrap_or_default() + &all).small().color(Palette::of(ui).muted),
        );
    }

    fn lines(&mut self, ui: &mut Ui, listing: &Listing, reader: &Reader, shell: &mut Shell) {
        let mut area = ScrollArea::both().id_salt("source").auto_shrink(false);
        if std::mem::replace(&mut self.jumps, reader.jumps) != reader.jumps {
            let top = ROW_HEIGHT
                * (reader.row as f32 - (LEAD * ui.available_height() / ROW_HEIGHT).floor());
            area = area.scroll_offset(vec2(0.0, top.max(0.0)));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let (palette, font) = (Palette::of(ui), FontId::monospace(FONT_SIZE));
        let digit = ui.painter().layout_no_wrap("0".into(), font.clone(), palette.text).size().x;
        let column = digit * (listing.lines.len().max(100).ilog10() + 2) as f32;
        let gutter =
            if listing.is_diff { 2.0 * column + 2.5 * digit } else { column + 1.5 * digit };
        area.show_rows(ui, ROW_HEIGHT, listing.lines.len(), |ui, visible| {
            for (key, pages) in [(Key::PageUp, 0.9), (Key::PageDown, -0.9)] {
                if ui.input(|input| input.key_pressed(key)) {
                    ui.scroll_with_delta(vec2(0.0, pages * ui.clip_rect().height()));
                }
            }
            for row in visible {
                let (line, corner) = (&listing.lines[row], ui.cursor().min);
                let band = Rect::from_x_y_ranges(
                    ui.clip_rect().x_range(),
                    corner.y..=corner.y + ROW_HEIGHT,
                );
                let (fill, sign) = match (line.old, line.new) {
                    (None, _) => (palette.added, "+"),
                    (_, None) => (palette.removed, "-"),
                    _ if row == reader.row => (palette.tint.gamma_multiply(0.7), ""),
                    _ => (Color32::TRANSPARENT, ""),
                };
                ui.painter().rect_filled(band, 0, fill);
                if row == reader.row {
                    ui.painter().rect_filled(band.with_max_x(band.left() + 3.0), 0, palette.accent);
                }
                let numbers = if listing.is_diff { &[line.old, line.new][..] } else { &[line.new] };
                let texts =
                    numbers.iter().map(|number| number.map(|n| n.to_string()).unwrap_or_default());
                let ends = [column, 2.0 * column, 2.0 * column + 1.7 * digit];
                for (text, end) in texts.chain([sign.into()]).zip(ends) {
                    let at = pos2(corner.x + end, band.center().y);
                    ui.painter().text(at, Align2::RIGHT_CENTER, text, font.clone(), palette.muted);
                }
                let (margin, rest) =
                    Rect::from_min_size(corner, vec2(ui.available_width().max(gutter), ROW_HEIGHT))
                        .split_left_right_at_x(corner.x + gutter);
                let number = ui.interact(margin, ui.scope_id().with(("line", row)), Sense::CLICK);
                number.widget_info(|| {
                    WidgetInfo::selected(Role::Button, true, row == reader.row, name_of(line))
                });
                let builder = UiBuilder::new().scope_id(number.id.with("text")).max_rect(rest);
                let mut inner = ui.new_child(builder.layout(Layout::left_to_right(Align::Center)));
                let job = colored(line, reader.spans(row), &reader.words, &font, palette);
                let text = inner.add(Label::new(job).extend().selectable(true));
                ui.advance_cursor_after_rect(margin.with_max_x(text.rect.right() + digit));
                if number.clicked() || text.clicked() {
                    shell.act(Action::PointAt(row));
                }
            }
        });
    }
}

fn title(ui: &mut Ui, listing: &Listing) {
    let (folder, name) = split_path(&listing.path);
    ui.spacing_mut().item_spacing.x = 8.0;
    ui.add(Label::new(RichText::new(name).font(bold(13.0))).truncate());
    let aside = listing.caption.as_deref().unwrap_or(folder);
    ui.add(Label::new(RichText::new(aside).color(Palette::of(ui).muted)).truncate());
}

/// What a screen reader says before a line.
fn name_of(line: &Line) -> String {
    match (line.old, line.new) {
        (None, Some(new)) => format!("Added line {new}"),
        (Some(old), None) => format!("Removed line {old}"),
        (_, new) => format!("Line {}", new.unwrap_or_default()),
    }
}

/// A line with its tokens colored and the query's words marked.
fn colored(
    line: &Line,
    spans: &[Span],
    words: &[String],
    font: &FontId,
    palette: &Palette,
) -> LayoutJob {
    let (text, lower) = (&line.text, line.text.to_ascii_lowercase());
    let found = words.iter().flat_map(|word| lower.match_indices(word.as_str()));
    let to_end_of_word =
        |end: usize| end + text[end..].bytes().take_while(u8::is_ascii_lowercase).count();
    let marks: Vec<_> =
        found.map(|(start, word)| start..to_end_of_word(start + word.len())).collect();
    let mut ends: Vec<usize> = spans.iter().map(|span| span.end).chain([text.len()]).collect();
    ends.extend(marks.iter().flat_map(|mark| [mark.start, mark.end]));
    ends.sort_unstable();
    ends.dedup();
    let (mut job, mut start) = (LayoutJob::default(), 0);
    for end in ends {
        let token =
            spans.iter().find(|span| span.end > start).map_or(Token::Plain, |span| span.token);
        let mut format = TextFormat::simple(font.clone(), palette.of_token(token));
        if marks.iter().any(|mark| mark.contains(&start)) {
            format.background = palette.mark;
        }
        job.append(text.get(start..end).unwrap_or_default(), 0.0, format);
        start = end;
    }
    job
}
