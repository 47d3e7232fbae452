//! The graph view: polymetric boxes and the links between them, in seven layouts.

mod captions;
mod cards;
mod description;
mod edges;
mod export;
mod force;
mod layers;
mod links;
mod matrix;
mod motion;
mod names;
mod network;
mod opening;
mod picture;
mod placement;
mod radial;
mod rollup;
mod scope;
mod selection;
mod styling;
mod table;

use std::sync::Arc;

pub(crate) use self::description::DESCRIPTION;
use self::network::Network;
use self::placement::Placement;
use crate::Error;
use crate::context::Context;
use crate::regions::ShortNames;
use crate::scale::NumberScale;
use crate::view::{Arranged, Encoded};

/// A network with its sizes and places, which any colors can share.
struct Arrangement {
    network: Network,
    sizes: styling::Sizes,
    /// The scale of the links' weights; `None` if all weigh the same.
    weights: Option<NumberScale>,
    placement: Placement,
    names: ShortNames,
}

fn arrange(context: &Arc<Context>) -> Result<Arc<dyn Arranged>, Error> {
    let network = Network::new(context)?;
    let layout = placement::chosen_layout(context, &network);
    let sizes = styling::Sizes::new(context, &network, layout)?;
    let weights = styling::weight_scale(&network);
    let placement = Placement::new(context, layout, &network, &sizes, weights.as_ref())?;
    let names = ShortNames::new(&context.dataset, &context.shown);
    Ok(Arc::new(Arrangement { network, sizes, weights, placement, names }))
}

impl Arranged for Arrangement {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        Ok(Box::new(picture::GraphView::new(context, self)?))
    }
}
