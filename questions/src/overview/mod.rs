//! What a newcomer should know first.

mod reading;
mod risks;
mod set_aside;

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(crate) use reading::centrality;
pub use reading::{KeyFile, KeyFileEvidence};
pub use risks::{ProjectRisk, ProjectRiskKind};
use serde::Serialize;
pub use set_aside::SetAsideFolder;
use sylva_dataset::{Dataset, ItemId, Role, Selection, schema};

use crate::roles::part;
use crate::wording::{day, rounded};
use crate::{Component, Grouping, Index, People, Structure};

const TOPICS_A_PART: usize = 4;
const FILES_A_PART: usize = 3;
const PARTS_A_PART: usize = 3;
/// A language or a topic with less than this share is not worth naming.
const MIN_SHARE: f64 = 0.01;
const MIN_TOPIC_SHARE: f64 = 0.04;
/// A topic with less of its files in a part got its name elsewhere, and would mislead here.
const MIN_HOME_SHARE: f64 = 0.4;

/// A code base on one page.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Overview {
    /// Its name.
    pub name: String,
    /// The commit that was read.
    pub commit: Option<String>,
    /// The day of that commit.
    pub date: Option<String>,
    /// All files on the map.
    pub files: usize,
    /// The files of the product, which the rest of the overview is about.
    pub source_files: usize,
    /// Their lines of code; for prose, all their lines.
    pub code_lines: u64,
    /// The number of files of each role.
    pub roles: BTreeMap<String, usize>,
    /// The languages of the product, the most used first.
    pub languages: Vec<LanguageShare>,
    /// The parts that have any of the product, the largest first.
    pub parts: Vec<PartSummary>,
    /// Whether the layers are of the parts or, where those tell more, of the declared packages.
    pub layers_of: Grouping,
    /// The parts or packages with their imports, from the top layer down.
    pub layers: Vec<Component>,
    /// The files where its programs start, the most central first.
    pub entry_points: Vec<String>,
    /// The files to read first, in order.
    pub reading_order: Vec<KeyFile>,
    /// What to be careful about.
    pub risks: Vec<ProjectRisk>,
    /// The folders of code that were taken for other people's, the largest first.
    pub set_aside: Vec<SetAsideFolder>,
    /// What the overview could not see, each as a phrase.
    pub notes: Vec<String>,
}

/// A language, and how much of the product is written in it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LanguageShare {
    /// Its name.
    pub language: String,
    /// Its share of the lines of code, from 0 to 1.
    pub share: f64,
}

/// One part of a code base.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartSummary {
    /// Its name. On a map without parts, that of a top folder.
    pub name: String,
    /// Its files of the product.
    pub files: usize,
    /// Their lines of code.
    pub code_lines: u64,
    /// The folder that holds most of them, if there is one; the top is `./`.
    pub folder: Option<String>,
    /// Its main topics, but for one of its own name.
    pub topics: Vec<String>,
    /// Its most central files.
    pub key_files: Vec<String>,
    /// The parts that it imports most.
    pub depends_on: Vec<String>,
    /// The active people who did most of the work on it.
    pub people: Vec<String>,
    /// Its files of the product.
    #[serde(skip)]
    pub items: Selection,
}

impl Index<'_> {
    /// The size, parts, entry points, key files and risks of the code base, with `top` files to read.
    /// What the dataset lacks, such as history, is left out and named in the notes.
    pub fn overview(&self, top: usize) -> Overview {
        self.describe(top, Some((self.structure(), self.people())))
    }

    /// The size, the entry points, the parts with their topics and key files, and what was set aside.
    /// It takes a fraction of the time of an [`overview`](Self::overview), whose other lists are empty here.
    pub fn brief_overview(&self) -> Overview {
        self.describe(0, None)
    }

    fn describe(
        &self,
        top: usize,
        depth: Option<(crate::Result<Structure>, crate::Result<People>)>,
    ) -> Overview {
        let is_brief = depth.is_none();
        let (structure, people) = depth.map_or((None, None), |(a, b)| (a.ok(), b.ok()));
        let dataset = self.dataset();
        let (all, product) = (self.present(), self.present_product());
        let centrality = centrality(dataset, &product);
        let mut central: Vec<ItemId> = product.iter().collect();
        central.sort_by(|a, b| centrality[b.index()].total_cmp(&centrality[a.index()]));

        let is_entry = |item: &ItemId| number(dataset, schema::ENTRY_POINT, *item) == Some(1.0);
        let entry_points: Vec<ItemId> = central.iter().copied().filter(is_entry).collect();
        let mut roles = BTreeMap::new();
        for role in all.iter().filter_map(|item| dataset.role(item)) {
            *roles.entry(Role::name(role).to_owned()).or_default() += 1;
        }
        let gaps = structure.as_ref().map(|found| &found.gaps).filter(|gaps| !gaps.is_empty());
        let notes = [
            gaps.map(ToString::to_string),
            structure
                .is_none()
                .then(|| "no imports were read, so there are no layers or cycles".into()),
            people
                .is_none()
                .then(|| "there is no history, so there are no people or hotspots".into()),
        ];
        let origin = dataset.origins().first().filter(|_| dataset.origins().len() == 1);
        Overview {
            name: dataset.name().into(),
            commit: origin.and_then(|origin| origin.commit.clone()),
            date: origin.and_then(|origin| origin.time).map(day),
            files: all.len(),
            source_files: product.len(),
            code_lines: product.iter().map(|item| size(dataset, item)).sum::<f64>() as u64,
            roles,
            languages: shares(dataset, &product, schema::LANGUAGE, MIN_SHARE)
                .map(|(language, share)| LanguageShare { language, share })
                .collect(),
            parts: parts(dataset, &central, structure.as_ref(), people.as_ref()),
            entry_points: entry_points.iter().map(|&item| dataset.key(item).to_owned()).collect(),
            reading_order: reading::order(
                dataset,
                &product,
                &central,
                reading::main_entry(dataset, &product, &entry_points),
                top,
            ),
            risks: if is_brief {
                Vec::new()
            } else {
                risks::find(self, structure.as_ref(), people.as_ref())
            },
            layers_of: self.outline(&product).unwrap_or(Grouping::Parts),
            layers: structure.map(|found| found.outline().to_vec()).unwrap_or_default(),
            set_aside: set_aside::folders(dataset),
            notes: notes.into_iter().flatten().filter(|_| !is_brief).collect(),
        }
    }
}

fn number(dataset: &Dataset, column: &str, item: ItemId) -> Option<f64> {
    dataset.items().column(column)?.number(item)
}

/// Lines of code, or all lines of what is no code.
fn size(dataset: &Dataset, item: ItemId) -> f64 {
    let code = number(dataset, schema::CODE_LINES, item);
    let is_code = dataset.role(item).is_none_or(|role| role == Role::Source);
    code.filter(|&lines| is_code || lines > 0.0)
        .or(number(dataset, schema::LINES, item))
        .unwrap_or(0.0)
}

/// The values of a column that have at least `least` of the items' lines, the largest first.
fn shares(
    dataset: &Dataset,
    items: &Selection,
    column: &str,
    least: f64,
) -> impl Iterator<Item = (String, f64)> + use<> {
    let mut totals: BTreeMap<&str, f64> = BTreeMap::new();
    let column = dataset.items().column(column);
    for (item, value) in items.iter().filter_map(|item| Some((item, column?.text(item)?))) {
        *totals.entry(value).or_default() += size(dataset, item);
    }
    let all: f64 = totals.values().sum();
    let mut shares: Vec<(String, f64)> =
        totals.into_iter().map(|(value, lines)| (value.into(), rounded(lines / all))).collect();
    shares.sort_by(|a, b| b.1.total_cmp(&a.1));
    shares.into_iter().filter(move |&(_, share)| share >= least)
}

/// `central` is the product, the most central first.
fn parts(
    dataset: &Dataset,
    central: &[ItemId],
    structure: Option<&Structure>,
    people: Option<&People>,
) -> Vec<PartSummary> {
    let mut members: BTreeMap<&str, Vec<ItemId>> = BTreeMap::new();
    central.iter().for_each(|&item| members.entry(part(dataset, item)).or_default().push(item));
    let labels = dataset.items().column(schema::TOPIC_LABEL);
    let topic = |item| labels?.text(item);
    let mut topic_sizes: BTreeMap<&str, usize> = BTreeMap::new();
    central
        .iter()
        .filter_map(|&item| topic(item))
        .for_each(|label| *topic_sizes.entry(label).or_default() += 1);
    let summary = |(name, central): (&str, Vec<ItemId>)| {
        let items: Selection = central.iter().copied().collect();
        let is_at_home = |label: &String| {
            let own = central.iter().filter(|&&item| topic(item) == Some(label.as_str())).count();
            own as f64 >= MIN_HOME_SHARE * topic_sizes[label.as_str()] as f64
        };
        let topics = shares(dataset, &items, schema::TOPIC_LABEL, MIN_TOPIC_SHARE)
            .map(|(label, _)| label)
            .filter(is_at_home);
        let knowledge = people
            .and_then(|people| people.parts.iter().find(|part| part.part.as_deref() == Some(name)));
        let component =
            structure.and_then(|found| found.parts.iter().find(|part| part.name == name));
        let imported = component.into_iter().flat_map(|part| &part.depends_on);
        PartSummary {
            name: name.into(),
            files: items.len(),
            code_lines: items.iter().map(|item| size(dataset, item)).sum::<f64>() as u64,
            folder: main_folder(dataset, &central),
            topics: topics
                .filter(|label| !label.eq_ignore_ascii_case(name))
                .take(TOPICS_A_PART)
                .collect(),
            key_files: central
                .iter()
                .take(FILES_A_PART)
                .map(|&item| dataset.key(item).to_owned())
                .collect(),
            depends_on: imported.take(PARTS_A_PART).map(|link| link.name.clone()).collect(),
            people: knowledge.map(|part| part.active.clone()).unwrap_or_default(),
            items,
        }
    };
    let mut parts: Vec<PartSummary> = members.into_iter().map(summary).collect();
    parts.sort_by_key(|part| Reverse((part.code_lines, part.files)));
    parts
}

/// The deepest folder that holds two thirds of the items.
fn main_folder(dataset: &Dataset, items: &[ItemId]) -> Option<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for key in items.iter().map(|&item| dataset.key(item)) {
        let folders = key.match_indices('/').map(|(slash, _)| &key[..=slash]);
        folders
            .chain((!key.contains('/')).then_some("./"))
            .for_each(|folder| *counts.entry(folder).or_default() += 1);
    }
    let holding = counts.into_iter().filter(|&(_, count)| 3 * count >= 2 * items.len());
    holding.map(|(folder, _)| folder).max_by_key(|folder| folder.len()).map(String::from)
}
