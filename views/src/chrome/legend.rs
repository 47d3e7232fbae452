//! The key to a picture: a block for each mapped channel, drawn from the scale that the marks use.

use sylva_dataset::schema;
use sylva_render::{Anchor, Baseline, Color, Drawing, Gradient, Rect, Shape, Text, TextStyle};

use crate::context::Context;
use crate::scale::{ColorScale, NumberScale};

pub(super) const WIDTH: f32 = 216.0;
const HEADING_HEIGHT: f32 = 20.0;
const TEXT_SIZE: f32 = 12.5;
const LINE_HEIGHT: f32 = 18.0;
const BAR_HEIGHT: f32 = 11.0;
const MOST_SHORT_LINES: usize = 6;

/// The same legend twice over.
#[derive(Default)]
pub(super) struct Blocks {
    /// For one column.
    pub tall: Vec<Drawing>,
    /// With long lists cut up, for columns side by side.
    pub short: Vec<Drawing>,
}

/// Collects blocks. Each has a heading such as "Color  complexity": the channel, then what it shows.
pub(crate) struct Legend<'a> {
    context: &'a Context,
    blocks: Blocks,
}

impl<'a> Legend<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self { context, blocks: Blocks::default() }
    }

    pub(super) fn into_blocks(self) -> Blocks {
        self.blocks
    }

    /// An empty drawing for a symbol to be drawn in, at a text size of about 12.
    pub fn symbol(&self, size: [f32; 2]) -> Drawing {
        Drawing::new(size).with_fonts(self.context.fonts.clone())
    }

    pub fn swatch(&self, color: Color) -> Drawing {
        let mut swatch = self.symbol([12.0; 2]);
        swatch.push(Shape::rounded_rect(Rect::new([0.0; 2], [12.0; 2]), 3.0).with_fill(color));
        swatch
    }

    /// Swatches for kinds, or a bar for amounts.
    pub fn colors(&mut self, channel: &str, scale: &ColorScale) {
        match scale {
            ColorScale::Ramp { amounts, palette, unknown } => {
                self.ramp(channel, amounts, |amount| palette.at(amount), *unknown)
            }
            ColorScale::Kinds { kinds, colors, other, unknown } => {
                let rest = kinds.labels.len().saturating_sub(colors.len());
                let entries = colors.iter().copied().zip(kinds.labels.iter().cloned());
                let entries = entries
                    .chain((rest > 0).then(|| {
                        (
                            *other,
                            if rest == 1 {
                                kinds.labels[colors.len()].clone()
                            } else {
                                format!("{rest} others")
                            },
                        )
                    }))
                    .chain(kinds.has_unknown.then(|| (*unknown, "unknown".into())));
                let entries = entries.map(|(color, label)| (self.swatch(color), label)).collect();
                self.list(channel, &kinds.title(), entries);
            }
        }
    }

    /// A bar from the least value to the greatest, colored by amount.
    pub fn ramp(
        &mut self,
        channel: &str,
        scale: &NumberScale,
        color_at: impl Fn(f32) -> Color,
        unknown: Color,
    ) {
        let ticks = scale.ticks(4);
        let falls = scale.at(scale.domain[0]) > scale.at(scale.domain[1]);
        let along = |amount: f32| if falls { 1.0 - amount } else { amount };
        let height = BAR_HEIGHT + LINE_HEIGHT * if scale.has_unknown { 2.0 } else { 1.0 };
        let mut block = self.block(channel, &scale.title(), height);
        let stops =
            (0..=16).map(|stop| stop as f32 / 16.0).map(|place| (place, color_at(along(place))));
        let bar = Rect::new([0.0, HEADING_HEIGHT], [WIDTH, BAR_HEIGHT]);
        block.push(Shape::rounded_rect(bar, 3.0).with_fill(Gradient::linear(
            [0.0; 2],
            [WIDTH, 0.0],
            stops,
        )));

        let mut taken: Vec<Rect> = Vec::new();
        // The two ends come first, since a label that would overlap is left out.
        for (amount, label) in
            ticks.last().into_iter().chain(&ticks[..ticks.len().saturating_sub(1)])
        {
            let label = self.context.fonts.ellipsize(label, TEXT_SIZE, WIDTH / 2.0 - 4.0);
            let width = self.context.fonts.measure(&label, TEXT_SIZE).width;
            let left = (along(*amount) * WIDTH - width / 2.0).clamp(0.0, WIDTH - width);
            let rect = Rect::new([left, 0.0], [width, 1.0]).expanded(2.5);
            if taken.iter().all(|other| !other.overlaps(rect)) {
                taken.push(rect);
                block.push(self.text(&label, [left, bar.max[1] + 11.0], WIDTH));
            }
        }
        if scale.has_unknown {
            block.append(self.swatch(unknown), [0.0, bar.max[1] + LINE_HEIGHT + 5.0], 1.0);
            block.push(self.text("unknown", [19.0, bar.max[1] + LINE_HEIGHT + 11.0], WIDTH));
        }
        self.add(block);
    }

    /// Four round values side by side, each under the symbol that `draw` makes for its amount.
    pub fn amounts(&mut self, channel: &str, scale: &NumberScale, draw: impl Fn(f32) -> Drawing) {
        let samples =
            scale.ticks(4).into_iter().map(|(amount, label)| (draw(amount), label)).collect();
        self.row(channel, &scale.title(), samples);
    }

    /// Symbols side by side on one baseline, each with a caption below.
    pub fn row(&mut self, channel: &str, subject: &str, samples: Vec<(Drawing, String)>) {
        let tallest = samples.iter().map(|(symbol, _)| symbol.size()[1]).fold(0.0, f32::max);
        let mut block = self.block(channel, subject, tallest + LINE_HEIGHT);
        let (slot, floor) = (WIDTH / samples.len().max(1) as f32, HEADING_HEIGHT + tallest);
        for (index, (symbol, caption)) in samples.into_iter().enumerate() {
            let (middle, [width, height]) = ((index as f32 + 0.5) * slot, symbol.size());
            block.append(symbol, [middle - width / 2.0, floor - height], 1.0);
            block.push(
                self.text(&caption, [middle, floor + 11.0], slot - 2.0).with_anchor(Anchor::Middle),
            );
        }
        self.add(block);
    }

    /// A line for each symbol, with its label at the right.
    pub fn list(&mut self, channel: &str, subject: &str, entries: Vec<(Drawing, String)>) {
        self.blocks.tall.push(self.list_block(channel, subject, &entries));
        let parts = entries.len().div_ceil(MOST_SHORT_LINES).max(1);
        for (part, entries) in entries.chunks(entries.len().div_ceil(parts).max(1)).enumerate() {
            let [channel, subject] = if part == 0 { [channel, subject] } else { [""; 2] };
            self.blocks.short.push(self.list_block(channel, subject, entries));
        }
    }

    /// A few words, wrapped.
    pub fn note(&mut self, channel: &str, subject: &str, note: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in note.split_whitespace() {
            match lines.last_mut() {
                Some(line)
                    if self.context.fonts.measure(&format!("{line} {word}"), TEXT_SIZE).width
                        <= WIDTH =>
                {
                    *line = format!("{line} {word}");
                }
                _ => lines.push(word.into()),
            }
        }
        let mut block = self.block(channel, subject, lines.len() as f32 * 16.0 - 5.0);
        for (index, line) in lines.iter().enumerate() {
            block.push(self.text(line, [0.0, HEADING_HEIGHT + 4.0 + index as f32 * 16.0], WIDTH));
        }
        self.add(block);
    }

    fn add(&mut self, block: Drawing) {
        self.blocks.short.push(block.clone());
        self.blocks.tall.push(block);
    }

    fn list_block(&self, channel: &str, subject: &str, entries: &[(Drawing, String)]) -> Drawing {
        let line_height = |symbol: &Drawing| LINE_HEIGHT.max(symbol.size()[1] + 2.0);
        let indent = entries.iter().map(|(symbol, _)| symbol.size()[0]).fold(0.0, f32::max);
        let mut block = self.block(
            channel,
            subject,
            entries.iter().map(|(symbol, _)| line_height(symbol)).sum::<f32>() - 3.0,
        );
        let mut top = HEADING_HEIGHT - 2.0;
        for (symbol, label) in entries {
            let (middle, [width, height]) = (top + line_height(symbol) / 2.0, symbol.size());
            top += line_height(symbol);
            block.append(symbol.clone(), [(indent - width) / 2.0, middle - height / 2.0], 1.0);
            block.push(self.text(label, [indent + 7.0, middle], WIDTH - indent - 7.0));
        }
        block
    }

    fn block(&self, channel: &str, subject: &str, body_height: f32) -> Drawing {
        let (fonts, theme) = (&self.context.fonts, self.context.theme);
        let mut block = self.symbol([WIDTH, HEADING_HEIGHT + body_height]);
        let channel: String = schema::title(channel)
            .chars()
            .enumerate()
            .map(|(i, c)| if i == 0 { c.to_ascii_uppercase() } else { c })
            .collect();
        let (bold, regular) = (TextStyle::new(13.5).with_bold(true), TextStyle::new(13.5));
        let indent = fonts.measure(&channel, bold).width + 7.0;
        block.push(Text::new(channel, [0.0, 11.0], bold).with_color(theme.text));
        block.push(
            Text::new(fonts.ellipsize(subject, regular, WIDTH - indent), [indent, 11.0], regular)
                .with_color(theme.text),
        );
        block
    }

    fn text(&self, text: &str, position: [f32; 2], room: f32) -> Text {
        Text::new(self.context.fonts.ellipsize(text, TEXT_SIZE, room), position, TEXT_SIZE)
            .with_color(self.context.theme.muted)
            .with_baseline(Baseline::Middle)
    }
}
