//! Takes people's names out of a dataset.

use std::collections::HashMap;

use crate::name_words::NameWords;
use crate::{
    Authorship, Column, CommitLog, Dataset, Identifiers, Person, Symbol, Symbols, Table, schema,
};

/// Columns that hold a person's name.
const NAME_COLUMNS: [&str; 6] = [
    schema::MAIN_AUTHOR,
    schema::MAIN_AUTHOR_LABEL,
    "last_author",
    "author",
    "owner",
    "author_names",
];

impl Dataset {
    /// Calls people `Author 1`, `Author 2` and so on, in the authorship and in the columns
    /// `main_author`, `main_author_label`, `last_author`, `author`, `owner` and `author_names` of every
    /// revision.
    ///
    /// The words of commit messages, which often thank or quote people, are dropped. So are their
    /// names among the words of items and topics, and the symbols that hold one, unless a path has the same word.
    pub fn anonymize(&mut self) {
        let mut aliases = Aliases::default();
        if let Some(people) = self.authorship() {
            let work: Vec<_> =
                self.items().ids().map(|item| people.contributions(item).to_vec()).collect();
            // Numbering by commits tells less than the order of the list, which may be alphabetical.
            let mut ranked: Vec<(u64, &String)> =
                people.authors().iter().map(|name| (0, name)).collect();
            work.iter()
                .flatten()
                .for_each(|share| ranked[share.author as usize].0 += u64::from(share.commits));
            ranked.sort_by_key(|&(commits, _)| std::cmp::Reverse(commits));
            ranked.iter().for_each(|(_, name)| drop(aliases.of(name)));
            let names = people.authors().iter().map(|name| aliases.of(name)).collect();
            Authorship::new(names, work)
                .and_then(|people| self.set_authorship(people))
                .expect("only names change");
        }
        for person in self.commit_log.iter_mut().flat_map(CommitLog::people_mut) {
            person.name = aliases.of(&person.name);
        }
        self.drop_message_words();
        self.tables_mut().for_each(|table| aliases.replace_in(table));
        let paths = self.key_column().categories().iter().map(String::as_str);
        let names = NameWords::new(aliases.0.keys().map(String::as_str), paths);
        if !names.is_empty() {
            self.drop_names(&names);
        }
    }

    fn drop_names(&mut self, names: &NameWords) {
        self.retain_words(&|word| !names.are_in(word), |_, label| !names.are_in(label));
        if let Some(symbols) = self.symbols() {
            let is_kept = |symbol: &Symbol| !names.are_in_identifier(&symbol.qualified_name());
            let rows = self.items().ids().map(|item| symbols.of(item).filter(is_kept).collect());
            self.set_symbols(Symbols::new(rows)).expect("each item has a row");
        }
        // A name could be tried against their hashes.
        if self.identifiers().is_some() {
            self.set_identifiers(Identifiers::new(vec![[]; self.len()]))
                .expect("each item has a row");
        }
        let parts = self
            .items()
            .column(schema::PART)
            .map_or(Vec::new(), |parts| parts.categories().to_vec());
        for table in self.tables_mut() {
            let Some(old) = table
                .column(schema::PART)
                .filter(|old| old.categories().iter().any(|part| names.are_in(part)))
            else {
                continue;
            };
            let number = |part: &str| parts.iter().take_while(|other| *other != part).count() + 1;
            let rename = |part: &str| {
                if names.are_in(part) { format!("Part {}", number(part)) } else { part.to_owned() }
            };
            let renamed =
                Column::from_texts(old.name(), table.ids().map(|item| old.text(item).map(rename)));
            table.set_column(renamed).expect("there is a name for each row");
        }
    }
}

#[derive(Default)]
struct Aliases(HashMap<String, usize>);

impl Aliases {
    fn of(&mut self, name: &str) -> String {
        if let Some(plain) = name.strip_suffix(Person::DEPARTED_MARK) {
            return self.of(plain) + Person::DEPARTED_MARK;
        }
        let next = self.0.len() + 1;
        format!("Author {}", self.0.entry(name.to_owned()).or_insert(next))
    }

    fn replace_in(&mut self, table: &mut Table) {
        for name in NAME_COLUMNS {
            if let Some(names) = table.column(name).filter(|column| column.is_text()) {
                let aliases = table.ids().map(|item| names.text(item).map(|name| self.of(name)));
                table
                    .set_column(Column::from_texts(names.name(), aliases))
                    .expect("there is an alias for each row");
            }
        }
    }
}
