//! One HTML file that shows the views of a dataset, offline.
//!
//! Rust arranges and styles everything. `content` and `variant` turn the result into JSON and arrays,
//! `payload` packs those, `glsl` translates the shaders, and `html` joins them with the `overview`
//! and the `player`.

mod content;
mod glsl;
mod html;
mod labels;
mod lists;
mod overview;
mod payload;
mod people;
mod privacy;
mod search;
mod source_link;
mod steps;
mod variant;

use std::sync::Arc;

use rayon::prelude::*;
use serde_json::{Value, json};
use sylva_dataset::{ItemId, Selection};
use sylva_questions::Index;
use sylva_render::Baker;

use crate::{Error, Preset, Spec, View, ViewKind};

/// Options that the other views of a page take from the first.
const SHARED_OPTIONS: [&str; 2] = ["theme", "title"];

/// A web page in one file, which opens from disk and makes no request.
///
/// It holds no source code. Mail addresses, the folder that absolute paths share, and credentials
/// in a repository's address are left out.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    view: &'a View,
    with_others: bool,
    highlight: Option<&'a Selection>,
}

impl<'a> Page<'a> {
    /// A page with one view, just as its spec describes it.
    pub fn one_view(view: &'a View) -> Self {
        Self { view, with_others: false, highlight: None }
    }

    /// A page that opens on `first`, and also has every other view and preset that its data
    /// supports. They take its filter, theme and title.
    pub fn all_views(first: &'a View) -> Self {
        Self { view: first, with_others: true, highlight: None }
    }

    /// Opens the page with these items selected, unless its address says otherwise.
    #[must_use]
    pub fn with_highlight(self, items: &'a Selection) -> Self {
        Self { highlight: Some(items), ..self }
    }

    /// Lays out the other views, if any, and writes the page.
    pub fn to_html(&self) -> Result<String, Error> {
        let cleaned = privacy::clean(self.view.dataset())?
            .map(|dataset| View::new(dataset, self.view.spec()))
            .transpose()?;
        let first = cleaned.as_ref().unwrap_or(self.view);
        let is_other = |kind: &&ViewKind| self.with_others && **kind != first.spec().view();
        // A view refuses data that lacks what it needs, and is then left out.
        let others: Vec<View> = (ViewKind::ALL.par_iter().filter(is_other))
            .filter_map(|&kind| {
                View::new(Arc::clone(first.dataset()), &spec_like(first.spec(), kind)).ok()
            })
            .collect();
        let mut baker = Baker::default();
        let views = std::iter::once(first)
            .chain(&others)
            .map(|view| self.describe(view, first, &mut baker));
        let views = views.collect::<Result<Vec<_>, _>>()?;
        let (title, index) = (first.chrome().title(), Index::new(first.dataset()));
        let content = json!({
            "data": content::describe(&index, first.shown(), &mut baker),
            "views": views,
            "highlight": self.highlight.iter().flat_map(|items| items.iter()).map(ItemId::index).collect::<Value>(),
            "shaders": glsl::translate()?,
        });
        Ok(html::assemble(html::Parts {
            title,
            still: &variant::still(first, variant::STILLS[0])?,
            overview: &overview::markup(&index.within(first.shown().clone()), first.shown()),
            payload: &payload::pack(content, baker.into_arrays())?,
        }))
    }

    fn describe(&self, view: &View, first: &View, baker: &mut Baker) -> Result<Value, Error> {
        let spec = view.spec();
        let description = spec.view().description();
        let is_other = |preset: &&Preset| {
            self.with_others && preset.name != variant::name(view) && preset.fits(view.dataset())
        };
        let presets: Vec<View> = (description.presets().par_iter().filter(is_other))
            .filter_map(|preset| view.with_spec(&spec.clone().with_preset(preset.name)).ok())
            .collect();
        let mut variants = vec![variant::describe(view, view, baker)?];
        for preset in &presets {
            let other = variant::describe(preset, view, baker)?;
            // The defaults may amount to one of the presets, which then lends them its name.
            let is_same = |part: &str| other[part] == variants[0][part];
            if variants[0]["name"] == variant::UNNAMED
                && is_same("legend")
                && is_same("drawings")
                && other["spatial"]["steps"] == variants[0]["spatial"]["steps"]
            {
                variants[0]["name"] = other["name"].clone();
            } else {
                variants.push(other);
            }
        }
        // The first view's still is in the markup.
        let needs_still = !std::ptr::eq(view, first) && variants[0]["spatial"].is_object();
        Ok(json!({
            "name": spec.view().name(),
            "summary": description.summary(),
            "still": needs_still.then(|| variant::still(view, variant::STILLS[1])).transpose()?.map(|gif| baker.array(gif)),
            "variants": variants,
        }))
    }
}

fn spec_like(model: &Spec, kind: ViewKind) -> Spec {
    let shared = model.options().filter(|(name, _)| SHARED_OPTIONS.contains(name));
    let spec = Spec::new(kind).with_filter(model.filter().unwrap_or_default());
    shared.fold(spec, |spec, (name, value)| spec.with_option(name, value))
}
