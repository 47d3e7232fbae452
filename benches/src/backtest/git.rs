//! The truth, from the `git` program and not from the code under test.

use std::io::{BufRead, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub struct Commit {
    pub author: String,
    pub subject: String,
    /// The changed files, renamed ones by their old names.
    pub paths: Vec<String>,
}

/// Commits without merges, none of which `base` has.
pub struct Window {
    pub base: String,
    pub commits: Vec<Commit>,
}

/// The latest `count` windows of at least `size` commits, latest first.
pub fn windows(repository: &Path, count: usize, size: usize) -> Result<Vec<Window>> {
    let spine = text(repository, &["rev-list", "--first-parent", "HEAD"])?;
    let mut spine: &[&str] = &spine.lines().collect::<Vec<_>>();
    let mut windows = Vec::new();
    while windows.len() < count
        && let [end, bases @ ..] = spine
    {
        let log = |base: &str| commits(repository, &format!("{base}..{end}"));
        let near = &bases[..bases.len().min(4 * size)];
        let place =
            near.partition_point(|base| log(base).is_ok_and(|commits| commits.len() < size));
        let Some(&base) = bases.get(place) else { break };
        windows.push(Window { base: base.into(), commits: log(base)? });
        spine = &bases[place..];
    }
    ensure!(!windows.is_empty(), "{} has fewer than {size} commits to test", repository.display());
    Ok(windows)
}

fn commits(repository: &Path, range: &str) -> Result<Vec<Commit>> {
    let log = text(
        repository,
        &["log", "--no-merges", "-M", "--name-status", "--format=%x00%aN%n%s", range],
    )?;
    let commit = |entry: &str| {
        let mut lines = entry.lines();
        let (author, subject) = (lines.next()?.into(), lines.next()?.into());
        let paths = lines.filter_map(|line| Some(line.split('\t').nth(1)?.into())).collect();
        Some(Commit { author, subject, paths })
    };
    Ok(log.split('\0').filter_map(commit).collect())
}

/// The people of a revision's history, by falling number of commits.
pub fn busiest(repository: &Path, revision: &str) -> Result<Vec<String>> {
    let counts =
        text(repository, &["shortlog", "--summary", "--numbered", "--no-merges", revision])?;
    let names = counts.lines().filter_map(|line| line.split('\t').nth(1));
    Ok(names.filter(|name| !is_bot(name)).map(String::from).collect())
}

pub fn is_bot(name: &str) -> bool {
    name.contains("[bot]")
}

/// The content of files at a revision.
pub fn texts(repository: &Path, revision: &str, paths: &[&str]) -> Result<Vec<String>> {
    let mut list = tempfile::tempfile()?;
    paths.iter().try_for_each(|path| writeln!(list, "{revision}:{path}"))?;
    list.rewind()?;
    let output = run(repository, &["cat-file", "--batch=%(objectsize)"], list.into())?;
    let mut rest = &output[..];
    let read = |path: &&str| {
        let mut size = String::new();
        rest.read_line(&mut size)?;
        let size: usize = size.trim().parse().with_context(|| format!("git cannot read {path}"))?;
        let mut bytes = vec![0; size + 1];
        rest.read_exact(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    };
    paths.iter().map(read).collect()
}

fn text(repository: &Path, arguments: &[&str]) -> Result<String> {
    Ok(String::from_utf8_lossy(&run(repository, arguments, Stdio::null())?).into_owned())
}

fn run(repository: &Path, arguments: &[&str], input: Stdio) -> Result<Vec<u8>> {
    let mut git = Command::new("git");
    git.current_dir(repository).args(["-c", "core.quotePath=false"]).args(arguments).stdin(input);
    let output =
        git.output().with_context(|| format!("cannot run git in {}", repository.display()))?;
    ensure!(output.status.success(), "git failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(output.stdout)
}
