//! Shorter labels, so that a long name does not look more important than it is.

use std::collections::HashSet;

/// Removes the leading parts of labels, one part for each level.
///
/// ```
/// use sylva_tagcloud::Truncation;
///
/// let paths = ["europe/italy/rome.txt", "asia/tokyo.txt"];
/// let truncation = Truncation::for_labels(&paths);
/// assert_eq!(truncation.apply(paths[0], 1), "italy/rome.txt");
/// assert_eq!(truncation.apply(paths[1], 9), "tokyo.txt");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Truncation {
    delimiters: Vec<char>,
}

impl Truncation {
    /// Cuts after any run of these characters.
    pub fn at(delimiters: &[char]) -> Self {
        Self { delimiters: delimiters.to_vec() }
    }

    /// Cuts at the delimiters that are natural for these labels: those of paths and scopes
    /// (`/`, `\`, `:`, `#`) if there are any; else dots, underscores or hyphens, unless what follows
    /// the last is mostly the same, as with file endings.
    pub fn for_labels(labels: &[impl AsRef<str>]) -> Self {
        let labels = || labels.iter().map(AsRef::as_ref);
        let cuts_any = |cut: &Self| labels().any(|label| cut.levels(label) > 0);
        let keeps_apart = |cut: &Self| {
            let cut_labels: Vec<&str> = labels().filter(|label| cut.levels(label) > 0).collect();
            let ends: HashSet<&str> =
                cut_labels.iter().map(|label| cut.apply(label, usize::MAX)).collect();
            2 * ends.len() > cut_labels.len()
        };
        Some(Self::at(&['/', '\\', ':', '#']))
            .filter(cuts_any)
            .or_else(|| ['.', '_', '-'].map(|mark| Self::at(&[mark])).into_iter().find(keeps_apart))
            .unwrap_or_else(|| Self::at(&[]))
    }

    /// The label without its first `level` parts. The last part always stays.
    pub fn apply<'a>(&self, label: &'a str, level: usize) -> &'a str {
        self.tails(label).take(level).last().unwrap_or(label)
    }

    /// The level at which only the label's last part is left.
    pub fn levels(&self, label: &str) -> usize {
        self.tails(label).count()
    }

    fn tails<'a>(&self, label: &'a str) -> impl Iterator<Item = &'a str> {
        let delimiters = self.delimiters.as_slice();
        let next = move |rest: &&'a str| {
            let (_, tail) = rest.trim_start_matches(delimiters).split_once(delimiters)?;
            Some(tail.trim_start_matches(delimiters)).filter(|tail| !tail.is_empty())
        };
        std::iter::successors(Some(label), next).skip(1)
    }
}

/// The label, with as much of its middle replaced by `…` as makes it at most `greatest` times as
/// wide as it is high. `aspect` measures a text's width over its height. At least one character stays.
pub fn limit_aspect(label: &str, greatest: f32, mut aspect: impl FnMut(&str) -> f32) -> String {
    let starts: Vec<usize> = label.char_indices().map(|(start, _)| start).collect();
    if starts.len() < 3 || aspect(label) <= greatest {
        return label.to_owned();
    }
    let shortened = |kept: usize| {
        let tail = starts.get(starts.len() - kept / 2).map_or("", |&start| &label[start..]);
        format!("{}…{tail}", &label[..starts[kept.div_ceil(2)]])
    };
    let counts: Vec<usize> = (2..starts.len() - 1).collect();
    shortened(1 + counts.partition_point(|&kept| aspect(&shortened(kept)) <= greatest))
}
