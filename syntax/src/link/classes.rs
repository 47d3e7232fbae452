//! Classes, with the metrics of Chidamber and Kemerer.

use rustc_hash::FxHashSet;

use super::Program;
use super::cohesion::{self, Methods};
use super::symbols::Classes;
use crate::grammar::Modules;
use crate::model::{Owner, Reach};
use crate::{Definition, Metrics};

/// A class, with the methods that are defined outside its body, and its relations. Other classes
/// are named by their place among the classes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkedClass<'a> {
    /// Its file's place in the order of adding.
    pub file: usize,
    /// Its name and lines.
    pub definition: Definition<'a>,
    /// The totals of its methods' bodies.
    pub metrics: Metrics,
    /// Its methods, with or without a body.
    pub methods: u32,
    /// The public part of its methods and fields, if it has any.
    pub public_share: Option<f64>,
    /// Whether it is an interface or a trait, is marked abstract, or has a pure virtual method.
    pub is_abstract: bool,
    /// The names that it inherits from.
    pub parent_names: Vec<&'a str>,
    /// Those of its parents that the project defines.
    pub parents: Vec<usize>,
    /// The classes that it uses, other than its parents, sorted.
    pub uses: Vec<usize>,
    /// The number of other classes that it uses or inherits from.
    pub coupling: u32,
    /// The length of its longest chain of ancestors (DIT). `None` if they form a cycle.
    pub depth: Option<u32>,
    /// Its methods, plus the other names that they call (RFC).
    pub response: u32,
    /// The pairs of methods that share no field, less those that share one (LCOM). `None` in a
    /// language whose fields are not followed.
    pub lack_of_cohesion: Option<u32>,
}

/// A class together with the methods that are defined outside its body.
#[derive(Default)]
struct Measures<'a> {
    functions: Methods<'a>,
    bodies: Metrics,
    methods: u32,
    members: u32,
    public_members: u32,
    /// The other classes that it uses or inherits from, sorted.
    used: Vec<usize>,
}

impl Program<'_> {
    /// All classes, file by file. Members and uses are known in files that were parsed with
    /// [`Detail::Full`](crate::Detail::Full).
    pub fn classes(&self) -> Vec<LinkedClass<'_>> {
        let classes = Classes::new(self);
        let depths = cohesion::depths(&classes);
        let mut fields = vec![FxHashSet::default(); classes.all.len()];
        for entry in &classes.all {
            fields[entry.whole].extend(entry.class.field_names.iter().map(String::as_str));
        }
        let measured = classes.all.iter().zip(self.measure(&classes)).enumerate();
        let linked = measured.map(|(id, (entry, measures))| {
            let parents: Vec<_> = classes.parents(id).collect();
            let Measures { functions, bodies, methods, members, public_members, used } = measures;
            LinkedClass {
                file: entry.file,
                definition: entry.syntax.class_definition(entry.class),
                metrics: bodies,
                methods,
                public_share: (members > 0).then(|| f64::from(public_members) / f64::from(members)),
                is_abstract: entry.class.is_abstract,
                parent_names: entry.parents.iter().map(|&(name, _)| name).collect(),
                coupling: used.len() as u32,
                depth: depths[id],
                response: methods + functions.others_called(),
                lack_of_cohesion: functions
                    .lack_of_cohesion(&fields[entry.whole])
                    .filter(|_| entry.syntax.knows_fields),
                uses: used.into_iter().filter(|other| !parents.contains(other)).collect(),
                parents,
            }
        });
        linked.collect()
    }

    fn measure<'a>(&'a self, classes: &Classes<'a>) -> Vec<Measures<'a>> {
        let used = |file, names: &'a [String]| -> Vec<usize> {
            names.iter().filter_map(|path| classes.mentioned(file, path)).collect()
        };
        let mut all: Vec<_> = (classes.all.iter())
            .map(|linked| Measures {
                functions: Methods::default(),
                bodies: Metrics::default(),
                methods: linked.class.methods,
                members: linked.class.methods + linked.class.fields,
                public_members: linked.class.public_members,
                used: used(linked.file, &linked.class.mentions),
            })
            .collect();
        for (file, syntax) in self.project.code() {
            for (index, function) in syntax.functions.iter().enumerate() {
                if let Some(id) = classes.owner(file, &syntax.functions[syntax.outermost(index)]) {
                    // A local function or variable is part of the method.
                    let calls = function
                        .calls
                        .iter()
                        .filter(|call| call.reach == Reach::Open || call.receiver.is_some());
                    all[id].functions.called.extend(calls.map(|call| &call.name[..]));
                }
                let Some(class) = classes.owner(file, function).map(|id| &mut all[id]) else {
                    continue;
                };
                class.bodies.add(function);
                class.functions.all.push(function);
                class.used.extend(used(file, &function.mentions));
                // C++ has declared such a method in the class already.
                if matches!(function.owner, Owner::Named(_)) && syntax.modules != Modules::Includes
                {
                    class.methods += 1;
                    class.members += 1;
                    class.public_members += u32::from(function.is_public);
                }
            }
        }
        for (id, class) in all.iter_mut().enumerate() {
            class.used.extend(classes.parents(id));
            class.used.retain(|&other| other != classes.all[id].whole);
            class.used.sort_unstable();
            class.used.dedup();
        }
        all
    }
}
