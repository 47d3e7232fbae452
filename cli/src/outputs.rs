//! Checks, before the long work, that results can be written and replace no input.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use sylva_dataset::Dataset;

use crate::exit::misuse;

/// `inputs` are files, or folders that may hold a saved map.
pub(crate) fn check<'a>(
    outputs: &[&Path],
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<()> {
    let file_of =
        |input: &Path| if input.is_dir() { input.join(Dataset::FILE_NAME) } else { input.into() };
    let inputs = inputs.into_iter().map(file_of).filter(|input| input.is_file());
    let inputs: Vec<PathBuf> = inputs
        .flat_map(|input| [input.canonicalize().unwrap_or_default(), entry(&input)])
        .collect();
    let mut taken = Vec::new();
    for &output in outputs.iter().filter(|output| !is_stream(output)) {
        let (entry, name) = (entry(output), output.display());
        if inputs.contains(&entry) {
            return Err(misuse(format!(
                "{name} is an input, and would be overwritten; write to another file"
            )));
        } else if taken.contains(&entry) {
            return Err(misuse(format!(
                "{name} is named for two results; give each a file of its own"
            )));
        }
        check_writable(output)?;
        taken.push(entry);
    }
    Ok(())
}

/// Whether this is standard output, a pipe or a device, which is written to and not replaced.
fn is_stream(output: &Path) -> bool {
    output == "-"
        || ["/dev", "/dev/fd"].iter().any(|dev| output.parent() == Some(Path::new(dev)))
        || output
            .symlink_metadata()
            .is_ok_and(|found| !found.is_file() && !found.is_dir() && !found.is_symlink())
}

/// One spelling for a name in a folder. A link at its end is not followed, as writing replaces it.
fn entry(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let mut folders = path.ancestors().skip(usize::from(path.is_symlink()));
    let real = folders
        .find_map(|folder| Some(folder.canonicalize().ok()?.join(path.strip_prefix(folder).ok()?)));
    real.unwrap_or_else(|| path.clone()).components().collect()
}

fn check_writable(output: &Path) -> Result<()> {
    let name = output.display();
    match fs::symlink_metadata(output) {
        Ok(found) if found.is_dir() => bail!("{name}: this is a folder; name a file"),
        Ok(found) if found.is_file() && found.permissions().readonly() => {
            bail!("{name}: this file is read-only; make it writable, or write to another")
        }
        _ => {}
    }
    let path = Path::new(".").join(output);
    let folder = path.ancestors().skip(1).find(|folder| folder.exists()).unwrap_or(Path::new("."));
    let probe = tempfile::tempfile_in(folder).map(drop);
    probe.map_err(|cause| anyhow!("{name}: cannot write in {}: {}", folder.display(), cause.kind()))
}
