//! Lists the files on disk: those that git tracks, and all others that no ignore file names.
//!
//! The user's global ignore file is not read, so that every machine lists the same files. Only
//! what the walk itself finds is opened: a path in the index is never joined to the folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use sylva_dataset::Dataset;

use super::Repository;
use super::entry::{Content, Entry, join};
use crate::reason::Reason;
use crate::{Error, Monitor, Result, Stage};

const IGNORE_FILES: [&str; 2] = [".gitignore", ".ignore"];
const VERSION_CONTROL: [&str; 5] = [".git", ".hg", ".svn", ".jj", ".bzr"];
const MAX_IGNORE_BYTES: u64 = 1 << 20;

pub(super) fn list(
    top: &Path,
    repository: Option<&Repository>,
    monitor: &Monitor,
) -> Result<Vec<Entry>> {
    if top.is_file() {
        let name = top.file_name().unwrap_or_default().as_encoded_bytes().to_vec();
        return Ok(vec![Entry::new(name, Content::File(top.to_owned()))]);
    }
    let tracked = repository.map(Repository::tracked).transpose()?.unwrap_or_default();
    let mut walk = Walk {
        in_repository: repository.is_some(),
        unseen: tracked.into_iter().collect(),
        pending: Vec::new(),
        entries: Vec::new(),
    };
    let rules = repository.map(Rules::above).unwrap_or_default();
    let top_folder = Folder { path: top.to_owned(), relative: Vec::new(), rules, ignored: false };
    walk.visit(&top_folder).map_err(|cause| Error::io(top, cause))?;
    while let Some(folder) = walk.pending.pop() {
        monitor.report(Stage::Files, walk.entries.len() as u64, 0);
        monitor.check()?;
        if let Err(cause) = walk.visit(&folder) {
            let reason = Reason::Unreadable(cause.kind().to_string());
            walk.entries.push(Entry::new(folder.relative, Content::Absent(reason)));
        }
    }
    let gone = walk.unseen.into_iter().map(|(path, is_submodule)| {
        let reason = if is_submodule { Reason::Submodule } else { Reason::NotOnDisk };
        Entry::new(path, Content::Absent(reason))
    });
    Ok(walk.entries.into_iter().chain(gone).collect())
}

struct Walk {
    in_repository: bool,
    /// Tracked paths that the walk has not met yet, each with whether it is a submodule.
    unseen: BTreeMap<Vec<u8>, bool>,
    pending: Vec<Folder>,
    entries: Vec<Entry>,
}

struct Folder {
    path: PathBuf,
    relative: Vec<u8>,
    rules: Rules,
    /// An ignored folder is entered only for the tracked files in it.
    ignored: bool,
}

impl Walk {
    fn visit(&mut self, folder: &Folder) -> std::io::Result<()> {
        let children: Vec<_> = fs::read_dir(&folder.path)?.collect::<Result<_, _>>()?;
        let holds = |name: &str| children.iter().any(|child| child.file_name() == name);
        let is_top = folder.relative.is_empty();
        if self.in_repository && !is_top && holds(".git") && !self.tracks_below(&folder.relative) {
            self.entries
                .push(Entry::new(folder.relative.clone(), Content::Absent(Reason::Submodule)));
            return Ok(());
        }
        let ignore_files = IGNORE_FILES.into_iter().filter(|name| holds(name));
        let rules = folder.rules.and(&folder.path, ignore_files.map(|name| folder.path.join(name)));
        // A map that is written into its own source must not change the next map.
        let holds_map = holds(Dataset::FILE_NAME);
        for child in &children {
            let name = child.file_name();
            let is_output = holds_map
                && (name == Dataset::FILE_NAME
                    || name == "forest.png"
                    || name == "index.html" && !is_top);
            if is_output || VERSION_CONTROL.iter().any(|known| name == *known) {
                self.unseen.remove(&join(&folder.relative, name.as_encoded_bytes()));
            } else {
                self.add(child, folder, &rules)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, child: &fs::DirEntry, folder: &Folder, rules: &Rules) -> std::io::Result<()> {
        let (path, kind) = (child.path(), child.file_type()?);
        let relative = join(&folder.relative, child.file_name().as_encoded_bytes());
        let tracked = self.unseen.remove(&relative);
        let ignored = tracked.is_none() && (folder.ignored || rules.ignore(&path, kind.is_dir()));
        let content = match tracked {
            Some(true) => Content::Absent(Reason::Submodule),
            _ if kind.is_dir() => {
                if !ignored || self.tracks_below(&relative) {
                    self.pending.push(Folder { path, relative, rules: rules.clone(), ignored });
                }
                return Ok(());
            }
            _ if ignored => return Ok(()),
            _ if kind.is_file() => Content::File(path),
            _ if kind.is_symlink() => Content::Absent(Reason::Link),
            _ => Content::Absent(Reason::Special),
        };
        self.entries.push(Entry::new(relative, content));
        Ok(())
    }

    fn tracks_below(&self, folder: &[u8]) -> bool {
        let prefix = [folder, b"/"].concat();
        self.unseen
            .range(prefix.clone()..)
            .next()
            .is_some_and(|(path, _)| path.starts_with(&prefix))
    }
}

/// The ignore files in force, the innermost last.
#[derive(Clone, Default)]
struct Rules(Vec<Rc<Gitignore>>);

impl Rules {
    /// The repository's `info/exclude`, and the ignore files above the analyzed folder.
    fn above(repository: &Repository) -> Self {
        let Some(mut folder) = repository.work_tree.clone() else { return Self::default() };
        let exclude = repository.local().common_dir().join("info/exclude");
        let mut rules = Self::default().and(&folder, [exclude]);
        let depth = repository.prefix.iter().filter(|&&byte| byte == b'/').count();
        for name in repository.location.iter().skip(folder.iter().count()).take(depth) {
            rules = rules.and(&folder, IGNORE_FILES.map(|file| folder.join(file)));
            folder.push(name);
        }
        rules
    }

    fn and(&self, folder: &Path, files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut builder = GitignoreBuilder::new(folder);
        for file in files {
            let is_plain = fs::symlink_metadata(&file)
                .is_ok_and(|found| found.is_file() && found.len() <= MAX_IGNORE_BYTES);
            let bytes = is_plain.then(|| fs::read(&file).ok()).flatten().unwrap_or_default();
            for line in crate::decode::decode(&bytes).unwrap_or_default().lines() {
                // Git passes over a pattern that it cannot read, too.
                builder.add_line(None, line).ok();
            }
        }
        let added = builder.build().ok().filter(|rules| !rules.is_empty()).map(Rc::new);
        Self(self.0.iter().cloned().chain(added).collect())
    }

    fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|rules| rules.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }
}
