//! The topic map: a circle for each topic, around its part or near the topics that use similar words.

mod circles;
mod parts;

use std::sync::Arc;

use sylva_dataset::{Selection, Topic, counted};
use sylva_render::{Color, Drawing, Rect, Shape, Stroke, Text, TextStyle};

use self::circles::{Circle, GROUP_GAP};
use self::parts::Hub;
use crate::chrome::{Chrome, Label, Legend};
use crate::context::Context;
use crate::focus::Focus;
use crate::regions::unlike_neighbors;
use crate::scale::KIND_COLORS;
use crate::view::{Arranged, Encoded};
use crate::{Description, Error, Frame, Picture, Target, ViewOption};

/// Smaller text cannot be read, in text-scaled pixels.
const LEAST_TEXT: f32 = 9.5;

pub(crate) static DESCRIPTION: Description = Description {
    summary: "A circle for each topic, sized by its weight, grouped by part.",
    channels: &[],
    options: &[
        ViewOption::count("words", "5", 0, 20, "The most top words under each label."),
        ViewOption::flag(
            "overlap",
            false,
            "Whether circles keep their exact places, even where they overlap.",
        )
        .arranging(),
    ],
    presets: &[],
    arrange,
};

struct Layout {
    /// By topic, and then by hub; a topic that no shown item uses has a radius of 0.
    circles: Vec<Circle>,
    shares: Vec<f32>,
    hubs: Vec<Hub>,
}

struct TopicMap {
    context: Arc<Context>,
    layout: Arc<Layout>,
    members: Vec<Selection>,
    colors: Vec<Color>,
    chrome: Chrome,
}

fn topics(context: &Context) -> &[Topic] {
    context.dataset.topics().map_or(&[], |model| model.topics())
}

fn arrange(context: &Arc<Context>) -> Result<Arc<dyn Arranged>, Error> {
    if topics(context).is_empty() {
        return Err(Error::data(
            "this data has no topics; draw them from a repository, a folder of text or a saved map",
        ));
    }
    let shares = shares(context);
    let positions: Vec<[f32; 2]> = topics(context).iter().map(|topic| topic.position).collect();
    let hubs = if context.flag("overlap") { Vec::new() } else { parts::hubs(context) };
    let circles = match hubs.len() {
        0 => circles::place(&positions, &shares, context.flag("overlap")),
        _ => circles::gather(&hubs, &shares),
    };
    Ok(Arc::new(Layout { circles, shares, hubs }))
}

/// Each topic's share of all words, or under a filter of the shown items.
fn shares(context: &Context) -> Vec<f32> {
    let mut weights: Vec<f32> = topics(context).iter().map(|topic| topic.weight.max(0.0)).collect();
    if context.shown.len() < context.dataset.len() || weights.iter().all(|&weight| weight == 0.0) {
        weights.fill(0.0);
        for item in context.shown.iter() {
            let mixture =
                context.dataset.topics().and_then(|model| model.mixture(item)).unwrap_or_default();
            let words = context
                .dataset
                .words()
                .map_or(1, |words| words.counts(item).iter().map(|pair| u64::from(pair.1)).sum());
            weights
                .iter_mut()
                .zip(mixture)
                .for_each(|(weight, share)| *weight += share * words as f32);
        }
    }
    let total = weights.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    weights.iter().map(|weight| weight / total).collect()
}

impl Arranged for Layout {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        let mut members = vec![Selection::new(); self.shares.len()];
        for item in context.shown.iter() {
            if let Some(topic) = context.dataset.topics().and_then(|model| model.dominant(item)) {
                members[topic].insert(item);
            }
        }
        let center = |circle: &Circle| circle.center.extend(0.0).into();
        let (of_topics, of_hubs) = self.circles.split_at(self.shares.len());
        let colors = if of_hubs.is_empty() {
            let centers: Vec<_> = of_topics.iter().map(center).collect();
            unlike_neighbors(&centers, 6).into_iter().map(|index| KIND_COLORS[index]).collect()
        } else {
            let styles = unlike_neighbors(
                &of_hubs.iter().map(center).collect::<Vec<_>>(),
                KIND_COLORS.len(),
            );
            self.circles.iter().map(|circle| KIND_COLORS[styles[circle.group]]).collect()
        };
        let mut legend = Legend::new(context);
        let largest = self.shares.iter().copied().fold(0.0, f32::max);
        legend.note(
            "area",
            "share of all words",
            &format!("The largest topic has {}.", percent(largest)),
        );
        if self.hubs.is_empty() {
            let note = "Topics that use similar words lie close. Colors only tell neighbors apart.";
            legend.note("place", "meaning", note);
        } else {
            legend.note("group", "part", "A solid circle names a part. Around it are the topics that lie mostly in that part.");
        }
        let subtitle =
            format!("{} in {}", counted(self.shares.len(), "topic"), Chrome::item_count(context));
        let chrome = Chrome::new(context, &subtitle, legend);
        Ok(Box::new(TopicMap {
            context: Arc::clone(context),
            layout: self,
            members,
            colors,
            chrome,
        }))
    }
}

fn percent(share: f32) -> String {
    format!("{:.1} %", 100.0 * share)
}

impl TopicMap {
    fn pick(&self, topic: usize) -> u32 {
        (self.context.dataset.len() + topic) as u32
    }

    fn disc(&self, topic: usize, center: [f32; 2], radius: f32, frame: &Frame) -> Shape {
        let (theme, color, about) =
            (self.context.theme, self.colors[topic], &topics(&self.context)[topic]);
        let items = counted(self.members[topic].len(), self.context.dataset.unit());
        let words =
            about.top_words.iter().take(10).map(String::as_str).collect::<Vec<_>>().join(", ");
        let is_dimmed = frame
            .highlight
            .as_ref()
            .is_some_and(|lit| lit.intersection(&self.members[topic]).is_empty());
        Shape::circle(center, radius)
            .with_fill(color.with_alpha(if theme.is_dark { 84 } else { 58 }))
            .with_stroke(Stroke::new(color, 1.4 * frame.text_scale()))
            .with_opacity(if is_dimmed { 0.2 } else { 1.0 })
            .with_id(self.pick(topic))
            .with_tooltip(format!(
                "{}: {}, {items}\n{words}",
                about.label,
                percent(self.layout.shares[topic])
            ))
    }

    /// Sets the label, and as many top words as fit, inside the circle. Fails if the label would be too small.
    fn write_inside(
        &self,
        drawing: &mut Drawing,
        (label, words, ink): (&str, &[String], Color),
        center: [f32; 2],
        radius: f32,
        unit: f32,
    ) -> Option<Rect> {
        let (fonts, theme) = (&self.context.fonts, self.context.theme);
        let parts = label_lines(label);
        let widest = parts
            .iter()
            .map(|part| fonts.measure(part, TextStyle::new(1.0).with_bold(true)).width)
            .fold(0.0, f32::max);
        let size = (1.85 * radius / widest.hypot(1.15 * parts.len() as f32))
            .min(0.27 * radius + 3.0 * unit)
            .min(22.0 * unit);
        if size < LEAST_TEXT * unit {
            return None;
        }
        let mut lines: Vec<(&str, TextStyle)> =
            parts.iter().map(|&part| (part, TextStyle::new(size).with_bold(true))).collect();
        let word_style = TextStyle::new((0.68 * size).max(LEAST_TEXT * unit));
        let further = words.iter().filter(|word| !label.to_lowercase().contains(word.as_str()));
        for word in further.take(self.context.count("words").unwrap_or_default()) {
            lines.push((word, word_style));
            let fits = |(text, style, y): (&str, TextStyle, f32)| {
                (fonts.measure(text, style).width / 2.0).hypot(y.abs() + 0.45 * style.size())
                    < 0.95 * radius
            };
            if !stack(&lines).all(fits) {
                lines.pop();
                break;
            }
        }
        for (text, style, y) in stack(&lines) {
            let color = if style.is_bold() { ink } else { theme.muted.mix(theme.text, 0.3) };
            drawing.push(
                Text::new(text, [center[0], center[1] + y], style).centered().with_color(color),
            );
        }
        Some(Rect::from_center(
            center,
            [widest * size, lines.iter().map(|(_, style)| 1.15 * style.size()).sum()],
        ))
    }
}

/// A word a line, with a short one or an `&` kept at the end of the line before.
fn label_lines(label: &str) -> Vec<&str> {
    let is_break = |&(at, _): &(usize, &str)| {
        label[at + 1..].split(' ').next().is_some_and(|word| word.len() > 2)
    };
    let mut start = 0;
    let ends = label.match_indices(' ').filter(is_break).map(|(at, _)| at).chain([label.len()]);
    ends.map(|end| label[std::mem::replace(&mut start, end)..end].trim()).collect()
}

/// Each line with the height of its middle, centered on 0.
fn stack<'a>(lines: &[(&'a str, TextStyle)]) -> impl Iterator<Item = (&'a str, TextStyle, f32)> {
    let top = -lines.iter().map(|(_, style)| 1.15 * style.size()).sum::<f32>() / 2.0;
    lines.iter().scan(top, |top, &(text, style)| {
        *top += 1.15 * style.size();
        Some((text, style, *top - 0.575 * style.size()))
    })
}

impl Encoded for TopicMap {
    fn picture(&self, frame: &Frame) -> Picture {
        let (area, unit, circles) =
            (self.chrome.area(frame), frame.text_scale(), &self.layout.circles);
        let shore = if self.layout.hubs.is_empty() { 0.0 } else { 0.36 * GROUP_GAP };
        let corners = circles.iter().filter(|circle| circle.radius > 0.0).flat_map(|circle| {
            [-1.0, 1.0].map(|side| circle.center + side * (circle.radius + shore))
        });
        let bounds = Rect::around(corners.map(Into::into)).unwrap_or(area);
        let fit = (area.width() / bounds.width()).min(area.height() / bounds.height());
        let place = |circle: &Circle| {
            (
                frame.zoomed([0, 1].map(|axis| {
                    area.center()[axis] + (circle.center[axis] - bounds.center()[axis]) * fit
                })),
                circle.radius * fit * frame.zoom,
            )
        };
        let mut order: Vec<usize> =
            (0..self.layout.shares.len()).filter(|&topic| circles[topic].radius > 0.0).collect();
        order.sort_by(|&a, &b| circles[b].radius.total_cmp(&circles[a].radius));

        let mut drawing = self.chrome.canvas(frame).with_background(self.context.theme.background);
        let theme = self.context.theme;
        for (circle, &color) in circles
            .iter()
            .zip(&self.colors)
            .filter(|(circle, _)| shore > 0.0 && circle.radius > 0.0)
        {
            let (center, radius) = place(&Circle { radius: circle.radius + shore, ..*circle });
            drawing
                .push(Shape::circle(center, radius).with_fill(theme.background.mix(color, 0.13)));
        }
        for &topic in &order {
            let (center, radius) = place(&circles[topic]);
            drawing.push(self.disc(topic, center, radius, frame));
        }
        let groups = self.members.iter().chain(self.layout.hubs.iter().map(|hub| &hub.items));
        let focus = Focus::new(&self.context, frame);
        let is_chosen = |items| focus.as_ref().is_some_and(|focus| focus.is_group(items));
        for (circle, _) in circles.iter().zip(groups).filter(|&(_, items)| is_chosen(items)) {
            let (center, radius) = place(circle);
            let ring = Shape::circle(center, radius + 2.5 * unit);
            drawing.push(ring.with_stroke(Stroke::new(theme.accent, 3.0 * unit)));
        }
        let mut labeler = self.chrome.labeler(frame);
        let mut too_small = Vec::new();
        for (index, hub) in (self.layout.shares.len()..).zip(&self.layout.hubs) {
            let ((center, radius), pick) = (place(&circles[index]), self.pick(index));
            let fill = self.colors[index].mix(Color::BLACK, 0.35);
            let tooltip =
                format!("{}: {}", hub.name, counted(hub.items.len(), self.context.dataset.unit()));
            drawing.push(
                Shape::circle(center, radius).with_fill(fill).with_id(pick).with_tooltip(tooltip),
            );
            match self.write_inside(
                &mut drawing,
                (&hub.name, &[], Color::WHITE),
                center,
                radius,
                unit,
            ) {
                Some(rect) => labeler.avoid(rect),
                None => too_small.push(
                    Label::over(&hub.name, center, TextStyle::new(12.0 * unit).with_bold(true))
                        .with_id(pick),
                ),
            }
        }
        for &topic in &order {
            let ((center, radius), about) = (place(&circles[topic]), &topics(&self.context)[topic]);
            let inside = (!self.context.flag("overlap")).then(|| {
                self.write_inside(
                    &mut drawing,
                    (&about.label, &about.top_words, theme.text),
                    center,
                    radius,
                    unit,
                )
            });
            match inside.flatten() {
                Some(rect) => labeler.avoid(rect),
                None => too_small
                    .push(Label::over(&about.label, center, 11.0 * unit).with_id(self.pick(topic))),
            }
        }
        labeler.place_all(
            &mut drawing,
            too_small,
            self.context.count("labels").unwrap_or_default(),
        );
        self.chrome.draw(&mut drawing, frame);
        Picture::flat(drawing)
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        let topic = (pick as usize).checked_sub(self.context.dataset.len())?;
        let of_topics = topics(&self.context).iter().map(|topic| &topic.label).zip(&self.members);
        let (name, items) = of_topics
            .chain(self.layout.hubs.iter().map(|hub| (&hub.name, &hub.items)))
            .nth(topic)?;
        Some(Target::group(name, items.clone()))
    }
}
