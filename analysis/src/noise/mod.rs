//! Which files stay off the map, and why.
//!
//! The [`FileFilter`] judges in three rounds, the cheapest first: by path, before a file is read; by
//! its text; and by whose copyright notices a folder carries, once all are read.

mod attributes;
mod bundled;
mod content;
mod maintained;
mod paths;
mod secrets;

pub(crate) use attributes::files as attribute_files;
pub(crate) use content::Sample;
pub(crate) use paths::is_noisy_path;
pub(crate) use secrets::without_secrets;
use sylva_text::Language;

use crate::Result;
use crate::cache::Cache;
use crate::globs::Globs;
pub(crate) use crate::reason::Reason;
use crate::settings::Settings;
use crate::source::{Entry, Source};

const MAX_BYTES: u64 = 8 << 20;
/// The limit for a file that the user asks to keep.
const MAX_KEPT_BYTES: u64 = 256 << 20;

/// The rules for one source, with the user's wishes on top.
pub(crate) struct FileFilter {
    include: Globs,
    exclude: Globs,
    keep: Globs,
    keep_all: bool,
    attributes: attributes::Attributes,
    folders: Folders,
}

/// Folders that are set aside as a whole, each with a final `/`.
pub(crate) type Folders = rustc_hash::FxHashMap<String, Reason>;

impl FileFilter {
    pub fn new(source: &Source, settings: &Settings, cache: &Cache) -> Result<Self> {
        let mut filter = Self {
            include: Globs::new(&settings.include)?,
            exclude: Globs::new(&settings.exclude)?,
            keep: Globs::new(&settings.keep)?,
            keep_all: settings.keep_all.unwrap_or(false),
            attributes: attributes::Attributes::read(source),
            folders: Folders::default(),
        };
        if !filter.keep_all {
            filter.folders = bundled::licensed_folders(source);
            if settings.history != Some(false) {
                maintained::release(&mut filter.folders, source, cache);
            }
            filter.folders.extend(paths::noisy_folders(source));
        }
        Ok(filter)
    }

    pub fn by_path(&self, entry: &Entry) -> Option<Reason> {
        let path = entry.path.as_str();
        if self.exclude.matches(path) {
            return Some(Reason::Excluded);
        }
        if !self.include.is_empty() && !self.include.matches(path) {
            return Some(Reason::NotIncluded);
        }
        let unusable = entry.absence().cloned().or_else(|| paths::binary(path));
        let unusable =
            unusable.or_else(|| self.as_credentials(path, secrets::is_credential_file(path)));
        unusable.or_else(|| self.by_folder(path, &self.folders)).or_else(|| {
            let guess = || self.attributes.reason(path).or_else(|| paths::noisy_file(path));
            (!self.keeps(path, path)).then(guess).flatten()
        })
    }

    pub fn by_content(&self, sample: &Sample) -> Option<Reason> {
        let guess = || (!self.keeps(sample.path, sample.path)).then(|| sample.noise()).flatten();
        let pointer = sample.text.starts_with("version https://git-lfs.").then_some(Reason::Lfs);
        pointer
            .or_else(|| self.as_credentials(sample.path, secrets::is_private_key(sample.text)))
            .or_else(guess)
    }

    /// Only a glob of `keep` takes credentials back, and not `keep_all`.
    fn as_credentials(&self, path: &str, looks_so: bool) -> Option<Reason> {
        (looks_so && !self.keep.matches(path)).then_some(Reason::Credentials)
    }

    /// The language that `.gitattributes` gives the file.
    pub fn language(&self, path: &str) -> Option<Language> {
        self.attributes.language(path)
    }

    /// All that decides how a file's text is judged, apart from its path.
    pub fn terms(&self, path: &str) -> impl serde::Serialize + use<> {
        (self.limit(path), self.keep.matches(path), self.language(path))
    }

    /// The reason of the outermost of `folders` that holds `path` and is not asked for.
    pub fn by_folder(&self, path: &str, folders: &Folders) -> Option<Reason> {
        ancestors(path)
            .find_map(|folder| folders.get(folder).filter(|_| !self.keeps(path, folder)).cloned())
    }

    /// The size above which the file is not read.
    pub fn limit(&self, path: &str) -> u64 {
        if self.keeps(path, path) { MAX_KEPT_BYTES } else { MAX_BYTES }
    }

    /// Whether the user wants `path` although `scope`, the file or a folder above it, looks like
    /// noise. To include `vendor/zlib` asks for it; to include `*.c` does not.
    fn keeps(&self, path: &str, scope: &str) -> bool {
        self.keep_all
            || self.keep.matches(path)
            || self.include.names(scope)
            || self.attributes.vouch_for(path)
    }
}

/// The folders whose files carry other people's copyright notices, and that the project does not work
/// on. `files` gives each path with its holders.
pub(crate) fn foreign_folders(
    source: &Source,
    files: &[(&str, &[String])],
    settings: &Settings,
    cache: &Cache,
) -> Folders {
    let mut folders = bundled::foreign_folders(&source.name, files);
    if settings.history != Some(false) && settings.keep_all != Some(true) {
        maintained::release(&mut folders, source, cache);
    }
    folders
}

/// The folders above `path`, outermost first, each with a final `/`.
fn ancestors(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.match_indices('/').map(|(at, _)| &path[..=at])
}
