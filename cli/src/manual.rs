//! Shell completions, man pages and JSON Schemas, made from the definitions that the program uses.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::CommandFactory;

use crate::{Cli, console};

#[derive(clap::Args)]
pub(crate) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<()> {
        // Generating panics if a write fails, as it does on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "sylva", &mut script);
        console::print_data(|out| out.write_all(&script))
    }
}

#[derive(clap::Args)]
pub(crate) struct Man {
    /// Write sylva.1, sylva-map.1 and so on into this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

impl Man {
    pub fn run(self) -> Result<()> {
        let Some(folder) = self.output else {
            return console::print_data(|out| clap_mangen::Man::new(Cli::command()).render(out));
        };
        std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder))
            .with_context(|| format!("cannot write to {}", folder.display()))
    }
}

#[derive(clap::Args)]
pub(crate) struct Schema {
    /// The kind of file: sylva.toml's settings, or a view's spec
    file: SchemaOf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SchemaOf {
    Settings,
    Spec,
}

impl Schema {
    pub fn run(self) -> Result<()> {
        let schema = match self.file {
            SchemaOf::Settings => sylva_analysis::Options::json_schema(),
            SchemaOf::Spec => sylva_views::Spec::json_schema(),
        };
        console::print_data(|out| writeln!(out, "{schema}"))
    }
}
