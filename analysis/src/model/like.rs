//! A map like an earlier one: the same topics, and every known item where it was.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Topic, Topics, Words};
use sylva_projection::{Features, place};
use sylva_text::{Bag, file_name};
use sylva_topicmodel::TopicModel;

use super::{FLAT_AXES, Model, Places, SOLID_AXES, corpus, features, fresh};
use super::{layout_error, topic_error};
use crate::{Error, Layout, Monitor, Options, Result, Stage, TopicCount};

/// An item whose old and new mixtures overlap less than this is about something else, and moves.
const MIN_OVERLAP: f32 = 0.5;
/// Below this share of known words, the earlier topics no longer describe the code.
const MIN_KNOWN_WORDS: f64 = 0.75;

pub(super) fn model(
    dataset: &Dataset,
    words: &Words,
    earlier: &Dataset,
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<Model> {
    let old = earlier.topics().filter(|old| !old.topics().is_empty()).ok_or_else(|| {
        Error::Invalid("the earlier map has no topics to keep; give one from `sylva map`".into())
    })?;
    let (topics, vocabulary) = (old.topics().to_vec(), old.vocabulary().to_vec());
    if matches!(options.settings.topics, Some(asked) if asked != TopicCount::Fixed(topics.len())) {
        warnings.push(format!("the {} topics of the earlier map are kept", topics.len()));
    }
    warnings.extend(staleness(words, &vocabulary));
    monitor.report(Stage::Topics, 0, 0);
    let twins = twins(dataset, words, earlier);
    let mixtures = mixtures(words, &twins, old, monitor)?;

    monitor.report(Stage::Layout, 0, 0);
    let stays = |(twin, mixture): (&Option<Twin>, &[f32])| {
        let twin = twin.as_ref()?;
        let overlap = |old: &[f32]| old.iter().zip(mixture).map(|(a, b)| (a * b).sqrt()).sum();
        let overlap: f32 = old.mixture(twin.item).map_or(1.0, overlap);
        (twin.is_unchanged || overlap >= MIN_OVERLAP).then_some(twin.item)
    };
    let staying: Vec<_> = twins.iter().zip(mixtures.chunks(topics.len())).map(stays).collect();
    let places = places(words, &topics, &mixtures, earlier, &staying, options, monitor)?;
    Ok(Model { vocabulary, topics, mixtures, places })
}

/// The item of the earlier map that an item was.
#[derive(Clone, Copy)]
struct Twin {
    item: ItemId,
    is_unchanged: bool,
}

/// Matches by path; then, among the paths that are gone, by equal words or by a unique file name.
fn twins(dataset: &Dataset, words: &Words, earlier: &Dataset) -> Vec<Option<Twin>> {
    let old_bag = |item| earlier.words().map_or(&[][..], |words| words.counts(item));
    let old_vocabulary = earlier.words().map_or(&[][..], Words::vocabulary);
    let places = corpus::places_in(old_vocabulary, words.vocabulary());
    let by_key: FxHashMap<&str, ItemId> =
        earlier.items().ids().map(|i| (earlier.key(i), i)).collect();
    let keys: FxHashSet<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
    let gone = || earlier.items().ids().filter(|&item| !keys.contains(earlier.key(item)));
    let by_bag: FxHashMap<_, _> = gone().map(|item| (old_bag(item), item)).collect();
    let mut by_name: FxHashMap<&str, Option<ItemId>> = FxHashMap::default();
    for item in gone() {
        let name = file_name(earlier.key(item));
        by_name.entry(name).and_modify(|only| *only = None).or_insert(Some(item));
    }
    let twin = |item: ItemId| {
        let in_old_words = words.counts(item).iter().map(|&(w, n)| Some((places[w as usize]?, n)));
        let bag: Option<Bag> = in_old_words.collect();
        let key = dataset.key(item);
        let renamed = || by_bag.get(bag.as_deref().filter(|bag| !bag.is_empty())?).copied();
        let moved = || *by_name.get(file_name(key))?;
        let old = by_key.get(key).copied().or_else(renamed).or_else(moved)?;
        Some(Twin { item: old, is_unchanged: bag.as_deref() == Some(old_bag(old)) })
    };
    (0..dataset.len()).into_par_iter().map(ItemId::new).map(twin).collect()
}

/// An unchanged item keeps its mixture; the others' are inferred.
fn mixtures(
    words: &Words,
    twins: &[Option<Twin>],
    old: &Topics,
    monitor: &Monitor,
) -> Result<Vec<f32>> {
    let topics = old.topics();
    let weights: Vec<f32> = topics.iter().flat_map(|t| &t.word_probabilities).copied().collect();
    let mut model = TopicModel::from_topic_words(&weights, topics.len()).map_err(topic_error)?;
    if topics[0].prior > 0.0 {
        model = model.with_alpha(topics[0].prior).map_err(topic_error)?;
    }
    let corpus = corpus::corpus(words, old.vocabulary())?;
    let items: Vec<_> = twins.iter().zip(corpus.documents()).collect();
    let mixture = |(): &mut (), &(twin, document): &(&Option<Twin>, &[(u32, u32)])| {
        let kept = twin.filter(|twin| twin.is_unchanged).and_then(|twin| old.mixture(twin.item));
        kept.map_or_else(|| model.infer(document), <[f32]>::to_vec)
    };
    Ok(monitor.map_with(Stage::Topics, &items, || (), mixture)?.concat())
}

fn places(
    words: &Words,
    topics: &[Topic],
    mixtures: &[f32],
    earlier: &Dataset,
    staying: &[Option<ItemId>],
    options: &Options,
    monitor: &Monitor,
) -> Result<Places> {
    let blended = Places::blend(topics, mixtures)?;
    if options.settings.layout == Some(Layout::Mds) {
        return Ok(blended);
    }
    let seed = fresh::seed(options);
    let flat = old_points(earlier, FLAT_AXES, staying);
    let solid = old_points(earlier, SOLID_AXES, staying);
    if flat.iter().all(Option::is_none) || solid.iter().all(Option::is_none) {
        return fresh::by_neighbors(words, mixtures, topics.len(), &blended, seed, monitor);
    }
    let all_known =
        flat.iter().copied().collect::<Option<_>>().zip(solid.iter().copied().collect());
    if let Some((flat, solid)) = all_known {
        return Ok(Places { flat, solid });
    }
    let features: Features = features(words, mixtures, topics.len())?;
    let options = sylva_projection::Options::default().with_seed(seed);
    Ok(Places {
        flat: place(&features, &flat, &options).map_err(layout_error)?,
        solid: place(&features, &solid, &options).map_err(layout_error)?,
    })
}

fn old_points<const D: usize>(
    earlier: &Dataset,
    axes: [&str; D],
    staying: &[Option<ItemId>],
) -> Vec<Option<[f32; D]>> {
    let columns = axes.map(|name| earlier.items().column(name));
    let point = |item: &Option<ItemId>| {
        let mut point = [0.0; D];
        for (value, column) in point.iter_mut().zip(columns) {
            *value = column?.number((*item)?)? as f32;
        }
        Some(point)
    };
    staying.iter().map(point).collect()
}

fn staleness(words: &Words, old_vocabulary: &[String]) -> Option<String> {
    let telling = corpus::places_in(&corpus::topic_vocabulary(words), words.vocabulary());
    let known = corpus::places_in(old_vocabulary, words.vocabulary());
    let (mut all, mut old) = (0u32, 0u32);
    for &(word, _) in super::bags(words).flatten().filter(|pair| telling[pair.0 as usize].is_some())
    {
        all += 1;
        old += u32::from(known[word as usize].is_some());
    }
    let share = f64::from(old) / f64::from(all);
    (share < MIN_KNOWN_WORDS).then(|| {
        let percent = 100.0 * share;
        format!("the earlier map's topics know only {percent:.0}% of the words; consider a new map")
    })
}
