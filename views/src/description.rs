//! A view's channels, options and presets, as data. Flags, panels and reference docs all read these.

use std::sync::Arc;

use sylva_dataset::{ColumnKind, Dataset, schema};

use crate::Error;
use crate::context::Context;
use crate::encoding::Encoding;
use crate::view::Arranged;

pub(crate) const SIZES: &[&str] =
    &[schema::LINES, schema::CODE_LINES, "loc", "rloc", "size", "weight", "value", schema::BYTES];
pub(crate) const REGIONS: &[&str] =
    &[schema::PART, schema::TOPIC_LABEL, schema::TOPIC, "cluster", "category", "group", "type"];
pub(crate) const NEEDS_HISTORY: &str = "map a git repository, with its history";

pub(crate) type Arrange = fn(&Arc<Context>) -> Result<Arc<dyn Arranged>, Error>;

/// What a view can be told.
#[derive(Debug)]
pub struct Description {
    pub(crate) summary: &'static str,
    pub(crate) channels: &'static [Channel],
    /// One with the name of a common option replaces it.
    pub(crate) options: &'static [ViewOption],
    pub(crate) presets: &'static [Preset],
    pub(crate) arrange: Arrange,
}

static COMMON_OPTIONS: [ViewOption; 6] = [
    ViewOption::choice("theme", &["light", "dark"], "The colors of background and text."),
    ViewOption::text("title", "The title; by default the dataset's name."),
    ViewOption::text("subtitle", "The line under the title; by default it says what is shown."),
    ViewOption::flag("legend", true, "Whether to draw the legend."),
    ViewOption::count("labels", "24", 0, 10_000, "The most labels to draw."),
    ViewOption::path("font", "A TrueType or OpenType file for all text.").arranging(),
];

impl Description {
    /// One sentence on what the view shows.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The visual properties that columns can feed.
    pub fn channels(&self) -> &'static [Channel] {
        self.channels
    }

    /// The view's own options, then those that all views have.
    pub fn options(&self) -> impl Iterator<Item = &'static ViewOption> + use<> {
        let own = self.options;
        own.iter().chain(
            COMMON_OPTIONS
                .iter()
                .filter(move |common| own.iter().all(|option| option.name != common.name)),
        )
    }

    /// Ready-made settings that each answer a question.
    pub fn presets(&self) -> &'static [Preset] {
        self.presets
    }

    pub(crate) fn channel(&self, name: &str) -> Option<&'static Channel> {
        self.channels.iter().find(|channel| channel.name == name)
    }

    pub(crate) fn option(&self, name: &str) -> Option<&'static ViewOption> {
        self.options().find(|option| option.name == name)
    }
}

/// How a channel reads its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChannelRole {
    /// As a coordinate.
    Position,
    /// As more or less, through a scale.
    Amount,
    /// As one of several kinds; numbers are sorted into classes.
    Category,
    /// As a palette of kinds or a ramp of amounts, by the column's kind.
    Color,
    /// As yes or no: a column's true values or outliers, or a filter expression.
    State,
    /// As text.
    Text,
}

/// A visual property that a column can feed.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Channel {
    /// The name that users type.
    pub name: &'static str,
    /// How it reads its column.
    pub role: ChannelRole,
    /// The encodings to try when the user names none; the first whose column has data is used.
    pub defaults: &'static [&'static str],
    /// One sentence on what it does.
    pub help: &'static str,
    /// Whether a change reruns the layout.
    pub arranges: bool,
}

impl Channel {
    pub(crate) const fn new(
        name: &'static str,
        role: ChannelRole,
        defaults: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { name, role, defaults, help, arranges: matches!(role, ChannelRole::Position) }
    }

    pub(crate) const fn arranging(self) -> Self {
        Self { arranges: true, ..self }
    }

    /// Whether a column of this kind is a natural fit. The others work too, except as positions.
    pub fn suits(&self, kind: ColumnKind) -> bool {
        match self.role {
            ChannelRole::Position | ChannelRole::Amount => kind != ColumnKind::Nominal,
            ChannelRole::Category => matches!(kind, ColumnKind::Nominal | ColumnKind::Ordinal),
            ChannelRole::Color | ChannelRole::State | ChannelRole::Text => true,
        }
    }
}

/// The values that an option takes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum OptionKind {
    /// `true` or `false`.
    Flag,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A number from the first to the second.
    Number(f64, f64),
    /// A whole number from the first to the second.
    Count(u32, u32),
    /// Any text.
    Text,
    /// The path of a file.
    Path,
}

/// A setting of a view that is not fed by a column.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ViewOption {
    /// The name that users type.
    pub name: &'static str,
    /// The values it takes.
    pub kind: OptionKind,
    /// Its value when the user gives none; empty if it is then unset, or chosen from the data.
    pub default: &'static str,
    /// One sentence on what it does.
    pub help: &'static str,
    /// Whether a change reruns the layout.
    pub arranges: bool,
}

impl ViewOption {
    const fn new(
        name: &'static str,
        kind: OptionKind,
        default: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, kind, default, help, arranges: false }
    }

    pub(crate) const fn flag(name: &'static str, default: bool, help: &'static str) -> Self {
        Self::new(name, OptionKind::Flag, if default { "true" } else { "false" }, help)
    }

    /// The first choice is the default.
    pub(crate) const fn choice(
        name: &'static str,
        choices: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self::new(name, OptionKind::Choice(choices), choices[0], help)
    }

    pub(crate) const fn number(
        name: &'static str,
        default: &'static str,
        min: f64,
        max: f64,
        help: &'static str,
    ) -> Self {
        Self::new(name, OptionKind::Number(min, max), default, help)
    }

    pub(crate) const fn count(
        name: &'static str,
        default: &'static str,
        min: u32,
        max: u32,
        help: &'static str,
    ) -> Self {
        Self::new(name, OptionKind::Count(min, max), default, help)
    }

    pub(crate) const fn text(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptionKind::Text, "", help)
    }

    pub(crate) const fn path(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptionKind::Path, "", help)
    }

    pub(crate) const fn arranging(self) -> Self {
        Self { arranges: true, ..self }
    }

    /// The value in its one usual spelling.
    pub(crate) fn normalize(&self, value: &str) -> Result<String, Error> {
        let word = value.trim().to_ascii_lowercase().replace("colour", "color");
        let refuse = |reason: String| Err(Error::setting(self.name, value, reason));
        match self.kind {
            OptionKind::Text | OptionKind::Path => Ok(value.into()),
            _ if word.is_empty() => Ok(self.default.into()),
            OptionKind::Flag => match word.as_str() {
                "true" | "yes" | "on" | "1" => Ok("true".into()),
                "false" | "no" | "off" | "0" => Ok("false".into()),
                _ => refuse("write true or false".into()),
            },
            OptionKind::Choice(choices) if choices.contains(&word.as_str()) => Ok(word),
            OptionKind::Choice(choices) => refuse(format!(
                "no such choice; {}",
                sylva_dataset::suggest(&word, choices.iter().copied())
            )),
            OptionKind::Number(min, max)
                if word.parse().is_ok_and(|number| (min..=max).contains(&number)) =>
            {
                Ok(word)
            }
            OptionKind::Number(min, max) => refuse(format!("write a number from {min} to {max}")),
            OptionKind::Count(min, max)
                if word.parse().is_ok_and(|count| (min..=max).contains(&count)) =>
            {
                Ok(word)
            }
            OptionKind::Count(min, max) => {
                refuse(format!("write a whole number from {min} to {max}"))
            }
        }
    }
}

/// Ready-made settings that answer one question. The user's own settings go on top.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// The name that users type.
    pub name: &'static str,
    /// The question it answers.
    pub help: &'static str,
    /// For each channel, the encodings to try. If none has data, the channel keeps its default.
    pub encodings: &'static [(&'static str, &'static [&'static str])],
    /// Options and their values.
    pub options: &'static [(&'static str, &'static str)],
    /// The channel without which it makes no sense, and how to get its data.
    pub(crate) needs: Option<(&'static str, &'static str)>,
}

impl Preset {
    /// Whether the dataset has the columns that the preset is about.
    pub fn fits(&self, dataset: &Dataset) -> bool {
        self.needs.is_none_or(|(channel, _)| {
            Encoding::first_with_data(self.candidates(channel), dataset.items()).is_some()
        })
    }

    pub(crate) fn candidates(&self, channel: &str) -> &'static [&'static str] {
        self.encodings
            .iter()
            .find(|(name, _)| *name == channel)
            .map_or(&[], |(_, candidates)| candidates)
    }
}
