//! How a code base is built: its packages and parts, their layers, and what breaks them.

mod components;
mod cycles;
mod dependencies;
mod gaps;
mod groups;
mod misplaced;

pub use components::{Component, ComponentLink};
pub use cycles::{Cycle, Import};
pub use dependencies::{Dependencies, Dependency};
pub use gaps::ImportGaps;
pub use groups::{Group, Grouping};
pub use misplaced::{Misplaced, MisplacedEvidence};
use serde::Serialize;
use sylva_dataset::schema;

use crate::{Error, Index, Result};

/// The structure of a code base's source files, without its tests, examples and the like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Structure {
    /// The packages that the manifests declare, from the top layer down.
    pub packages: Vec<Component>,
    /// The parts, from the top layer down.
    pub parts: Vec<Component>,
    /// The cycles among packages, then those among files; of each, the largest first.
    pub cycles: Vec<Cycle>,
    /// The files that may belong in another folder, the clearest case first.
    pub misplaced: Vec<Misplaced>,
    /// What all this may have missed.
    pub gaps: ImportGaps,
    outline: Option<Grouping>,
}

/// An entry of a [`Structure`]. It serializes as that entry, with a `kind`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum StructureRow<'a> {
    /// A declared package.
    Package(&'a Component),
    /// A part.
    Part(&'a Component),
    /// A cycle.
    Cycle(&'a Cycle),
    /// A file that may belong elsewhere.
    Misplaced(&'a Misplaced),
}

impl Structure {
    /// The packages or the parts, whichever make the better [outline](Index::outline).
    pub fn outline(&self) -> &[Component] {
        let are_packages = self.outline == Some(Grouping::Packages) || self.parts.is_empty();
        if are_packages { &self.packages } else { &self.parts }
    }

    /// The first `top` entries of each kind, as one list.
    pub fn rows(&self, top: usize) -> Vec<StructureRow<'_>> {
        (self.packages.iter().take(top).map(StructureRow::Package))
            .chain(self.parts.iter().take(top).map(StructureRow::Part))
            .chain(self.cycles.iter().take(top).map(StructureRow::Cycle))
            .chain(self.misplaced.iter().take(top).map(StructureRow::Misplaced))
            .collect()
    }
}

impl Index<'_> {
    /// The structure of the [source files](sylva_dataset::Dataset::product).
    ///
    /// Fails if the dataset is not one of files whose imports were read.
    pub fn structure(&self) -> Result<Structure> {
        self.require_imports()?;
        let sources = self.dataset().product().intersection(&self.items().collect());
        let [packages, parts, files] = [Grouping::Packages, Grouping::Parts, Grouping::Files]
            .map(|grouping| self.dependencies(grouping, &sources));
        let mut cycles = self.cycles_of(&packages, Grouping::Packages);
        cycles.extend(self.cycles_of(&files, Grouping::Files));
        Ok(Structure {
            packages: self.components(&packages),
            parts: self.components(&parts),
            cycles,
            outline: self.outline(&sources),
            misplaced: self.misplaced(&files),
            gaps: self.import_gaps(&sources),
        })
    }

    pub(crate) fn require_imports(&self) -> Result<()> {
        let dataset = self.dataset();
        let has_imports = dataset.items().column(schema::IMPORTS).is_some()
            || dataset.edges().iter().any(|edge| &*edge.kind == schema::edge::IMPORT);
        if has_imports { Ok(()) } else { Err(Error::NoImports(dataset.name().into())) }
    }
}
