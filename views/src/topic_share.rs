//! Topics by name, and `share(TOPIC)`: a column of each item's share of one topic.

use std::sync::Arc;

use sylva_dataset::{Column, Dataset};

use crate::{Error, Spec};

/// The topic that a column's name asks for.
pub(crate) fn topic_of(column: &str) -> Option<&str> {
    column.strip_prefix("share(")?.strip_suffix(')')
}

/// The dataset with the shares that the spec's encodings name; a copy only if it lacks one.
pub(crate) fn add_columns(mut dataset: Arc<Dataset>, spec: &Spec) -> Result<Arc<Dataset>, Error> {
    for (channel, encoding) in spec.encodings() {
        let Some(name) = encoding.trim().split_inclusive(')').next() else { continue };
        let Some(wanted) = topic_of(name).filter(|_| dataset.items().column(name).is_none()) else {
            continue;
        };
        let Some(topics) = dataset.topics() else {
            return Err(Error::setting(channel, encoding, "this data has no topics"));
        };
        let (topic, _) = find_topic(&dataset, wanted)?;
        let share =
            |item| Some((f64::from(topics.mixture(item)?[topic]) * 1000.0).round() / 1000.0);
        let column = Column::from_numbers(name, dataset.items().ids().map(share));
        // Only the last known mixtures are kept, so every revision shows those.
        let mut revisions = dataset.revisions().to_vec();
        for revision in &mut revisions {
            let present =
                dataset.items().ids().map(|item| revision.present.contains(item).then_some(item));
            revision.items.set_column(column.gather(present))?;
        }
        let own = Arc::make_mut(&mut dataset);
        own.set_column(column)?;
        own.set_revisions(revisions)?;
    }
    Ok(dataset)
}

/// The topic with this number, or this label, or else the heaviest whose label holds the text.
pub(crate) fn find_topic<'a>(dataset: &'a Dataset, text: &str) -> Result<(usize, &'a str), Error> {
    let topics = dataset.topics().map_or(&[][..], |model| model.topics());
    let wanted = text.trim().to_lowercase();
    let partly =
        (0..topics.len()).filter(|&topic| topics[topic].label.to_lowercase().contains(&wanted));
    let found = match wanted.parse::<usize>() {
        Ok(number) => Some(number).filter(|&number| number < topics.len()),
        Err(_) => (topics.iter().position(|topic| topic.label.to_lowercase() == wanted))
            .or_else(|| partly.max_by(|&a, &b| topics[a].weight.total_cmp(&topics[b].weight))),
    };
    let unknown = || Error::unknown("topic", text, topics.iter().map(|topic| topic.label.as_str()));
    found.map(|topic| (topic, topics[topic].label.as_str())).ok_or_else(unknown)
}
