//! What kind of file an item is, and which part it belongs to.

use std::fmt;

use crate::{Column, Dataset, ItemId, Selection, schema};

/// With less source than this, in share and in number, a repository is about its other files.
const MIN_SOURCE_SHARE: f64 = 0.1;
const MIN_SOURCE_ITEMS: usize = 30;

/// What a file is for, as the `role` column says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The code of the product.
    Source,
    /// A test or benchmark, or code that serves them.
    Test,
    /// An input or expected result of a test.
    Fixture,
    /// Code that shows how to use the product.
    Example,
    /// Documentation, and the code of its site.
    Doc,
    /// A manifest, or a rule or script that builds, checks or ships the product.
    Build,
    /// A style sheet, or the markup of a user interface.
    Style,
    /// Any other file, such as a configuration.
    Data,
}

impl Role {
    /// All roles, the source first.
    pub const ALL: &[Self] = &[
        Self::Source,
        Self::Test,
        Self::Fixture,
        Self::Example,
        Self::Doc,
        Self::Build,
        Self::Style,
        Self::Data,
    ];

    /// The role as the `role` column spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Test => "test",
            Self::Fixture => "fixture",
            Self::Example => "example",
            Self::Doc => "doc",
            Self::Build => "build",
            Self::Style => "style",
            Self::Data => "data",
        }
    }

    /// The role of this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.name() == name)
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}

impl Dataset {
    /// The item's role. `None` for a table, and for a map that was saved without roles.
    pub fn role(&self, item: ItemId) -> Option<Role> {
        Role::from_name(self.roles()?.text(item)?)
    }

    fn roles(&self) -> Option<&Column> {
        // A table's own `role` column is about something else, such as people's jobs.
        self.items().column(schema::LANGUAGE).and(self.items().column(schema::ROLE))
    }

    /// The items of the part with this name, in any letter case.
    pub fn select_part(&self, name: &str) -> Selection {
        let Some(parts) = self.items().column(schema::PART) else { return Selection::new() };
        let name = name.to_lowercase();
        let wanted: Vec<bool> =
            parts.categories().iter().map(|part| part.to_lowercase() == name).collect();
        self.items()
            .ids()
            .filter(|&item| parts.category(item).is_some_and(|part| wanted[part]))
            .collect()
    }

    /// The items that the dataset is about, which lead its pictures and lists: the source files, or
    /// all items if it has no roles or next to no source, as a book or a set of charts has.
    pub fn product(&self) -> Selection {
        let roles = self.roles();
        let role = |item| Role::from_name(roles?.text(item)?);
        let is_source = |&item: &ItemId| role(item).is_none_or(|role| role == Role::Source);
        let source: Selection = self.items().ids().filter(is_source).collect();
        let is_enough = source.len() >= MIN_SOURCE_ITEMS
            || source.len() as f64 >= MIN_SOURCE_SHARE * self.len() as f64;
        if is_enough { source } else { Selection::all(self.len()) }
    }
}
