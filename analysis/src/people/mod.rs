//! Who knows what, and which files are at risk.

pub(crate) fn hotspot_column(_: &sylva_dataset::Table) -> Option<sylva_dataset::Column> {
    None
}
