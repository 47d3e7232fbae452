//! The definitions in each file.

use super::{Packed, PackedRows};
use crate::ItemId;
use crate::gather::{Section, Source};

/// What a symbol defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A function or method.
    Function,
    /// A class, struct, interface, trait, enum or the like.
    Type,
    /// Anything else with a name, such as a constant.
    Other,
}

/// The kinds, by their codes in a map.
const KINDS: [SymbolKind; 3] = [SymbolKind::Function, SymbolKind::Type, SymbolKind::Other];

/// A definition in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// Its own name, without its owner's.
    pub name: &'a str,
    /// The name of the type that it belongs to.
    pub owner: Option<&'a str>,
    /// What it defines.
    pub kind: SymbolKind,
    /// Its first line, counted from 1.
    pub line: u32,
    /// Its last line.
    pub end_line: u32,
    /// The cyclomatic complexity of a function.
    pub complexity: Option<u32>,
}

impl<'a> Symbol<'a> {
    /// A symbol from `line` to `end_line`; set the other fields as they are known.
    pub fn new(name: &'a str, kind: SymbolKind, line: u32, end_line: u32) -> Self {
        Self { name, owner: None, kind, line, end_line, complexity: None }
    }

    /// `Owner.name`, or the name alone.
    pub fn qualified_name(&self) -> String {
        self.owner.map_or_else(|| self.name.into(), |owner| format!("{owner}.{}", self.name))
    }
}

/// A symbol in a map: its lines since the one before and beyond its first, its kind, its complexity
/// or 0, its owner unless that is the one before's, and its name.
type Record<'a> = (u32, u32, u8, u32, Option<&'a [u8]>, &'a [u8]);

/// The definitions in each item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbols(PackedRows);

impl Symbols {
    /// Builds from a list of symbols for each item.
    pub fn new<'a>(rows: impl IntoIterator<Item = Vec<Symbol<'a>>>) -> Self {
        Self(PackedRows::new(rows.into_iter().map(pack)))
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.0.len()
    }

    /// An item's symbols, by their first lines; of two on one line, the outer comes first.
    pub fn of(&self, item: ItemId) -> impl Iterator<Item = Symbol<'_>> {
        let (mut rest, mut line, mut owner) = (self.0.row(item.index()), 0u32, "");
        std::iter::from_fn(move || {
            let ((step, length, kind, complexity, new_owner, name), after): (Record, _) =
                postcard::take_from_bytes(rest).ok()?;
            (rest, line) = (after, line.saturating_add(step));
            owner = new_owner.map_or(Ok(owner), str::from_utf8).ok()?;
            Some(Symbol {
                name: str::from_utf8(name).ok()?,
                owner: Some(owner).filter(|owner| !owner.is_empty()),
                kind: KINDS.get(usize::from(kind)).copied().unwrap_or(SymbolKind::Other),
                line,
                end_line: line.saturating_add(length),
                complexity: Some(complexity).filter(|&complexity| complexity > 0),
            })
        })
    }

    /// The innermost symbol of an item that spans a line.
    pub fn at(&self, item: ItemId, line: u32) -> Option<Symbol<'_>> {
        let started = self.of(item).take_while(|symbol| symbol.line <= line);
        started.filter(|symbol| line <= symbol.end_line).last()
    }
}

fn pack(mut symbols: Vec<Symbol>) -> Vec<u8> {
    symbols.sort_by_key(|symbol| (symbol.line, std::cmp::Reverse(symbol.end_line)));
    let (mut bytes, mut line, mut owner) = (Vec::new(), 0, None);
    for symbol in symbols {
        let record: Record = (
            symbol.line - line,
            symbol.end_line.saturating_sub(symbol.line),
            KINDS.iter().take_while(|&&kind| kind != symbol.kind).count() as u8,
            symbol.complexity.unwrap_or(0),
            (symbol.owner != owner).then(|| symbol.owner.unwrap_or_default().as_bytes()),
            symbol.name.as_bytes(),
        );
        bytes = postcard::to_extend(&record, bytes).expect("plain data can be serialized");
        (line, owner) = (symbol.line, symbol.owner);
    }
    bytes
}

impl Packed for Symbols {
    fn rows(&self) -> &PackedRows {
        &self.0
    }

    fn from_bytes(bytes: Vec<u8>, items: usize) -> Option<Self> {
        PackedRows::from_bytes(bytes, items).map(Self)
    }
}

impl Section for Symbols {
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        PackedRows::gather(inputs, sources).map(Self)
    }
}
