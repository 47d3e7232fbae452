//! Tells the project's own folders from other people's by their commits.
//!
//! A bundled library arrives whole and is replaced now and then, in commits that say so. A folder that
//! the project keeps working on is its own, whatever its notices say.

use gix::ObjectId;

use super::{Folders, ancestors};
use crate::cache::{Cache, Key};
use crate::source::{Repository, Source};

/// The latest commits of the main line that are looked at.
const MAX_COMMITS: usize = 3000;
/// The fewest commits of own work, and their least share of all commits to the folder.
const MIN_COMMITS: usize = 5;
const MIN_SHARE: f64 = 0.6;
/// The start of a message, where these say that a copy was brought up to date.
const HEAD_BYTES: usize = 160;
const UPDATE_WORDS: [&str; 11] = [
    "updat", "upgrad", "bump", "import", "vendor", "subtree", "sync", "squashed", "upstream",
    "version", "roll",
];

/// Removes those of `suspects` that the project itself works on.
pub(super) fn release(suspects: &mut Folders, source: &Source, cache: &Cache) {
    let Some((repository, tip)) = source.repository.as_ref().and_then(|r| Some((r, r.commit?)))
    else {
        return;
    };
    let mut folders: Vec<String> = suspects.keys().cloned().collect();
    folders.sort_unstable();
    if folders.is_empty() {
        return;
    }
    let key = || {
        Key::new("maintained").with(&(
            tip.as_bytes(),
            &repository.prefix,
            &folders,
            repository.local().is_shallow().ok(),
        ))
    };
    let judge = || Ok::<_, ()>(maintained(repository, tip, &folders));
    let verdicts: Vec<bool> = cache.get_or_try(key, judge).unwrap_or_default();
    // The folders inside one have few commits each, but go with it.
    let own: Vec<&String> =
        folders.iter().zip(verdicts).filter(|pair| pair.1).map(|pair| pair.0).collect();
    suspects
        .retain(|folder, _| !ancestors(folder).any(|outer| own.iter().any(|own| *own == outer)));
}

fn maintained(repository: &Repository, tip: ObjectId, folders: &[String]) -> Vec<bool> {
    let mut git = repository.local();
    git.object_cache_size_if_unset(8 << 20);
    let paths: Vec<Vec<u8>> = folders
        .iter()
        .map(|folder| [&repository.prefix, folder.trim_end_matches('/').as_bytes()].concat())
        .collect();
    let states = |commit: &gix::Commit| -> Option<Vec<Option<ObjectId>>> {
        let tree = commit.tree().ok()?;
        let find = |path: &Vec<u8>| {
            Some(tree.lookup_entry(path.split(|&byte| byte == b'/')).ok()??.object_id())
        };
        Some(paths.iter().map(find).collect())
    };
    // For each folder, all its commits, and those that are own work.
    let mut counts = vec![[0; 2]; folders.len()];
    let mut next = git.find_commit(tip).ok().and_then(|commit| Some((states(&commit)?, commit)));
    for _ in 0..MAX_COMMITS {
        let Some((after, commit)) =
            next.take().filter(|(states, _)| states.iter().any(Option::is_some))
        else {
            break;
        };
        let parent = commit.parent_ids().next().and_then(|id| git.find_commit(id).ok());
        next = parent.and_then(|parent| Some((states(&parent)?, parent)));
        let Some((before, _)) = &next else { break };
        let message = commit.message_raw_sloppy();
        let head =
            String::from_utf8_lossy(&message[..message.len().min(HEAD_BYTES)]).to_lowercase();
        let is_work = !UPDATE_WORDS
            .iter()
            .any(|word| head.split(|c: char| !c.is_alphabetic()).any(|own| own.starts_with(word)));
        for (([all, work], after), before) in counts.iter_mut().zip(after).zip(before) {
            *all += usize::from(after != *before);
            *work += usize::from(after != *before && is_work);
        }
    }
    counts
        .into_iter()
        .map(|[all, work]| work >= MIN_COMMITS && work as f64 >= MIN_SHARE * all as f64)
        .collect()
}
