//! Finds topics, parts and places from scratch, through the cache.

use std::cell::LazyCell;

use sylva_projection::{Neighbors, embed, orient};

use super::topics::Fitted;
use super::{Arrangement, Input, Model, bags, corpus, has_topic};
use crate::atlas::{self, Links, Namer, Parts, Titles};
use crate::cache::Key;
use crate::places::{Places, layout_error};
use crate::settings::Settings;
use crate::{Layout, Result, Stage};

/// Part of the cache key. Raise it when the same input gives other topics, names, parts or places.
const VERSION: u32 = 21;

pub(super) fn model(input: &Input) -> Result<Model> {
    let (dataset, words, settings) = (input.dataset, input.words, &input.options.settings);
    let mut learned = input.product.clone();
    let mut vocabulary = corpus::topic_vocabulary(words, &learned);
    if vocabulary.is_empty() {
        learned = sylva_dataset::Selection::all(dataset.len());
        vocabulary = corpus::topic_vocabulary(words, &learned);
    }
    if vocabulary.is_empty() {
        let arrangement = Arrangement { parts: None, places: Places::grid(dataset.len()) };
        return Ok(Model { vocabulary, topics: Vec::new(), mixtures: Vec::new(), arrangement });
    }
    let (cache, fingerprint) = (input.options.cache(), LazyCell::new(|| fingerprint(input)));
    let key = |kind| Key::new(kind).with(&*fingerprint);
    let titles = LazyCell::new(|| Titles::new(dataset, words, &input.product));
    let namer = LazyCell::new(|| Namer::new(dataset, words, &titles, &input.product, input.texts));

    let count = settings.topics.unwrap_or_default();
    let fit = || {
        Fitted::new(input, &learned, count, &vocabulary, &titles)
            .map(|fitted| fitted.named(input, &namer))
    };
    let fitted = cache.get_or_try(|| key("topics"), fit)?;
    let (topics, mixtures) = (fitted.topics(), fitted.mixtures);
    let arrange = || -> Result<Arrangement> {
        let neighbors = neighbors(input, &mixtures, topics.len())?;
        let links =
            Links::new(dataset, &neighbors, mixtures.chunks(topics.len()).map(has_topic).collect());
        let parts =
            Parts::find(dataset, &links, &input.pins, &[], &[], &namer, &input.projection());
        let places = lay_out(input, &links, &parts, Places::blend(&topics, &mixtures)?)?;
        Ok(Arrangement { parts: Some(parts), places })
    };
    let arrangement = cache.get_or_try(|| key("places").with(&settings.parts), arrange)?;
    Ok(Model { vocabulary, topics, mixtures, arrangement })
}

/// The hash of all that a model depends on.
fn fingerprint(input: &Input) -> u128 {
    let (dataset, count) = (input.dataset, input.options.settings.topics.unwrap_or_default());
    let mut key =
        Key::new("model").with(&(VERSION, format!("{count:?} {:?}", input.layout()), input.seed()));
    let Settings { topic_method, alpha, beta, .. } = &input.options.settings;
    key = key.with(&format!("{topic_method:?} {alpha:?} {beta:?}"));
    key = bags(input.words).fold(key.with(input.words.vocabulary()), Key::with);
    key = dataset.items().ids().fold(key, |key, item| {
        key.with(&(dataset.key(item), dataset.role(item).map(|role| role.name())))
    });
    key = dataset.edges().iter().fold(key, |key, edge| {
        key.with(&(edge.source.index(), edge.target.index(), &*edge.kind, edge.weight))
    });
    let projects: Vec<&str> =
        dataset.origins().iter().map(|origin| origin.project.as_str()).collect();
    key.with(&(projects, input.texts.fingerprint, input.options.settings.metrics)).hash()
}

pub(super) fn neighbors(input: &Input, mixtures: &[f32], topics: usize) -> Result<Neighbors> {
    input.monitor.report(Stage::Layout, 0, 100);
    let features = input.all_features(mixtures, topics)?;
    Neighbors::find(&features, &input.projection(), input.watch(Stage::Layout, 0.0..25.0))
        .map_err(layout_error)
}

/// The chosen layout. All start from the paper's, `blended`, so that the regions keep their order.
pub(super) fn lay_out(
    input: &Input,
    links: &Links,
    parts: &Parts,
    blended: Places,
) -> Result<Places> {
    let options = input.projection();
    match input.layout() {
        Layout::Mds => Ok(blended),
        Layout::Atlas => {
            atlas::lay_out(input.dataset, links, parts, &blended, &options, input.monitor)
        }
        Layout::Neighbors => {
            let (flat, solid) = rayon::join(
                || settle(links.neighbors, &blended.flat, &options, |_| input.monitor.flow()),
                || {
                    settle(
                        links.neighbors,
                        &blended.solid,
                        &options,
                        input.watch(Stage::Layout, 25.0..100.0),
                    )
                },
            );
            // y is up, and the shortest axis suits it.
            Ok(Places {
                flat: flat?,
                solid: solid?.into_iter().map(|[x, z, y]| [x, y, z]).collect(),
            })
        }
    }
}

/// An embedding with its longest axis first, so that it fills a landscape frame.
fn settle<const D: usize>(
    neighbors: &Neighbors,
    start: &[[f32; D]],
    options: &sylva_projection::Options,
    progress: impl FnMut(f32) -> std::ops::ControlFlow<()>,
) -> Result<Vec<[f32; D]>> {
    let mut points = embed(neighbors, start, options, progress).map_err(layout_error)?;
    orient(&mut points).map_err(layout_error)?;
    Ok(points)
}
