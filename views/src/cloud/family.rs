//! The font family channel.

use sylva_dataset::{ItemId, Table};
use sylva_render::FontFamily;

use crate::Error;
use crate::context::Context;
use crate::scale::{CategoryScale, Sample};

/// Readers tell few families apart. Further kinds, and unknown values, are in sans-serif.
const FAMILIES: [(FontFamily, &str); 2] =
    [(FontFamily::Serif, "serif"), (FontFamily::Monospace, "monospaced")];

pub(super) struct Families(pub CategoryScale);

impl Families {
    pub fn new(context: &Context, table: &Table) -> Result<Option<Self>, Error> {
        let Some(encoding) = context.encoding_in("family", table)? else { return Ok(None) };
        let kinds = CategoryScale::fit(&encoding, &Sample::of_table(table));
        for ((family, name), label) in FAMILIES.into_iter().zip(&kinds.labels) {
            if !context.fonts.has_family(family) {
                context.warn(format!(
                    "no {name} font is installed, so the tags of {label:?} are in sans-serif; install one, such as DejaVu"
                ));
            }
        }
        Ok(Some(Self(kinds)))
    }

    pub fn of(&self, table: &Table, row: ItemId) -> FontFamily {
        self.0
            .of(table, row)
            .and_then(|kind| FAMILIES.get(kind))
            .map_or(FontFamily::Sans, |entry| entry.0)
    }

    /// The legend's entries.
    pub fn captions(&self) -> Vec<(FontFamily, String)> {
        let labels = &self.0.labels;
        let rest = match (labels.get(FAMILIES.len()..).unwrap_or_default(), self.0.has_unknown) {
            ([], false) => None,
            ([], true) => Some("unknown".into()),
            ([only], false) => Some(only.clone()),
            _ => Some("others".into()),
        };
        let own = FAMILIES.iter().zip(labels).map(|(&(family, _), label)| (family, label.clone()));
        own.chain(rest.map(|caption| (FontFamily::Sans, caption))).collect()
    }
}
