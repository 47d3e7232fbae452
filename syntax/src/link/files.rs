//! The relations between files.

use super::Program;
use super::symbols::Classes;

/// What a file depends on. Other files are named by their place in the order of adding.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkedFile {
    /// The files that it imports, sorted.
    pub imports: Vec<usize>,
    /// For each of its classes, the file of each parent that another file defines.
    pub inherits: Vec<usize>,
}

impl Program<'_> {
    /// One result for each file that was added, in the same order.
    pub fn files(&self) -> Vec<LinkedFile> {
        let linked =
            |imports: &Vec<usize>| LinkedFile { imports: imports.clone(), inherits: Vec::new() };
        let mut files: Vec<_> = self.imports.iter().map(linked).collect();
        let classes = Classes::new(self);
        for (child, parent) in classes.inheritance() {
            let (child, parent) = (classes.all[child].file, classes.all[parent].file);
            files[child].inherits.extend((child != parent).then_some(parent));
        }
        files
    }
}
