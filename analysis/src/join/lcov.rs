//! Line coverage from an LCOV tracefile.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use sylva_dataset::{Column, Dataset, ItemId, schema};

use crate::decode::decode;
use crate::{Error, Result, Unit};

const MAX_BYTES: u64 = 1 << 30;
const GZIP: &[u8] = b"\x1f\x8b";

/// The coverage of each source file, with the records of all tests put together.
pub(super) struct Report(BTreeMap<String, Coverage>);

#[derive(Default)]
struct Coverage {
    /// Whether each executable line ran.
    lines: BTreeMap<u64, bool>,
    /// The `LH` and `LF` totals, for reports that list no lines.
    hit: Option<u64>,
    found: Option<u64>,
}

impl Report {
    /// Whether a file that starts with these bytes is a tracefile, plain or gzipped.
    pub fn starts_with(head: &[u8]) -> bool {
        let mut bytes = Vec::new();
        // A compressed head breaks off with an error, but what came before is kept.
        let _ = unpacked(head, io::empty()).read_to_end(&mut bytes);
        decode(&bytes).is_some_and(|head| head.lines().any(|line| line.starts_with("SF:")))
    }

    /// Reads a file in two parts, which `path` names in messages.
    pub fn read(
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
        let text = decode(&bytes).unwrap_or_default();
        if text.rfind("end_of_record") < text.rfind("\nSF:").or(Some(0)) {
            let path = path.display();
            warnings.push(format!("{path}: the last record has no end; it may be cut short"));
        }
        Self::parse(&text).map_err(|cause| Error::content(path, cause))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let mut files: BTreeMap<String, Coverage> = BTreeMap::new();
        let mut current = None;
        for (number, line) in (1..).zip(text.lines()) {
            match (line.trim().split_once(':'), &mut current) {
                (Some(("SF", path)), _) => current = Some(files.entry(path.into()).or_default()),
                (Some((tag @ ("DA" | "LH" | "LF"), fields)), Some(coverage)) => {
                    let malformed = || format!("line {number} is not a valid {tag} record");
                    coverage.add(tag, fields).ok_or_else(malformed)?;
                }
                _ => {}
            }
        }
        Ok(Self(files))
    }

    pub fn paths(&self) -> Vec<&str> {
        self.0.keys().map(String::as_str).collect()
    }

    /// `rows` holds each item's place in [`paths`](Self::paths).
    pub fn columns(&self, dataset: &Dataset, rows: &[Option<usize>]) -> Vec<Column> {
        let files: Vec<&Coverage> = self.0.values().collect();
        let is_part = dataset.unit().parse().is_ok_and(Unit::is_within_file);
        let counts = |(item, row): (ItemId, &Option<usize>)| {
            let number = |name| Some(dataset.items().column(name)?.number(item)? as u64);
            let span = number(schema::LINE).zip(number(schema::LINES)).filter(|_| is_part);
            files[(*row)?].counts(span)
        };
        let counts: Vec<_> = dataset.items().ids().zip(rows).map(counts).collect();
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
}

fn unpacked<'a>(head: &'a [u8], rest: impl Read + 'a) -> Box<dyn Read + 'a> {
    let content = head.chain(rest);
    if head.starts_with(GZIP) { Box::new(MultiGzDecoder::new(content)) } else { Box::new(content) }
}

impl Coverage {
    fn add(&mut self, tag: &str, fields: &str) -> Option<()> {
        let mut fields = fields.split(',').map(str::trim);
        let first = fields.next()?.parse().ok()?;
        match tag {
            "LH" => self.hit = self.hit.max(Some(first)),
            "LF" => self.found = self.found.max(Some(first)),
            _ => *self.lines.entry(first).or_default() |= fields.next()?.parse::<f64>().ok()? > 0.0,
        }
        Some(())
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
