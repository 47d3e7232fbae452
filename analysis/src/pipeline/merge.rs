//! Several datasets as one: their rows in turn, over the union of their columns, words and people.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use sylva_dataset::{Authorship, Column, Dataset, Edge, ItemId, Skipped, Table, Words};

use crate::{Error, Result};

/// One of the datasets, and how it appears among the others.
struct Part {
    dataset: Dataset,
    /// The project's name, made distinct; `None` if the dataset has several projects.
    project: Option<String>,
    /// What its keys get in front.
    prefix: String,
    first_row: usize,
}

pub(super) fn merge(mut datasets: Vec<Dataset>) -> Result<Dataset> {
    if datasets.len() == 1 {
        return Ok(datasets.remove(0));
    }
    let parts = parts(datasets);
    let names: Vec<&str> = parts.iter().map(|part| part.dataset.name()).collect();
    let name = if names.len() <= 3 { names.join(", ") } else { format!("{} sources", names.len()) };
    let mut merged = Dataset::new(name, table(&parts)?);
    if merged.key_column().categories().len() < merged.len() {
        return Err(Error::Invalid("two of the sources hold the same project".into()));
    }
    let unit = parts[0].dataset.unit();
    merged.set_unit(if parts.iter().all(|part| part.dataset.unit() == unit) {
        unit
    } else {
        "item"
    });
    merged.set_words(words(&parts, Dataset::words)?)?;
    if parts.iter().any(|part| part.dataset.message_words().is_some()) {
        merged.set_message_words(words(&parts, Dataset::message_words)?)?;
    }
    if parts.iter().any(|part| part.dataset.authorship().is_some()) {
        merged.set_authorship(authorship(&parts)?)?;
    }
    merged.add_edges(parts.iter().flat_map(Part::edges).collect())?;
    merged.set_skipped(parts.iter().flat_map(Part::skipped).collect());
    merged.set_origins(parts.iter().flat_map(Part::origins).collect());
    Ok(merged)
}

fn parts(datasets: Vec<Dataset>) -> Vec<Part> {
    let mut taken = FxHashSet::default();
    let mut rows = 0;
    let part = |dataset: Dataset| {
        let project = (dataset.origins().len() <= 1).then(|| {
            let name = dataset.origins().first().map_or(dataset.name(), |origin| &origin.project);
            let numbered = (2..).map(|number| format!("{name}-{number}"));
            let mut names = std::iter::once(name.to_owned()).chain(numbered);
            names.find(|name| taken.insert(name.clone())).unwrap_or_default()
        });
        let folder = project.as_ref().filter(|_| dataset.unit() != "project");
        let prefix = folder.map_or(String::new(), |folder| format!("{folder}/"));
        rows += dataset.len();
        Part { first_row: rows - dataset.len(), dataset, project, prefix }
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

    fn text(&self, name: &str, item: ItemId) -> Option<String> {
        let own = || Some(self.dataset.items().column(name)?.label(item)?.into_owned());
        match name {
            "path" => Some(self.key(item)),
            "project" => self.project.clone().or_else(own),
            "file" => own().map(|file| format!("{}{file}", self.prefix)),
            _ => own(),
        }
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        let row = |item: ItemId| ItemId::new(self.first_row + item.index());
        let edges = self.dataset.edges().iter();
        edges.map(move |e| Edge::new(row(e.source), row(e.target), e.kind.clone(), e.weight))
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

/// A column that is text in one part and a number in another becomes text.
fn table(parts: &[Part]) -> Result<Table> {
    let mut table = Table::new(rows(parts).count());
    let own_names = parts.iter().flat_map(|part| part.dataset.items().columns()).map(Column::name);
    for name in ["path", "project"].into_iter().chain(own_names) {
        if table.column(name).is_some() {
            continue;
        }
        let all = || parts.iter().filter_map(|part| part.dataset.items().column(name));
        let kind = all().next().map(Column::kind);
        let kind = kind.filter(|&kind| all().all(|c| !c.is_text() && c.kind() == kind));
        table.set_column(match kind {
            Some(kind) if !table.columns().is_empty() => {
                let number =
                    |(part, item): (&Part, _)| part.dataset.items().column(name)?.number(item);
                Column::from_numbers(name, rows(parts).map(number)).with_kind(kind)
            }
            _ => Column::from_texts(name, rows(parts).map(|(part, item)| part.text(name, item))),
        })?;
    }
    Ok(table)
}

/// The sorted union of some lists, and for each list where its entries are in it.
fn union(lists: &[&[String]]) -> (Vec<String>, Vec<Vec<u32>>) {
    let all: BTreeSet<&String> = lists.iter().copied().flatten().collect();
    let all: Vec<String> = all.into_iter().cloned().collect();
    let place = |entry: &String| all.partition_point(|other| other < entry) as u32;
    let places = lists.iter().map(|list| list.iter().map(place).collect()).collect();
    (all, places)
}

fn words(parts: &[Part], of: fn(&Dataset) -> Option<&Words>) -> Result<Words> {
    let lists: Vec<_> =
        parts.iter().map(|p| of(&p.dataset).map_or(&[][..], Words::vocabulary)).collect();
    let (vocabulary, places) = union(&lists);
    let bags = parts.iter().zip(&places).flat_map(|(part, places)| {
        part.dataset.items().ids().map(move |item| {
            let counts = of(&part.dataset).map_or(&[][..], |words| words.counts(item));
            counts.iter().map(|&(word, count)| (places[word as usize], count)).collect::<Vec<_>>()
        })
    });
    Ok(Words::new(vocabulary, bags)?)
}

fn authorship(parts: &[Part]) -> Result<Authorship> {
    let lists =
        parts.iter().map(|part| part.dataset.authorship().map_or(&[][..], Authorship::authors));
    let (authors, places) = union(&lists.collect::<Vec<_>>());
    let mut contributions = Vec::new();
    for (part, places) in parts.iter().zip(&places) {
        for item in part.dataset.items().ids() {
            let people = part.dataset.authorship();
            let mut work = people.map_or(Vec::new(), |people| people.contributions(item).to_vec());
            work.iter_mut().for_each(|work| work.author = places[work.author as usize]);
            contributions.push(work);
        }
    }
    Ok(Authorship::new(authors, contributions)?)
}
