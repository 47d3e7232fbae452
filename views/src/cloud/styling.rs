//! The tags' colors and transparency, and the legend.

use sylva_render::{Color, Drawing, Text, TextStyle};
use sylva_tagcloud::{font_size, mix_hsb};

use super::typesetting::{Typeset, fit_scale, weight};
use crate::Error;
use crate::chrome::Legend;
use crate::context::Context;
use crate::scale::{ColorScale, NumberScale, Palette, Sample};
use crate::theme::Theme;

/// A ramp is sampled at this many steps.
const STEPS: u8 = 32;
/// The largest sample in the legend.
const SAMPLE_SIZE: f32 = 38.0;

pub(super) struct Styling {
    pub colors: Option<ColorScale>,
    pub transparency: Option<NumberScale>,
}

impl Styling {
    pub fn new(context: &Context, typeset: &Typeset) -> Result<Self, Error> {
        let (table, theme) = (&typeset.records.table, context.theme);
        let is_set = context.spec.encodings().any(|(channel, _)| channel == "color");
        let encoding = context
            .encoding_in("color", table)?
            .or_else(|| typeset.records.size.clone().filter(|_| !is_set));
        let colors = encoding.map(|encoding| {
            let ramp = Palette::of_hex(if theme.is_dark {
                &[0x6f93ad, 0x5cc4b8, 0xf3cf63, 0xff8552]
            } else {
                &[0x4f7386, 0x0b7a85, 0x6a3d9a, 0xd1430f]
            });
            let mut scale = ColorScale::fit(&encoding, &Sample::of_table(table), ramp, theme);
            adapt(context, &mut scale, matches!(encoding.palette, Some(Palette::Stops(_))));
            scale
        });
        let transparency =
            context.encoding_in("transparency", table)?.map(|encoding| fit_scale(encoding, table));
        Ok(Self { colors, transparency })
    }

    /// The color of each row, with its transparency.
    pub fn colors(&self, context: &Context, typeset: &Typeset) -> Vec<Color> {
        let table = &typeset.records.table;
        let color = |row| {
            let color =
                self.colors.as_ref().map_or(context.theme.text, |scale| scale.of(table, row));
            let amount = self.transparency.as_ref().and_then(|scale| scale.of(table, row));
            amount.map_or(color, |amount| faded(context, color, amount))
        };
        table.ids().map(color).collect()
    }

    pub fn legend<'a>(&self, context: &'a Context, typeset: &Typeset) -> Legend<'a> {
        let (mut legend, ink) = (Legend::new(context), context.theme.text);
        let sample = |style: TextStyle, color: Color| {
            let size = [context.fonts.measure("Aa", style).width, 0.8 * style.size()];
            let mut symbol = Drawing::new(size).with_fonts(context.fonts.clone());
            symbol.push(Text::new("Aa", [0.0, 0.76 * style.size()], style).with_color(color));
            symbol
        };
        if let Some(scale) = &typeset.sizes {
            let shrink = (SAMPLE_SIZE / typeset.font_sizes[1]).min(1.0);
            let size = |amount| font_size(weight(context, amount), typeset.font_sizes) * shrink;
            legend.amounts("size", scale, |amount| sample(size(amount).into(), ink));
        }
        self.colors.iter().for_each(|scale| legend.colors("color", scale));
        if let Some(scale) = &self.transparency {
            legend.amounts("transparency", scale, |amount| {
                sample(20.0.into(), faded(context, ink, amount))
            });
        }
        let plain = TextStyle::new(16.0);
        let styles =
            [(&typeset.italic, plain.with_italic(true)), (&typeset.bold, plain.with_bold(true))];
        let entries: Vec<_> = (styles.into_iter())
            .filter_map(|(styled, style)| {
                Some((
                    sample(style, ink),
                    styled.as_ref()?.1.trim_end_matches(" from 1").to_owned(),
                ))
            })
            .collect();
        if !entries.is_empty() {
            legend.list("style", "", entries);
        }
        if let Some(families) = &typeset.families {
            let entry = |(family, caption)| (sample(plain.with_family(family), ink), caption);
            legend.list(
                "font",
                &families.0.title(),
                families.captions().into_iter().map(entry).collect(),
            );
        }
        legend
    }
}

fn faded(context: &Context, color: Color, amount: f32) -> Color {
    let [least, most] =
        ["min_transparency", "max_transparency"].map(|bound| context.number(bound).unwrap_or(0.0));
    color.with_alpha((255.0 * (1.0 - least - (most - least) * weight(context, amount))).round() as u8)
}

/// Applies `tanh` and `blend`, and makes a palette meant for areas fit for letters. The user's own
/// colors stay as they are.
fn adapt(context: &Context, scale: &mut ColorScale, is_users: bool) {
    let legible = |color| if is_users { color } else { legible(color, context.theme) };
    match scale {
        ColorScale::Kinds { colors, unknown, .. } => {
            colors.iter_mut().for_each(|color| *color = legible(*color));
            *unknown = unknown.mix(context.theme.muted, 0.25);
        }
        ColorScale::Ramp { palette, unknown, .. } => {
            let at = |amount: f32| match &*palette {
                Palette::Stops(ends)
                    if is_users && ends.len() == 2 && context.choice("blend") == "hsb" =>
                {
                    let [r, g, b] =
                        mix_hsb(amount, [ends[0], ends[1]].map(|end| [end.r, end.g, end.b]));
                    Color::rgb(r, g, b)
                }
                other => legible(other.at(amount)),
            };
            let steps =
                (0..=STEPS).map(|step| at(weight(context, f32::from(step) / f32::from(STEPS))));
            *palette = Palette::Stops(steps.collect());
            *unknown = unknown.mix(context.theme.muted, 0.25);
        }
    }
}

/// The color, moved toward that of text until it has a contrast of 2.5 with the background.
fn legible(color: Color, theme: &Theme) -> Color {
    let ground = theme.background.luminance() + 0.05;
    let contrast = |color: &Color| ((color.luminance() + 0.05) / ground).ln().abs().exp();
    let mut steps = (0..20_u8).map(|step| color.mix(theme.text, f32::from(step) / 20.0));
    steps.find(|color| contrast(color) >= 2.5).unwrap_or(theme.text)
}
