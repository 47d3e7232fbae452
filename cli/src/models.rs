//! `sylva models`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use sylva_dataset::counted;
use sylva_views::ModelSet;

use crate::{console, export, outputs};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// glTF or GLB files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The description to write; - prints it
    #[arg(short, long, value_name = "SET.json", default_value = "-")]
    output: PathBuf,
}

pub(crate) fn run(args: Args) -> Result<()> {
    outputs::check(&[&args.output], args.files.iter().map(PathBuf::as_path))?;
    let folder = args.output.parent().unwrap_or(Path::new(""));
    let draft = ModelSet::describe(&args.files, folder)?;
    console::warn_all(&draft.warnings);
    export::write_file(&args.output, draft.json.as_bytes())?;
    if args.output != *"-" {
        let (types, set) = (counted(draft.types, "type"), args.output.display());
        console::note(format!(
            "Described {types}. Draw them with `sylva draw forest --set models={set}`."
        ));
    }
    Ok(())
}
