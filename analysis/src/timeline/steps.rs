//! Which revisions lie between the two ends of a timeline.

use std::str::FromStr;

use crate::Error;

/// Which revisions a [`Timeline`](crate::Timeline) visits between its ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Steps {
    /// None: only the two ends.
    #[default]
    Ends,
    /// Every tag that matches a glob such as `v*`.
    Tags(String),
    /// The last commit of every month that has one.
    Months,
    /// The last commit of every year that has one.
    Years,
    /// This many steps, with equally many commits of the main line in each.
    Count(usize),
}

impl FromStr for Steps {
    type Err = Error;

    /// Reads `tags`, `tags:GLOB`, `months`, `years` or a number of steps.
    fn from_str(text: &str) -> Result<Self, Error> {
        match (text.strip_prefix("tags:"), text, text.parse()) {
            (Some(glob), ..) => Ok(Self::Tags(glob.into())),
            (_, "tags" | "tag", _) => Ok(Self::Tags("*".into())),
            (_, "months" | "month", _) => Ok(Self::Months),
            (_, "years" | "year", _) => Ok(Self::Years),
            (_, _, Ok(count @ 1..)) => Ok(Self::Count(count)),
            _ => Err(Error::Invalid(format!(
                "{text:?} is no series; use tags, tags:GLOB, months, years or a number of steps"
            ))),
        }
    }
}
