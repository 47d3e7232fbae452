//! The `linguist-vendored` and `linguist-generated` marks of `.gitattributes`.

use globset::{GlobBuilder, GlobSet};

use super::Reason;
use crate::decode::decode;
use crate::source::Source;

const MAX_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub(super) struct Attributes(Vec<Rule>);

struct Rule {
    glob: GlobSet,
    /// `None` where the mark is turned off.
    reason: Option<Reason>,
}

impl Attributes {
    pub fn read(source: &Source) -> Self {
        let mut reader = source.reader();
        let mut rules = Vec::new();
        for entry in &source.entries {
            if let Some(folder) = entry.path.strip_suffix(".gitattributes")
                && (folder.is_empty() || folder.ends_with('/'))
                && let Some(text) = reader.read(entry, MAX_BYTES).ok().and_then(decode)
            {
                rules.extend(text.lines().filter_map(|line| Rule::parse(folder, line)));
            }
        }
        Self(rules)
    }

    pub fn reason(&self, path: &str) -> Option<Reason> {
        self.rule(path)?.reason.clone()
    }

    /// Whether the repository says that the file is its own work.
    pub fn vouch_for(&self, path: &str) -> bool {
        self.rule(path).is_some_and(|rule| rule.reason.is_none())
    }

    fn rule(&self, path: &str) -> Option<&Rule> {
        self.0.iter().rfind(|rule| rule.glob.is_match(path))
    }
}

impl Rule {
    fn parse(folder: &str, line: &str) -> Option<Self> {
        let mut fields = line.split_whitespace();
        let pattern = fields.next().filter(|pattern| !pattern.starts_with('#'))?;
        let marks = fields.filter_map(|mark| {
            let reason = match mark.trim_start_matches('-').split('=').next()? {
                "linguist-vendored" => Reason::Vendored("marked in .gitattributes"),
                "linguist-generated" => Reason::Generated,
                _ => return None,
            };
            Some((!mark.starts_with('-') && !mark.ends_with("=false")).then_some(reason))
        });
        let reason = marks.reduce(Option::or)?;
        let depth = if pattern.contains('/') { "" } else { "**/" };
        let glob = format!("{}{depth}{}", globset::escape(folder), pattern.trim_start_matches('/'));
        let glob = GlobBuilder::new(&glob).literal_separator(true).build().ok()?;
        // A set, since a lone glob panics if it is too large to compile.
        Some(Self { glob: GlobSet::new([glob]).ok()?, reason })
    }
}
