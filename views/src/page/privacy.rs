//! What a page must not tell: mail addresses and absolute paths.
//!
//! The dataset is cleaned before any view sees it, so that no label or legend can give one away.

use sylva_dataset::{Authorship, Column, CommitLog, Dataset, Table, schema};

use crate::Error;

/// A copy of the dataset without them, or `None` if it has none.
pub(super) fn clean(dataset: &Dataset) -> Result<Option<Dataset>, Error> {
    let columns = cleaned_columns(dataset.items());
    let revision_columns: Vec<_> =
        dataset.revisions().iter().map(|revision| cleaned_columns(&revision.items)).collect();
    let authors = dataset
        .authorship()
        .and_then(|authorship| Some((cleaned_texts(authorship.authors(), true)?, authorship)));
    let name = cleaned_texts(&[dataset.name().into()], true).and_then(|mut names| names.pop());
    if columns.is_empty()
        && revision_columns.iter().all(Vec::is_empty)
        && authors.is_none()
        && name.is_none()
    {
        return Ok(None);
    }

    let mut cleaned = dataset.clone();
    cleaned.set_name(name.as_deref().unwrap_or(dataset.name()));
    columns.into_iter().try_for_each(|column| cleaned.set_column(column)).map_err(Error::data)?;
    let mut revisions = dataset.revisions().to_vec();
    for (revision, columns) in revisions.iter_mut().zip(revision_columns) {
        columns
            .into_iter()
            .try_for_each(|column| revision.items.set_column(column))
            .map_err(Error::data)?;
    }
    cleaned.set_revisions(revisions).map_err(Error::data)?;
    if let Some((names, authorship)) = authors {
        let contributions =
            dataset.items().ids().map(|item| authorship.contributions(item).to_vec()).collect();
        Authorship::new(names, contributions)
            .and_then(|new| cleaned.set_authorship(new))
            .map_err(Error::data)?;
        // The log knows people by their names.
        if let Some(log) = dataset.commit_log() {
            let mut people = log.people().to_vec();
            people.iter_mut().for_each(|person| person.name = without_addresses(&person.name));
            CommitLog::new(people, log.commits().to_vec(), log.is_complete())
                .and_then(|log| cleaned.set_commit_log(log))
                .map_err(Error::data)?;
        }
    }
    Ok(Some(cleaned))
}

/// The columns that have to change, changed.
fn cleaned_columns(table: &Table) -> Vec<Column> {
    let clean = |column: &Column| {
        // A file may well be called `fix@1.0.patch`.
        let texts = cleaned_texts(column.categories(), column.name() != schema::PATH)?;
        let levels: Vec<&str> = texts.iter().map(String::as_str).collect();
        let cells = table.ids().map(|item| column.category(item).map(|index| levels[index]));
        Some(Column::from_levels(column.name(), &levels, cells).with_kind(column.kind()))
    };
    table.columns().iter().filter_map(clean).collect()
}

/// `None` if no text has to change.
fn cleaned_texts(texts: &[String], may_hold_addresses: bool) -> Option<Vec<String>> {
    let shared = shared_folder(texts);
    let clean = |text: &String| {
        let relative = text.strip_prefix(shared).unwrap_or(text);
        if may_hold_addresses { without_addresses(relative) } else { relative.into() }
    };
    Some(texts.iter().map(clean).collect()).filter(|cleaned| cleaned != texts)
}

fn is_absolute(path: &str) -> bool {
    path.starts_with(['/', '\\']) || matches!(path.as_bytes(), [_, b':', b'/' | b'\\', ..])
}

/// The folder that holds all the absolute paths among the texts, with its final separator.
fn shared_folder(texts: &[String]) -> &str {
    let mut paths = texts.iter().filter(|text| is_absolute(text));
    let Some(first) = paths.next() else { return "" };
    let common =
        |path: &String| first.bytes().zip(path.bytes()).take_while(|(a, b)| a == b).count();
    let length = paths.map(common).min().unwrap_or(first.len());
    first.as_bytes()[..length]
        .iter()
        .rposition(|byte| b"/\\".contains(byte))
        .map_or("", |end| &first[..=end])
}

/// Cuts each mail address down to what stands before its `@`.
fn without_addresses(text: &str) -> String {
    let shorten = |word| match str::split_once(word, '@') {
        Some((user, host)) if !user.is_empty() && host.contains('.') && !word.contains('/') => {
            user.trim_start_matches('<')
        }
        _ => word,
    };
    text.split(' ').map(shorten).collect::<Vec<_>>().join(" ")
}
