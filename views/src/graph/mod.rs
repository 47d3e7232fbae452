//! The graph view.

use crate::{Description, Error};

pub(crate) static DESCRIPTION: Description = Description {
    summary: "",
    channels: &[],
    options: &[],
    presets: &[],
    arrange: |_| Err(Error::data("this view is not available")),
};
