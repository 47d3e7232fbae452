//! A tally as columns and as an authorship.

use rustc_hash::FxHashMap;
use sylva_dataset::{Authorship, Column, Contribution, Person, schema};

use super::survey::Survey;
use super::tally::ItemHistory;

pub(super) fn columns(rows: &[Option<&ItemHistory>], survey: &Survey) -> Vec<Column> {
    let numbers = |name: &str, value: &dyn Fn(&ItemHistory) -> Option<f64>| {
        Column::from_numbers(name, rows.iter().map(|&item| value(item?)))
    };
    let dates = |name: &str, value: &dyn Fn(&ItemHistory) -> Option<i64>| {
        Column::from_dates(name, rows.iter().map(|&item| value(item?)))
    };
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    let main_authors = || rows.iter().map(|&item| Some(item?.main_author()?.0));
    let label = |person: u32| {
        let name = survey.people.name(person);
        if survey.is_active(person) {
            name.to_owned()
        } else {
            format!("{name}{}", Person::DEPARTED_MARK)
        }
    };
    let active_share = |item: &ItemHistory| {
        let active = item.work.iter().filter(|(person, _)| survey.is_active(**person));
        Some(rounded(active.fold(0.0, |sum, (_, work)| sum + work.credit) / item.credit()))
    };
    vec![
        numbers(schema::COMMITS, &|item| Some(item.commits.into())),
        numbers(schema::RECENT_COMMITS, &|item| Some(item.recent_commits.into())),
        numbers(schema::ACTIVITY, &|item| Some(rounded(item.activity))),
        numbers(schema::CHURN, &|item| (!item.lacks_blobs).then_some(item.churn as f64)),
        numbers(schema::AUTHORS, &|item| Some(item.work.len() as f64)),
        Column::from_texts(
            schema::MAIN_AUTHOR,
            main_authors().map(|one| Some(survey.people.name(one?))),
        ),
        numbers(schema::MAIN_AUTHOR_SHARE, &|item| Some(rounded(item.main_author()?.1))),
        dates(schema::FIRST_CHANGED, &|item| item.first_changed.filter(|_| !item.lacks_origin)),
        dates(schema::LAST_CHANGED, &|item| item.last_changed),
        Column::from_texts(schema::MAIN_AUTHOR_LABEL, main_authors().map(|one| one.map(label))),
        numbers(schema::ACTIVE_SHARE, &active_share),
        numbers(schema::FIX_ACTIVITY, &|item| Some(rounded(item.fix_activity))),
    ]
}

/// Lists only the people who worked on these items, each item's by falling share.
pub(super) fn authorship(rows: &[Option<&ItemHistory>], survey: &Survey) -> Authorship {
    let mut names = Vec::new();
    let mut places = FxHashMap::default();
    let mut contributions = |item: &ItemHistory| {
        let total = item.credit();
        let mut list = Vec::with_capacity(item.work.len());
        for (&person, work) in &item.work {
            let author = *places.entry(person).or_insert_with(|| {
                names.push(survey.people.name(person).to_owned());
                names.len() as u32 - 1
            });
            let mut contribution = Contribution::new(author, work.commits);
            contribution.share = (work.credit / total) as f32;
            contribution.recent = work.recent as f32;
            contribution.last_changed = work.last_changed;
            list.push(contribution);
        }
        list.sort_by(|a, b| b.share.total_cmp(&a.share));
        list
    };
    let lists = rows.iter().map(|item| item.map(&mut contributions).unwrap_or_default()).collect();
    Authorship::new(names, lists).expect("every author was listed as it came up")
}
