//! New datasets from the rows of others.

mod commit_log;
mod sections;
mod tables;

use rustc_hash::FxHashMap;
pub(crate) use sections::Section;
pub(crate) use tables::Stack;

use crate::{Dataset, Edge, Error, ItemId, Revision, Table, schema};

/// Where a row comes from: the index of one of several inputs, and an item of that input.
pub(crate) type Source = Option<(usize, ItemId)>;

impl Dataset {
    /// A dataset of the given items, in that order, with all that is known of them. `None` gives a
    /// row of unknown values.
    ///
    /// An edge is kept if both its ends are; where an item is given twice, it goes to the first.
    pub fn gather(&self, items: impl IntoIterator<Item = Option<ItemId>>) -> Self {
        let items: Vec<_> = items.into_iter().collect();
        let sources: Vec<Source> = items.iter().map(|item| item.map(|item| (0, item))).collect();
        let revision = |old: &Revision| {
            let rows = (0..).map(ItemId::new).zip(&items);
            let present = rows.filter(|(_, item)| item.is_some_and(|i| old.present.contains(i)));
            Revision {
                name: old.name.clone(),
                time: old.time,
                commit: old.commit.clone(),
                present: present.map(|(row, _)| row).collect(),
                items: old.items.gather(&items),
            }
        };
        let mut gathered = assemble(&[self], self.items().gather(&items), &sources)
            .expect("every section has a row for each source");
        let revisions = self.revisions().iter().map(revision).collect();
        gathered.set_revisions(revisions).expect("every revision has a row for each item");
        gathered
    }

    /// The rows of this dataset and then those of `others`, over the union of their columns, words
    /// and people. It has this dataset's name and key, and no revisions.
    ///
    /// A column that holds text in one and numbers in another becomes text. Topics are kept if
    /// all that have any have the same.
    pub fn concatenate<'a>(
        &'a self,
        others: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self, Error> {
        let inputs: Vec<&Self> = std::iter::once(self).chain(others).collect();
        let rows = |(index, input): (usize, &&Self)| {
            input.items().ids().map(move |item| Some((index, item)))
        };
        let sources: Vec<Source> = inputs.iter().enumerate().flat_map(rows).collect();
        let tables: Vec<&Table> = inputs.iter().map(|input| input.items()).collect();
        let stacks = Stack::all(&tables, 0..tables.len());
        let items = Table::from_columns(stacks.iter().map(|stack| stack.gather(&sources)))?;
        assemble(&inputs, items, &sources)
    }

    /// A copy in which each item that `newer` has too takes its words, passages, symbols,
    /// identifiers, `bytes` and `lines` from there. All else stays as it is.
    #[must_use]
    pub fn with_text_of(&self, newer: &Self) -> Self {
        let rows: FxHashMap<&str, ItemId> =
            newer.items().ids().map(|item| (newer.key(item), item)).collect();
        let source = |item| Some(rows.get(self.key(item)).map_or((0, item), |&new| (1, new)));
        let sources: Vec<Source> = self.items().ids().map(source).collect();
        let mut updated = self.clone();
        set_text(&mut updated, &[self, newer], &sources).expect("there is a source for each item");
        let tables = [self.items(), newer.items()];
        for stack in Stack::all(&tables, 0..tables.len()) {
            if [schema::BYTES, schema::LINES].contains(&stack.name()) {
                updated.set_column(stack.gather(&sources)).expect("there is a cell for each item");
            }
        }
        updated
    }
}

impl Table {
    fn gather(&self, items: &[Option<ItemId>]) -> Self {
        let mut table = Self::new(items.len());
        for column in self.columns() {
            let cells = column.gather(items.iter().copied());
            table.set_column(cells).expect("there is a cell for each item");
        }
        table
    }
}

/// Gives `items`, whose rows are `sources`, everything else that the inputs know of them.
fn assemble(inputs: &[&Dataset], items: Table, sources: &[Source]) -> Result<Dataset, Error> {
    let first = inputs[0];
    let mut dataset = Dataset::with_key(first.name(), items, first.key_column().name())?;
    let mut units = inputs.iter().filter(|input| !input.is_empty()).map(|input| input.unit());
    let unit = units.next().unwrap_or(first.unit());
    if units.all(|other| other == unit) {
        dataset.set_unit(unit);
    }
    set_text(&mut dataset, inputs, sources)?;
    if let Some(words) = section(inputs, sources, Dataset::message_words) {
        dataset.set_message_words(words)?;
    }
    if let Some(people) = section(inputs, sources, Dataset::authorship) {
        dataset.set_authorship(people)?;
    }
    if let Some(topics) = section(inputs, sources, Dataset::topics) {
        dataset.set_topics(topics)?;
    }
    if let Some(log) = section(inputs, sources, Dataset::commit_log) {
        dataset.set_commit_log(log)?;
    }
    dataset.add_edges(edges(inputs, sources))?;
    dataset.set_skipped(inputs.iter().flat_map(|input| input.skipped()).cloned().collect());
    dataset.set_origins(inputs.iter().flat_map(|input| input.origins()).cloned().collect());
    Ok(dataset)
}

/// Sets all that comes from the items' text.
fn set_text(dataset: &mut Dataset, inputs: &[&Dataset], sources: &[Source]) -> Result<(), Error> {
    if let Some(words) = section(inputs, sources, Dataset::words) {
        dataset.set_words(words)?;
    }
    if let Some(passages) = section(inputs, sources, Dataset::passages) {
        dataset.set_passages(passages)?;
    }
    if let Some(symbols) = section(inputs, sources, Dataset::symbols) {
        dataset.set_symbols(symbols)?;
    }
    section(inputs, sources, Dataset::identifiers).map_or(Ok(()), |i| dataset.set_identifiers(i))
}

fn section<T: Section>(
    inputs: &[&Dataset],
    sources: &[Source],
    of: fn(&Dataset) -> Option<&T>,
) -> Option<T> {
    T::gather(&inputs.iter().map(|input| of(input)).collect::<Vec<_>>(), sources)
}

/// The edges between items that are among `sources`, by their new rows.
pub(crate) fn edges(inputs: &[&Dataset], sources: &[Source]) -> Vec<Edge> {
    let mut rows: Vec<_> = inputs.iter().map(|input| vec![None; input.len()]).collect();
    for (row, source) in sources.iter().enumerate() {
        if let Some(slot) = source.and_then(|(input, item)| rows[input].get_mut(item.index())) {
            slot.get_or_insert(ItemId::new(row));
        }
    }
    let moved = inputs.iter().zip(&rows).flat_map(|(input, rows)| {
        input.edges().iter().filter_map(|edge| {
            let (source, target) = (rows[edge.source.index()]?, rows[edge.target.index()]?);
            Some(Edge { source, target, ..edge.clone() })
        })
    });
    moved.collect()
}
