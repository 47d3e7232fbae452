//! A history of any length, to see how time and memory grow with commits.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

const AUTHORS: usize = 50;
const FUNCTIONS_PER_FILE: usize = 10;
const FILES_PER_FOLDER: usize = 25;
/// The start of 2010; each commit is five minutes after the one before.
const START: usize = 1_262_304_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// Where to make the bare repository
    repository: PathBuf,
    #[arg(long, default_value_t = 100_000)]
    commits: usize,
    #[arg(long, default_value_t = 500)]
    files: usize,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    ensure!(arguments.files > 0, "a history needs a file");
    std::fs::create_dir(&arguments.repository)
        .with_context(|| format!("cannot create {}", arguments.repository.display()))?;
    let git = |words: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(&arguments.repository).args(words).arg("--quiet");
        git
    };
    ensure!(git(&["init", "--bare", "-b", "main"]).status()?.success(), "git init failed");
    let mut import = git(&["fast-import"]).stdin(Stdio::piped()).spawn()?;
    write_commits(arguments, BufWriter::new(import.stdin.take().context("git has no input")?))?;
    ensure!(import.wait()?.success(), "git fast-import failed");
    Ok(())
}

/// Each commit changes one line in each of up to three files.
fn write_commits(arguments: &Arguments, mut out: impl Write) -> std::io::Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut files = vec![[0; FUNCTIONS_PER_FILE]; arguments.files];
    for commit in 0..arguments.commits {
        let (author, time) = (random.usize(..AUTHORS), START + commit * 300);
        writeln!(out, "commit refs/heads/main")?;
        writeln!(out, "committer Author {author} <author{author}@example.org> {time} +0000")?;
        writeln!(out, "data <<END\nRaise limit {commit}\nEND")?;
        for _ in 0..random.usize(1..=3) {
            let file = random.usize(..files.len());
            files[file][random.usize(..FUNCTIONS_PER_FILE)] = commit;
            writeln!(out, "M 644 inline part{}/file{file}.c\ndata <<END", file / FILES_PER_FOLDER)?;
            for (index, limit) in files[file].iter().enumerate() {
                writeln!(
                    out,
                    "int check{file}_{index}(int size) {{ return size < {limit} ? 1 : 0; }}"
                )?;
            }
            writeln!(out, "END")?;
        }
    }
    out.flush()
}
