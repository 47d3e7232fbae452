//! Corpora drawn from topics that share no word.

use sylva_topicmodel::{Corpus, TopicModel};

pub const WORDS_A_TOPIC: usize = 40;

/// Document `d` has about 80% of its tokens from topic `d % topics`, and the rest from another.
pub fn corpus(topics: usize, documents: usize, seed: u64) -> Corpus {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut corpus = Corpus::new(topics * WORDS_A_TOPIC);
    for document in 0..documents {
        let minor = random.usize(..topics);
        let token = |_| {
            let topic = if random.f32() < 0.8 { document % topics } else { minor };
            let rank = random.usize(..WORDS_A_TOPIC).min(random.usize(..WORDS_A_TOPIC));
            ((topic * WORDS_A_TOPIC + rank) as u32, 1)
        };
        corpus.push((0..120).map(token)).unwrap();
    }
    corpus
}

/// For each fitted topic, the planted one that holds over 90% of its probability.
pub fn matches(model: &TopicModel) -> Vec<Option<usize>> {
    let planted = |row: &[f32]| row.chunks(WORDS_A_TOPIC).position(|p| p.iter().sum::<f32>() > 0.9);
    model.topic_words().chunks(model.vocabulary_size()).map(planted).collect()
}

pub fn from_documents(vocabulary_size: usize, documents: &[&[(u32, u32)]]) -> Corpus {
    let mut corpus = Corpus::new(vocabulary_size);
    for document in documents {
        corpus.push(document.iter().copied()).unwrap();
    }
    corpus
}
