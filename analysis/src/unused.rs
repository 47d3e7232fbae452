//! Options that have no effect on an input, which the user must be told of.

use std::path::{MAIN_SEPARATOR, Path};

use sylva_dataset::{Dataset, DateOrder, DecimalMark, Format, ReadOptions};

use crate::input::Input;
use crate::settings::Settings;
use crate::{Options, globs};

/// For a saved map or a data file that is taken as it is.
pub(crate) fn on_loaded(options: &Options, loaded: &Dataset, file: &Path) -> Option<String> {
    let is_map = Format::from_path(file) == Some(Format::Map) && options.settings.join.is_empty();
    let flags = [
        of_sources(options, loaded),
        of_model(options),
        given([("--text-column", options.settings.text_column.is_some())]),
        if is_map { of_cells(&options.reading) } else { Vec::new() },
    ];
    let why =
        format!("{} is shown as it was saved; give the source to analyze it anew", file.display());
    warning(&flags.concat(), &why)
}

/// For an analysis that reads these kinds of input, with the caller's own options.
pub(crate) fn in_analysis(options: &Options, inputs: &[&Input]) -> Vec<String> {
    let (settings, reading) = (&options.settings, &options.reading);
    let mut reasons = Vec::new();
    if !inputs.iter().any(|input| matches!(input, Input::Table)) {
        let settled = |reading: ReadOptions| {
            reading.with_decimal_mark(DecimalMark::Point).with_date_order(DateOrder::DayFirst)
        };
        let has_kinds = settled(reading.clone()) != settled(ReadOptions::default());
        let has_map = inputs.iter().any(|input| matches!(input, Input::Map(_)));
        let flags = given([
            ("--text-column", settings.text_column.is_some()),
            ("--kind", has_kinds && !has_map),
        ]);
        reasons.push(([flags, of_cells(reading)].concat(), "no data file is read"));
    }
    if options.without_topics {
        reasons.push((of_model(options), "this result needs no topics"));
    } else if options.like.is_some() {
        reasons.push((of_fitting(options), "the topics of the earlier map are kept"));
    }
    if settings.history == Some(false) {
        reasons.push((given([("--window", settings.recent_days.is_some())]), "no history is read"));
    }
    reasons.into_iter().filter_map(|(flags, why)| warning(&flags, why)).collect()
}

/// The flags for reading the cells of a data file. One is set if setting it again changes nothing.
fn of_cells(reading: &ReadOptions) -> Vec<&'static str> {
    let marks = [DecimalMark::Point, DecimalMark::Comma]
        .map(|mark| reading.clone().with_decimal_mark(mark));
    let orders = [DateOrder::DayFirst, DateOrder::MonthFirst]
        .map(|order| reading.clone().with_date_order(order));
    given([("--decimal", marks.contains(reading)), ("--dates", orders.contains(reading))])
}

/// The flags for reading files and commits, as far as a loaded dataset is not already as they ask.
pub(crate) fn of_sources(options: &Options, loaded: &Dataset) -> Vec<&'static str> {
    let settings = &options.settings;
    given([
        ("--rev", settings.rev.is_some()),
        ("--unit", settings.unit.is_some_and(|unit| unit.name() != loaded.unit())),
        ("--keep", !settings.keep.is_empty()),
        ("--keep-all", settings.keep_all == Some(true)),
        ("--stop-words", !settings.stop_words.is_empty()),
        ("--window", settings.recent_days.is_some()),
        ("--no-metrics", settings.metrics == Some(false)),
        ("--no-history", settings.history == Some(false)),
    ])
}

/// The flags for finding topics and places.
fn of_model(options: &Options) -> Vec<&'static str> {
    let Settings { topics, seed, layout, .. } = &options.settings;
    let others = given([
        ("--topics", topics.is_some()),
        ("--seed", seed.is_some()),
        ("--layout", layout.is_some()),
        ("--like", options.like.is_some()),
    ]);
    [others, of_fitting(options)].concat()
}

/// The flags that matter only while topics are fitted.
fn of_fitting(options: &Options) -> Vec<&'static str> {
    let Settings { topic_method, alpha, beta, .. } = &options.settings;
    given([
        ("--topic-method", topic_method.is_some()),
        ("--alpha", alpha.is_some()),
        ("--beta", beta.is_some()),
    ])
}

fn given<const N: usize>(flags: [(&'static str, bool); N]) -> Vec<&'static str> {
    flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag)).collect()
}

/// Names the flags, if there are any. `why` follows "since".
pub(crate) fn warning(flags: &[&str], why: &str) -> Option<String> {
    Some(match flags.split_last()? {
        (only, []) => format!("{only} has no effect, since {why}"),
        (last, others) => format!("{} and {last} have no effect, since {why}", others.join(", ")),
    })
}

/// The caller's globs that have matched no path of any source so far.
pub(crate) struct UnmatchedGlobs(Vec<(&'static str, String)>);

impl UnmatchedGlobs {
    pub fn new(options: &Options) -> Self {
        let mut settings = options.settings.clone();
        let lists = settings.globs_mut().into_iter();
        Self(lists.flat_map(|(flag, list)| list.drain(..).map(move |glob| (flag, glob))).collect())
    }

    /// Tries the globs of `settings` on the paths of one source. One that starts with the source's
    /// own path, as a shell completes it, or with its `name`, is made to start at its top.
    pub fn try_on(&mut self, settings: &mut Settings, source: &Path, name: &str, paths: &[&str]) {
        let tops = [Some(source.to_owned()), std::path::absolute(source).ok(), Some(name.into())];
        let tops = tops.map(|top| Some(top?.to_str()?.replace(MAIN_SEPARATOR, "/")));
        let matches = |glob: &String| globs::matches_any(glob, paths.iter().copied());
        for glob in settings.globs_mut().into_iter().flat_map(|(_, list)| list) {
            let (negation, pattern) = glob.split_at(usize::from(glob.starts_with('!')));
            let pattern = pattern.replace(MAIN_SEPARATOR, "/");
            let within = tops.iter().flatten().filter_map(|top| {
                let inner = pattern.strip_prefix(top.trim_end_matches('/'))?;
                inner.starts_with('/').then(|| format!("{negation}{inner}"))
            });
            if let Some(matching) = [glob.clone()].into_iter().chain(within).find(matches) {
                self.0.retain(|(_, typed)| typed != glob);
                *glob = matching;
            }
        }
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(flag, glob)| {
            format!(
                "{flag} {glob} matches no file; a glob with a / starts at the top of the source"
            )
        })
    }
}
