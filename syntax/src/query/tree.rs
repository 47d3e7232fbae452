//! A syntax tree as one array, in which a step to a child or sibling costs next to nothing.

use std::ops::Range;

use tree_sitter::Tree;

/// A node's children follow it, each with all below it.
pub(super) struct Node {
    pub kind: u16,
    /// 0 for none.
    pub field: u16,
    /// The place after its last descendant.
    pub after: u32,
    pub bytes: Range<u32>,
}

/// `error` is the kind to give to `ERROR` nodes.
pub(super) fn flatten(tree: &Tree, error: u16) -> Vec<Node> {
    let mut nodes = Vec::with_capacity(tree.root_node().descendant_count());
    let mut open: Vec<usize> = Vec::new();
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        nodes.push(Node {
            kind: node.kind_id().min(error),
            field: cursor.field_id().map_or(0, u16::from),
            after: nodes.len() as u32 + 1,
            bytes: node.start_byte() as u32..node.end_byte() as u32,
        });
        if cursor.goto_first_child() {
            open.push(nodes.len() - 1);
            continue;
        }
        while !cursor.goto_next_sibling() {
            let Some(parent) = open.pop() else { return nodes };
            nodes[parent].after = nodes.len() as u32;
            cursor.goto_parent();
        }
    }
}
