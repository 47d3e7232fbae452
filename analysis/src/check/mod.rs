//! A source, held to the rules of its `sylva.toml`.

mod import_line;

use std::path::Path;

use import_line::import_line;
use sylva_dataset::{Dataset, schema};
use sylva_questions::{Index, Rule, Violation};

use crate::settings::Settings;
use crate::source::Source;
use crate::{Error, Monitor, Options, Proposal, Result, analyze, read_source};

/// The outcome of a check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The rules that were checked.
    pub rules: Vec<Rule>,
    /// The places that break them, in the order of the rules.
    pub violations: Vec<Violation>,
    /// Whether only what a change made worse was looked for.
    pub is_of_change: bool,
    /// What the check could not see.
    pub warnings: Vec<String>,
}

/// Checks the dataset of `index`, a map of `source`, against the rules in that source's `sylva.toml`.
///
/// With a `change` from [`Proposal::from_diff`], only what it made worse counts. The commit before it is
/// then analyzed with `options`, which should be those that made the dataset.
pub fn check(
    source: &Path,
    index: &Index<'_>,
    change: Option<&Proposal>,
    options: &Options,
    monitor: &Monitor,
) -> Result<Check> {
    let (dataset, mut warnings) = (index.dataset(), Vec::new());
    let mut rules = rules_of(source, options, monitor)?;
    let mut violations = match change.map(Proposal::patch).filter(|_| !rules.is_empty()) {
        Some(patch) => {
            let no_base = || {
                Error::Invalid(
                    "a change given by its paths has no earlier state to compare with".into(),
                )
            };
            let earlier = options.clone().with_revision(patch.base.as_ref().ok_or_else(no_base)?);
            let base = analyze(&[source], &earlier.with_topic_model(false), monitor)?.dataset;
            index.check_change(&rules, &base, patch)?
        }
        None => {
            let skipped = rules.extract_if(.., |rule| rule.needs_base());
            warnings.extend(skipped.map(|rule| {
                format!("the rule {:?} was not checked, since it needs --diff", rule.name())
            }));
            index.check(&rules)?
        }
    };
    let gaps = index.import_gaps(&dataset.product());
    if !gaps.is_empty() && rules.iter().any(Rule::is_about_imports) {
        warnings.push(format!("the rules may have missed imports: {gaps}"));
    }
    locate_imports(source, dataset, &mut violations);
    Ok(Check { rules, violations, is_of_change: change.is_some(), warnings })
}

/// Those on disk or, as in a bare repository, those of the commit. The analysis has given the warnings.
fn rules_of(source: &Path, options: &Options, monitor: &Monitor) -> Result<Vec<Rule>> {
    if let Some(settings) = Settings::on_disk(source, &mut Vec::new())? {
        return Ok(settings.rules);
    }
    let listed = Source::open(source, options.settings.rev.as_deref(), monitor)?;
    Ok(Settings::committed(&listed, &mut Vec::new())?.rules)
}

fn locate_imports(source: &Path, dataset: &Dataset, violations: &mut [Violation]) {
    let packages = dataset.items().column(schema::PACKAGE);
    for of_file in violations.chunk_by_mut(|a, b| a.item == b.item) {
        let has_imports = of_file.iter().any(|violation| violation.target.is_some());
        let Some(Ok(file)) = has_imports.then(|| read_source(source, dataset, of_file[0].item))
        else {
            continue;
        };
        for violation in of_file {
            let Some(target) = &violation.target else { continue };
            let package =
                dataset.select_path(target).iter().next().and_then(|item| packages?.text(item));
            violation.line = import_line(&file.text, target, package);
        }
    }
}
