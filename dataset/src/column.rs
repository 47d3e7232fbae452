//! One typed attribute of every item.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::error::check_index;
use crate::{Error, ItemId};

/// What a column's values mean, which decides its default scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnKind {
    /// Names without order.
    Nominal,
    /// Ordered values whose distances mean nothing.
    Ordinal,
    /// Quantities.
    Ratio,
    /// Points in time, as seconds since 1970 in UTC.
    Date,
}

impl ColumnKind {
    /// The kind as users write it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nominal => "nominal",
            Self::Ordinal => "ordinal",
            Self::Ratio => "ratio",
            Self::Date => "date",
        }
    }
}

/// One known cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A finite number.
    Number(f64),
    /// Seconds since 1970 in UTC.
    Date(i64),
    /// Text.
    Text(&'a str),
}

impl std::fmt::Display for Value<'_> {
    /// Dates show as the day, `2021-02-08`.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Date(seconds) => match jiff::Timestamp::from_second(seconds) {
                Ok(time) => jiff::tz::Offset::UTC.to_datetime(time).date().fmt(f),
                Err(_) => seconds.fmt(f),
            },
        }
    }
}

const UNKNOWN_CODE: u32 = u32::MAX;

#[derive(Clone, Debug)]
enum Cells {
    /// NaN stands for unknown.
    Numbers(Vec<f64>),
    Texts {
        codes: Vec<u32>,
        categories: Vec<String>,
    },
}

/// A named, typed value for each item. Any cell can be unknown, which is not 0 and not empty text.
#[derive(Clone, Debug)]
pub struct Column {
    name: String,
    kind: ColumnKind,
    cells: Cells,
}

impl Column {
    /// A ratio column. A number that is not finite becomes unknown.
    pub fn from_numbers(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<f64>>,
    ) -> Self {
        let numbers =
            values.into_iter().map(|value| value.filter(|n| n.is_finite()).unwrap_or(f64::NAN));
        Self {
            name: name.into(),
            kind: ColumnKind::Ratio,
            cells: Cells::Numbers(numbers.collect()),
        }
    }

    /// A date column, from seconds since 1970 in UTC.
    pub fn from_dates(
        name: impl Into<String>,
        seconds: impl IntoIterator<Item = Option<i64>>,
    ) -> Self {
        Self::from_numbers(name, seconds.into_iter().map(|s| s.map(|s| s as f64)))
            .with_kind(ColumnKind::Date)
    }

    /// A nominal column of text.
    pub fn from_texts<S: AsRef<str>>(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<S>>,
    ) -> Self {
        Self::from_levels(name, &[], values).with_kind(ColumnKind::Nominal)
    }

    /// An ordinal column of text, ordered as `levels`. Other values follow in order of appearance.
    pub fn from_levels<S: AsRef<str>>(
        name: impl Into<String>,
        levels: &[&str],
        values: impl IntoIterator<Item = Option<S>>,
    ) -> Self {
        let mut categories = Vec::new();
        let mut known: FxHashMap<String, u32> = FxHashMap::default();
        let mut code_of = |text: &str| {
            known.get(text).copied().unwrap_or_else(|| {
                let code = categories.len() as u32;
                categories.push(text.to_owned());
                known.insert(text.to_owned(), code);
                code
            })
        };
        for level in levels {
            code_of(level);
        }
        let codes = values
            .into_iter()
            .map(|value| value.map_or(UNKNOWN_CODE, |text| code_of(text.as_ref())))
            .collect();
        Self {
            name: name.into(),
            kind: ColumnKind::Ordinal,
            cells: Cells::Texts { codes, categories },
        }
    }

    /// A nominal column of indices into `categories`. Fails if one is out of range.
    pub(crate) fn from_codes(
        name: String,
        categories: Vec<String>,
        codes: Vec<Option<u32>>,
    ) -> Result<Self, Error> {
        if let Some(&last) = codes.iter().flatten().max() {
            check_index("a cell", last as usize, categories.len())?;
        }
        let codes = codes.into_iter().map(|code| code.unwrap_or(UNKNOWN_CODE)).collect();
        Ok(Self { name, kind: ColumnKind::Nominal, cells: Cells::Texts { codes, categories } })
    }

    /// The same cells under another name.
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// The same cells as another kind. Text cannot be a ratio or a date, and becomes ordinal instead.
    pub fn with_kind(mut self, kind: ColumnKind) -> Self {
        self.kind =
            if self.is_text() && kind != ColumnKind::Nominal { ColumnKind::Ordinal } else { kind };
        self
    }

    /// The column's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What the values mean.
    pub fn kind(&self) -> ColumnKind {
        self.kind
    }

    /// Whether the cells hold text rather than numbers or dates.
    pub fn is_text(&self) -> bool {
        matches!(self.cells, Cells::Texts { .. })
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        match &self.cells {
            Cells::Numbers(numbers) => numbers.len(),
            Cells::Texts { codes, .. } => codes.len(),
        }
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item's value, or `None` if it is unknown.
    pub fn value(&self, item: ItemId) -> Option<Value<'_>> {
        match (self.is_text(), self.kind) {
            (true, _) => self.text(item).map(Value::Text),
            (false, ColumnKind::Date) => {
                self.number(item).map(|seconds| Value::Date(seconds as i64))
            }
            (false, _) => self.number(item).map(Value::Number),
        }
    }

    /// The item's value as a number: seconds for a date, the level's place for ordinal text, `None` for
    /// nominal text.
    pub fn number(&self, item: ItemId) -> Option<f64> {
        match &self.cells {
            Cells::Numbers(numbers) => {
                numbers.get(item.index()).copied().filter(|number| !number.is_nan())
            }
            Cells::Texts { .. } if self.kind == ColumnKind::Ordinal => {
                self.category(item).map(|code| code as f64)
            }
            Cells::Texts { .. } => None,
        }
    }

    /// The item's text, or `None` if it is unknown or a number.
    pub fn text(&self, item: ItemId) -> Option<&str> {
        self.category(item).map(|code| self.categories()[code].as_str())
    }

    /// The item's value as it is shown, whatever its type.
    pub fn label(&self, item: ItemId) -> Option<Cow<'_, str>> {
        self.value(item).map(|value| match value {
            Value::Text(text) => text.into(),
            other => other.to_string().into(),
        })
    }

    /// The distinct texts, in order for an ordinal column. Empty for numbers.
    pub fn categories(&self) -> &[String] {
        match &self.cells {
            Cells::Numbers(_) => &[],
            Cells::Texts { categories, .. } => categories,
        }
    }

    /// The place of the item's text in [`categories`](Self::categories).
    pub fn category(&self, item: ItemId) -> Option<usize> {
        match &self.cells {
            Cells::Numbers(_) => None,
            Cells::Texts { codes, .. } => codes
                .get(item.index())
                .filter(|&&code| code != UNKNOWN_CODE)
                .map(|&code| code as usize),
        }
    }

    /// A column of the same name and kind with the given items' cells; `None` gives an unknown cell.
    pub fn gather(&self, items: impl IntoIterator<Item = Option<ItemId>>) -> Self {
        let items = items.into_iter();
        let gathered = if self.is_text() {
            let ordered = if self.kind == ColumnKind::Ordinal { self.categories() } else { &[] };
            let levels: Vec<&str> = ordered.iter().map(String::as_str).collect();
            Self::from_levels(&self.name, &levels, items.map(|item| self.text(item?)))
        } else {
            Self::from_numbers(&self.name, items.map(|item| self.number(item?)))
        };
        gathered.with_kind(self.kind)
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.kind, self.len()) == (&other.name, other.kind, other.len())
            && (0..self.len()).map(ItemId::new).all(|item| self.value(item) == other.value(item))
    }
}
