//! Settings that name places: the columns of a position, and what the camera is aimed at.

use sylva_dataset::{Column, ColumnKind, Selection};

use crate::context::Context;
use crate::{Error, ViewOption};

/// With [`AIM`], the options that all views with a camera share.
pub(crate) const ZOOM: ViewOption = ViewOption::number(
    "zoom",
    "1",
    0.1,
    1000.0,
    "How much closer the camera is than to fit everything.",
);
pub(crate) const AIM: ViewOption =
    ViewOption::text("aim", "A part, topic, folder or file for the camera to show.");

pub(crate) fn position_column<'a>(
    context: &'a Context,
    channel: &str,
) -> Result<&'a Column, Error> {
    let column = context.column(channel)?.ok_or_else(|| {
        let columns = context.dataset.items().columns().iter();
        let numbers: Vec<&str> =
            columns.filter(|column| !column.is_text()).map(Column::name).collect();
        let way_out = if context.dataset.is_empty() {
            "the data has no items".into()
        } else if numbers.is_empty() {
            "the data has no numbers, so draw a graph, treemap or cloud".into()
        } else {
            let hint =
                sylva_dataset::suggest(channel, numbers.into_iter().filter(|name| name.len() > 1));
            format!("encode {channel}=COLUMN ({hint})")
        };
        let view = context.spec.view();
        Error::data(format!("the {view} has no column to place items by in {channel}; {way_out}"))
    })?;
    if column.is_text() && column.kind() == ColumnKind::Nominal {
        let example = column
            .categories()
            .iter()
            .find(|text| text.parse::<f64>().is_err())
            .map_or("", String::as_str);
        return Err(Error::setting(
            channel,
            column.name(),
            format!("a position must be a number, but this column holds text such as {example:?}"),
        ));
    }
    Ok(column)
}

/// The items of a folder or file, or else of the part or topic with that name or number.
pub(crate) fn aimed_at(context: &Context, aim: &str) -> Result<Selection, Error> {
    let dataset = &context.dataset;
    let topics = dataset.topics().map_or(&[][..], |model| model.topics());
    let topic =
        topics.iter().position(|topic| topic.label.eq_ignore_ascii_case(aim)).or(aim.parse().ok());
    let named = dataset.select_path(aim);
    let named = if named.is_empty() { dataset.select_part(aim) } else { named };
    let items = if named.is_empty() {
        topic.map(|topic| dataset.select_topic(topic)).unwrap_or_default()
    } else {
        named
    };
    if items.is_empty() {
        let known = topics
            .iter()
            .map(|topic| topic.label.as_str())
            .chain(dataset.items().ids().map(|item| dataset.key(item)));
        return Err(Error::setting(
            "aim",
            aim,
            format!(
                "no part, topic, folder or file has this name; {}",
                sylva_dataset::suggest(aim, known)
            ),
        ));
    }
    Ok(items)
}
