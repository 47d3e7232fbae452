//! What to draw, apart from the data.

use std::collections::BTreeMap;

use crate::ViewKind;

/// A view with its preset, encodings, options and filter. It names columns, not data, so one spec suits
/// many datasets. Nothing is checked until a [`View`](crate::View) is made of it.
///
/// An encoding is `COLUMN`, or `none`, with any of these after colons: a scale (`linear`, `log`, `rank`,
/// `tanh`), `reverse`, a domain such as `0..100`, and a palette's name or colors, as in `#fde725-#440154`.
/// In place of a column, `share(TOPIC)` gives each item's share of the topic with that number or label.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spec {
    view: ViewKind,
    preset: Option<String>,
    filter: Option<String>,
    encodings: BTreeMap<String, String>,
    options: BTreeMap<String, String>,
}

impl Spec {
    /// The view with all its defaults.
    pub fn new(view: ViewKind) -> Self {
        Self { view, ..Self::default() }
    }

    /// Starts from a preset; an empty name means none.
    #[must_use]
    pub fn with_preset(mut self, name: &str) -> Self {
        self.preset = non_empty(name);
        self
    }

    /// Shows only the items that match a filter expression; an empty one shows all.
    #[must_use]
    pub fn with_filter(mut self, expression: &str) -> Self {
        self.filter = non_empty(expression);
        self
    }

    /// Feeds a channel from a column.
    #[must_use]
    pub fn with_encoding(mut self, channel: &str, encoding: &str) -> Self {
        self.encodings.insert(usual_spelling(channel), encoding.into());
        self
    }

    /// Returns a channel to its default.
    #[must_use]
    pub fn without_encoding(mut self, channel: &str) -> Self {
        self.encodings.remove(&usual_spelling(channel));
        self
    }

    /// Sets an option.
    #[must_use]
    pub fn with_option(mut self, name: &str, value: &str) -> Self {
        self.options.insert(usual_spelling(name), value.into());
        self
    }

    /// Returns an option to its default.
    #[must_use]
    pub fn without_option(mut self, name: &str) -> Self {
        self.options.remove(&usual_spelling(name));
        self
    }

    /// The view.
    pub fn view(&self) -> ViewKind {
        self.view
    }

    /// The preset's name.
    pub fn preset(&self) -> Option<&str> {
        self.preset.as_deref()
    }

    /// The filter expression.
    pub fn filter(&self) -> Option<&str> {
        self.filter.as_deref()
    }

    /// The channels that were set, and their encodings, by name.
    pub fn encodings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.encodings.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The options that were set, and their values, by name.
    pub fn options(&self) -> impl Iterator<Item = (&str, &str)> {
        self.options.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }
}

fn non_empty(text: &str) -> Option<String> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(String::from)
}

pub(crate) fn usual_spelling(name: &str) -> String {
    name.trim().to_lowercase().replace(['-', ' '], "_").replace("colour", "color")
}
