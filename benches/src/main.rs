//! Runs Sylva's algorithms on the files that the peers in `peers/` read and write.

mod backtest;
mod files;
mod frames;
mod geometry;
mod stages;
mod timing;
mod topics;

use clap::{Parser, Subcommand};

/// As in the `sylva` program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs one of Sylva's algorithms and prints its figures as a line of JSON.
#[derive(Parser)]
#[command(name = "sylva-bench", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Topics(topics::Command),
    #[command(flatten)]
    Geometry(geometry::Command),
    #[command(flatten)]
    Stages(stages::Command),
    #[command(flatten)]
    Frames(frames::Command),
    #[command(flatten)]
    Backtest(backtest::Command),
}

fn main() -> anyhow::Result<()> {
    match Arguments::parse().command {
        Command::Topics(command) => topics::run(command),
        Command::Geometry(command) => geometry::run(command),
        Command::Stages(command) => stages::run(command),
        Command::Frames(command) => frames::run(command),
        Command::Backtest(command) => backtest::run(command),
    }
}
