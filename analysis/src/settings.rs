//! `sylva.toml`: the options that a repository keeps for itself.
//!
//! The file is as untrusted as the rest of the source. It names no program and nothing to write,
//! and a file that it names must lie inside the source.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, de};

use crate::decode::decode;
use crate::globs::{self, Globs};
use crate::source::Source;
use crate::{Error, Layout, Result, TopicCount, TopicMethod, Unit};

pub(crate) const FILE_NAME: &str = "sylva.toml";
const VERSION: i64 = 1;
const MAX_BYTES: u64 = 1 << 20;

/// The keys of the file, each unset unless it is given.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(title = "sylva.toml", description = "The options of a source. Every key is optional.")]
pub(crate) struct Settings {
    /// The version of this format.
    #[schemars(range(max = VERSION))]
    version: Option<i64>,
    /// The map's title.
    pub name: Option<String>,
    /// The commit to read, in place of the files on disk.
    pub rev: Option<String>,
    /// What one item is.
    #[serde(deserialize_with = "parsed")]
    #[schemars(with = "String", extend("enum" = ["file", "class", "function", "project"]))]
    pub unit: Option<Unit>,
    /// The number of topics, or how to choose it.
    #[serde(deserialize_with = "parsed")]
    #[schemars(schema_with = "topic_count_schema")]
    pub topics: Option<TopicCount>,
    /// How topics are found.
    #[serde(deserialize_with = "parsed")]
    #[schemars(with = "String", extend("enum" = ["lda", "nmf"]))]
    pub topic_method: Option<TopicMethod>,
    /// The prior of an item's topics.
    #[schemars(range(min = 0.000001, max = 1000))]
    pub alpha: Option<f32>,
    /// The prior of a topic's words.
    #[schemars(range(min = 0.000001, max = 1000))]
    pub beta: Option<f32>,
    /// The same input and seed give the same map.
    pub seed: Option<u64>,
    /// How items are placed.
    #[serde(deserialize_with = "parsed")]
    #[schemars(with = "String", extend("enum" = ["atlas", "neighbors", "mds"]))]
    pub layout: Option<Layout>,
    /// An earlier map whose topics and places to keep.
    pub like: Option<PathBuf>,
    /// Globs of the only files to read.
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "Texts")]
    pub include: Vec<String>,
    /// Globs of files to leave out.
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "Texts")]
    pub exclude: Vec<String>,
    /// Globs of files to keep, even if they look vendored or generated.
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "Texts")]
    pub keep: Vec<String>,
    /// Whether to keep every text file.
    pub keep_all: Option<bool>,
    /// Words to ignore, in all their forms.
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "Texts")]
    pub stop_words: Vec<String>,
    /// Whether to parse the code.
    pub metrics: Option<bool>,
    /// Whether to read the commits.
    pub history: Option<bool>,
    /// How far back `recent_commits` counts.
    pub recent_days: Option<u32>,
    /// Tables and coverage reports whose columns to add.
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "Texts")]
    pub join: Vec<PathBuf>,
    /// The column with the text, if the source is a table.
    pub text_column: Option<String>,
    /// Whether to reuse earlier work.
    pub cache: Option<bool>,
    /// The most threads to use.
    pub threads: Option<usize>,
    /// The name to show, and the person's other names and addresses.
    pub authors: BTreeMap<String, Vec<String>>,
    /// A name, and words of the topic that gets it.
    pub topic_names: BTreeMap<String, Vec<String>>,
    /// What `sylva check` holds the source to.
    pub rules: Vec<sylva_questions::Rule>,
    /// A role, and globs of the files that have it.
    pub roles: BTreeMap<String, Vec<String>>,
    /// The name of a part, and globs of the files that make it up.
    pub parts: BTreeMap<String, Vec<String>>,
    /// A name, and the present name or some files of the part that gets it.
    pub part_names: BTreeMap<String, Vec<String>>,
}

impl Settings {
    /// The settings file in `folder` on disk, if it has one.
    pub fn on_disk(folder: &Path, warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let path = folder.join(FILE_NAME);
        let Ok(found) = fs::symlink_metadata(&path) else { return Ok(None) };
        if !found.is_file() {
            warnings.push(format!("{} is not a regular file, and is not read", path.display()));
            return Ok(Some(Self::default()));
        }
        if found.len() > MAX_BYTES {
            return Err(Error::content(&path, "settings may take at most 1 MiB"));
        }
        let bytes = fs::read(&path).map_err(|cause| Error::io(&path, cause))?;
        let mut settings = Self::parse(&bytes, &path)?;
        let mut inside = |file: PathBuf| confine(folder, &file, warnings).transpose();
        settings.like = settings.like.and_then(&mut inside).transpose()?;
        settings.join = settings.join.into_iter().filter_map(inside).collect::<Result<_>>()?;
        Ok(Some(settings))
    }

    /// The settings of the nearest folder above a source that is a part of a work tree.
    ///
    /// What concerns that folder as a whole is left out, and so is a glob that would exclude all
    /// of the source, which was asked for by name.
    pub fn inherited(source: &Source, warnings: &mut Vec<String>) -> Result<Option<Self>> {
        let Some(repository) = &source.repository else { return Ok(None) };
        for (base, folder) in repository.folders_above().into_iter().rev() {
            let Some(mut outer) = Self::on_disk(&folder, warnings)? else { continue };
            let inner = String::from_utf8_lossy(&repository.prefix[base.len()..]);
            for (_, list) in outer.globs_mut() {
                *list = list.iter().filter_map(|glob| globs::rebase(glob, &inner)).collect();
            }
            outer.exclude.retain(|glob| glob != "*");
            let is_included = |glob: &String| {
                globs::matches_any(glob, source.entries.iter().map(|entry| &*entry.path))
            };
            outer.include.retain(is_included);
            let whole = [
                ("rev", outer.rev.take().is_some()),
                ("like", outer.like.take().is_some()),
                ("join", !std::mem::take(&mut outer.join).is_empty()),
            ];
            for (key, _) in whole.into_iter().filter(|&(_, is_set)| is_set) {
                let file = folder.join(FILE_NAME);
                warnings.push(format!("{}: `{key}` does not apply to a subfolder", file.display()));
            }
            return Ok(Some(Self { name: None, ..outer }));
        }
        Ok(None)
    }

    /// How to fit topics, apart from their number and the seed.
    pub fn topic_options(&self) -> Result<sylva_topicmodel::Options> {
        use sylva_topicmodel::{Method, Options};

        let mut options =
            Options::default().with_method(match self.topic_method.unwrap_or_default() {
                TopicMethod::Lda => Method::Lda,
                TopicMethod::Nmf => Method::Nmf,
            });
        let checked = |name: &str, prior: f32| match prior {
            1e-6..=1e3 => Ok(prior),
            _ => Err(Error::Invalid(format!("{name} must be from 0.000001 to 1000, not {prior}"))),
        };
        if let Some(alpha) = self.alpha {
            options = options.with_alpha(checked("alpha", alpha)?);
        }
        if let Some(beta) = self.beta {
            options = options.with_beta(checked("beta", beta)?);
        }
        Ok(options)
    }

    /// Each list of globs, with its flag.
    pub fn globs_mut(&mut self) -> [(&'static str, &mut Vec<String>); 3] {
        [
            ("--include", &mut self.include),
            ("--exclude", &mut self.exclude),
            ("--keep", &mut self.keep),
        ]
    }

    /// The settings file among the files of a commit, or the defaults.
    pub fn committed(source: &Source, warnings: &mut Vec<String>) -> Result<Self> {
        let Some(entry) = source.entry(FILE_NAME) else { return Ok(Self::default()) };
        let path = source.location.join(FILE_NAME);
        let settings = match source.reader().read(entry, MAX_BYTES) {
            Ok(bytes) => Self::parse(bytes, &path)?,
            Err(reason) => {
                warnings.push(format!("{} is not read: {reason}", path.display()));
                Self::default()
            }
        };
        if settings.like.is_some() || !settings.join.is_empty() {
            warnings.push(format!("{}: `like` and `join` need a work tree", path.display()));
        }
        Ok(Self { rev: None, like: None, join: Vec::new(), ..settings })
    }

    fn parse(bytes: &[u8], path: &Path) -> Result<Self> {
        let refuse = |cause: &dyn ToString| Error::content(path, cause.to_string().trim_end());
        let text = decode(bytes).ok_or_else(|| refuse(&"this is not a text file"))?;
        let table: toml::Table = toml::from_str(&text).map_err(|cause| refuse(&cause))?;
        if let Some(version) = table.get("version").and_then(toml::Value::as_integer)
            && version > VERSION
        {
            return Err(refuse(&format!("version {version} needs a newer Sylva")));
        }
        let mut settings: Self = toml::from_str(&text).map_err(|cause| refuse(&cause))?;
        for globs in [&settings.include, &settings.exclude, &settings.keep] {
            Globs::new(globs).map_err(|cause| refuse(&cause))?;
        }
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        settings.threads = settings.threads.map(|threads| threads.min(cores));
        Ok(settings)
    }

    /// These settings, with `file` filling the gaps and adding to the lists.
    pub fn or(self, file: Self) -> Self {
        Self {
            version: self.version.or(file.version),
            name: self.name.or(file.name),
            rev: self.rev.or(file.rev),
            unit: self.unit.or(file.unit),
            topics: self.topics.or(file.topics),
            topic_method: self.topic_method.or(file.topic_method),
            alpha: self.alpha.or(file.alpha),
            beta: self.beta.or(file.beta),
            seed: self.seed.or(file.seed),
            layout: self.layout.or(file.layout),
            like: self.like.or(file.like),
            include: [file.include, self.include].concat(),
            exclude: [file.exclude, self.exclude].concat(),
            keep: [file.keep, self.keep].concat(),
            keep_all: self.keep_all.or(file.keep_all),
            stop_words: [file.stop_words, self.stop_words].concat(),
            metrics: self.metrics.or(file.metrics),
            history: self.history.or(file.history),
            recent_days: self.recent_days.or(file.recent_days),
            join: [file.join, self.join].concat(),
            text_column: self.text_column.or(file.text_column),
            cache: self.cache.or(file.cache),
            threads: self.threads.or(file.threads),
            authors: file.authors.into_iter().chain(self.authors).collect(),
            topic_names: file.topic_names.into_iter().chain(self.topic_names).collect(),
            rules: [file.rules, self.rules].concat(),
            roles: file.roles.into_iter().chain(self.roles).collect(),
            parts: file.parts.into_iter().chain(self.parts).collect(),
            part_names: file.part_names.into_iter().chain(self.part_names).collect(),
        }
    }
}

/// The real path of a file that the settings name. One that is missing, as a report is before the
/// first test run, is only a warning.
fn confine(folder: &Path, file: &Path, warnings: &mut Vec<String>) -> Result<Option<PathBuf>> {
    use std::path::Component::{CurDir, Normal};

    let settings = folder.join(FILE_NAME);
    let refuse = || {
        let cause = format!(
            "{} must be a regular file inside this folder, and not in .git",
            file.display()
        );
        Err(Error::content(&settings, cause))
    };
    if !file.components().all(|part| matches!(part, Normal(_) | CurDir)) {
        return refuse();
    }
    let folder = fs::canonicalize(folder).map_err(|cause| Error::io(folder, cause))?;
    // On a CI server, the git directory's `config` holds a token.
    let is_inside = |real: &Path| {
        let inner = real.strip_prefix(&folder);
        inner.is_ok_and(|inner| !inner.iter().any(|name| name.eq_ignore_ascii_case(".git")))
    };
    match fs::canonicalize(folder.join(file)) {
        Ok(real) if is_inside(&real) && real.is_file() => Ok(Some(real)),
        Ok(_) => refuse(),
        Err(_) => {
            warnings.push(format!("{}: {} does not exist", settings.display(), file.display()));
            Ok(None)
        }
    }
}

/// Reads a word or a number as its flag would be read.
fn parsed<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    let text = match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text,
        other => other.to_string(),
    };
    text.parse().map(Some).map_err(de::Error::custom)
}

fn topic_count_schema(_: &mut SchemaGenerator) -> Schema {
    json_schema!({"anyOf": [{"type": "integer", "minimum": 1, "maximum": 1000}, {"enum": ["auto", "search"]}]})
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected a string or a list of strings")]
enum Texts {
    One(String),
    Many(Vec<String>),
}

fn one_or_many<'de, D: Deserializer<'de>, T: From<String>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    Ok(match Texts::deserialize(deserializer)? {
        Texts::One(text) => vec![text.into()],
        Texts::Many(texts) => texts.into_iter().map(T::from).collect(),
    })
}
