//! LCOV tracefiles.

use super::{Coverage, Report};

pub(super) fn starts(head: &str) -> bool {
    head.lines().any(|line| line.trim_start().starts_with("SF:"))
}

pub(super) fn parse(text: &str) -> Result<Report, String> {
    let mut report = Report::default();
    let mut current = None;
    for (number, line) in (1..).zip(text.lines()) {
        match (line.trim().split_once(':'), &mut current) {
            (Some(("SF", path)), _) => current = Some(report.files.entry(path.into()).or_default()),
            (Some((tag @ ("DA" | "LH" | "LF"), fields)), Some(coverage)) => {
                let malformed = || format!("line {number} is not a valid {tag} record");
                add(coverage, tag, fields).ok_or_else(malformed)?;
            }
            _ => {}
        }
    }
    report.is_cut_short = text.rfind("end_of_record") < text.rfind("\nSF:").or(Some(0));
    Ok(report)
}

fn add(coverage: &mut Coverage, tag: &str, fields: &str) -> Option<()> {
    let mut fields = fields.split(',').map(str::trim);
    let first = fields.next()?.parse().ok()?;
    match tag {
        "LH" => coverage.hit = coverage.hit.max(Some(first)),
        "LF" => coverage.found = coverage.found.max(Some(first)),
        _ => coverage.add(first, fields.next()?.parse::<f64>().ok()? > 0.0),
    }
    Some(())
}
