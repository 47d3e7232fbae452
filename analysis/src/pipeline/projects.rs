//! Whole projects as items.

use std::collections::BTreeMap;

use sylva_dataset::{Authorship, Column, Contribution, Dataset, ItemId, Table, Words, schema};

use crate::Result;

/// One item for each project of `files`. `commits` is the count for a dataset of one project; it
/// cannot be had from the files, whose commits overlap.
pub(super) fn summarize(files: &Dataset, commits: Option<usize>) -> Result<Dataset> {
    if files.unit() == "project" {
        return Ok(files.clone());
    }
    let mut projects: BTreeMap<&str, Vec<ItemId>> = BTreeMap::new();
    for item in files.items().ids() {
        let project = files.items().column(schema::PROJECT).and_then(|column| column.text(item));
        projects.entry(project.unwrap_or(files.name())).or_default().push(item);
    }
    let (names, groups): (Vec<&str>, Vec<Vec<ItemId>>) = projects.into_iter().unzip();
    let mut table = Table::from_columns([
        Column::from_texts(schema::PATH, names.iter().map(Some)),
        Column::from_texts(schema::PROJECT, names.iter().map(Some)),
        Column::from_texts(
            schema::LANGUAGE,
            groups.iter().map(|group| main_language(files, group)),
        ),
        Column::from_numbers(schema::FILES, groups.iter().map(|group| Some(group.len() as f64))),
    ])?;
    for column in files.items().columns().iter().filter_map(|column| total(column, &groups)) {
        table.set_column(column)?;
    }
    let mut summary = Dataset::new(files.name(), table);
    summary.set_unit("project");
    summary.set_skipped(files.skipped().to_vec());
    summary.set_origins(files.origins().to_vec());
    if let Some(words) = files.words() {
        summary.set_words(pooled_words(words, &groups)?)?;
    }
    if let Some(people) = files.authorship() {
        let commits = groups.iter().map(|_| commits.map(|count| count as f64));
        summary.set_column(Column::from_numbers(schema::COMMITS, commits))?;
        add_people(&mut summary, people, &groups)?;
    }
    Ok(summary)
}

fn total(column: &Column, groups: &[Vec<ItemId>]) -> Option<Column> {
    let rollup = schema::field(column.name()).map(|field| field.rollup);
    let rollup = rollup.filter(|&rollup| rollup != schema::Rollup::None)?;
    let of = |group: &Vec<ItemId>| rollup.apply(group.iter().filter_map(|&i| column.number(i)));
    Some(Column::from_numbers(column.name(), groups.iter().map(of)).with_kind(column.kind()))
}

/// The language with the most lines of code.
fn main_language<'a>(files: &'a Dataset, group: &[ItemId]) -> Option<&'a str> {
    let (languages, lines) =
        (files.items().column(schema::LANGUAGE)?, files.items().column(schema::CODE_LINES)?);
    let mut totals: BTreeMap<&str, f64> = BTreeMap::new();
    for (language, lines) in group.iter().filter_map(|&i| languages.text(i).zip(lines.number(i))) {
        *totals.entry(language).or_default() += lines;
    }
    totals.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(language, _)| language)
}

fn pooled_words(words: &Words, groups: &[Vec<ItemId>]) -> Result<Words> {
    let bag = |group: &Vec<ItemId>| {
        let mut totals = vec![0u32; words.vocabulary().len()];
        for &(word, count) in group.iter().flat_map(|&item| words.counts(item)) {
            totals[word as usize] = totals[word as usize].saturating_add(count);
        }
        (0..).zip(totals).filter(|&(_, count)| count > 0).collect::<Vec<_>>()
    };
    Ok(Words::new(words.vocabulary().to_vec(), groups.iter().map(bag))?)
}

fn add_people(summary: &mut Dataset, people: &Authorship, groups: &[Vec<ItemId>]) -> Result<()> {
    let work: Vec<Vec<Contribution>> = groups.iter().map(|g| pooled_work(people, g)).collect();
    let count = |work: &Vec<Contribution>| (!work.is_empty()).then_some(work.len() as f64);
    let main = |work: &Vec<Contribution>| Some(&people.authors()[work.first()?.author as usize]);
    summary.set_column(Column::from_numbers(schema::AUTHORS, work.iter().map(count)))?;
    summary.set_column(Column::from_texts(schema::MAIN_AUTHOR, work.iter().map(main)))?;
    Ok(summary.set_authorship(Authorship::new(people.authors().to_vec(), work)?)?)
}

/// Each person's work on a group of files, the largest share first. `commits` is the most that
/// the person made to any one file, which never overstates.
fn pooled_work(people: &Authorship, group: &[ItemId]) -> Vec<Contribution> {
    let mut totals: BTreeMap<u32, Contribution> = BTreeMap::new();
    for work in group.iter().flat_map(|&item| people.contributions(item)) {
        let total = totals.entry(work.author).or_insert(Contribution::new(work.author, 0));
        total.commits = total.commits.max(work.commits);
        total.share += work.share;
        total.recent += work.recent;
        total.last_changed = total.last_changed.max(work.last_changed);
    }
    let all_shares = totals.values().map(|work| work.share).sum::<f32>().max(f32::MIN_POSITIVE);
    let mut work: Vec<Contribution> = totals.into_values().collect();
    work.iter_mut().for_each(|work| work.share /= all_shares);
    work.sort_by(|a, b| b.share.total_cmp(&a.share));
    work
}
