//! The folder of results. What Sylva wrote there is all of one run, and other files stay.

use std::fs::{self, File, TryLockError};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use sylva_dataset::{Dataset, write_atomically};

use crate::{console, interrupt, outputs, progress};

pub(super) const DEFAULT: &str = "sylva-map";

/// A file beside the map.
pub(super) struct Companion {
    name: &'static str,
    /// Where it goes if someone else's file has its name.
    other_name: &'static str,
    /// Sylva's own file has this near its start.
    signature: &'static str,
    purpose: &'static str,
}

pub(super) const PICTURE: Companion = Companion {
    name: "forest.png",
    other_name: "sylva-forest.png",
    signature: "Software\0Sylva",
    purpose: "the picture",
};
pub(super) const PAGE: Companion = Companion {
    name: "index.html",
    other_name: "sylva.html",
    signature: " · Sylva</title>\n<link rel=\"icon\" href=\"data:",
    purpose: "every view, to open in a browser",
};

impl Companion {
    /// The files that an earlier run may have left. The last is the one to write.
    fn places(&self, folder: &Path) -> Vec<PathBuf> {
        let mut places = vec![folder.join(self.other_name), folder.join(self.name)];
        places.retain(|file| !self.is_foreign(file));
        places
    }

    /// A link is replaced, and what it leads to stays.
    fn is_foreign(&self, file: &Path) -> bool {
        let Ok(found) = file.symlink_metadata() else { return false };
        let mut start = Vec::new();
        let is_signed = found.is_file()
            && File::open(file).and_then(|file| file.take(4096).read_to_end(&mut start)).is_ok()
            && String::from_utf8_lossy(&start).replace("\r\n", "\n").contains(self.signature);
        // Pictures of version 0.1 have no signature, but were written just after their map.
        let follows_map = || {
            let saved = file.with_file_name(Dataset::FILE_NAME).metadata().ok()?.modified().ok()?;
            let delay = found.modified().ok()?.duration_since(saved).ok()?;
            Some(start.starts_with(b"\x89PNG") && delay.as_secs() < 600)
        };
        found.is_file() && !is_signed && follows_map() != Some(true)
    }

    fn place(&self, folder: &Path) -> Result<PathBuf> {
        let (name, other) = (self.name, self.other_name);
        let taken = || {
            format!("{} has a {name} and a {other} that are not Sylva's; use -o", folder.display())
        };
        self.places(folder).pop().with_context(taken)
    }
}

/// Fails if the results could not be written. A repository could hold a link or a pipe where they
/// go, to have us write somewhere else.
pub(super) fn check(folder: &Path, wanted: &[&Companion], sources: &[PathBuf]) -> Result<()> {
    let sources: Vec<PathBuf> = sources.iter().flat_map(|path| path.canonicalize()).collect();
    let is_in_source = |path: &Path| {
        let folder = Path::new(".").join(path).parent().and_then(|up| up.canonicalize().ok());
        folder.is_some_and(|folder| sources.iter().any(|source| folder.starts_with(source)))
    };
    // Without a final slash, which would have the link followed.
    let folder: PathBuf = folder.components().collect();
    let mut links = folder.ancestors().filter(|path| path.is_symlink());
    if let Some(link) = links.find(|&link| link == DEFAULT || is_in_source(link)) {
        bail!("{} is a link, which is not followed; name the real folder with -o", link.display());
    }
    wanted.iter().try_for_each(|companion| companion.place(&folder).map(drop))?;
    let mut files: Vec<PathBuf> =
        [PICTURE, PAGE].iter().flat_map(|own| own.places(&folder)).collect();
    files.push(folder.join(Dataset::FILE_NAME));
    for file in &files {
        if file.symlink_metadata().is_ok_and(|found| !found.is_file() && !found.is_symlink()) {
            bail!("{} is not a regular file; remove it, or use -o", file.display());
        }
    }
    outputs::check(&files.iter().map(PathBuf::as_path).collect::<Vec<_>>(), [])
}

/// Replaces the results of any earlier run. Returns each file's path and purpose.
pub(super) fn write(
    folder: &Path,
    dataset: &Dataset,
    companions: &[(&Companion, Vec<u8>)],
) -> Result<Vec<[String; 2]>> {
    interrupt::shielded(|| -> Result<_> {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        let _turn = wait_for_turn(folder);
        // These go first, so that no kill or full disk leaves them beside the new map.
        for old in [PICTURE, PAGE].iter().flat_map(|own| own.places(folder)) {
            if old.symlink_metadata().is_ok() {
                fs::remove_file(&old)
                    .with_context(|| format!("cannot remove {}", old.display()))?;
            }
        }
        let places = companions.iter().map(|(companion, _)| companion.place(folder));
        let places = places.collect::<Result<Vec<_>>>()?;
        hide_from_git(folder);
        let map = folder.join(Dataset::FILE_NAME);
        dataset.save(&map)?;
        let mut written =
            vec![[map.display().to_string(), "the map, for the other commands".into()]];
        for ((companion, bytes), path) in companions.iter().zip(places) {
            if !path.ends_with(companion.name) {
                let (theirs, ours) = (folder.join(companion.name), companion.other_name);
                console::note(format!(
                    "warning: {} is not Sylva's, so it stays, and {ours} is written",
                    theirs.display()
                ));
            }
            write_atomically(&path, |out| out.write_all(bytes))?;
            written.push([path.display().to_string(), companion.purpose.into()]);
        }
        Ok(written)
    })
}

/// Other runs wait until the result is dropped. Where a folder cannot be locked, as on Windows or
/// NFS, a file in the temporary folder stands in.
fn wait_for_turn(folder: &Path) -> Option<File> {
    let locked = |file: std::io::Result<File>| {
        let file = file.ok()?;
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            progress::begin("Waiting for another run");
        }
        file.lock().ok().map(|()| file)
    };
    let stand_in = || {
        File::options().create(true).append(true).open(std::env::temp_dir().join("sylva-map.lock"))
    };
    locked(File::open(folder)).or_else(|| locked(stand_in()))
}

/// A folder of another name may be meant for a commit, as for a web site.
fn hide_from_git(folder: &Path) {
    let file = folder.join(".gitignore");
    if folder.ends_with(DEFAULT) && file.symlink_metadata().is_err() {
        write_atomically(file, |out| out.write_all(b"*\n")).ok();
    }
}
