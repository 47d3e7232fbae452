//! The kinds of edge that Sylva itself writes.

/// From a file to a file that it imports.
pub const IMPORT: &str = "import";
/// Beside an `import` edge, if all that is imported is types, which are gone when the program runs.
pub const TYPE_IMPORT: &str = "type_import";
/// From a test to the source file that it is about.
pub const TESTS: &str = "tests";
/// From a class or its file to its parent.
pub const INHERIT: &str = "inherit";
/// From a class to a class that it names.
pub const USE: &str = "use";
/// From a function to a function that it calls.
pub const CALL: &str = "call";
/// Between two files that change in the same commits, stored once for the pair.
pub const COCHANGE: &str = "cochange";
/// An edge of a data file that has a direction, but no kind.
pub const LINK: &str = "link";
/// An edge of a data file that has neither a direction nor a kind.
pub const UNDIRECTED: &str = "undirected";
