//! Which items a graph is about.

use sylva_dataset::schema::{self, edge};
use sylva_dataset::{ItemId, Selection};
use sylva_questions::Group;

use super::edges::{Link, Relation};
use super::names::last_parts;
use crate::Error;
use crate::context::Context;

/// A package or part with no link and a smaller share of the items is left out.
const STRAY_SHARE: f64 = 0.01;

/// The shown items below the root, without the tests if those are hidden.
pub(super) fn candidates(context: &Context, relation: &Relation) -> Result<Selection, Error> {
    let sources = context.dataset.product().intersection(&context.shown);
    let hides_tests = match context.choice("tests") {
        "auto" => {
            let asks_for_all = context.choice("rollup") == "none"
                || context.text("root").is_some()
                || context.spec.filter().is_some_and(|filter| filter.contains(schema::ROLE));
            relation.is(edge::IMPORT)
                && !asks_for_all
                && !relation.links(&context.dataset, &sources).is_empty()
        }
        choice => choice == "hide",
    };
    let items = if hides_tests { sources } else { context.shown.clone() };
    match context.text("root") {
        Some(root) => {
            let links = relation.links(&context.dataset, &items);
            Ok(below_root(context, relation, &links, root)?.intersection(&items))
        }
        None => Ok(items),
    }
}

/// The items without those that have no link, if those are hidden. A package or part keeps them all.
pub(super) fn linked(
    context: &Context,
    relation: &Relation,
    links: &[Link],
    items: &Selection,
    are_whole: bool,
) -> Selection {
    let hides_unlinked = match context.choice("unlinked") {
        _ if context.text("root").is_some() => false,
        "auto" => relation.is_of_code() && !links.is_empty() && !are_whole,
        choice => choice == "hide" && *relation != Relation::Folders,
    };
    if hides_unlinked {
        links.iter().flat_map(|link| link.ends).map(ItemId::new).collect()
    } else {
        items.clone()
    }
}

/// Drops the small packages or parts that have no link to another, unless `unlinked` is `show`.
pub(super) fn drop_strays(context: &Context, links: &[Link], groups: &mut Vec<Group>) {
    let mut group_of = vec![None; context.dataset.len()];
    for (index, group) in groups.iter().enumerate() {
        group.items.iter().for_each(|item| group_of[item.index()] = Some(index));
    }
    let between = links.iter().filter(|link| group_of[link.ends[0]] != group_of[link.ends[1]]);
    let linked: Selection = between.flat_map(|link| link.ends).map(ItemId::new).collect();
    let least = STRAY_SHARE * group_of.iter().flatten().count() as f64;
    if context.choice("unlinked") != "show" && !linked.is_empty() {
        groups.retain(|group| {
            group.items.len() as f64 >= least
                || group.items.iter().any(|&item| linked.contains(item))
        });
    }
}

fn below_root(
    context: &Context,
    relation: &Relation,
    links: &[Link],
    root: &str,
) -> Result<Selection, Error> {
    let (dataset, names) = (&context.dataset, context.column("label")?);
    let name =
        |item| names.and_then(|names| names.text(item)).unwrap_or(last_parts(dataset.key(item), 1));
    let named = context.shown.iter().filter(|&item| name(item) == root).collect();
    let mut reached = dataset.select_path(root).intersection(&context.shown).union(&named);
    if reached.is_empty() {
        return Err(Error::unknown("root", root, context.shown.iter().map(name)));
    }
    let mut children = vec![Vec::new(); dataset.len()];
    for link in links {
        let [parent, child] = relation.downward(link);
        children[parent].push(ItemId::new(child));
        children[child].extend((!link.is_directed).then_some(ItemId::new(parent)));
    }
    let mut pending: Vec<ItemId> = reached.iter().collect();
    while let Some(item) = pending.pop() {
        for &child in &children[item.index()] {
            if !reached.contains(child) {
                reached.insert(child);
                pending.push(child);
            }
        }
    }
    Ok(reached)
}
