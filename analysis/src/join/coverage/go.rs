//! The profiles of `go test -coverprofile`: a line `FILE:LINE.COLUMN,LINE.COLUMN STATEMENTS COUNT`
//! for each block.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Report;

/// The most lines that all distinct blocks may span, since a short text can name any number.
const MAX_LINES: u64 = 20_000_000;

pub(super) fn starts(head: &str) -> bool {
    let mode = head.trim_start().lines().next().and_then(|line| line.strip_prefix("mode:"));
    mode.is_some_and(|mode| ["set", "count", "atomic"].contains(&mode.trim()))
}

pub(super) fn parse(text: &str) -> Result<Report, String> {
    // With -coverpkg, each package's tests list every block again.
    let mut blocks: BTreeMap<(&str, u64, u64), bool> = BTreeMap::new();
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if line.is_empty() || line.starts_with("mode:") {
            continue;
        }
        let (path, lines, statements, count) =
            block(line).ok_or_else(|| format!("line {number} is not a block of a Go profile"))?;
        if statements > 0 {
            *blocks.entry((path, *lines.start(), *lines.end())).or_default() |= count > 0;
        }
    }
    let spanned = blocks.keys().map(|(_, first, last)| (last - first).saturating_add(1));
    if spanned.fold(0, u64::saturating_add) > MAX_LINES {
        return Err("its blocks span more than 20 million lines".into());
    }
    let mut report = Report::default();
    for ((path, first, last), ran) in blocks {
        let coverage = report.files.entry(path.into()).or_default();
        (first..=last).for_each(|line| coverage.add(line, ran));
    }
    Ok(report)
}

fn block(line: &str) -> Option<(&str, RangeInclusive<u64>, u64, u64)> {
    let (path, rest) = line.rsplit_once(':')?;
    let numbers = rest.split(['.', ',', ' ', '\t']).filter(|field| !field.is_empty());
    let numbers: Vec<u64> = numbers.map(|field| field.parse().ok()).collect::<Option<_>>()?;
    let [first, _, last, _, statements, count] = numbers[..] else { return None };
    (first <= last).then_some((path, first..=last, statements, count))
}
