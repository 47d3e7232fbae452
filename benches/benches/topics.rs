//! Benchmarks of the topic model and the projection, at two sizes to show how they scale.

use std::ops::ControlFlow;

use criterion::{BenchmarkId, Criterion};
use sylva_projection::{Distances, Features, Neighbors, blend, embed, mds};
use sylva_topicmodel::{Corpus, Options, fit};

const TOPICS: usize = 50;
const WORDS_A_TOPIC: usize = 120;

/// Documents of 600 tokens from three topics each, whose words fall off in frequency.
fn corpus(documents: usize) -> Corpus {
    let mut random = fastrand::Rng::with_seed(1);
    let mut corpus = Corpus::new(TOPICS * WORDS_A_TOPIC);
    for _ in 0..documents {
        let topics = [(); 3].map(|()| random.usize(..TOPICS));
        let token = |_| {
            let topic = topics[random.usize(..3).min(random.usize(..3))];
            let rank = (WORDS_A_TOPIC as f32).powf(random.f32()) as usize - 1;
            ((topic * WORDS_A_TOPIC + rank) as u32, 1)
        };
        corpus.push((0..600).map(token)).expect("the words are in the vocabulary");
    }
    corpus
}

fn stages(criterion: &mut Criterion, documents: usize) -> anyhow::Result<()> {
    let carry_on = |_| ControlFlow::Continue(());
    let (training, layout) = (Options::default().with_topics(TOPICS), Default::default());
    let corpus = corpus(documents);
    let fitted = fit(&corpus, &training)?;
    let (topic_words, mixtures) = (fitted.model.topic_words(), fitted.mixtures.as_slice());
    let distances = || Distances::jensen_shannon(&topic_words, corpus.vocabulary_size());
    let features = Features::new(mixtures, TOPICS)?.with_words(corpus.documents())?;
    let neighbors = Neighbors::find(&features, &layout, carry_on)?;
    let start = blend(&mds::<2>(&distances()?), mixtures)?;

    let mut group = criterion.benchmark_group("topics");
    group.sample_size(10);
    let id = |name| BenchmarkId::new(name, documents);
    group.bench_function(id("fit"), |b| b.iter(|| fit(&corpus, &training)));
    group.bench_function(id("infer"), |b| b.iter(|| fitted.model.infer_all(&corpus, carry_on)));
    group.bench_function(id("mds"), |b| b.iter(|| distances().map(|d| mds::<2>(&d))));
    group.bench_function(id("neighbors"), |b| {
        b.iter(|| Neighbors::find(&features, &layout, carry_on))
    });
    group.bench_function(id("embed"), |b| b.iter(|| embed(&neighbors, &start, &layout, carry_on)));
    group.finish();
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    for documents in [1_000, 10_000] {
        stages(&mut criterion, documents)?;
    }
    criterion.final_summary();
    Ok(())
}
