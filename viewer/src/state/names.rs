//! The user's names for topics. As in `sylva.toml`, a name is tied to words and not to a number, so
//! it finds its topic again in another analysis.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use sylva_dataset::{Dataset, Topic, schema};

use super::Session;
use super::selection::equals;

/// Each name with the words of its topic.
pub type Names = BTreeMap<String, Vec<String>>;

const WORDS: usize = 6;

fn topics(dataset: &Dataset) -> &[Topic] {
    dataset.topics().map_or(&[], |model| model.topics())
}

fn words_of(topic: &Topic) -> Vec<String> {
    match topic.top_words.is_empty() {
        true => vec![topic.label.clone()],
        false => topic.top_words.iter().take(WORDS).cloned().collect(),
    }
}

/// The topic of each name, the clearest matches first. A topic needs half of a name's words, since
/// no name is better than one on the wrong topic.
pub(super) fn place<'a>(names: &'a Names, dataset: &Dataset) -> BTreeMap<usize, &'a String> {
    let mut offers = Vec::new();
    for (name, words) in names {
        for (number, topic) in topics(dataset).iter().enumerate() {
            let shared = words.iter().filter(|word| topic.top_words.contains(word)).count();
            let fit = (topic.label == *name, words_of(topic) == *words, shared);
            if fit.0 || fit.1 || 2 * shared >= words.len().max(1) {
                offers.push((Reverse(fit), number, name));
            }
        }
    }
    offers.sort();
    let mut placed = BTreeMap::new();
    for (_, topic, name) in offers {
        if !placed.values().any(|&taken| taken == name) {
            placed.entry(topic).or_insert(name);
        }
    }
    placed
}

impl Session {
    /// The user's names that have a topic and are not yet in `sylva.toml`, and where that file is.
    pub fn names_to_write(&self) -> Option<(Vec<&String>, &Path)> {
        let project = self.project.as_ref()?;
        let names =
            project.topic_names.keys().filter(|name| !project.unplaced_names.contains(name));
        let settings = project.settings.as_ref()?;
        Some((names.collect::<Vec<_>>(), &*settings.path)).filter(|(names, _)| !names.is_empty())
    }

    /// An empty name gives the topic its first one back.
    pub(super) fn rename_topic(&mut self, topic: usize, name: &str) {
        let Some(project) = self.project.clone() else { return };
        let Some(first) = topics(&project.as_loaded).get(topic) else { return };
        let (old, name) = (project.topic_label(topic), name.trim());
        let name = if name.is_empty() { &first.label } else { name };
        let mut all = [&project.as_loaded, &project.dataset]
            .into_iter()
            .flat_map(|dataset| topics(dataset).iter().enumerate());
        if name != first.label && all.any(|(other, own)| other != topic && own.label == name) {
            self.error =
                Some(format!("The name “{name}” belongs to another topic. Choose another."));
            return;
        }
        let [before, after] = [old, name].map(|label| equals(schema::TOPIC_LABEL, label));
        let reworded = |spec: &mut sylva_views::Spec| {
            let filter = spec.filter().unwrap_or_default().replace(&before, &after);
            *spec = spec.clone().with_filter(&filter);
        };
        self.history.change(|document| {
            document.topic_names.remove(old);
            if name != first.label {
                document.topic_names.insert(name.into(), words_of(first));
            }
            document.specs.values_mut().for_each(reworded);
        });
    }

    /// Gives the data the document's names.
    pub(super) fn apply_topic_names(&mut self) {
        let names = &self.history.present().topic_names;
        if let Some(project) = self.project.as_mut().filter(|old| old.topic_names != *names) {
            *project = Arc::new(project.renamed(names.clone()));
        }
    }

    /// Forgets the names that `sylva.toml` has, so that editing that file has its effect.
    pub(super) fn drop_written_names(&mut self) {
        let Some(project) = &self.project else { return };
        let written = project.settings.iter().flat_map(|settings| settings.topic_names());
        let is_applied =
            |name: &String| topics(&project.as_loaded).iter().any(|topic| topic.label == *name);
        for name in written.filter(is_applied) {
            self.history.forget_topic_name(&name);
        }
    }

    pub(super) fn write_names(&mut self) {
        let Some(project) = self.project.clone() else { return };
        let Some(settings) = &project.settings else { return };
        let first = topics(&project.as_loaded);
        let entries = place(&project.topic_names, &project.as_loaded)
            .into_iter()
            .map(|(topic, name)| (&*first[topic].label, &**name, words_of(&first[topic])));
        if self.report(settings.write_topic_names(entries)).is_some() {
            self.status = Some(format!("Wrote the names to {}", settings.path.display()));
        }
    }
}
