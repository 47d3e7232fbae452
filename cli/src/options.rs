//! The flags that say how sources are analyzed and data files are read.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use clap::ValueEnum;
use sylva_analysis::{Layout, Options, TopicCount, TopicMethod, Unit};
use sylva_dataset::{ColumnKind, Dataset, DateOrder, DecimalMark, ReadOptions, suggest};

/// A flag that is given overrides the source's `sylva.toml`.
#[derive(clap::Args)]
#[command(next_help_heading = "Analysis")]
pub(crate) struct AnalysisFlags {
    /// Read this commit, tag or branch, with no checkout
    #[arg(long, value_name = "REV")]
    pub rev: Option<String>,
    /// The number of topics, `auto` to suit the size, or `search` to pick by held-out score
    #[arg(long, value_name = "K")]
    topics: Option<TopicCount>,
    /// How topics are found: lda (default) or nmf
    #[arg(long, value_name = "METHOD")]
    topic_method: Option<TopicMethod>,
    /// The prior of an item's topics; with less, an item has fewer topics [default: 0.1]
    #[arg(long, value_name = "PRIOR")]
    alpha: Option<f32>,
    /// The prior of a topic's words; with less, a topic has fewer words [default: 0.03]
    #[arg(long, value_name = "PRIOR")]
    beta: Option<f32>,
    /// The seed; the same input and seed give the same map
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How items are placed: atlas (default), neighbors or mds
    #[arg(long)]
    layout: Option<Layout>,
    /// Keep the topics, parts and places of an earlier map
    #[arg(long, value_name = "OLD_MAP")]
    like: Option<PathBuf>,
    /// What one item is: file (default), class, function or project
    #[arg(long)]
    pub unit: Option<Unit>,
    /// Read only the files that match; can be repeated
    #[arg(long, value_name = "GLOB")]
    include: Vec<String>,
    /// Leave out the files that match; can be repeated
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Keep the files that match, even if they look vendored or generated; can be repeated
    #[arg(long, value_name = "GLOB")]
    keep: Vec<String>,
    /// Set no text file aside
    #[arg(long)]
    keep_all: bool,
    /// Words to ignore, between commas
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    stop_words: Vec<String>,
    /// Add columns by path, from a table or an LCOV coverage report; can be repeated
    #[arg(long, value_name = "FILE")]
    pub join: Vec<PathBuf>,
    /// Find topics in this column of a table
    #[arg(long, value_name = "COLUMN")]
    pub text_column: Option<String>,
    /// How far back `recent_commits` counts
    #[arg(long, value_name = "DAYS")]
    window: Option<u32>,
    /// The name of the map, in place of the source's
    #[arg(long)]
    name: Option<String>,
    /// Do not parse the code for functions, complexity and imports
    #[arg(long)]
    no_metrics: bool,
    /// Do not read the commits
    #[arg(long)]
    no_history: bool,
    /// Neither use nor fill the cache
    #[arg(long)]
    no_cache: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

impl AnalysisFlags {
    /// The files that are joined.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.join.iter().map(PathBuf::as_path)
    }

    /// Also limits the threads of the whole program, so that drawing keeps to `--threads` too.
    pub fn options(&self) -> Result<Options> {
        if let Some(threads) = self.threads.and_then(|threads| NonZeroUsize::new(threads.into())) {
            // This fails only if the pool exists, which an earlier call has then sized.
            let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global();
        }
        let like = self.like.as_ref().map(Dataset::open).transpose()?.map(Arc::new);
        let options = Options::default()
            .with_read_options(self.reading.options())
            .given(self.rev.as_ref(), Options::with_revision)
            .given(self.topics, Options::with_topics)
            .given(self.topic_method, Options::with_topic_method)
            .given(self.alpha, Options::with_alpha)
            .given(self.beta, Options::with_beta)
            .given(self.seed, Options::with_seed)
            .given(self.layout, Options::with_layout)
            .given(like, Options::with_like)
            .given(self.unit, Options::with_unit)
            .given(non_empty(&self.include), Options::with_include)
            .given(non_empty(&self.exclude), Options::with_exclude)
            .given(non_empty(&self.keep), Options::with_keep)
            .given(self.keep_all.then_some(true), Options::with_keep_all)
            .given(non_empty(&self.stop_words), Options::with_stop_words)
            .given(&self.join, Options::with_join)
            .given(self.text_column.as_ref(), Options::with_text_column)
            .given(self.window, Options::with_recent_days)
            .given(self.name.as_ref(), Options::with_name)
            .given(self.no_metrics.then_some(false), Options::with_metrics)
            .given(self.no_history.then_some(false), Options::with_history)
            .given(self.no_cache.then_some(false), Options::with_cache)
            .given(self.threads.map(usize::from), Options::with_threads);
        Ok(options)
    }
}

fn non_empty(values: &[String]) -> Option<&[String]> {
    (!values.is_empty()).then_some(values)
}

/// Calls a builder's method once for each value of a flag, and so not at all if the flag is absent.
pub(crate) trait Given: Sized {
    fn given<V>(
        self,
        values: impl IntoIterator<Item = V>,
        with: impl FnMut(Self, V) -> Self,
    ) -> Self {
        values.into_iter().fold(self, with)
    }
}

impl<T> Given for T {}

#[derive(clap::Args)]
#[command(next_help_heading = "Data files")]
pub(crate) struct ReadingFlags {
    /// Read a column as nominal, ordinal, ratio or date; `ordinal:S,M,L` also gives the order
    #[arg(long, value_name = "COLUMN=KIND", value_parser = parse_kind)]
    kind: Vec<KindFlag>,
    /// The decimal mark, where 1,234 leaves it in doubt
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// The order of day and month, where 01/02/2024 leaves it in doubt
    #[arg(long, value_name = "ORDER")]
    dates: Option<Dates>,
}

#[derive(Clone)]
struct KindFlag {
    column: String,
    kind: ColumnKind,
    levels: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dates {
    DayFirst,
    MonthFirst,
}

impl ReadingFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions::default()
            .given(&self.kind, |options, flag| match &flag.levels {
                Some(levels) => options.with_levels(
                    &flag.column,
                    &levels.split(',').map(str::trim).collect::<Vec<_>>(),
                ),
                None => options.with_kind(&flag.column, flag.kind),
            })
            .given(self.decimal, |options, mark| {
                options.with_decimal_mark(match mark {
                    Decimal::Point => DecimalMark::Point,
                    Decimal::Comma => DecimalMark::Comma,
                })
            })
            .given(self.dates, |options, order| {
                options.with_date_order(match order {
                    Dates::DayFirst => DateOrder::DayFirst,
                    Dates::MonthFirst => DateOrder::MonthFirst,
                })
            })
    }
}

fn parse_kind(text: &str) -> Result<KindFlag, String> {
    const KINDS: [ColumnKind; 4] =
        [ColumnKind::Nominal, ColumnKind::Ordinal, ColumnKind::Ratio, ColumnKind::Date];
    let (column, value) = text.split_once('=').ok_or("write COLUMN=KIND, as in zip=nominal")?;
    let levels = value.strip_prefix("ordinal:").map(str::to_owned);
    let name = if levels.is_some() { "ordinal" } else { value.trim() };
    let kind = KINDS.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name));
    let kind = kind.ok_or_else(|| {
        format!("there is no such kind; {}", suggest(name, KINDS.map(ColumnKind::name)))
    })?;
    Ok(KindFlag { column: column.into(), kind, levels })
}
