//! The text that ties a column to a channel: `lines:log:reverse`.

use sylva_dataset::{Column, Table};

use crate::scale::{Palette, ScaleKind};

/// The encoding that turns a channel off.
pub(crate) const NONE: &str = "none";

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Encoding {
    /// The column's own spelling of its name.
    pub column: String,
    pub scale: Option<ScaleKind>,
    pub reverse: bool,
    pub domain: [Option<f64>; 2],
    pub palette: Option<Palette>,
}

impl Encoding {
    /// Parses against a table, since a column's name may hold colons too.
    pub fn parse(text: &str, table: &Table) -> Result<Self, String> {
        let mut ends =
            std::iter::once(text.len()).chain(text.rmatch_indices(':').map(|(index, _)| index));
        let end = ends
            .find(|&end| table.column(&text[..end]).is_some())
            .or(text.find(':'))
            .unwrap_or(text.len());
        let column = table.require(&text[..end]).map_err(|error| error.to_string())?;
        let mut encoding = Self { column: column.name().into(), ..Self::default() };
        // Most shares are nearly 0, and a scale that suits such a skew would show only their noise.
        encoding.scale = crate::topic_share::topic_of(column.name()).map(|_| ScaleKind::Linear);
        text[end..].split(':').skip(1).try_for_each(|modifier| encoding.modify(modifier.trim()))?;
        Ok(encoding)
    }

    /// The first candidate whose column has a known cell, or that turns the channel off.
    pub fn first_with_data<'a>(candidates: &[&'a str], table: &Table) -> Option<&'a str> {
        let has_data = |column: &Column| table.ids().any(|item| column.value(item).is_some());
        let usable = |text: &str| {
            Self::parse(text, table)
                .is_ok_and(|found| table.column(&found.column).is_some_and(has_data))
        };
        candidates.iter().copied().find(|&text| text == NONE || usable(text))
    }

    fn modify(&mut self, modifier: &str) -> Result<(), String> {
        if let Some(&(_, scale)) = ScaleKind::NAMED.iter().find(|(name, _)| *name == modifier) {
            self.scale = Some(scale);
        } else if modifier == "reverse" {
            self.reverse = true;
        } else if let Some((low, high)) = modifier.split_once("..") {
            self.domain = [parse_bound(low)?, parse_bound(high)?];
            if matches!(self.domain, [Some(low), Some(high)] if low >= high) {
                return Err(format!(
                    "the domain {modifier} must rise; add :reverse to turn a scale around"
                ));
            }
        } else if let Some(palette) = Palette::parse(modifier) {
            self.palette = Some(palette);
        } else {
            let known = ScaleKind::NAMED
                .iter()
                .map(|(name, _)| *name)
                .chain(["reverse"])
                .chain(Palette::names());
            return Err(format!(
                "{modifier:?} is no scale, domain or palette; {}",
                sylva_dataset::suggest(modifier, known)
            ));
        }
        Ok(())
    }
}

fn parse_bound(text: &str) -> Result<Option<f64>, String> {
    if text.is_empty() {
        return Ok(None);
    }
    let number = text.parse().ok().filter(|number: &f64| number.is_finite());
    number
        .map(Some)
        .ok_or_else(|| format!("{text:?} is no number; write a domain as 0..100, 10.. or ..500"))
}
