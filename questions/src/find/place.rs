//! The best place inside one item.

use sylva_dataset::{ItemId, Symbol, schema};

use super::formula;
use super::search::{Search, value_of, value_of_name};
use super::terms::keep_best;

/// Some lines of a file, and the symbol that they are or lie in.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub line: u32,
    pub end_line: u32,
    pub symbol: Option<Symbol<'a>>,
}

impl<'a> Search<'a> {
    /// Reads an item's symbols and passages, adds their signals, and gives its best place.
    pub fn look_inside(&mut self, item: ItemId) -> Option<Place<'a>> {
        let symbols = self.dataset.symbols().into_iter().flat_map(|symbols| symbols.of(item));
        let symbols: Vec<Symbol> = symbols.collect();
        let (mut signals, mut hits) = (self.signals[item.index()], Vec::new());
        let mut best: (f32, Option<Place>) = (0.0, None);
        let mut offer = |worth: f32, line, end_line, symbol| {
            if worth > best.0 {
                best = (worth, Some(Place { line, end_line, symbol }));
            }
        };

        // For each name of the query, its best definition here.
        let mut defined = vec![0.0f32; self.query.names.len()];
        let mut worths = Vec::with_capacity(symbols.len());
        for symbol in &symbols {
            let length = self.query.terms.in_name(symbol.name, &mut hits);
            let mut worth = value_of_name(&hits, length, &self.values);
            signals.symbol = signals.symbol.max(worth);
            if let Some((name, value)) = self.definition(symbol) {
                defined[name] = defined[name].max(value);
                worth += formula::DEFINITION_IN_FILE * value;
            }
            offer(worth, symbol.line, symbol.line, Some(*symbol));
            worths.push(worth);
        }
        signals.definitions = defined.iter().sum();

        let counts = self.words.counts(item);
        let spelling = |&place: &u32| self.spellings[counts.get(place as usize)?.0 as usize];
        for passage in self.dataset.passages().into_iter().flat_map(|passages| passages.of(item)) {
            hits.clear();
            hits.extend(passage.words.iter().filter_map(spelling));
            if hits.is_empty() {
                continue;
            }
            keep_best(&mut hits);
            let worth = formula::passage(value_of(&hits, &self.values), passage.words.len());
            signals.passage = signals.passage.max(worth);
            let owner = innermost(&symbols, passage.end_line);
            let head = owner.filter(|&owner| symbols[owner].line >= passage.line);
            let line = head.map_or(passage.line, |head| symbols[head].line);
            let worth = worth + head.map_or(0.0, |head| worths[head]);
            offer(worth, line, passage.end_line, owner.map(|owner| symbols[owner]));
        }
        self.signals[item.index()] = signals;
        self.given_place(item, &symbols).or(best.1)
    }

    /// The line of a stack frame, or that of an item which is itself a class or function.
    fn given_place(&self, item: ItemId, symbols: &[Symbol<'a>]) -> Option<Place<'a>> {
        let number = |name| Some(self.dataset.items().column(name)?.number(item)? as u32);
        if let Some(line) = number(schema::LINE).filter(|_| self.dataset.unit() != "item") {
            let end_line = line.saturating_add(number(schema::LINES)?.saturating_sub(1));
            return Some(Place { line, end_line, symbol: None });
        }
        let mentions = self.query.mentions.iter().filter(|mention| mention.item == item);
        let line = mentions.filter_map(|mention| mention.line).next()?;
        let symbol = innermost(symbols, line).map(|symbol| symbols[symbol]);
        (1..=number(schema::LINES)?).contains(&line).then_some(Place {
            line,
            end_line: line,
            symbol,
        })
    }
}

fn innermost(symbols: &[Symbol], line: u32) -> Option<usize> {
    let started = &symbols[..symbols.partition_point(|symbol| symbol.line <= line)];
    started.iter().rposition(|symbol| line <= symbol.end_line)
}
