//! The second level of names: topics inside parts.

use std::cmp::Reverse;

use sylva_dataset::{ItemId, Selection, schema};

use crate::Error;
use crate::context::Context;

/// A kind of item that is named once, inside the region that has most of it.
pub(crate) struct District {
    pub name: String,
    pub items: Selection,
    /// Its leading items in that region, over which the name stands.
    pub core: Vec<ItemId>,
}

/// The kinds of the `subregion` channel within those of the `region` channel, the largest first. Unless
/// the user asks for them, there are none but inside parts.
pub(crate) fn districts(
    context: &Context,
    region: &str,
    leading: &Selection,
) -> Result<Vec<District>, Error> {
    let Some((outer, inner)) = context.categories(region)?.zip(context.categories("subregion")?)
    else {
        return Ok(Vec::new());
    };
    let is_asked = context.spec.encodings().any(|(channel, _)| channel == "subregion");
    if outer.column == inner.column || !(is_asked || outer.column == schema::PART) {
        return Ok(Vec::new());
    }
    let table = context.dataset.items();
    let mut members = vec![Vec::new(); inner.labels.len()];
    for (item, kind) in context.shown.iter().filter_map(|item| Some((item, inner.of(table, item)?)))
    {
        members[kind].push(item);
    }
    let district = |(name, items): (String, Vec<ItemId>)| {
        let homed = items.iter().filter(|&&item| leading.contains(item));
        let mut homed: Vec<_> =
            homed.filter_map(|&item| Some((outer.of(table, item)?, item))).collect();
        homed.sort_unstable();
        let most = homed.chunk_by(|a, b| a.0 == b.0).max_by_key(|run| run.len())?;
        let core = most.iter().map(|&(_, item)| item).collect();
        // The region's own name says it already.
        (!outer.labels[most[0].0].eq_ignore_ascii_case(&name)).then(|| District {
            name,
            items: items.into_iter().collect(),
            core,
        })
    };
    let mut districts: Vec<District> =
        inner.labels.iter().cloned().zip(members).filter_map(district).collect();
    districts.sort_by_key(|district| Reverse(district.core.len()));
    Ok(districts)
}
