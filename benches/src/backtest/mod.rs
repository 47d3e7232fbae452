//! How true the answers are: against a repository's later history, and against [`lizard`].
//!
//! The latest commits are cut into windows. Each window is tested against a map of the revision just
//! before it, so no answer has seen the commit that it is asked about.

mod find;
mod git;
mod impact;
mod lizard;
mod reviewers;
mod synthetic;

use std::path::{Path, PathBuf};

use serde_json::json;
use sylva_analysis::{Monitor, Options, analyze};
use sylva_dataset::Dataset;

use git::Commit;

/// Larger commits have no one subject.
const MAX_FILES: usize = 10;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Score `find` and `reviewers` against later commits, beside simple baselines (needs git)
    Backtest(Backtest),
    /// Score `impact` against later commits, beside counts of shared commits and names of tests (needs git)
    BacktestImpact(Backtest),
    /// Compare the complexity of each function with that in a report of lizard
    Lizard(lizard::Arguments),
    /// Make a repository with a long history, through `git fast-import`
    LongHistory(synthetic::Arguments),
}

#[derive(clap::Args)]
pub struct Backtest {
    /// Repositories with their whole history
    #[arg(required = true)]
    repositories: Vec<PathBuf>,
    /// The number of windows in each repository
    #[arg(long, default_value_t = 5)]
    windows: usize,
    /// The least number of commits in a window
    #[arg(long, default_value_t = 100)]
    commits: usize,
    /// Pass over this many of the latest windows, to tune on commits that are not reported
    #[arg(long, default_value_t = 0)]
    skip: usize,
}

pub fn run(command: Command) -> anyhow::Result<()> {
    match command {
        Command::Backtest(backtest) => report(&backtest),
        Command::BacktestImpact(backtest) => report_impact(&backtest),
        Command::Lizard(arguments) => lizard::run(&arguments),
        Command::LongHistory(arguments) => synthetic::run(&arguments),
    }
}

fn report(backtest: &Backtest) -> anyhow::Result<()> {
    let mut together = reviewers::Hits::default();
    for repository in &backtest.repositories {
        let (ranks, hits) = backtest.score(repository)?;
        together.add(&hits);
        let name = repository.file_name().unwrap_or_default().to_string_lossy();
        println!(
            "{}",
            json!({ "repository": name, "find": ranks.report(), "reviewers": hits.report() })
        );
    }
    println!("{}", json!({ "repository": "all", "reviewers": together.report() }));
    Ok(())
}

fn report_impact(backtest: &Backtest) -> anyhow::Result<()> {
    let mut together = impact::Hits::default();
    for repository in &backtest.repositories {
        let mut hits = impact::Hits::default();
        backtest.replay(repository, |dataset, _, commits| hits.score(dataset, commits))?;
        together.add(&hits);
        println!("{}", json!({ "repository": repository, "impact": hits.report() }));
    }
    println!("{}", json!({ "repository": "all", "impact": together.report() }));
    Ok(())
}

impl Backtest {
    fn score(&self, repository: &Path) -> anyhow::Result<(find::Ranks, reviewers::Hits)> {
        let (mut ranks, mut hits) = (find::Ranks::default(), reviewers::Hits::default());
        self.replay(repository, |dataset, base, commits| {
            let paths: Vec<_> = dataset.items().ids().map(|item| dataset.key(item)).collect();
            ranks.score(dataset, &git::texts(repository, base, &paths)?, commits);
            hits.score(dataset, &git::busiest(repository, base)?, commits)
        })?;
        Ok((ranks, hits))
    }

    /// Visits each window: the map of its base, that revision, and the commits to ask about.
    fn replay(
        &self,
        repository: &Path,
        mut visit: impl FnMut(&Dataset, &str, &[&Commit]) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let windows = git::windows(repository, self.skip + self.windows, self.commits)?;
        for window in windows.iter().skip(self.skip) {
            let options = Options::default().with_revision(&window.base);
            let dataset = analyze(&[repository], &options, &Monitor::default())?.dataset;
            let is_fit = |commit: &&Commit| {
                !git::is_bot(&commit.author) && (1..=MAX_FILES).contains(&commit.paths.len())
            };
            visit(&dataset, &window.base, &Vec::from_iter(window.commits.iter().filter(is_fit)))?;
        }
        Ok(())
    }
}

/// A mean, to three decimals.
fn mean(sum: f64, count: usize) -> f64 {
    (sum / count.max(1) as f64 * 1e3).round() / 1e3
}
