//! Lists the files on disk: those that git tracks, and all others that no ignore file names.
//!
//! Only what the walk itself finds is opened: a path in the index is never joined to the folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use sylva_dataset::Dataset;

use super::Repository;
use super::entry::{Content, Entry, join};
use super::ignore_rules::{self, IgnoreRules};
use super::index::{Respelling, Tracked};
use crate::reason::Reason;
use crate::{Error, Monitor, Result, Stage};

const VERSION_CONTROL: [&str; 5] = [".git", ".hg", ".svn", ".jj", ".bzr"];
/// What `sylva map` writes beside a map, apart from `index.html`.
const RESULTS: [&str; 4] = [Dataset::FILE_NAME, "forest.png", "sylva-forest.png", "sylva.html"];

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
        respelling: repository.map(|found| Respelling::new(found, &tracked)).unwrap_or_default(),
        unseen: tracked,
        pending: Vec::new(),
        entries: Vec::new(),
    };
    let rules = IgnoreRules::above(repository);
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
    let gone = walk.unseen.into_iter().map(|(path, tracked)| {
        let reason = match tracked {
            Tracked::Submodule => Reason::Submodule,
            Tracked::Sparse => Reason::Sparse,
            Tracked::File | Tracked::LinkAsFile => Reason::NotOnDisk,
        };
        Entry::new(path, Content::Absent(reason))
    });
    Ok(walk.entries.into_iter().chain(gone).collect())
}

struct Walk {
    in_repository: bool,
    /// Tracked paths that the walk has not met yet.
    unseen: BTreeMap<Vec<u8>, Tracked>,
    respelling: Respelling,
    pending: Vec<Folder>,
    entries: Vec<Entry>,
}

struct Folder {
    path: PathBuf,
    relative: Vec<u8>,
    rules: IgnoreRules,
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
        let ignore_files = ignore_rules::FILE_NAMES.into_iter().filter(|name| holds(name));
        let rules =
            folder.rules.and(&folder.relative, ignore_files.map(|name| folder.path.join(name)));
        // A map that is written into its own source must not change the next map.
        let holds_map = holds(Dataset::FILE_NAME);
        for child in &children {
            let name = child.file_name();
            let is_result =
                RESULTS.iter().any(|own| name == *own) || name == "index.html" && !is_top;
            let is_draft = name.as_encoded_bytes().starts_with(b".sylva-");
            if holds_map && is_result
                || is_draft
                || VERSION_CONTROL.iter().any(|known| name == *known)
            {
                self.unseen.remove(&join(&folder.relative, name.as_encoded_bytes()));
            } else {
                self.add(child, folder, &rules)?;
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        child: &fs::DirEntry,
        folder: &Folder,
        rules: &IgnoreRules,
    ) -> std::io::Result<()> {
        let (path, kind) = (child.path(), child.file_type()?);
        let relative = self.as_tracked(folder, child.file_name().as_encoded_bytes());
        let tracked = self.unseen.remove(&relative);
        let ignored =
            tracked.is_none() && (folder.ignored || rules.ignore(&relative, kind.is_dir()));
        let content = match tracked {
            Some(Tracked::Submodule) => Content::Absent(Reason::Submodule),
            Some(Tracked::LinkAsFile) if kind.is_file() => Content::Absent(Reason::Link),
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

    /// The path of a folder's child, as the index spells it if it is there.
    fn as_tracked(&self, folder: &Folder, name: &[u8]) -> Vec<u8> {
        let path = join(&folder.relative, name);
        let Some(other) = self.respelling.of(&path).filter(|other| *other != path) else {
            return path;
        };
        if self.unseen.contains_key(&path) || self.tracks_below(&path) {
            return path;
        }
        // Settings can come from another disk than this one, which then may have both spellings.
        let other_name = other.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        let mut siblings = fs::read_dir(&folder.path).into_iter().flatten().flatten();
        let has_both = other_name != name
            && siblings.any(|child| child.file_name().as_encoded_bytes() == other_name);
        if has_both { path } else { other }
    }

    fn tracks_below(&self, folder: &[u8]) -> bool {
        let prefix = [folder, b"/"].concat();
        self.unseen
            .range(prefix.clone()..)
            .next()
            .is_some_and(|(path, _)| path.starts_with(&prefix))
    }
}
