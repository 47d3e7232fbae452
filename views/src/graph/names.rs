//! What the nodes are called.

use rustc_hash::FxHashMap;

use super::edges::Relation;
use super::network::Network;
use super::rollup::Merging;
use crate::Error;
use crate::context::Context;

impl Network {
    pub(super) fn name_nodes(&mut self, context: &Context) -> Result<(), Error> {
        let column = context.column("label")?;
        let above = shared_folder(self.nodes.iter().map(|node| node.key.as_str())).len();
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        self.nodes.iter().for_each(|node| *uses.entry(node.label.clone()).or_default() += 1);
        let are_paths = matches!(self.merging, None | Some(Merging::Folders | Merging::Hubs));
        for node in &mut self.nodes {
            if let Some(label) = node.item.and_then(|item| column?.label(item)) {
                node.label = label.into();
            } else if self.relation != Relation::Folders && (are_paths || node.home.is_some()) {
                // Outside their tree, folders and namesakes need more of their paths.
                if node.key == "." {
                    node.label = format!("{}/", context.dataset.name());
                } else if node.key.contains('/') && (node.item.is_none() || uses[&node.label] > 1) {
                    node.label = last_parts(&node.key[above..], 2).into();
                }
            }
            if node.item.is_some() && node.items.len() > 1 {
                node.label += &format!(" +{}", node.items.len() - 1);
            }
        }
        Ok(())
    }
}

pub(super) fn last_parts(path: &str, count: usize) -> &str {
    path.rmatch_indices('/').nth(count - 1).map_or(path, |(slash, _)| &path[slash + 1..])
}

/// The first folder, with its slash, if all the paths that have one start with it.
fn shared_folder<'a>(paths: impl Iterator<Item = &'a str>) -> &'a str {
    let mut firsts = paths.filter_map(|path| path.find('/').map(|slash| &path[..=slash]));
    firsts.next().filter(|first| firsts.all(|other| other == *first)).unwrap_or_default()
}
