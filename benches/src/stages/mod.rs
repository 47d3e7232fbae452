//! Times each stage of an analysis.

mod floors;

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use cpu_time::ProcessTime;
use serde_json::json;
use sylva_analysis::{Layout, Monitor, Options, Stage, TopicCount, Unit, analyze};
use sylva_dataset::Dataset;

use crate::timing::{Seconds, peak_megabytes, timed};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Analyzes a source, and prints a line for each stage and one for the total.
    Stages(Box<Arguments>),
    /// Only reads, and then only parses, the files of a source that are on its saved map.
    Floors { source: PathBuf, map: PathBuf },
}

#[derive(clap::Args)]
pub struct Arguments {
    source: PathBuf,
    /// Saves the map to this file.
    #[arg(long)]
    save: Option<PathBuf>,
    /// Uses this folder as the cache; by default there is none.
    #[arg(long)]
    cache: Option<PathBuf>,
    #[arg(long)]
    like: Option<PathBuf>,
    #[arg(long)]
    rev: Option<String>,
    #[arg(long)]
    name: Option<String>,
    #[arg(long)]
    topics: Option<TopicCount>,
    #[arg(long, default_value = "neighbors")]
    layout: Layout,
    #[arg(long, default_value = "file")]
    unit: Unit,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, default_value_t = 0)]
    threads: usize,
    #[arg(long)]
    keep_all: bool,
    #[arg(long)]
    no_metrics: bool,
    #[arg(long)]
    no_history: bool,
    /// Finds no topics and places no items.
    #[arg(long)]
    no_topics: bool,
    #[arg(long)]
    no_search_index: bool,
}

pub fn run(command: Command) -> anyhow::Result<()> {
    match command {
        Command::Stages(arguments) => time_stages(*arguments),
        Command::Floors { source, map } => floors::run(&source, &map),
    }
}

fn time_stages(arguments: Arguments) -> anyhow::Result<()> {
    let stopwatch = Arc::new(Mutex::new(Stopwatch::default()));
    let switch = {
        let stopwatch = stopwatch.clone();
        move |stage| stopwatch.lock().expect("the stopwatch never panics").switch(stage)
    };
    let monitor = Monitor::new({
        let switch = switch.clone();
        move |progress| switch(Some(progress.stage))
    });
    let (analysis, seconds) =
        timed(|| anyhow::Ok(analyze(&[&arguments.source], &arguments.options()?, &monitor)?));
    switch(None);
    let analysis = analysis?;
    analysis.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let dataset = analysis.dataset;
    let topics = dataset.topics().map(|model| model.topics().len());
    let figures = json!({
        "stage": "total", "items": dataset.len(), "topics": topics, "peak_mb": peak_megabytes(),
    });
    seconds.report(figures);
    Ok(arguments.save.map_or(Ok(()), |file| dataset.save(file))?)
}

impl Arguments {
    fn options(&self) -> anyhow::Result<Options> {
        let mut options = Options::default()
            .with_layout(self.layout)
            .with_unit(self.unit)
            .with_seed(self.seed)
            .with_threads(self.threads)
            .with_keep_all(self.keep_all)
            .with_metrics(!self.no_metrics)
            .with_history(!self.no_history)
            .with_topic_model(!self.no_topics)
            .with_search_index(!self.no_search_index)
            .with_cache(self.cache.is_some());
        options = self.cache.iter().fold(options, Options::with_cache_folder);
        options = self.rev.iter().fold(options, Options::with_revision);
        options = self.name.iter().fold(options, Options::with_name);
        options = self.topics.into_iter().fold(options, Options::with_topics);
        let like = self.like.as_ref().map(Dataset::open).transpose()?;
        Ok(like.map(Arc::new).into_iter().fold(options, Options::with_like))
    }
}

/// The running stage, and when it began.
#[derive(Default)]
struct Stopwatch(Option<(Stage, Instant, ProcessTime)>);

impl Stopwatch {
    fn switch(&mut self, next: Option<Stage>) {
        if next == self.0.map(|(stage, ..)| stage) {
            return;
        }
        if let Some((stage, wall, cpu)) = self.0 {
            let (wall_s, cpu_s) = (wall.elapsed().as_secs_f64(), cpu.elapsed().as_secs_f64());
            Seconds { wall_s, cpu_s }
                .report(json!({ "stage": format!("{stage:?}").to_lowercase() }));
        }
        self.0 = next.map(|stage| (stage, Instant::now(), ProcessTime::now()));
    }
}
