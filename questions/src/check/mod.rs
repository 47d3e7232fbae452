//! Rules that a code base keeps for itself, and the places that break them.

mod base;
mod imports;
mod rule;
mod values;
mod violation;

use base::Base;
use rule::Ban;
pub use rule::{Level, Rule};
use sylva_dataset::{Dataset, Selection};
pub use violation::{Violation, ViolationEvidence};

use crate::{Error, Index, Patch, Result};

impl Index<'_> {
    /// Every place that breaks a rule, in the order of the rules. Those that
    /// [need a base](Rule::needs_base) are passed over.
    ///
    /// Fails if a rule names a package, part, path or column that the dataset lacks.
    pub fn check(&self, rules: &[Rule]) -> Result<Vec<Violation>> {
        self.violations(rules, None)
    }

    /// As [`check`](Self::check), but only what is worse than in `base`, the same source before
    /// `patch`. A renamed file is compared with its former self.
    pub fn check_change(
        &self,
        rules: &[Rule],
        base: &Dataset,
        patch: &Patch,
    ) -> Result<Vec<Violation>> {
        self.violations(rules, Some(&Base::new(self.dataset(), base, patch)))
    }

    fn violations(&self, rules: &[Rule], base: Option<&Base<'_>>) -> Result<Vec<Violation>> {
        let (dataset, mut violations) = (self.dataset(), Vec::new());
        for (index, rule) in rules.iter().enumerate() {
            let refuse = |cause: String| Error::Rule { rule: rule.name().into(), cause };
            let chosen = match &rule.filter {
                Some(filter) => {
                    filter.select(dataset.items()).map_err(|error| refuse(error.to_string()))?
                }
                None => Selection::all(dataset.len()),
            };
            let found = match (&rule.ban, &rule.filter, base) {
                (Ban::Cycles(among), ..) => self.forbidden_cycles(among, &chosen, base)?,
                (Ban::Imports { from, to, allows_types }, ..) => {
                    let [from, to] = [from, to].map(|names| self.named(names).map_err(refuse));
                    self.forbidden_imports(
                        [&from?.intersection(&chosen), &to?],
                        *allows_types,
                        base,
                    )?
                }
                (&Ban::HotspotGrowth { by, top }, _, Some(base)) => {
                    self.grown_hotspots(by, top, &chosen, base)?
                }
                (Ban::Matches, Some(filter), _) => self.forbidden_matches(filter, &chosen, base),
                _ => Vec::new(),
            };
            violations.extend(
                found
                    .into_iter()
                    .filter(|(item, _)| self.admits(*item))
                    .map(|(item, evidence)| Violation::new(dataset, (index, rule), item, evidence)),
            );
        }
        Ok(violations)
    }
}
