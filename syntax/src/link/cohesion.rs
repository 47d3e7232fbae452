//! The rest of Chidamber and Kemerer's metrics (1994): depth of inheritance, response and cohesion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::Classes;
use crate::model::Function;

/// Cohesion compares every two methods, so it stays unknown for a class with more.
const MAX_METHODS: usize = 2000;

/// Each class's longest chain of ancestors. A parent from outside the project ends a chain, and a
/// cycle leaves the depth unknown.
pub(super) fn depths(classes: &Classes) -> Vec<Option<u32>> {
    let count = classes.all.len();
    let whole = |id: usize| classes.all[id].whole;
    let (mut depths, mut waiting) = (vec![0; count], vec![0; count]);
    let mut children = vec![Vec::new(); count];
    for entry in classes.all.iter().filter(|entry| !entry.parents.is_empty()) {
        depths[entry.whole] = 1;
    }
    for (child, parent) in classes.inheritance() {
        children[parent].push(whole(child));
        waiting[whole(child)] += 1;
    }
    let mut ready: Vec<usize> = (0..count).filter(|&id| waiting[id] == 0).collect();
    while let Some(parent) = ready.pop() {
        for &child in &children[parent] {
            depths[child] = depths[child].max(depths[parent] + 1);
            waiting[child] -= 1;
            ready.extend((waiting[child] == 0).then_some(child));
        }
    }
    (0..count).map(whole).map(|id| (waiting[id] == 0).then_some(depths[id])).collect()
}

/// The functions of a class, wherever they are defined.
#[derive(Default)]
pub(super) struct Methods<'a> {
    pub all: Vec<&'a Function>,
    /// What they call, also from the functions within them.
    pub called: FxHashSet<&'a str>,
}

impl Methods<'_> {
    fn names(&self) -> FxHashSet<&str> {
        self.all.iter().map(|method| &method.name[..]).collect()
    }

    /// How many names they call that are none of theirs.
    pub fn others_called(&self) -> u32 {
        let own = self.names();
        self.called.iter().filter(|name| !own.contains(*name)).count() as u32
    }

    /// The pairs of methods that share no field, less those that share one, but at least 0.
    pub fn lack_of_cohesion(&self, declared: &FxHashSet<&str>) -> Option<u32> {
        let count = Some(self.all.len()).filter(|&count| count <= MAX_METHODS)?;
        let own = self.names();
        let mut users: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (index, method) in self.all.iter().enumerate() {
            let calls: FxHashSet<&str> = method.calls.iter().map(|call| &call.name[..]).collect();
            // A member that is called is a method, perhaps an inherited one.
            let is_method = |name: &str| own.contains(name) || calls.contains(name);
            let members = method.own_members.iter().filter(|name| !is_method(name));
            let named = method
                .own_members
                .iter()
                .chain(&method.bare_names)
                .filter(|name| declared.contains(&name[..]));
            members.chain(named).for_each(|field| users.entry(field).or_default().push(index));
        }
        // A row of bits for each method: those that it shares a field with.
        let width = count.div_ceil(64);
        let mut partners = vec![vec![0_u64; width]; count];
        for users in users.values() {
            let mut bits = vec![0_u64; width];
            users.iter().for_each(|user| bits[user / 64] |= 1 << (user % 64));
            for &user in users {
                partners[user].iter_mut().zip(&bits).for_each(|(word, bits)| *word |= bits);
            }
        }
        let others = |row: &Vec<u64>| {
            row.iter().map(|word| word.count_ones()).sum::<u32>().saturating_sub(1)
        };
        let sharing = partners.iter().map(others).sum::<u32>() / 2;
        let pairs = (count * count.saturating_sub(1) / 2) as u32;
        Some(if users.is_empty() { 0 } else { pairs.saturating_sub(2 * sharing) })
    }
}
