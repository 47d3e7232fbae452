//! Which of the wanted items each commit changed.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::diff::{Difference, Objects};
use super::lineage::FileId;
use super::log::Log;
use super::record::{Action, Edit};
use super::spans::{self, Step};
use super::survey::{Commit, Survey};
use super::tally::ItemHistory;
use super::{Error, Options, Request, rename};

/// With more new files than this in the work tree, only committed renames are followed.
const MAX_NEW_FILES: usize = 10_000;

/// One commit's change to one item.
#[derive(Clone, Copy)]
pub(super) struct Touch {
    pub row: u32,
    /// `None` if a blob is missing.
    pub edit: Option<Edit>,
    /// The commit brings the item into being.
    pub is_new: bool,
}

impl Touch {
    /// Whether the change says nothing of what the item does or who knows it.
    pub fn is_incidental(&self, commit: &Commit) -> bool {
        !self.is_new && (commit.is_bulk || self.edit.is_some_and(|edit| edit.cosmetic))
    }
}

pub(super) enum Rows {
    Files {
        /// The first row that asks for each file of the history.
        row_of_file: Vec<Option<u32>>,
        /// The row that holds each row's values: itself, unless two paths are one file.
        sources: Vec<Option<u32>>,
    },
    /// The touches of each commit, by its place in the log.
    Spans(FxHashMap<u32, Vec<Touch>>),
}

impl Rows {
    pub fn find(
        repo: &gix::Repository,
        survey: &Survey,
        log: &mut Log,
        request: &Request,
        options: &Options,
    ) -> Result<Self, Error> {
        let files = identify(repo, survey, request);
        if request.items.iter().any(|item| item.span.is_some()) {
            return follow_spans(repo, survey, log, request, &files, options).map(Self::Spans);
        }
        let mut row_of_file = vec![None; survey.file_count];
        let sources = (0..)
            .zip(request.items)
            .map(|(row, item)| Some(*row_of_file[files[item.file]? as usize].get_or_insert(row)));
        Ok(Self::Files { sources: sources.collect(), row_of_file })
    }

    /// The row of a file, if the items are files.
    pub fn of_file(&self, file: FileId) -> Option<u32> {
        match self {
            Self::Files { row_of_file, .. } => row_of_file[file as usize],
            Self::Spans(_) => None,
        }
    }

    /// Replaces `touches` with those of a commit.
    pub fn touched_by(&self, commit: &Commit, touches: &mut Vec<Touch>) {
        touches.clear();
        match self {
            Self::Spans(all) => touches.extend(all.get(&commit.index).into_iter().flatten()),
            Self::Files { .. } => {
                let changes = commit.record.changes.iter().zip(commit.files);
                touches.extend(changes.filter_map(|(change, &file)| {
                    let is_new = change.action == Action::Add;
                    Some(Touch { row: self.of_file(file)?, edit: change.edit, is_new })
                }));
            }
        }
    }

    /// Each item's history, if it has one.
    pub fn in_order<'a>(&self, rows: &'a [ItemHistory]) -> Vec<Option<&'a ItemHistory>> {
        let source = |row: usize| match self {
            Self::Files { sources, .. } => rows.get(sources[row]? as usize),
            Self::Spans(_) => rows.get(row),
        };
        (0..rows.len()).map(|row| source(row).filter(|history| history.commits > 0)).collect()
    }
}

/// The file of the history behind each path. One that was renamed since the last commit, staged or
/// not, is found by its content.
fn identify(repo: &gix::Repository, survey: &Survey, request: &Request) -> Vec<Option<FileId>> {
    if survey.lacks_trees {
        return vec![None; request.paths.len()];
    }
    let committed = |path: &[u8]| survey.files.get(path).map(|&(file, _)| file);
    let mut files: Vec<_> = request.paths.iter().map(|path| committed(path)).collect();
    let new: Vec<usize> = (0..files.len()).filter(|&index| files[index].is_none()).collect();
    if new.is_empty() || new.len() > MAX_NEW_FILES {
        return files;
    }
    let wanted: FxHashSet<&[u8]> = request.paths.iter().map(Vec::as_slice).collect();
    let missing = (survey.files.iter())
        .filter(|(path, _)| !wanted.contains(path.as_slice()) && (request.is_missing)(path));
    let mut differences: Vec<_> =
        missing.map(|(path, &(_, blob))| Difference::new(path.clone(), Some(blob), None)).collect();
    if differences.is_empty() {
        return files;
    }
    let mut on_disk = FxHashMap::default();
    for &index in &new {
        let hash = |bytes: Vec<u8>| {
            gix::objs::compute_hash(repo.object_hash(), gix::objs::Kind::Blob, &bytes).ok()
        };
        let Some(id) = (request.read)(index).and_then(hash) else { continue };
        on_disk.insert(id, index);
        differences.push(Difference::new(request.paths[index].clone(), None, Some(id)));
    }
    differences.sort_by(|a, b| a.path.cmp(&b.path));
    let objects = Objects::new(repo);
    rename::pair(&mut differences, |id| match on_disk.get(&id) {
        Some(&index) => (request.read)(index).map(Into::into),
        None => objects.content(id),
    });
    let former: FxHashMap<&[u8], &[u8]> = (differences.iter())
        .filter_map(|file| Some((file.path.as_slice(), file.renamed_from.as_deref()?)))
        .collect();
    for index in new {
        files[index] = former.get(request.paths[index].as_slice()).and_then(|path| committed(path));
    }
    files
}

fn follow_spans(
    repo: &gix::Repository,
    survey: &Survey,
    log: &mut Log,
    request: &Request,
    files: &[Option<FileId>],
    options: &Options,
) -> Result<FxHashMap<u32, Vec<Touch>>, Error> {
    let mut steps: FxHashMap<FileId, (Vec<u32>, Vec<Step>)> = request
        .items
        .iter()
        .filter_map(|item| Some((files[item.file]?, Default::default())))
        .collect();
    survey.replay(log, |commit| {
        for (change, file) in commit.record.changes.iter().zip(commit.files) {
            let new = change.new_blob.filter(|&new| change.old_blob != Some(new));
            if let Some(((commits, steps), new)) = steps.get_mut(file).zip(new) {
                commits.push(commit.index);
                steps.push(Step { old: change.old_blob, new });
            }
        }
    })?;

    let (items, read, progress) = (request.items, request.read, options.progress);
    let rows: Vec<usize> = (0..items.len()).collect();
    let by_file: Vec<&[usize]> = rows.chunk_by(|&a, &b| items[a].file == items[b].file).collect();
    let (origin, hash) = (std::sync::Mutex::new(Objects::new(repo)), repo.object_hash());
    let fork = || origin.lock().unwrap_or_else(std::sync::PoisonError::into_inner).fork();
    let follow = |objects: &Objects, rows: &[usize]| {
        let file = items[rows[0]].file;
        let (commits, steps) = &steps[&files[file]?];
        let spans = rows.iter().map(|&row| items[row].span.clone().unwrap_or_default());
        let load = |id| objects.content(objects.store.complete(id, hash)?);
        let touch = |hit: spans::Hit| {
            let touch =
                Touch { row: rows[hit.span] as u32, edit: Some(hit.edit), is_new: hit.is_new };
            (commits[hit.step], touch)
        };
        let hits = spans::follow(read(file)?.into(), spans, steps, load)?;
        Some(hits.into_iter().map(touch).collect::<Vec<_>>())
    };
    let found: Vec<_> = (by_file.par_iter())
        .map_init(fork, |objects, rows| {
            progress(0, 0).then(|| follow(objects, rows)).ok_or(Error::Canceled)
        })
        .collect::<Result<_, _>>()?;
    let mut touches: FxHashMap<u32, Vec<Touch>> = FxHashMap::default();
    for (commit, touch) in found.into_iter().flatten().flatten() {
        touches.entry(commit).or_default().push(touch);
    }
    Ok(touches)
}
