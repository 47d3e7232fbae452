//! The tag cloud: words or items as text whose size, color, transparency and style carry data.

mod actions;
mod description;
mod family;
mod picture;
mod records;
mod styling;
mod typesetting;
mod words;

use std::sync::Arc;

pub use self::actions::TagAction;
pub(crate) use self::description::DESCRIPTION;
use self::picture::CloudView;
use self::typesetting::Typeset;
pub(crate) use self::words::is_word_filter;
use crate::Error;
use crate::context::Context;
use crate::view::{Arranged, Encoded};

fn arrange(context: &Arc<Context>) -> Result<Arc<dyn Arranged>, Error> {
    Ok(Arc::new(Typeset::new(context, records::Records::new(context)?)?))
}

impl Arranged for Typeset {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        Ok(Box::new(CloudView::new(context, self)?))
    }
}
