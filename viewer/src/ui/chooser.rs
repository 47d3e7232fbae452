//! The desktop's own file chooser, which not every desktop has.

use std::path::{Path, PathBuf};
use std::pin::Pin;

use rfd::{AsyncFileDialog, FileHandle};

use super::failures::CHOOSER;
use crate::state::{Job, Waker};

#[derive(Clone, Copy)]
pub enum Wanted {
    Folder,
    File,
    /// The chooser itself asks before it names a file that exists.
    NewFile,
}

/// Ends with the path, with `None` if the user cancels, or with why no chooser could be shown.
pub fn start(title: &str, wanted: Wanted, typed: &Path, waker: &Waker) -> Job<Option<PathBuf>> {
    let mut dialog = AsyncFileDialog::new().set_title(title);
    if let Some(folder) = typed.ancestors().find(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }
    // macOS wants the chooser made on the main thread; waiting for it may happen anywhere.
    let choice: Pin<Box<dyn Future<Output = Option<FileHandle>> + Send>> = match wanted {
        Wanted::Folder => Box::pin(dialog.pick_folder()),
        Wanted::File => Box::pin(dialog.pick_file()),
        Wanted::NewFile => {
            let name = typed.file_name().unwrap_or_default().to_string_lossy();
            Box::pin(dialog.set_file_name(name).save_file())
        }
    };
    Job::start(waker, || match (pollster::block_on(choice), CHOOSER.take_failure()) {
        (None, Some(cause)) => Err(format!(
            "No file chooser could be opened. Type the path, or install xdg-desktop-portal or zenity. ({cause})"
        )),
        (file, _) => Ok(file.map(PathBuf::from)),
    })
}
