//! The `sylva` command. Each module parses the flags of a command, calls the libraries and prints.

mod changes;
mod console;
mod draw;
mod exit;
mod export;
mod ignored;
mod input;
mod interrupt;
mod manual;
mod map;
mod markdown;
mod mcp;
mod models;
mod options;
mod outputs;
mod overview;
mod progress;
mod questions;
mod structure;
mod table;
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

/// The system's allocator takes a tenth of the time of a map.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const HELP_WIDTH: usize = 120;
const EXAMPLES: &str = "\
Examples:
  sylva map ~/code/project           Write a map, a picture and a web page to sylva-map/
  sylva find -i sylva-map dark mode  Say where a feature lives
  sylva draw galaxy sylva-map -o galaxy.png
  sylva draw forest --help           List a view's channels, options and presets";

/// Turns a code base into maps, and answers questions about it.
#[derive(Parser)]
#[command(name = "sylva", version, args_override_self = true, after_help = EXAMPLES, max_term_width = HELP_WIDTH)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Show no progress and no warnings
    #[arg(short, long, global = true, display_order = 900)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Analyze sources, and write a map, a picture of its forest and a web page
    Map(Box<map::Args>),
    /// Draw one view as a picture, an animation, a model or a web page
    Draw(Box<draw::Args>),
    /// Write the data as a table, a graph or a CodeCharta file
    Export(Box<export::Args>),
    /// Open the desktop viewer
    View(view::Args),
    /// What should a newcomer know first? Sum up the parts, the files to read and the risks
    Overview(overview::Args),
    /// What is it about? List the topics, with their files and people
    Topics(questions::Topics),
    /// How is it built? List the packages and parts, their layers and the cycles
    Structure(structure::Args),
    /// Where does a feature live? Search by a few words, a name or a bug report
    Find(questions::Find),
    /// Which files mean much the same as this one?
    Similar(questions::Similar),
    /// What is complex and keeps changing?
    Hotspots(questions::Hotspots),
    /// Who knows these files or folders?
    Experts(questions::Experts),
    /// Who should review a change?
    Reviewers(questions::Reviewers),
    /// What can a change break, and which tests should run?
    Impact(questions::Impact),
    /// Who is here, who has left, and what left with them?
    People(questions::People),
    /// How have size, complexity, churn and people developed?
    Trends(questions::Trends),
    /// What changed between two revisions, by part?
    Changes(changes::Args),
    /// Are the rules of sylva.toml kept? Exit with 1 if not
    Check(questions::Check),
    /// Print a comment for a pull request: its changes, their impact and the broken rules
    Comment(questions::Comment),
    /// Serve the questions to a coding agent, over the Model Context Protocol
    Mcp(Box<mcp::Args>),
    /// Describe glTF files as a model set, to draw in place of the trees
    Models(models::Args),
    /// Print the JSON Schema of sylva.toml or of spec files, for editors
    Schema(manual::Schema),
    /// Print a shell's script for completions
    Completions(manual::Completions),
    /// Print the man page, or write one for each command
    Man(manual::Man),
}

/// By default freed memory is kept for so long that one stage's peak comes on top of the last one's.
fn return_memory_soon() {
    const MILLISECONDS: std::ffi::c_long = 100;
    // SAFETY: `main` calls this before it starts any thread, so nothing else reads the option.
    #[expect(unsafe_code)]
    unsafe {
        libmimalloc_sys::mi_option_set_default(
            libmimalloc_sys::mi_option_purge_delay,
            MILLISECONDS,
        );
    }
}

/// Where there is no desktop session, as in CI, looking for a GPU makes libwayland print a harmless line
/// that starts with "error:". It stays silent if it has a folder to find no display in.
fn quiet_graphics_drivers() {
    const VARIABLE: &str = "XDG_RUNTIME_DIR";
    if cfg!(target_os = "linux")
        && std::env::var_os(VARIABLE).is_none_or(|folder| folder.is_empty())
    {
        // SAFETY: `main` calls this before it starts any thread, so nothing else uses the environment.
        #[expect(unsafe_code)]
        unsafe {
            std::env::set_var(VARIABLE, "/nonexistent");
        }
    }
}

/// wgpu panics when the GPU is lost. The renderer recovers from that, so it is no crash to report.
fn quiet_lost_gpu() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match panic.payload_as_str() {
        Some(cause) if cause.starts_with("Error in Device::poll") => {
            console::note("warning: the GPU was lost")
        }
        _ => report(panic),
    }));
}

fn main() -> ExitCode {
    return_memory_soon();
    let command = Cli::command().mut_subcommand("draw", draw::with_reference);
    let cli =
        Cli::from_arg_matches(&command.clone().get_matches()).unwrap_or_else(|error| error.exit());
    console::set_quiet(cli.quiet);
    ignored::watch(command);
    if matches!(cli.command, Command::Map(_) | Command::Draw(_)) {
        quiet_graphics_drivers();
        quiet_lost_gpu();
    }
    interrupt::watch();
    exit::report(match cli.command {
        Command::Map(args) => map::run(*args),
        Command::Draw(args) => draw::run(*args),
        Command::Export(args) => export::run(*args),
        Command::View(args) => view::run(args),
        Command::Overview(args) => overview::run(args),
        Command::Topics(args) => args.run(),
        Command::Structure(args) => structure::run(args),
        Command::Find(args) => args.run(),
        Command::Similar(args) => args.run(),
        Command::Hotspots(args) => args.run(),
        Command::Experts(args) => args.run(),
        Command::Reviewers(args) => args.run(),
        Command::Impact(args) => args.run(),
        Command::People(args) => args.run(),
        Command::Trends(args) => args.run(),
        Command::Changes(args) => changes::run(args),
        Command::Check(args) => args.run(),
        Command::Comment(args) => args.run(),
        Command::Mcp(args) => mcp::run(*args),
        Command::Models(args) => models::run(args),
        Command::Schema(args) => args.run(),
        Command::Completions(args) => args.run(),
        Command::Man(args) => args.run(),
    })
}
