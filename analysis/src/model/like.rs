//! A map like an earlier one: the same topics and parts, and every known item where it was.

use std::cell::LazyCell;

use sylva_dataset::{Dataset, ItemId, Selection, Topic, Topics, schema};
use sylva_projection::place;
use sylva_topicmodel::TopicModel;

use super::twins::{self, Twin};
use super::{Arrangement, Input, Model, corpus, fresh, has_topic, novel, topic_error, topics};
use crate::atlas::{self, Group, Links, Namer, Parts, Titles};
use crate::places::{FLAT_AXES, Places, SOLID_AXES, SomePlaces, layout_error};
use crate::{Error, Layout, Result, Stage, TopicCount};

/// An item whose old and new mixtures overlap less than this is about something else, and moves.
const MIN_OVERLAP: f32 = 0.5;
/// Below this share of known words, the earlier topics no longer describe the code.
const MIN_KNOWN_WORDS: f64 = 0.75;

pub(super) fn model(input: &Input, earlier: &Dataset, warnings: &mut Vec<String>) -> Result<Model> {
    let (dataset, words) = (input.dataset, input.words);
    let old = earlier.topics().filter(|old| !old.topics().is_empty()).ok_or_else(|| {
        Error::Invalid("the earlier map has no topics to keep; give one from `sylva map`".into())
    })?;
    let (mut topics, mut vocabulary) = (old.topics().to_vec(), old.vocabulary().to_vec());
    let asked = input.options.settings.topics;
    if asked.is_some_and(|asked| asked != TopicCount::Fixed(topics.len())) {
        warnings.push(format!(
            "--topics has no effect: the {} topics of the earlier map are kept",
            topics.len()
        ));
    }
    warnings.extend(staleness(input, &vocabulary));
    input.monitor.report(Stage::Topics, 0, 0);
    let twins = twins::find(dataset, words, earlier);
    let titles = LazyCell::new(|| Titles::new(dataset, words, &input.product));
    let namer = LazyCell::new(|| Namer::new(dataset, words, &titles, &input.product, input.texts));

    let mut newcomers = Vec::new();
    let has_new = twins.iter().any(Option::is_none);
    if has_new && !input.options.is_past && asked != Some(TopicCount::Fixed(topics.len())) {
        let new: Selection =
            dataset.items().ids().filter(|item| twins[item.index()].is_none()).collect();
        newcomers = novel::extend(input, &new, &titles, &mut vocabulary, &mut topics)?;
        name_new_topics(&mut topics, &newcomers, &namer);
    }
    let mixtures = mixtures(input, &twins, old, &topics, &vocabulary)?;

    let stays = |(twin, mixture): (&Option<Twin>, &[f32])| {
        let twin = twin.as_ref()?;
        let overlap = |old: &[f32]| old.iter().zip(mixture).map(|(a, b)| (a * b).sqrt()).sum();
        let overlap: f32 = old.mixture(twin.item).map_or(1.0, overlap);
        (twin.sameness == 1.0 || overlap >= MIN_OVERLAP).then_some(twin.item)
    };
    let staying: Vec<_> = twins.iter().zip(mixtures.chunks(topics.len())).map(stays).collect();
    let old_parts = earlier.items().column(schema::PART);
    let known: Vec<Option<&str>> = staying.iter().map(|&old| old_parts?.text(old?)).collect();
    let mut kept = SomePlaces {
        flat: old_points(earlier, FLAT_AXES, &staying),
        solid: old_points(earlier, SOLID_AXES, &staying),
    };

    // After most commits, every item stays where it was, and no neighbors are needed.
    let settled =
        Parts::kept(dataset, &input.pins, &known).filter(|_| input.layout() != Layout::Mds);
    let points =
        kept.flat.iter().copied().collect::<Option<_>>().zip(kept.solid.iter().copied().collect());
    if let Some((parts, (flat, solid))) = settled.zip(points) {
        let arrangement = Arrangement { parts: Some(parts), places: Places { flat, solid } };
        return Ok(Model { vocabulary, topics, mixtures, arrangement });
    }

    let neighbors = fresh::neighbors(input, &mixtures, topics.len())?;
    let links =
        Links::new(dataset, &neighbors, mixtures.chunks(topics.len()).map(has_topic).collect());
    let parts =
        Parts::find(dataset, &links, &input.pins, &known, &newcomers, &namer, &input.projection());
    let has_none = kept.flat.iter().all(Option::is_none) || kept.solid.iter().all(Option::is_none);
    let places = match input.layout() {
        layout if has_none || layout == Layout::Mds => {
            fresh::lay_out(input, &links, &parts, Places::blend(&topics, &mixtures)?)?
        }
        Layout::Atlas if old_parts.is_some() => {
            for rows in parts.members() {
                place_among(input, &rows, &mixtures, topics.len(), &mut kept)?;
            }
            let start = Places::blend(&topics, &mixtures)?;
            atlas::complete_islands(
                dataset,
                &links,
                &parts,
                &start,
                kept,
                &input.projection(),
                input.monitor,
            )?
        }
        _ => {
            place_among(
                input,
                &(0..dataset.len()).collect::<Vec<_>>(),
                &mixtures,
                topics.len(),
                &mut kept,
            )?;
            Places {
                flat: kept.flat.into_iter().flatten().collect(),
                solid: kept.solid.into_iter().flatten().collect(),
            }
        }
    };
    Ok(Model {
        vocabulary,
        topics,
        mixtures,
        arrangement: Arrangement { parts: Some(parts), places },
    })
}

/// The last topics are those of `newcomers`.
fn name_new_topics(topics: &mut [Topic], newcomers: &[Vec<ItemId>], namer: &Namer) {
    let first = topics.len() - newcomers.len();
    let group = |(index, topic): (usize, &Topic)| match index.checked_sub(first) {
        Some(new) => Group {
            items: newcomers[new].clone(),
            words: topic.top_words.clone(),
            ..Group::default()
        },
        None => Group::named(Some(topic.label.clone())),
    };
    let labels = namer.topics(&topics.iter().enumerate().map(group).collect::<Vec<_>>());
    topics.iter_mut().zip(labels).skip(first).for_each(|(topic, label)| topic.label = label);
}

/// An item keeps its mixture as far as it has kept its words, and the rest is inferred.
fn mixtures(
    input: &Input,
    twins: &[Option<Twin>],
    old: &Topics,
    topics: &[Topic],
    vocabulary: &[String],
) -> Result<Vec<f32>> {
    let weights: Vec<f32> = topics.iter().flat_map(|t| &t.word_probabilities).copied().collect();
    let mut model = TopicModel::from_topic_words(&weights, topics.len()).map_err(topic_error)?;
    if topics[0].prior > 0.0 {
        model = model.with_alpha(topics[0].prior).map_err(topic_error)?;
    }
    let kept = |twin: &Option<Twin>| {
        Some((twin.as_ref()?.sameness.powi(2), old.mixture(twin.as_ref()?.item)?))
    };
    let is_same = |row: usize| kept(&twins[row]).is_some_and(|kept| kept.0 == 1.0);
    let documents = corpus::some_documents(input.words, vocabulary, |row| !is_same(row));
    let mut mixtures = topics::infer(input, &model, &documents)?;
    for (mixture, twin) in mixtures.chunks_mut(topics.len()).zip(twins) {
        let is_inferred = has_topic(mixture);
        let Some((share, old)) = kept(twin).filter(|kept| is_inferred || kept.0 == 1.0) else {
            continue;
        };
        let old = old.iter().copied().chain(std::iter::repeat(0.0));
        mixture
            .iter_mut()
            .zip(old)
            .for_each(|(own, old)| *own = share * old + (1.0 - share) * *own);
    }
    topics::follow_subjects(input, &mut mixtures, topics.len(), |test| {
        twins[test.index()].is_none()
    });
    Ok(mixtures)
}

/// Puts each of `rows` that has no place beside the most similar that have one, if any has.
fn place_among(
    input: &Input,
    rows: &[usize],
    mixtures: &[f32],
    topics: usize,
    places: &mut SomePlaces,
) -> Result<()> {
    let flat: Vec<_> = rows.iter().map(|&row| places.flat[row]).collect();
    let solid: Vec<_> = rows.iter().map(|&row| places.solid[row]).collect();
    let is_whole = flat.iter().all(Option::is_some) && solid.iter().all(Option::is_some);
    if is_whole {
        return Ok(());
    }
    if flat.iter().all(Option::is_none) || solid.iter().all(Option::is_none) {
        rows.iter().for_each(|&row| places.flat[row] = None);
        return Ok(());
    }
    let (features, options) = (input.features(rows, mixtures, topics)?, input.projection());
    let flat = place(&features, &flat, &options).map_err(layout_error)?;
    let solid = place(&features, &solid, &options).map_err(layout_error)?;
    for ((&row, flat), solid) in rows.iter().zip(flat).zip(solid) {
        (places.flat[row], places.solid[row]) = (Some(flat), Some(solid));
    }
    Ok(())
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

fn staleness(input: &Input, old_vocabulary: &[String]) -> Option<String> {
    let words = input.words;
    let telling =
        corpus::places_in(&corpus::topic_vocabulary(words, &input.product), words.vocabulary());
    let known = corpus::places_in(old_vocabulary, words.vocabulary());
    let (mut all, mut old) = (0u32, 0u32);
    for &(word, _) in input
        .product
        .iter()
        .flat_map(|item| words.counts(item))
        .filter(|pair| telling[pair.0 as usize].is_some())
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
