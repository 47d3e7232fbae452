//! Keeps the cache within its limits of age and size.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

const MAX_BYTES: u64 = 1 << 30;
const LIFETIME: Duration = Duration::from_secs(30 * 24 * 60 * 60);
/// After this long, a temporary file is what a killed run left.
const DRAFT_LIFETIME: Duration = Duration::from_secs(60 * 60);
/// A series analyzes one revision after another, and need not look each time.
const PAUSE: Duration = Duration::from_secs(10);
const BLOCK_BYTES: u64 = 4096;

pub(super) fn prune(entries: &Path) {
    let stamp = entries.join("pruned");
    let is_due = fs::metadata(&stamp)
        .and_then(|found| found.modified())
        .map_or(true, |time| age(time) > PAUSE);
    if is_due && fs::write(&stamp, b"").is_ok() {
        shrink(entries, MAX_BYTES);
    }
}

fn shrink(entries: &Path, max_bytes: u64) {
    let children = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<_> = children(entries)
        .flat_map(|folder| children(&folder.path()))
        .filter_map(|file| {
            let found = file.metadata().ok()?;
            Some((found.modified().ok()?, found.len().next_multiple_of(BLOCK_BYTES), file))
        })
        .collect();
    files.sort_unstable_by_key(|&(used, ..)| Reverse(used));
    let mut total = 0;
    for (used, bytes, file) in files {
        total += bytes;
        let is_draft = file.file_name().as_encoded_bytes().starts_with(b".");
        if total > max_bytes || age(used) > if is_draft { DRAFT_LIFETIME } else { LIFETIME } {
            fs::remove_file(file.path()).ok();
        }
    }
}

fn age(time: SystemTime) -> Duration {
    time.elapsed().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_old_and_the_least_recently_used_go() {
        let cache = tempfile::tempdir().unwrap();
        let folder = cache.path().join("a");
        fs::create_dir(&folder).unwrap();
        let hours = [("new", 0), ("recent", 5), (".tmp", 6), ("idle", 100), ("old", 1000)];
        for (name, hours) in hours {
            fs::write(folder.join(name), "x").unwrap();
            let file = fs::File::options().append(true).open(folder.join(name)).unwrap();
            file.set_modified(SystemTime::now() - Duration::from_secs(3600 * hours)).unwrap();
        }
        let left = || hours.map(|(name, _)| folder.join(name).exists());
        shrink(cache.path(), MAX_BYTES);
        assert_eq!(left(), [true, true, false, true, false]);
        shrink(cache.path(), 2 * BLOCK_BYTES);
        assert_eq!(left(), [true, true, false, false, false]);
    }
}
