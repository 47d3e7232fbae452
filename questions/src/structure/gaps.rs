//! What the imports of a dataset leave unknown.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use sylva_dataset::{ItemId, Selection, counted, schema};
use sylva_text::{Category, Language};

use crate::Index;

/// The most languages that the phrase names.
const MOST_LANGUAGES: usize = 3;

/// Why some imports may be missing. It prints as a phrase, such as `3 imports unresolved`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ImportGaps {
    /// The imports that look like the project's own, but lead to no file.
    pub unresolved_imports: usize,
    /// The files of program code whose imports were not read.
    pub unparsed_files: usize,
    /// Their languages, the commonest first.
    pub unparsed_languages: Vec<String>,
}

impl ImportGaps {
    /// Whether nothing is known to be missing.
    pub fn is_empty(&self) -> bool {
        self.unresolved_imports == 0 && self.unparsed_files == 0
    }
}

impl fmt::Display for ImportGaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut languages = self.unparsed_languages.clone();
        if languages.len() > MOST_LANGUAGES {
            languages.splice(MOST_LANGUAGES.., ["…".to_owned()]);
        }
        let unresolved = (self.unresolved_imports > 0)
            .then(|| format!("{} unresolved", counted(self.unresolved_imports, "import")));
        let unparsed = (self.unparsed_files > 0).then(|| {
            format!(
                "{} not parsed ({})",
                counted(self.unparsed_files, "file"),
                languages.join(", ")
            )
        });
        f.write_str(&Vec::from_iter(unresolved.into_iter().chain(unparsed)).join(", "))
    }
}

impl Index<'_> {
    /// What is unknown about the imports of these items.
    pub fn import_gaps(&self, items: &Selection) -> ImportGaps {
        let [unresolved, imports, language] =
            [schema::UNRESOLVED_IMPORTS, schema::IMPORTS, schema::LANGUAGE]
                .map(|name| self.dataset().items().column(name));
        let mut unparsed: BTreeMap<&str, usize> = BTreeMap::new();
        let is_unread =
            |&item: &ItemId| imports.is_some_and(|imports| imports.number(item).is_none());
        for name in items.iter().filter(is_unread).filter_map(|item| language?.text(item)) {
            *unparsed.entry(name).or_default() += 1;
        }
        let mut unparsed: Vec<(&str, usize)> = unparsed.into_iter().collect();
        unparsed.retain(|(name, _)| {
            Language::from_name(name).is_some_and(|known| known.category() == Category::Program)
        });
        unparsed.sort_by_key(|&(_, files)| std::cmp::Reverse(files));
        ImportGaps {
            unresolved_imports: items
                .iter()
                .filter_map(|item| unresolved?.number(item))
                .sum::<f64>() as usize,
            unparsed_files: unparsed.iter().map(|(_, files)| files).sum(),
            unparsed_languages: unparsed.iter().map(|&(name, _)| name.into()).collect(),
        }
    }
}
