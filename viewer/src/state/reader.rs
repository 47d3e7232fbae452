//! The source pane, which follows the selected item.

use std::sync::Arc;

use sylva_dataset::ItemId;

use super::jobs::{Derived, Job, Same};
use super::scope::Scope;
use super::{Found, Listing, Project, Session, Span, Subject, syntax};

type Key = (Same<Project>, ItemId, Option<usize>);

#[derive(Default)]
pub struct Reader {
    /// `None` until the user has opened or closed it.
    choice: Option<bool>,
    is_open: bool,
    listing: Derived<Key, Arc<Listing>>,
    spans: Vec<Vec<Span>>,
    spans_job: Job<Vec<Vec<Span>>>,
    /// The line that was asked for, and whether the pane has gone to its place since.
    wanted: Option<u32>,
    is_aimed: bool,
    /// The current row.
    pub row: usize,
    /// Counts the times that the current row was to come into view.
    pub jumps: u64,
    /// Counts the listings that have come.
    pub listings: u64,
    /// The query's words in this file, in lower case.
    pub words: Vec<String>,
    /// The rows that have them, or in a diff the first row of each change.
    pub stops: Vec<usize>,
}

impl Reader {
    /// `None` until the first is read.
    pub fn listing(&self) -> Option<Result<&Listing, &str>> {
        Some(self.listing.latest()?.1.map(|listing| &**listing))
    }

    /// Empty until the colors are known.
    pub fn spans(&self, row: usize) -> &[Span] {
        self.spans.get(row).map_or(&[], Vec::as_slice)
    }

    pub(super) fn is_busy(&self) -> bool {
        self.listing.is_running() || self.spans_job.is_running()
    }

    pub(super) fn aim_at(&mut self, line: Option<u32>) {
        (self.wanted, self.is_aimed) = (line, false);
    }

    pub(super) fn show(&mut self, is_open: bool) {
        (self.choice, self.is_open, self.is_aimed) = (Some(is_open), is_open, false);
    }

    pub(super) fn skip(&mut self, forward: bool) {
        let next = match forward {
            true => self.stops.iter().find(|&&row| row > self.row).or(self.stops.first()),
            false => self.stops.iter().rfind(|&&row| row < self.row).or(self.stops.last()),
        };
        if let Some(&row) = next {
            (self.row, self.jumps) = (row, self.jumps + 1);
        }
    }
}

impl Session {
    /// The source pane, if it is open on an item.
    pub fn reader(&self) -> Option<&Reader> {
        (self.reader.is_open && self.readable().is_some()).then_some(&self.reader)
    }

    /// The selected item, if it has a source.
    pub fn readable(&self) -> Option<ItemId> {
        self.selected()?
            .item()
            .filter(|_| self.project.as_ref().is_some_and(|own| own.has_source_text()))
    }

    /// Someone who has closed the pane gets it back only by asking for it, or for a line.
    pub(super) fn read(&mut self, item: ItemId, line: Option<u32>) {
        // Going through a step's changes, one wants to see them all.
        match self.revision() {
            Some(_) => self.choose(Subject::Item(item)),
            None => self.reveal(Subject::Item(item)),
        }
        self.reader.is_open = line.is_some() || self.reader.choice.unwrap_or(true);
        self.reader.aim_at(line);
    }

    /// The pane's current line, or else the line at which it would open.
    pub(super) fn line_to_edit(&self) -> Option<u32> {
        match self.reader().filter(|reader| reader.is_aimed).and_then(Reader::listing) {
            Some(Ok(listing)) => {
                let (above, below) = listing.lines.split_at_checked(self.reader.row)?;
                below.iter().chain(above.iter().rev()).find_map(|line| line.new)
            }
            _ => self.line_of_interest(),
        }
    }

    fn line_of_interest(&self) -> Option<u32> {
        let found =
            self.match_of(self.readable()?).filter(|_| self.scope().is_some_and(Scope::is_newest));
        self.reader.wanted.or(found.and_then(Found::line))
    }

    pub(super) fn advance_reader(&mut self, scope: &Scope) {
        let Some(item) = self.readable().filter(|_| self.reader.is_open) else {
            let reader = &mut self.reader;
            (reader.listing, reader.spans, reader.spans_job) = Default::default();
            return;
        };
        let words = self.match_of(item).map(Found::words).unwrap_or_default();
        let (line, reader) = (self.line_of_interest(), &mut self.reader);
        let before = reader.listing.latest().map(|(key, _)| key.clone());
        let key = (Same(Arc::clone(&scope.project)), item, scope.revision);
        reader.listing.follow(key.clone(), &self.waker, |(project, item, revision)| {
            Listing::read(project, *item, *revision).map(Arc::new)
        });
        let Some((shown, Ok(listing))) = reader.listing.latest() else {
            return reader.stops.clear();
        };
        let is_new = before.as_ref() != Some(shown);
        if is_new {
            let own = Arc::clone(listing);
            reader.spans_job = Job::start(&self.waker, move || Ok(syntax::spans(&own)));
            reader.spans.clear();
            reader.listings += 1;
            // A file that was saved stays where it is being read.
            reader.is_aimed &= before.is_some_and(|(_, _, revision)| revision == shown.2);
            reader.row = reader.row.min(listing.lines.len().saturating_sub(1));
        }
        if let Some(spans) = reader.spans_job.take() {
            reader.spans = spans.unwrap_or_default();
        }
        if is_new || words != reader.words {
            (reader.stops, reader.words) = (stops(listing, &words), words);
        }
        if !reader.is_aimed && *shown == key {
            let start = if listing.start > 1 { listing.row_of(listing.start) } else { 0 };
            let change = reader.stops.iter().find(|&&row| listing.is_diff && row >= start);
            reader.row = line.map(|line| listing.row_of(line)).or(change.copied()).unwrap_or(start);
            (reader.is_aimed, reader.jumps) = (true, reader.jumps + 1);
        }
    }
}

fn stops(listing: &Listing, words: &[String]) -> Vec<usize> {
    let lines = &listing.lines;
    let is_stop = |&row: &usize| match listing.is_diff {
        true => lines[row].is_changed() && (row == 0 || !lines[row - 1].is_changed()),
        false => {
            !words.is_empty() && {
                let text = lines[row].text.to_ascii_lowercase();
                words.iter().any(|word| text.contains(word))
            }
        }
    };
    (0..lines.len()).filter(is_stop).collect()
}
