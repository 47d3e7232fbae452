//! The table of classes, with the metrics of Chidamber and Kemerer.

use sylva_dataset::Column;

use super::symbols::Classes;
use super::{Facts, Program, counts, edges, flags, items};
use crate::syntax::language::Modules;
use crate::syntax::model::{Owner, Totals};

/// A class together with the methods that are defined outside its body.
#[derive(Default)]
struct Measures {
    bodies: Totals,
    methods: u32,
    members: u32,
    public_members: u32,
    /// The other classes that it uses or inherits from, sorted.
    used: Vec<usize>,
}

impl Program<'_> {
    /// One row for each class. The files must have been parsed in full.
    pub fn classes(&self) -> Facts {
        let classes = Classes::new(self);
        let measures = self.measure(&classes);
        let mut children = vec![0; measures.len()];
        classes.inheritance().for_each(|(_, parent)| children[parent] += 1);

        let all = || classes.all.iter();
        let measured =
            |name: &str, value: fn(&Measures) -> u32| counts(name, measures.iter().map(value));
        let public_shares = measures.iter().map(|class| {
            (class.members > 0).then(|| f64::from(class.public_members) / f64::from(class.members))
        });
        let parents = all().map(|linked| {
            let names: Vec<_> = linked.parents.iter().map(|&(name, _)| name).collect();
            (!names.is_empty()).then(|| names.join(" "))
        });
        let columns = vec![
            Column::from_texts("name", all().map(|linked| Some(&linked.class.name))),
            Column::from_texts("parents", parents),
            counts("children", children.into_iter()),
            measured("methods", |class| class.methods),
            measured("wmc", |class| class.bodies.complexity),
            measured("cbo", |class| class.used.len() as u32),
            Column::from_numbers("public_share", public_shares),
            flags("abstract", all().map(|linked| linked.class.is_abstract)),
            measured("functions", |class| class.bodies.functions),
            measured("complexity", |class| class.bodies.complexity),
            measured("max_complexity", |class| class.bodies.max_complexity),
            measured("nesting", |class| class.bodies.nesting),
            flags("doubtful", all().map(|linked| self.files[linked.file].is_doubtful())),
        ];

        let uses = measures.iter().enumerate().flat_map(|(id, class)| {
            let classes = &classes;
            let unrelated = move |&other: &usize| classes.parents(id).all(|parent| parent != other);
            class.used.iter().copied().filter(unrelated).map(move |other| (id, other))
        });
        let definitions = all()
            .enumerate()
            .map(|(id, linked)| (linked.file, classes.qualified_name(id), &linked.class.span));
        Facts {
            items: items(definitions),
            columns,
            edges: [edges("inherit", classes.inheritance()), edges("use", uses)].concat(),
        }
    }

    fn measure<'a>(&'a self, classes: &Classes<'a>) -> Vec<Measures> {
        let used = |file, names: &'a [String]| -> Vec<usize> {
            names.iter().filter_map(|name| classes.symbols.find(file, name)).collect()
        };
        let mut all: Vec<_> = (classes.all.iter())
            .map(|linked| Measures {
                bodies: Totals::default(),
                methods: linked.class.methods,
                members: linked.class.methods + linked.class.fields,
                public_members: linked.class.public_members,
                used: used(linked.file, &linked.class.mentions),
            })
            .collect();
        for (file, modules, syntax) in self.code() {
            for function in &syntax.functions {
                let Some(class) = classes.owner(file, function).map(|id| &mut all[id]) else {
                    continue;
                };
                class.bodies.add(function);
                class.used.extend(used(file, &function.mentions));
                // C++ has declared such a method in the class already.
                if matches!(function.owner, Owner::Named(_)) && modules != Modules::Includes {
                    class.methods += 1;
                    class.members += 1;
                    class.public_members += u32::from(function.is_public);
                }
            }
        }
        for (id, class) in all.iter_mut().enumerate() {
            class.used.extend(classes.parents(id));
            class.used.retain(|&other| other != id);
            class.used.sort_unstable();
            class.used.dedup();
        }
        all
    }
}
