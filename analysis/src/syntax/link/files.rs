//! The table of files.

use sylva_dataset::Column;

use super::symbols::Classes;
use super::{Facts, Item, Program, edges};
use crate::syntax::FileSyntax;
use crate::syntax::model::Quality;

impl Program<'_> {
    /// One row for each file that was linked, in the same order.
    pub fn files(&self) -> Facts {
        let imports = || {
            let files = self.imports.iter().enumerate();
            files.flat_map(|(file, imported)| imported.iter().map(move |&other| (file, other)))
        };
        let mut importers = vec![0; self.files.len()];
        imports().for_each(|(_, imported)| importers[imported] += 1);

        let column = |name: &str, value: &dyn Fn(usize, &FileSyntax) -> u32| {
            let cells = self.files.iter().enumerate().map(|(index, file)| {
                let (_, syntax) =
                    file.code.filter(|(_, syntax)| syntax.quality != Quality::Unparsed)?;
                Some(value(index, syntax).into())
            });
            Column::from_numbers(name, cells)
        };
        let doubts = self.files.iter().map(|file| file.code.map(|_| f64::from(file.is_doubtful())));
        let columns = vec![
            column("functions", &|_, syntax| syntax.totals.functions),
            column("complexity", &|_, syntax| syntax.totals.complexity),
            column("max_complexity", &|_, syntax| syntax.totals.max_complexity),
            column("nesting", &|_, syntax| syntax.totals.nesting),
            column("classes", &|_, syntax| syntax.classes.len() as u32),
            column("imports", &|file, _| self.imports[file].len() as u32),
            column("imported_by", &|file, _| importers[file]),
            Column::from_numbers("doubtful", doubts),
        ];

        let classes = Classes::new(self);
        let file_of = |class: usize| classes.all[class].file;
        let inheritance =
            classes.inheritance().map(|(child, parent)| (file_of(child), file_of(parent)));
        Facts {
            items: (0..self.files.len()).map(|file| Item { file, ..Item::default() }).collect(),
            columns,
            edges: [edges("import", imports()), edges("inherit", inheritance)].concat(),
        }
    }
}
