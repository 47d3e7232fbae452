//! What the commits say of each file.

use sylva_dataset::{Authorship, Column, Edge};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("canceled")]
    Canceled,
    #[error(transparent)]
    Dataset(#[from] sylva_dataset::Error),
}

pub(crate) struct Options<'a> {
    pub aliases: &'a [(String, String)],
    pub cache_dir: Option<&'a std::path::Path>,
    pub recent_days: u32,
    pub as_of: Option<i64>,
    pub progress: &'a (dyn Fn(u64, u64) -> bool + Sync),
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            aliases: &[],
            cache_dir: None,
            recent_days: 365,
            as_of: None,
            progress: &|_, _| true,
        }
    }
}

pub(crate) struct History {
    pub columns: Vec<Column>,
    pub authorship: Authorship,
    pub edges: Vec<Edge>,
    pub messages: Vec<String>,
    pub warnings: Vec<String>,
}

pub(crate) fn read(
    _: &gix::Repository,
    _: gix::ObjectId,
    paths: &[&[u8]],
    _: &Options,
) -> Result<History, Error> {
    Ok(History {
        columns: Vec::new(),
        authorship: Authorship::new(Vec::new(), vec![Vec::new(); paths.len()])?,
        edges: Vec::new(),
        messages: vec![String::new(); paths.len()],
        warnings: Vec::new(),
    })
}
