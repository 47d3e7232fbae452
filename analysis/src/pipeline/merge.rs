//! Several datasets as one: their rows in turn, over the union of their columns, words and people.

use rustc_hash::FxHashSet;
use sylva_dataset::{Column, Dataset, ItemId, Skipped, Table, Words};

use crate::{Error, Result};

/// One of the datasets, and how it appears among the others.
struct Part {
    dataset: Dataset,
    /// The project's name, made distinct; `None` if the dataset has several projects.
    project: Option<String>,
    /// What its keys get in front.
    prefix: String,
}

pub(super) fn merge(mut datasets: Vec<Dataset>) -> Result<Dataset> {
    if datasets.len() == 1 {
        return Ok(datasets.remove(0));
    }
    let parts = parts(datasets);
    let names: Vec<&str> = parts.iter().map(|part| part.dataset.name()).collect();
    let name = if names.len() <= 3 { names.join(", ") } else { format!("{} sources", names.len()) };
    let header = ["path", "project"].map(|name| Column::from_texts::<&str>(name, []));
    let header = Dataset::new(name, Table::from_columns(header)?);
    let mut merged = header.concatenate(parts.iter().map(|part| &part.dataset))?;
    for name in ["path", "project", "file"] {
        if merged.items().column(name).is_some_and(|column| column.is_text() || name != "file") {
            let texts = rows(&parts).map(|(part, item)| part.text(name, item));
            merged.set_column(Column::from_texts(name, texts))?;
        }
    }
    if merged.key_column().categories().len() < merged.len() {
        return Err(Error::Invalid("two of the sources hold the same project".into()));
    }
    if merged.words().is_none() {
        merged.set_words(Words::new(Vec::new(), vec![[]; merged.len()])?)?;
    }
    merged.set_skipped(parts.iter().flat_map(Part::skipped).collect());
    merged.set_origins(parts.iter().flat_map(Part::origins).collect());
    Ok(merged)
}

fn parts(datasets: Vec<Dataset>) -> Vec<Part> {
    let mut taken = FxHashSet::default();
    let part = |dataset: Dataset| {
        let project = (dataset.origins().len() <= 1).then(|| {
            let name = dataset.origins().first().map_or(dataset.name(), |origin| &origin.project);
            let numbered = (2..).map(|number| format!("{name}-{number}"));
            let mut names = std::iter::once(name.to_owned()).chain(numbered);
            names.find(|name| taken.insert(name.clone())).unwrap_or_default()
        });
        let folder = project.as_ref().filter(|_| dataset.unit() != "project");
        let prefix = folder.map_or(String::new(), |folder| format!("{folder}/"));
        Part { dataset, project, prefix }
    };
    datasets.into_iter().map(part).collect()
}

impl Part {
    fn key(&self, item: ItemId) -> String {
        match &self.project {
            Some(project) if self.dataset.unit() == "project" => project.clone(),
            _ => format!("{}{}", self.prefix, self.dataset.key(item)),
        }
    }

    /// The `path`, `project` or `file` of an item.
    fn text(&self, name: &str, item: ItemId) -> Option<String> {
        let own = || Some(self.dataset.items().column(name)?.label(item)?.into_owned());
        match name {
            "path" => Some(self.key(item)),
            "project" => self.project.clone().or_else(own),
            _ => own().map(|file| format!("{}{file}", self.prefix)),
        }
    }

    fn skipped(&self) -> impl Iterator<Item = Skipped> {
        let folder = self.project.as_ref().map_or(String::new(), |project| format!("{project}/"));
        let files = self.dataset.skipped().iter();
        files.map(move |file| Skipped::new(format!("{folder}{}", file.path), &file.reason))
    }

    fn origins(&self) -> impl Iterator<Item = sylva_dataset::Origin> {
        self.dataset.origins().iter().cloned().map(|mut origin| {
            if let Some(project) = &self.project {
                origin.project.clone_from(project);
                origin.key_prefix.clone_from(&self.prefix);
            }
            origin
        })
    }
}

fn rows(parts: &[Part]) -> impl Iterator<Item = (&Part, ItemId)> {
    parts.iter().flat_map(|part| part.dataset.items().ids().map(move |item| (part, item)))
}
