//! One offline web page.
