/// Why an input cannot be laid out.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A width or height is negative, not a number, or above 10¹⁰⁰.
    #[error("node {node} measures {} by {}; each side must be from 0 to 1e100", size[0], size[1])]
    #[non_exhaustive]
    InvalidSize {
        /// The index of the node.
        node: usize,
        /// Its width and height.
        size: [f64; 2],
    },
    /// An edge, a parent or a pin names a node that is not there.
    #[error("there is no node {node}: the graph has {nodes} nodes, counted from 0")]
    #[non_exhaustive]
    UnknownNode {
        /// The index that was given.
        node: usize,
        /// The number of nodes.
        nodes: usize,
    },
    /// A list that needs one entry for each node or edge has another length.
    #[error("{expected} {what} are needed, but {found} were given")]
    #[non_exhaustive]
    WrongLength {
        /// What the list holds.
        what: &'static str,
        /// The length needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A charge, strength, length or position is out of range.
    #[error("{what} {index} is {value}; it must be {expected}")]
    #[non_exhaustive]
    InvalidValue {
        /// What kind of value it is.
        what: &'static str,
        /// The node or edge that it belongs to.
        index: usize,
        /// The value given.
        value: f64,
        /// The values allowed.
        expected: &'static str,
    },
    /// There are more than 2³⁰ nodes or edges.
    #[error("a graph can have at most 2^30 nodes and 2^30 edges")]
    TooLarge,
    /// The edges of a layered layout are too long to be routed.
    #[error(
        "edges would pass through a layer {passes} times, and at most {most} can be routed; leave out implied edges, or merge nodes"
    )]
    #[non_exhaustive]
    TooManyLayers {
        /// How often an edge would pass through a layer.
        passes: usize,
        /// How often that is allowed.
        most: usize,
    },
}

impl Error {
    pub(crate) fn check_length(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongLength { what, expected, found }) }
    }

    pub(crate) fn check_amounts(what: &'static str, amounts: &[f64]) -> Result<(), Self> {
        let expected = "from 0 to 1e100";
        match amounts.iter().position(|amount| !(0.0..=1e100).contains(amount)) {
            Some(index) => Err(Self::InvalidValue { what, index, value: amounts[index], expected }),
            None => Ok(()),
        }
    }
}
