//! Line coverage, from the reports of test runs.

mod go;
mod lcov;
mod xml;

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use sylva_dataset::{Column, Dataset, ItemId, schema};

use crate::decode::decode;
use crate::{Error, Result, Unit};

const MAX_BYTES: u64 = 1 << 30;
const GZIP: &[u8] = b"\x1f\x8b";

#[derive(Clone, Copy)]
pub(super) enum Format {
    Lcov,
    Go,
    /// JaCoCo's, Cobertura's or Clover's.
    Xml,
}

impl Format {
    /// The format of a report that starts with these bytes, plain or gzipped.
    pub fn of(head: &[u8]) -> Option<Self> {
        let mut bytes = Vec::new();
        // A compressed head breaks off with an error, but what came before is kept.
        let _ = unpacked(head, io::empty()).read_to_end(&mut bytes);
        let head = decode(&bytes)?;
        let tests = [
            (Self::Xml, xml::starts(&head)),
            (Self::Go, go::starts(&head)),
            (Self::Lcov, lcov::starts(&head)),
        ];
        tests.into_iter().find_map(|(format, fits)| fits.then_some(format))
    }
}

/// The coverage of each source file, with the records of all tests put together.
#[derive(Default)]
pub(super) struct Report {
    pub files: BTreeMap<String, Coverage>,
    /// The folders that the paths start at, if the report names any.
    pub sources: Vec<String>,
    is_cut_short: bool,
}

#[derive(Clone, Default)]
pub(super) struct Coverage {
    /// Whether each executable line ran.
    lines: BTreeMap<u64, bool>,
    /// The totals, for reports that list no lines.
    hit: Option<u64>,
    found: Option<u64>,
}

impl Report {
    /// Reads a file in two parts, which `path` names in messages.
    pub fn read(
        format: Format,
        head: &[u8],
        rest: impl Read,
        path: &Path,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = unpacked(head, rest).take(MAX_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(|cause| Error::io(path, cause))? as u64 > MAX_BYTES {
            return Err(Error::content(path, "a coverage report may take at most 1 GiB"));
        }
        let parse = match format {
            Format::Lcov => lcov::parse,
            Format::Go => go::parse,
            Format::Xml => xml::parse,
        };
        let report = parse(&decode(&bytes).unwrap_or_default())
            .map_err(|cause| Error::content(path, format!("{cause}; write the report again")))?;
        if report.is_cut_short {
            let path = path.display();
            warnings.push(format!("{path}: the last record has no end; it may be cut short"));
        }
        Ok(report)
    }
}

fn unpacked<'a>(head: &'a [u8], rest: impl Read + 'a) -> Box<dyn Read + 'a> {
    let content = head.chain(rest);
    if head.starts_with(GZIP) { Box::new(MultiGzDecoder::new(content)) } else { Box::new(content) }
}

impl Coverage {
    fn add(&mut self, line: u64, ran: bool) {
        *self.lines.entry(line).or_default() |= ran;
    }

    /// A line has run if it has in either.
    pub fn merge(&mut self, other: &Self) {
        other.lines.iter().for_each(|(&line, &ran)| self.add(line, ran));
        (self.hit, self.found) = (self.hit.max(other.hit), self.found.max(other.found));
    }

    /// Whether both list the same lines, as two records of one file do.
    pub fn is_like(&self, other: &Self) -> bool {
        !self.lines.is_empty() && self.lines.keys().eq(other.lines.keys())
    }

    pub fn last_line(&self) -> Option<u64> {
        self.lines.last_key_value().map(|(&line, _)| line)
    }

    /// The lines that ran and those that could, in the whole file or from a first line on.
    fn counts(&self, span: Option<(u64, u64)>) -> Option<(u64, u64)> {
        if self.lines.is_empty() {
            return self.hit.zip(self.found).filter(|(hit, all)| hit <= all && span.is_none());
        }
        let (first, length) = span.unwrap_or((0, u64::MAX));
        let lines = self.lines.range(first..first.saturating_add(length));
        Some(lines.fold((0, 0), |(hit, all), (_, &ran)| (hit + u64::from(ran), all + 1)))
    }
}

/// The columns of coverage, given that of each item's file.
pub(super) fn columns<'a>(
    dataset: &Dataset,
    of_file: impl Fn(ItemId) -> Option<&'a Coverage>,
) -> Vec<Column> {
    let is_part = dataset.unit().parse().is_ok_and(Unit::is_within_file);
    let counts = |item: ItemId| {
        let number = |name| Some(dataset.items().column(name)?.number(item)? as u64);
        of_file(item)?.counts(number(schema::LINE).zip(number(schema::LINES)).filter(|_| is_part))
    };
    let counts: Vec<_> = dataset.items().ids().map(counts).collect();
    let column = |name, value: fn(f64, f64) -> f64| {
        let values = counts.iter().map(|c| c.map(|(hit, all)| value(hit as f64, all as f64)));
        Column::from_numbers(name, values)
    };
    vec![
        column(schema::COVERAGE, |hit, all| hit / all),
        column(schema::COVERED_LINES, |hit, _| hit),
        column(schema::UNCOVERED_LINES, |hit, all| all - hit),
    ]
}
