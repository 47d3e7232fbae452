//! What each warning of an analysis is about.

use rustc_hash::FxHashMap;
use sylva_dataset::Dataset;

use crate::Analysis;

/// What a warning is about. A warning's wording can change between releases, but its kind does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// An option or a part of `sylva.toml` has no effect.
    Settings,
    /// Files of the source cannot be read, or are not all there.
    Source,
    /// A saved map is older than its source.
    Stale,
    /// A data file or a joined report is ambiguous, or does not all match.
    Data,
    /// Code is not parsed, or its imports are not resolved.
    Code,
    /// The history is incomplete, as in a shallow clone, or the revisions are odd.
    History,
    /// Topics or parts are missing, or do not fit an earlier map or their given names.
    Model,
    /// The text is no warning of this analysis.
    #[default]
    Other,
}

impl WarningKind {
    /// The kind whose number this is, in this build.
    pub(crate) fn from_code(code: u8) -> Self {
        use WarningKind::{Code, Data, History, Model, Settings, Source, Stale};
        let mut kinds = [Settings, Source, Stale, Data, Code, History, Model].into_iter();
        kinds.find(|&kind| kind as u8 == code).unwrap_or_default()
    }
}

/// Collects plain texts, each under the kind that was named last.
#[derive(Default)]
pub(crate) struct Warnings {
    texts: Vec<String>,
    /// For all texts but those of the `current` kind.
    kinds: Vec<WarningKind>,
    current: WarningKind,
}

impl Warnings {
    /// The list to add warnings of this kind to.
    pub fn of(&mut self, kind: WarningKind) -> &mut Vec<String> {
        self.kinds.resize(self.texts.len(), std::mem::replace(&mut self.current, kind));
        &mut self.texts
    }

    pub fn into_list(mut self) -> Vec<(WarningKind, String)> {
        self.kinds.resize(self.texts.len(), self.current);
        self.kinds.into_iter().zip(self.texts).collect()
    }

    pub fn with(mut self, dataset: Dataset) -> Analysis {
        self.kinds.resize(self.texts.len(), self.current);
        let kinds: FxHashMap<_, _> = self.texts.iter().cloned().zip(self.kinds).collect();
        Analysis { dataset, warnings: self.texts, kinds }
    }
}

impl Analysis {
    /// The kind of one of the [`warnings`](Self::warnings).
    ///
    /// ```no_run
    /// use sylva_analysis::{Monitor, Options, WarningKind, analyze};
    ///
    /// let analysis = analyze(&["."], &Options::default(), &Monitor::default())?;
    /// let mut kinds = analysis.warnings.iter().map(|warning| analysis.warning_kind(warning));
    /// assert!(!kinds.any(|kind| kind == WarningKind::History), "fetch the whole history");
    /// # Ok::<(), sylva_analysis::Error>(())
    /// ```
    pub fn warning_kind(&self, warning: &str) -> WarningKind {
        self.kinds.get(warning).copied().unwrap_or_default()
    }

    pub(crate) fn warn(&mut self, kind: WarningKind, warnings: Vec<String>) {
        self.kinds.extend(warnings.iter().map(|warning| (warning.clone(), kind)));
        self.warnings.extend(warnings);
    }
}
