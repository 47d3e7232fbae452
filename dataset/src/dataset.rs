//! Items, and everything known of them.

use crate::error::{check_index, check_length};
use crate::search::{Identifiers, Passages, Symbols};
use crate::{
    Authorship, Column, CommitLog, Edge, Error, ItemId, Revision, Selection, Table, Topics, Words,
};

/// Columns that name an item, in order of preference.
const KEY_COLUMNS: [&str; 6] = ["path", "id", "name", "file", "label", "title"];

/// Something that was left out of a dataset, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// Its path in the source.
    pub path: String,
    /// Why it was left out.
    pub reason: String,
}

impl Skipped {
    /// A path with the reason for leaving it out.
    pub fn new(path: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { path: path.into(), reason: reason.into() }
    }
}

/// A source that items came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The value that its items have in the `project` column.
    pub project: String,
    /// What its items' keys start with, to tell several sources apart; empty for a single source.
    pub key_prefix: String,
    /// Where the source lies inside its repository, with a final `/`; empty for the top.
    pub subfolder: String,
    /// The commit that was read.
    pub commit: Option<String>,
    /// That commit's time in seconds since 1970.
    pub time: Option<i64>,
    /// The repository's web address, without credentials.
    pub web_url: Option<String>,
}

/// A table of items, with whatever else is known of them. Every part has one entry for each item.
#[derive(Clone, Debug, PartialEq)]
pub struct Dataset {
    name: String,
    unit: String,
    items: Table,
    key_column: usize,
    edges: Vec<Edge>,
    words: Option<Words>,
    message_words: Option<Words>,
    symbols: Option<Symbols>,
    passages: Option<Passages>,
    identifiers: Option<Identifiers>,
    topics: Option<Topics>,
    authorship: Option<Authorship>,
    pub(crate) commit_log: Option<CommitLog>,
    revisions: Vec<Revision>,
    skipped: Vec<Skipped>,
    origins: Vec<Origin>,
}

impl Dataset {
    /// A dataset of the table's rows.
    ///
    /// Items are named by a text column called `path`, `id`, `name`, `file`, `label` or `title`, else by
    /// the first text column whose values all differ, else by an added column `row` that counts from 1.
    pub fn new(name: impl Into<String>, mut items: Table) -> Self {
        let key_column = find_key_column(&items).unwrap_or_else(|| add_row_numbers(&mut items));
        Self::keyed_by(name, items, key_column)
    }

    /// A dataset whose items are named by the text column `key`. Fails if there is no such column.
    pub fn with_key(name: impl Into<String>, items: Table, key: &str) -> Result<Self, Error> {
        let key = items.require(key)?.name();
        let key_column = items.columns().iter().take_while(|column| column.name() != key).count();
        Ok(Self::keyed_by(name, items, key_column))
    }

    fn keyed_by(name: impl Into<String>, items: Table, key_column: usize) -> Self {
        Self {
            name: name.into(),
            unit: "item".into(),
            items,
            key_column,
            edges: Vec::new(),
            words: None,
            message_words: None,
            symbols: None,
            passages: None,
            identifiers: None,
            topics: None,
            authorship: None,
            commit_log: None,
            revisions: Vec::new(),
            skipped: Vec::new(),
            origins: Vec::new(),
        }
    }

    /// The name, which titles pictures.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Sets the name.
    pub fn set_name(&mut self, name: impl Into<String>) {
        self.name = name.into();
    }

    /// What one item is, as a singular noun: `file`, `class`, `function`, `project`, or by default `item`.
    pub fn unit(&self) -> &str {
        &self.unit
    }

    /// Sets what one item is.
    pub fn set_unit(&mut self, unit: impl Into<String>) {
        self.unit = unit.into();
    }

    /// The items. With revisions, it holds every item of any of them, each in its last known state.
    pub fn items(&self) -> &Table {
        &self.items
    }

    /// Adds or replaces a column. Fails if its length differs.
    pub fn set_column(&mut self, column: Column) -> Result<(), Error> {
        self.items.set_column(column)
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The column that names the items.
    pub fn key_column(&self) -> &Column {
        &self.items.columns()[self.key_column]
    }

    /// The item's name, such as its path; empty if unknown.
    pub fn key(&self, item: ItemId) -> &str {
        self.key_column().text(item).unwrap_or_default()
    }

    /// The item with this key, or all items in this folder. The empty path selects everything.
    pub fn select_path(&self, path: &str) -> Selection {
        let path = path.strip_prefix("./").unwrap_or(path).trim_end_matches('/');
        if path.is_empty() || path == "." {
            return Selection::all(self.len());
        }
        let inside = |key: &str| {
            key.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        };
        self.items.ids().filter(|&item| inside(self.key(item))).collect()
    }

    /// The items whose dominant topic this is.
    pub fn select_topic(&self, topic: usize) -> Selection {
        let Some(topics) = &self.topics else { return Selection::new() };
        self.items.ids().filter(|&item| topics.dominant(item) == Some(topic)).collect()
    }

    /// The items that use this word of the vocabulary.
    pub fn select_word(&self, word: &str) -> Selection {
        let found = self.words.as_ref().and_then(|words| Some((words, words.index_of(word)?)));
        let Some((words, word)) = found else { return Selection::new() };
        self.items.ids().filter(|&item| words.count(item, word) > 0).collect()
    }

    /// The items that this person has changed.
    pub fn select_author(&self, name: &str) -> Selection {
        let Some(people) = &self.authorship else { return Selection::new() };
        let wrote = |item| {
            people
                .contributions(item)
                .iter()
                .any(|work| people.authors()[work.author as usize] == name)
        };
        self.items.ids().filter(|&item| wrote(item)).collect()
    }

    /// The relations between items.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Adds relations. Fails, adding none, if one ends at an item that does not exist.
    pub fn add_edges(&mut self, edges: Vec<Edge>) -> Result<(), Error> {
        for edge in &edges {
            check_index("an edge", edge.source.max(edge.target).index(), self.len())?;
        }
        self.edges.extend(edges);
        Ok(())
    }

    /// The words in the items.
    pub fn words(&self) -> Option<&Words> {
        self.words.as_ref()
    }

    /// Sets the words in the items, and drops the passages, which refer to the old ones. Fails if
    /// they are for another number of items.
    pub fn set_words(&mut self, words: Words) -> Result<(), Error> {
        check_length("the word counts", self.len(), words.item_count())?;
        self.words = Some(words);
        self.passages = None;
        Ok(())
    }

    /// The words of the commit messages that changed each item.
    pub fn message_words(&self) -> Option<&Words> {
        self.message_words.as_ref()
    }

    /// Sets the words of commit messages. Fails if they are for another number of items.
    pub fn set_message_words(&mut self, words: Words) -> Result<(), Error> {
        check_length("the commit message words", self.len(), words.item_count())?;
        self.message_words = Some(words);
        Ok(())
    }

    /// The definitions in each file.
    pub fn symbols(&self) -> Option<&Symbols> {
        self.symbols.as_ref()
    }

    /// Sets the symbols. Fails if they are for another number of items.
    pub fn set_symbols(&mut self, symbols: Symbols) -> Result<(), Error> {
        check_length("the symbols", self.len(), symbols.item_count())?;
        self.symbols = Some(symbols);
        Ok(())
    }

    /// Which of each file's [`words`](Self::words) stand together, and on which lines.
    pub fn passages(&self) -> Option<&Passages> {
        self.passages.as_ref()
    }

    /// Sets the passages, after the words. Fails if they are for another number of items.
    pub fn set_passages(&mut self, passages: Passages) -> Result<(), Error> {
        check_length("the passages", self.len(), passages.item_count())?;
        self.passages = Some(passages);
        Ok(())
    }

    /// The items that use each whole identifier.
    pub fn identifiers(&self) -> Option<&Identifiers> {
        self.identifiers.as_ref()
    }

    /// Sets the identifiers. Fails if they are for another number of items.
    pub fn set_identifiers(&mut self, identifiers: Identifiers) -> Result<(), Error> {
        check_length("the identifiers", self.len(), identifiers.item_count())?;
        self.identifiers = Some(identifiers);
        Ok(())
    }

    /// The topic model.
    pub fn topics(&self) -> Option<&Topics> {
        self.topics.as_ref()
    }

    /// Sets the topic model. Fails if it is for another number of items.
    pub fn set_topics(&mut self, topics: Topics) -> Result<(), Error> {
        check_length("the topic mixtures", self.len(), topics.item_count())?;
        self.topics = Some(topics);
        Ok(())
    }

    /// Renames a topic, in the `topic_label` columns too. Fails if there is no such topic.
    pub fn rename_topic(&mut self, topic: usize, label: &str) -> Result<(), Error> {
        check_index(
            "the topic to rename",
            topic,
            self.topics.as_ref().map_or(0, |model| model.topics().len()),
        )?;
        let Some(model) = &mut self.topics else { return Ok(()) };
        let old_label = model.topics()[topic].label.clone();
        model.rename(topic, label);
        for table in self.tables_mut() {
            if let Some(old) = table.column("topic_label") {
                let labels = table.ids().map(|item| {
                    old.text(item).map(|text| if text == old_label { label } else { text })
                });
                table.set_column(Column::from_texts(old.name(), labels))?;
            }
        }
        Ok(())
    }

    /// The items' table, and that of each revision.
    pub(crate) fn tables_mut(&mut self) -> impl Iterator<Item = &mut Table> {
        std::iter::once(&mut self.items)
            .chain(self.revisions.iter_mut().map(|state| &mut state.items))
    }

    pub(crate) fn drop_message_words(&mut self) {
        self.message_words = None;
    }

    /// Who worked on the items.
    pub fn authorship(&self) -> Option<&Authorship> {
        self.authorship.as_ref()
    }

    /// Sets who worked on the items. Fails if it is for another number of items.
    pub fn set_authorship(&mut self, authorship: Authorship) -> Result<(), Error> {
        check_length("the authorship", self.len(), authorship.item_count())?;
        self.authorship = Some(authorship);
        Ok(())
    }

    /// The commits that changed the items.
    pub fn commit_log(&self) -> Option<&CommitLog> {
        self.commit_log.as_ref()
    }

    /// Sets the commits. Fails if one changes an item that does not exist.
    pub fn set_commit_log(&mut self, log: CommitLog) -> Result<(), Error> {
        for edit in log.commits().iter().flat_map(|commit| &commit.edits) {
            check_index("a commit", edit.item.index(), self.len())?;
        }
        self.commit_log = Some(log);
        Ok(())
    }

    /// The states through time, oldest first. Empty for a dataset of one moment.
    pub fn revisions(&self) -> &[Revision] {
        &self.revisions
    }

    /// Sets the states through time, oldest first. Fails if one has another number of rows.
    pub fn set_revisions(&mut self, revisions: Vec<Revision>) -> Result<(), Error> {
        for revision in &revisions {
            let part = format!("revision {:?}", revision.name);
            check_length(&part, self.len(), revision.items.len())?;
            revision
                .present
                .iter()
                .last()
                .map_or(Ok(()), |last| check_index(&part, last.index(), self.len()))?;
        }
        self.revisions = revisions;
        Ok(())
    }

    /// What was left out, with the reasons.
    pub fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    /// Sets what was left out.
    pub fn set_skipped(&mut self, skipped: Vec<Skipped>) {
        self.skipped = skipped;
    }

    /// The sources that the items came from.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// Sets the sources that the items came from.
    pub fn set_origins(&mut self, origins: Vec<Origin>) {
        self.origins = origins;
    }
}

fn find_key_column(items: &Table) -> Option<usize> {
    let named =
        KEY_COLUMNS.iter().filter_map(|name| items.column(name)).find(|column| column.is_text());
    let distinct = || {
        items
            .columns()
            .iter()
            .find(|column| column.is_text() && column.categories().len() == items.len())
    };
    let key = named.or_else(distinct)?;
    items.columns().iter().position(|column| column.name() == key.name())
}

fn add_row_numbers(items: &mut Table) -> usize {
    let mut name = String::from("row");
    while items.column(&name).is_some() {
        name.push('_');
    }
    let numbers = Column::from_texts(name, (1..=items.len()).map(|row| Some(row.to_string())));
    items.set_column(numbers).expect("there is one number a row");
    items.columns().len() - 1
}
