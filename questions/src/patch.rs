//! A change that a question is about.

/// The files of a change, and the people who made it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Patch {
    /// The files or folders that it touches.
    pub files: Vec<PatchFile>,
    /// Its authors, by the names that the map shows. They cannot review it.
    pub authors: Vec<String>,
    /// The hash of the commit that it starts from, if it comes from a repository.
    pub base: Option<String>,
    /// The hash of the commit that it ends at; `None` for the work tree.
    pub tip: Option<String>,
}

/// One file or folder of a [`Patch`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatchFile {
    /// Its path, as the map spells it.
    pub path: String,
    /// Its path before the change, if it was renamed.
    pub old_path: Option<String>,
    /// The start of its text, if it is new.
    pub text: String,
    /// Whether the path is whole and right, as one from git is. Otherwise someone typed it.
    pub is_exact: bool,
    /// Whether the change deletes it.
    pub is_deleted: bool,
    /// The paths of the files that imported it before, if it was deleted or renamed.
    pub former_importers: Vec<String>,
}

impl Patch {
    /// A change to these files or folders. Files need not exist yet.
    pub fn from_paths(paths: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let file = |path: String| {
            let path = path.replace(std::path::MAIN_SEPARATOR, "/");
            PatchFile { path: path.trim_start_matches("./").into(), ..PatchFile::default() }
        };
        Self { files: paths.into_iter().map(Into::into).map(file).collect(), ..Self::default() }
    }

    /// Whether a typed path that a map lacks is taken for a new file. That of a folder is an error.
    pub fn could_be_new(path: &str) -> bool {
        sylva_text::file_name(path).contains('.')
    }
}
