//! Finding and opening a git repository, without trusting its configuration.

use std::path::{Path, PathBuf};

use gix::ObjectId;

use super::entry::spell;
use super::git_folder::{find_endless_file, is_git_folder};
use crate::{Error, Result};

/// An open repository, and the part of it that is analyzed.
pub(crate) struct Repository {
    pub shared: gix::ThreadSafeRepository,
    /// `HEAD` or the chosen revision; `None` before the first commit.
    pub commit: Option<ObjectId>,
    /// The analyzed folder within the repository: empty, or as in `sub/folder/`.
    pub prefix: Vec<u8>,
    /// The path that was given, for messages.
    pub location: PathBuf,
    /// The folder that holds `.git`. `core.worktree` is not heeded, as it may point anywhere.
    pub work_tree: Option<PathBuf>,
}

impl Repository {
    /// Opens the repository that `path` is or lies in. A subfolder of which the repository
    /// tracks nothing, such as an archive unpacked there, lies in none.
    pub fn open(path: &Path, revision: Option<&str>) -> Result<Option<Self>> {
        let location = std::fs::canonicalize(path).map_err(|cause| Error::io(path, cause))?;
        let work_tree = location.ancestors().find(|folder| folder.join(".git").exists());
        let enclosing = work_tree.map(|tree| Self::at(&location, Some(tree)));
        let tracks_files = |found: &Self| found.tracked().is_ok_and(|paths| !paths.is_empty());
        let mut repository = match enclosing {
            Some(found) if !is_git_folder(&location) => found?,
            // Committed files can pose as a git directory, whose `commondir` could name any other.
            Some(Ok(found)) if tracks_files(&found) => found,
            _ if is_git_folder(&location) => Self::at(&location, None)?,
            _ => return Ok(None),
        };
        repository.respell_prefix()?;
        if revision.is_none() && !repository.prefix.is_empty() && repository.tracked()?.is_empty() {
            return Ok(None);
        }
        if repository.local().common_dir().join("reftable").is_dir() {
            return Err(Error::Reftable(repository.location));
        }
        repository.commit = match revision {
            Some(revision) => Some(repository.resolve(revision)?),
            None => repository.head()?,
        };
        Ok(Some(repository))
    }

    /// The repository of `work_tree`, or else the bare one at `location`.
    fn at(location: &Path, work_tree: Option<&Path>) -> Result<Self> {
        let git_folder = work_tree.map_or(location.to_owned(), |tree| tree.join(".git"));
        if let Some(file) = find_endless_file(&git_folder) {
            let cause = format!("{} is a pipe or a device; remove it", file.display());
            return Err(Error::git(location, cause));
        }
        let inner = work_tree.and_then(|tree| location.strip_prefix(tree).ok());
        let inner =
            inner.and_then(|path| if location.is_file() { path.parent() } else { Some(path) });
        let prefix = inner
            .into_iter()
            .flatten()
            .flat_map(|name| [name.as_encoded_bytes(), b"/"].concat())
            .collect();
        let work_tree = work_tree.map(Path::to_owned);
        let failed = |cause| Error::git(location, cause);
        let mut opened = gix::open_opts(&git_folder, distrustful_options()).map_err(failed)?;
        opened.set_workdir(work_tree.clone()).map_err(failed)?;
        let (shared, location) = (opened.into_sync(), location.to_owned());
        Ok(Self { shared, commit: None, prefix, location, work_tree })
    }

    /// The analyzed folder's [`prefix`](Self::prefix) as text.
    pub fn subfolder(&self) -> String {
        spell(&self.prefix)
    }

    /// The folders of the work tree above the analyzed one, from the root down: each as git spells
    /// it, with a final `/`, and as it is on disk.
    pub fn folders_above(&self) -> Vec<(&[u8], PathBuf)> {
        let Some(root) = &self.work_tree else { return Vec::new() };
        let starts =
            [0].into_iter().chain(memchr::memchr_iter(b'/', &self.prefix).map(|at| at + 1));
        let folder = |depth| self.location.iter().take(root.iter().count() + depth).collect();
        let above = starts.filter(|&end| end < self.prefix.len()).enumerate();
        above.map(|(depth, end)| (&self.prefix[..end], folder(depth))).collect()
    }

    /// A path from the repository's root as the map spells it, if it lies in the analyzed folder.
    pub fn key(&self, path: &[u8]) -> Option<String> {
        path.strip_prefix(self.prefix.as_slice()).map(spell)
    }

    /// A handle for one thread.
    pub fn local(&self) -> gix::Repository {
        self.shared.to_thread_local()
    }

    /// The time of the commit, in seconds since 1970.
    pub fn time(&self) -> Option<i64> {
        Some(self.local().find_commit(self.commit?).ok()?.time().ok()?.seconds)
    }

    /// The number of commits up to the analyzed one.
    pub fn commit_count(&self) -> Option<usize> {
        let local = self.local();
        let mut commits = local.rev_walk([self.commit?]).all().ok()?;
        commits.try_fold(0, |count, commit| commit.ok().map(|_| count + 1))
    }

    /// The web address of the remote `origin`, without credentials.
    pub fn web_url(&self) -> Option<String> {
        let remote = self.local().config_snapshot().string("remote.origin.url")?.to_string();
        let url = gix::Url::try_from(remote.as_str()).ok()?;
        let is_web = matches!(url.scheme, gix::url::Scheme::Http | gix::url::Scheme::Https);
        let port = url.port.filter(|_| is_web).map_or(String::new(), |port| format!(":{port}"));
        let path = url.path.to_string();
        let path = path.split(['?', '#']).next()?.trim_matches('/').trim_end_matches(".git");
        let scheme = if url.scheme == gix::url::Scheme::Http { "http" } else { "https" };
        Some(format!("{scheme}://{}{port}/{path}", url.host().filter(|host| host.contains('.'))?))
    }

    /// The commit of `HEAD`. A bare repository's `HEAD` often names a branch that was never
    /// pushed; then a usual main branch, or the only one, stands in.
    pub(super) fn head(&self) -> Result<Option<ObjectId>> {
        let local = self.local();
        if !local.head().map_err(|cause| Error::git(&self.location, cause))?.is_unborn() {
            return self.resolve("HEAD").map(Some);
        }
        if self.work_tree.is_some() {
            return Ok(None);
        }
        let only_branch = || {
            let references = local.references().ok()?;
            let mut branches = references.local_branches().ok()?.flatten();
            let first = branches.next()?.try_id()?.detach();
            branches.next().is_none().then_some(first)
        };
        Ok(["main", "master"].iter().find_map(|name| self.resolve(name).ok()).or_else(only_branch))
    }
}

/// Reads only the repository's own configuration, without its includes, and heeds no value in it
/// that names a program or a file. The owner then does not matter.
fn distrustful_options() -> gix::open::Options {
    gix::open::Options::isolated()
        .open_path_as_is(true)
        .with_enforced_trust(gix::sec::Trust::Full)
        .filter_config_section(|section| section.source == gix::config::Source::Api)
        // A few damaged bytes can claim an object of any size.
        .config_overrides(["gitoxide.core.shallowFile=shallow", "gitoxide.objects.allocLimit=512m"])
}
