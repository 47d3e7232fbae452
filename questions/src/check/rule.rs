//! A rule, as `sylva.toml` spells it.

use serde::{Deserialize, Serialize};
use sylva_dataset::Filter;

use crate::Grouping;

/// How many hotspots a bound on their growth covers, unless the rule says.
const HOTSPOTS: usize = 10;

/// Something that a code base must not have. It deserializes from a table of `[[rules]]` in `sylva.toml`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Written")]
pub struct Rule {
    name: String,
    level: Level,
    /// The files that it is about; for [`Ban::Matches`], those that break it.
    pub(super) filter: Option<Filter>,
    pub(super) ban: Ban,
}

/// What breaking a rule means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// The check fails.
    #[default]
    Error,
    /// It is only reported.
    Warning,
}

#[derive(Clone, Debug)]
pub(super) enum Ban {
    Cycles(Vec<Grouping>),
    Imports { from: Vec<String>, to: Vec<String>, allows_types: bool },
    HotspotGrowth { by: f64, top: usize },
    Matches,
}

impl Rule {
    /// The name that it was given, or else what it forbids, in words.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What breaking it means.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Whether it rests on imports, so that unresolved ones can hide what breaks it.
    pub fn is_about_imports(&self) -> bool {
        matches!(self.ban, Ban::Cycles(_) | Ban::Imports { .. })
    }

    /// Whether it is about a change, so that it cannot be checked without an earlier state.
    pub fn needs_base(&self) -> bool {
        matches!(self.ban, Ban::HotspotGrowth { .. })
    }
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
enum Kind {
    Cycles,
    Imports,
    HotspotGrowth,
    Matches,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
enum Among {
    Packages,
    Files,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
struct Written {
    /// What the rule forbids.
    forbid: Kind,
    /// Its name in reports.
    name: Option<String>,
    /// What breaking it means.
    #[serde(default)]
    level: Level,
    /// The items that must not exist, for `matches`; otherwise the files that the rule is about.
    filter: Option<String>,
    /// What may form no cycle; by default both.
    among: Option<Among>,
    /// The paths, packages or parts whose imports are limited.
    from: Option<Names>,
    /// The paths, packages or parts that they may not import.
    to: Option<Names>,
    /// Whether imports of types alone are allowed.
    allow_types: Option<bool>,
    /// By how much a hotspot's complexity may grow.
    by: Option<u32>,
    /// How many of the hottest files are held to that.
    top: Option<usize>,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(untagged, expecting = "expected a string or a list of strings")]
enum Names {
    One(String),
    Many(Vec<String>),
}

#[cfg(feature = "schemars")]
impl schemars::JsonSchema for Rule {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Rule".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Written::json_schema(generator)
    }
}

impl TryFrom<Written> for Rule {
    type Error = String;

    fn try_from(rule: Written) -> Result<Self, String> {
        let [from, to] = [rule.from, rule.to].map(|names| match names {
            Some(Names::One(name)) => vec![name],
            Some(Names::Many(names)) => names,
            None => Vec::new(),
        });
        let owners = [
            ("among", rule.among.is_some(), Kind::Cycles, "cycles"),
            ("from", !from.is_empty(), Kind::Imports, "imports"),
            ("to", !to.is_empty(), Kind::Imports, "imports"),
            ("allow_types", rule.allow_types.is_some(), Kind::Imports, "imports"),
            ("by", rule.by.is_some(), Kind::HotspotGrowth, "hotspot_growth"),
            ("top", rule.top.is_some(), Kind::HotspotGrowth, "hotspot_growth"),
        ];
        if let Some((key, .., owner)) =
            owners.iter().find(|(_, is_set, kind, _)| *is_set && *kind != rule.forbid)
        {
            return Err(format!("`{key}` belongs to a rule with forbid = \"{owner}\""));
        }
        let (ban, name) = match rule.forbid {
            Kind::Cycles => {
                let (among, name) = match rule.among {
                    Some(Among::Packages) => (vec![Grouping::Packages], "no cycles of packages"),
                    Some(Among::Files) => (vec![Grouping::Files], "no cycles of files"),
                    None => (vec![Grouping::Packages, Grouping::Files], "no cycles"),
                };
                (Ban::Cycles(among), name.into())
            }
            Kind::Imports if from.is_empty() || to.is_empty() => {
                return Err(
                    "a rule on imports needs `from` and `to`: packages, parts or paths".into()
                );
            }
            Kind::Imports => {
                let name = format!("no imports from {} to {}", from.join(", "), to.join(", "));
                let allows_types = rule.allow_types.unwrap_or(false);
                (Ban::Imports { from, to, allows_types }, name)
            }
            Kind::HotspotGrowth if rule.top == Some(0) => {
                return Err("`top` must be at least 1".into());
            }
            Kind::HotspotGrowth => {
                let (by, top) = (rule.by.unwrap_or(0), rule.top.unwrap_or(HOTSPOTS));
                (
                    Ban::HotspotGrowth { by: by.into(), top },
                    format!("no hotspot grows by more than {by}"),
                )
            }
            Kind::Matches => {
                let filter = rule.filter.as_ref().ok_or("a rule on matches needs a `filter`")?;
                (Ban::Matches, format!("nothing where {filter}"))
            }
        };
        let filter = rule
            .filter
            .as_deref()
            .map(Filter::parse)
            .transpose()
            .map_err(|error| error.to_string())?;
        Ok(Self { name: rule.name.unwrap_or(name), level: rule.level, filter, ban })
    }
}
