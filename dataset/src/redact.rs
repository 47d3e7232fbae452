//! Takes words out of a dataset, wherever they stand.

use rustc_hash::FxHashSet;

use crate::{Dataset, ItemId, Passage, Passages, Selection, Topic, Topics, Words};

/// Of a topic's top words, when they replace its label.
const LABEL_WORDS: usize = 2;

impl Dataset {
    /// Keeps only these items. Unlike [`gather`](Self::gather), it also forgets the words that only
    /// the others had, and the labels of the topics that only they were about.
    pub fn retain(&mut self, items: &Selection) {
        *self = self.gather(items.iter().map(Some));
        let used = |words: &Words| -> FxHashSet<String> {
            let counts = self.items().ids().flat_map(|item| words.counts(item));
            let indices: FxHashSet<u32> = counts.map(|&(word, _)| word).collect();
            indices.into_iter().map(|word| words.vocabulary()[word as usize].clone()).collect()
        };
        let [in_text, in_messages] =
            [self.words(), self.message_words()].map(|words| words.map(used).unwrap_or_default());
        if let Some(words) =
            self.message_words().map(|words| words.filtered(&|word| in_messages.contains(word)))
        {
            self.set_message_words(words).expect("only words go");
        }
        let live: FxHashSet<usize> =
            self.items().ids().filter_map(|item| self.topics()?.dominant(item)).collect();
        self.retain_words(&|word| in_text.contains(word), |topic, _| live.contains(&topic));
    }

    /// Drops the words of the items and topics for which `keep` is false. A topic whose number and
    /// label fail `keeps_label` is named after its remaining words.
    pub(crate) fn retain_words(
        &mut self,
        keep: &dyn Fn(&str) -> bool,
        keeps_label: impl Fn(usize, &str) -> bool,
    ) {
        if let Some(old) = self.words() {
            let words = old.filtered(keep);
            let passages = self.passages().map(|passages| moved_passages(passages, old, &words));
            self.set_words(words).expect("only words go");
            passages.map_or(Ok(()), |passages| self.set_passages(passages)).expect("only words go");
        }
        let Some(model) = self.topics().map(|model| filtered_topics(model, keep)) else { return };
        let topics = model.topics().iter().enumerate();
        let labels: Vec<_> = (topics.filter(|(index, topic)| !keeps_label(*index, &topic.label)))
            .map(|(index, topic)| {
                (
                    index,
                    topic.top_words.iter().take(LABEL_WORDS).cloned().collect::<Vec<_>>().join(" "),
                )
            })
            .collect();
        self.set_topics(model).expect("only words go");
        for (index, label) in labels {
            let is_taken =
                self.topics().is_some_and(|model| model.topics().iter().any(|t| t.label == label));
            let label = if label.is_empty() || is_taken { format!("topic {index}") } else { label };
            self.rename_topic(index, &label).expect("the topic exists");
        }
    }
}

impl Words {
    fn filtered(&self, keep: &dyn Fn(&str) -> bool) -> Self {
        let mut vocabulary = Vec::new();
        let place = |word: &String| {
            keep(word).then(|| {
                vocabulary.push(word.clone());
                vocabulary.len() as u32 - 1
            })
        };
        let places: Vec<Option<u32>> = self.vocabulary().iter().map(place).collect();
        let row = |item| {
            let counts = self.counts(ItemId::new(item)).iter();
            counts
                .filter_map(|&(word, count)| Some((places[word as usize]?, count)))
                .collect::<Vec<_>>()
        };
        Self::new(vocabulary, (0..self.item_count()).map(row))
            .expect("every place is of a kept word")
    }
}

/// A passage names its words by their places among those of its item, which have shifted.
fn moved_passages(passages: &Passages, old: &Words, new: &Words) -> Passages {
    Passages::new((0..passages.item_count()).map(ItemId::new).map(|item| {
        let mut kept = (0..).zip(new.counts(item)).peekable();
        let place = |&(word, _): &(u32, u32)| {
            let text = &old.vocabulary()[word as usize];
            Some(kept.next_if(|(_, (other, _))| new.vocabulary()[*other as usize] == *text)?.0)
        };
        let places: Vec<Option<u32>> = old.counts(item).iter().map(place).collect();
        let moved = |passage: Passage| {
            let words = passage.words.iter().filter_map(|&word| *places.get(word as usize)?);
            Passage::new(passage.line, passage.end_line, words.collect())
        };
        passages.of(item).map(moved).collect()
    }))
}

fn filtered_topics(model: &Topics, keep: &dyn Fn(&str) -> bool) -> Topics {
    let kept: Vec<usize> =
        (0..model.vocabulary().len()).filter(|&word| keep(&model.vocabulary()[word])).collect();
    let filtered = |topic: &Topic| {
        let probabilities = || kept.iter().map(|&word| topic.word_probabilities[word]);
        let is_whole = kept.len() == model.vocabulary().len();
        let sum = if is_whole { 1.0 } else { probabilities().sum::<f32>().max(f32::MIN_POSITIVE) };
        Topic {
            word_probabilities: probabilities().map(|probability| probability / sum).collect(),
            top_words: topic.top_words.iter().filter(|word| keep(word)).cloned().collect(),
            ..topic.clone()
        }
    };
    let none = vec![0.0; model.topics().len()];
    let mixtures =
        (0..model.item_count()).flat_map(|item| model.mixture(ItemId::new(item)).unwrap_or(&none));
    let vocabulary = kept.iter().map(|&word| model.vocabulary()[word].clone()).collect();
    Topics::new(
        vocabulary,
        model.topics().iter().map(filtered).collect(),
        mixtures.copied().collect(),
    )
    .expect("all topics lose the same words")
}
