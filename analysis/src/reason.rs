//! The reasons in the `skipped` table.

use std::fmt;

/// Why a file is not on the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Excluded,
    NotIncluded,
    Link,
    Submodule,
    Special,
    NotOnDisk,
    Sparse,
    BlobMissing,
    Unreadable(String),
    /// Over this many bytes.
    TooLarge(u64),
    Binary,
    Lfs,
    Credentials,
    /// With the sign that gave it away.
    Vendored(&'static str),
    Generated,
    Minified,
    Translation,
    LockFile,
    Theme,
    License,
    People,
    Data,
    ProjectFile,
    Settings,
    /// The file has no class or function, and those are the items.
    NoUnits(&'static str),
}

impl Reason {
    /// Whether this is a guess, which `keep` and `keep_all` overrule.
    pub fn is_guess(&self) -> bool {
        use Reason::*;
        matches!(self, Vendored(_) | Generated | Minified | Translation | LockFile | Theme)
            || matches!(self, License | People | Data | ProjectFile | Settings | TooLarge(_))
    }
}

const UNREADABLE: &str = "unreadable: ";

/// Whether a reason, as a dataset spells it, is an error in reading.
pub(crate) fn is_unreadable(reason: &str) -> bool {
    reason.starts_with(UNREADABLE)
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Excluded => "excluded",
            Self::NotIncluded => "not included",
            Self::Link => "symbolic link",
            Self::Submodule => "submodule",
            Self::Special => "not a regular file",
            Self::NotOnDisk => "not in the work tree",
            Self::Sparse => "outside the sparse checkout",
            Self::Credentials => "credentials",
            Self::BlobMissing => "blob missing",
            Self::Unreadable(cause) => return write!(f, "{UNREADABLE}{cause}"),
            Self::TooLarge(limit) => return write!(f, "too large: over {} MiB", limit >> 20),
            Self::Binary => "binary",
            Self::Lfs => "Git LFS pointer",
            Self::Vendored(sign) => return write!(f, "vendored: {sign}"),
            Self::Generated => "generated",
            Self::Minified => "minified",
            Self::Translation => "translation",
            Self::LockFile => "lock file",
            Self::Theme => "color theme",
            Self::License => "license text",
            Self::People => "list of people",
            Self::Data => "data",
            Self::ProjectFile => "IDE project file",
            Self::Settings => "tool settings",
            Self::NoUnits(unit) => return write!(f, "no {unit} found"),
        })
    }
}
