//! One frame of the cloud.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, Dataset, ItemId, Table, counted, schema};
use sylva_render::{Color, Rect, Shape, Stroke, Text};

use super::records::listed;
use super::styling::Styling;
use super::typesetting::Typeset;
use crate::chrome::Chrome;
use crate::context::Context;
use crate::focus::Focus;
use crate::list::parse_list;
use crate::marks::{mark_columns, mark_dataset};
use crate::view::Encoded;
use crate::{Error, Frame, Picture, Target};

const DIMMED: f32 = 0.15;

/// The room of each row in a region, if it has one, and the factor on all font sizes.
#[derive(Default)]
struct Places {
    region: [f32; 2],
    rooms: Vec<Option<Rect>>,
    scale: f32,
}

pub(super) struct CloudView {
    context: Arc<Context>,
    typeset: Arc<Typeset>,
    colors: Vec<Color>,
    /// The rows that are neither removed nor missing from those to keep.
    rows: Vec<usize>,
    /// The columns that channels show, for the tooltips.
    columns: Vec<String>,
    /// The row of each word, by its pick id.
    words: FxHashMap<u32, usize>,
    chrome: Chrome,
    /// For the last region, which nearly every frame shares.
    places: Mutex<Arc<Places>>,
}

impl CloudView {
    pub(super) fn new(context: &Arc<Context>, typeset: Arc<Typeset>) -> Result<Self, Error> {
        let styling = Styling::new(context, &typeset)?;
        let records = &typeset.records;
        let (is_kept, removed) = (listed(context, "keep"), parse_list(context.choice("remove")));
        let is_shown = |key: &str| is_kept(key) && !removed.contains(key);
        let rows: Vec<usize> =
            (0..records.records.len()).filter(|&row| is_shown(&records.records[row].key)).collect();
        let subtitle = match records.records.len() - rows.len() {
            0 => records.subtitle.clone(),
            hidden => format!("{} · {hidden} hidden", records.subtitle),
        };
        let amounts = [&typeset.sizes, &styling.transparency]
            .into_iter()
            .flatten()
            .map(|scale| scale.column.as_str());
        let mut columns: Vec<String> = amounts
            .chain(styling.colors.iter().map(|scale| scale.column()))
            .map(String::from)
            .collect();
        columns.sort_unstable();
        columns.dedup();
        let is_word = |&(pick, _): &(u32, usize)| pick as usize >= context.dataset.len();
        Ok(Self {
            words: records
                .records
                .iter()
                .map(|record| record.pick)
                .zip(0..)
                .filter(is_word)
                .collect(),
            colors: styling.colors(context, &typeset),
            chrome: Chrome::new(context, &subtitle, styling.legend(context, &typeset)),
            context: Arc::clone(context),
            typeset,
            rows,
            columns,
            places: Mutex::default(),
        })
    }

    fn places(&self, region: [f32; 2]) -> Arc<Places> {
        let mut last = self.places.lock().unwrap_or_else(PoisonError::into_inner);
        if last.region != region {
            let mut places = Places { region, rooms: vec![None; self.colors.len()], scale: 1.0 };
            if let Some(cloud) = self.typeset.cloud(region) {
                places.scale = cloud.scale();
                for (tag, room) in cloud.placed() {
                    places.rooms[tag.id() as usize] =
                        Some(Rect::new([room.x, room.y], [room.width, room.height]));
                }
            }
            *last = Arc::new(places);
        }
        Arc::clone(&last)
    }

    /// Each shown row with its room in the frame, if it has one, and the factor on all font sizes.
    fn stage(&self, frame: &Frame) -> (Vec<(usize, Option<Rect>)>, f32) {
        let area = self.chrome.area(frame);
        let places = self.places(area.size());
        let to_frame =
            |point: [f32; 2]| frame.zoomed([0, 1].map(|axis| area.min[axis] + point[axis]));
        let room = |row: usize| {
            places.rooms[row].map(|room| Rect::from_corners(to_frame(room.min), to_frame(room.max)))
        };
        (self.rows.iter().map(|&row| (row, room(row))).collect(), places.scale * frame.zoom)
    }

    /// A tag keeps its place through all revisions, and fades in and out with its item.
    fn presence(&self, frame: &Frame, row: usize) -> f32 {
        let (dataset, record) = (&self.context.dataset, &self.typeset.records.records[row]);
        let revisions = dataset.revisions();
        if revisions.len() < 2 || self.context.flag("changed") {
            return 1.0;
        }
        let (step, progress) = frame.step(revisions.len());
        let [before, after] =
            [step, step + 1].map(|at| f32::from(record.is_among(dataset, &revisions[at].present)));
        before + (after - before) * progress
    }

    /// The one tag that the highlight stands for: an item, or a word whose items are all selected.
    fn chosen(&self, frame: &Frame) -> Option<usize> {
        let focus = Focus::new(&self.context, frame)?;
        let mut chosen = self.rows.iter().copied().filter(|&row| {
            let record = &self.typeset.records.records[row];
            let item = record.item(&self.context.dataset);
            item.map_or_else(|| focus.is_group(&record.items), |item| focus.item == Some(item))
        });
        chosen.next().filter(|_| chosen.next().is_none())
    }

    fn tooltip(&self, row: usize) -> String {
        let records = &self.typeset.records;
        let values = self.columns.iter().filter_map(|name| {
            Some(format!(
                "\n{}: {}",
                schema::title(name),
                records.table.column(name)?.label(ItemId::new(row))?
            ))
        });
        records.records[row].key.clone() + &values.collect::<String>()
    }

    fn export(&self, frame: &Frame) -> Result<Dataset, sylva_dataset::Error> {
        let ((rooms, scale), Typeset { records, settings, .. }) =
            (self.stage(frame), &*self.typeset);
        let mark = |&(row, room): &(usize, _)| {
            (records.records[row].key.as_str(), settings[row].text.as_str(), room)
        };
        let mut columns = mark_columns(&Vec::from_iter(rooms.iter().map(mark)));
        let size = |&(row, room): &(usize, Option<Rect>)| {
            room.map(|_| (f64::from(settings[row].style.size() * scale) * 100.0).round() / 100.0)
        };
        columns.push(Column::from_numbers("font_size", rooms.iter().map(size)));
        let rows: Vec<_> = self.rows.iter().map(|&row| Some(ItemId::new(row))).collect();
        mark_dataset(&self.context.dataset, columns, &records.table, &rows)
    }
}

impl Encoded for CloudView {
    fn marks(&self) -> Option<&Table> {
        Some(&self.typeset.records.table)
    }

    fn own_column(&self, channel: &str) -> Option<&str> {
        let is_set = self.context.spec.encodings().any(|(set, _)| set == channel);
        let records = &self.typeset.records;
        let follows_size = channel == "size"
            || channel == "color"
                && self.context.encoding_text_in(channel, &records.table).is_none();
        records
            .size
            .as_ref()
            .filter(|_| follows_size && !is_set)
            .map(|encoding| encoding.column.as_str())
    }

    fn picture(&self, frame: &Frame) -> Picture {
        let ((rooms, scale), dataset) = (self.stage(frame), &self.context.dataset);
        let search = self.context.choice("search").to_lowercase();
        let mut drawing = self.chrome.canvas(frame).with_background(self.context.theme.background);
        let chosen = self.chosen(frame);
        for (row, room) in rooms.iter().filter_map(|&(row, room)| Some((row, room?))) {
            let (setting, record) =
                (&self.typeset.settings[row], &self.typeset.records.records[row]);
            let is_lit = (search.is_empty() || setting.text.to_lowercase().contains(&search))
                && frame.highlight.as_ref().is_none_or(|lit| record.is_typical_of(dataset, lit));
            let opacity = self.presence(frame, row) * if is_lit { 1.0 } else { DIMMED };
            if chosen == Some(row) {
                let (accent, unit) = (self.context.theme.accent, frame.text_scale());
                let mark = Shape::rounded_rect(room.expanded(unit), 5.0 * unit);
                drawing.push(
                    mark.with_fill(accent.with_alpha(30))
                        .with_stroke(Stroke::new(accent, 2.0 * unit)),
                );
            }
            let origin = [0, 1].map(|axis| room.min[axis] - setting.room.min[axis] * scale);
            let text = Text::new(
                &setting.text,
                origin,
                setting.style.with_size(setting.style.size() * scale),
            );
            let text = text.with_color(self.colors[row]).with_opacity(opacity).with_id(record.pick);
            drawing.extend((opacity > 0.0).then(|| text.with_tooltip(self.tooltip(row))));
        }
        let missing = rooms.iter().filter(|(_, room)| room.is_none()).count();
        let note = (missing > 0).then(|| format!("{} left out", counted(missing, "tag")));
        self.chrome.draw_with_note(&mut drawing, frame, note.as_deref());
        Picture::flat(drawing)
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        let word = &self.typeset.records.records[*self.words.get(&pick)?];
        Some(Target::group(&word.key, word.items.clone()))
    }

    fn layout(&self, frame: &Frame) -> Option<Dataset> {
        self.export(frame).ok()
    }

    fn tag_keys(&self, picks: &[u32]) -> BTreeSet<String> {
        let picks: BTreeSet<&u32> = picks.iter().collect();
        let tags = self.typeset.records.records.iter();
        tags.filter(|tag| picks.contains(&tag.pick)).map(|tag| tag.key.clone()).collect()
    }

    fn truncation(&self) -> Option<(usize, usize)> {
        Some(self.typeset.truncation)
    }

    fn left_out(&self, frame: &Frame) -> Vec<String> {
        let missing = self.stage(frame).0.into_iter().filter(|(_, room)| room.is_none());
        missing.map(|(row, _)| self.typeset.records.records[row].key.clone()).collect()
    }
}
