//! From an item's values to the look of its tree.

use sylva_dataset::{ItemId, Selection, Table};
use sylva_render::Color;

use super::land::Land;
use super::models::Models;
use super::scenery::{LEAVES, PLAIN_LEAVES, SEASON_LEAVES, SHRUB_LEAVES, WILTED_LEAVES};
use super::species::SPECIES;
use super::tree_mesh;
use crate::Error;
use crate::context::Context;
use crate::regions::{heart, leading, unlike_neighbors};
use crate::scale::{CategoryScale, ColorScale, NumberScale, Palette, Sample};

/// The growth of every tree when no column feeds it.
const PLAIN_GROWTH: f32 = 0.7;
/// The width and height of a shrub, beside those of a tree with the same values.
const LESSER_SIZE: [f32; 2] = [0.62, 0.36];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Season {
    Spring,
    Summer,
    Autumn,
    Winter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Standing,
    Stump,
    Fallen,
    Burning,
}

/// What decides a tree's mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    pub species: usize,
    /// From 0, full leaf, to 3, bare.
    pub leaf_loss: usize,
    pub season: Option<Season>,
    pub state: State,
    /// A model of the user's set, which replaces the built-in tree.
    pub model: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Look {
    pub form: Form,
    pub color: Color,
    /// A factor on the mesh's width; at 1 it fills its cell.
    pub width: f32,
    pub height: f32,
}

/// A tree's value on each channel; `None` where it is off or unknown.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    pub kind: Option<usize>,
    pub growth: Option<f32>,
    pub height: Option<f32>,
    pub crown_width: Option<f32>,
    pub health: Option<f32>,
    pub season: Option<f32>,
    pub color: Option<Color>,
    pub state: Option<State>,
    pub model: Option<usize>,
    /// It is no part of the product, and so is only a shrub.
    pub is_lesser: bool,
}

pub(super) struct Styling {
    pub species: Option<CategoryScale>,
    pub growth: Option<NumberScale>,
    pub height: Option<NumberScale>,
    pub crown_width: Option<NumberScale>,
    pub health: Option<NumberScale>,
    pub season: Option<NumberScale>,
    pub color: Option<ColorScale>,
    pub models: Option<Models>,
    /// For each mapped state, its rule in words, and who is in it in each revision.
    pub states: Vec<(State, String, Vec<Selection>)>,
    /// The shown items that are tests, docs and the like.
    pub lesser: Selection,
    /// The silhouette and leaves of each kind.
    kinds: Vec<(usize, Color)>,
    unknown: Color,
}

impl Styling {
    pub fn new(context: &Context, land: &Land) -> Result<Self, Error> {
        // Fitted to all items, so that a filter gives no tree another species.
        let all = Sample::of_dataset(&context.dataset, &Selection::all(context.dataset.len()));
        let species = context.encoding("species")?.map(|kinds| CategoryScale::fit(&kinds, &all));
        let mut states = Vec::new();
        for (state, channel) in
            [(State::Stump, "stump"), (State::Fallen, "fallen"), (State::Burning, "burning")]
        {
            let Some((latest, rule)) = context.state(channel, context.dataset.items())? else {
                continue;
            };
            // A column that a revision lacks holds its last known values.
            let in_revision = |table| {
                context
                    .state(channel, table)
                    .ok()
                    .flatten()
                    .map_or_else(|| latest.clone(), |(items, _)| items)
            };
            let mut members: Vec<Selection> = context
                .dataset
                .revisions()
                .iter()
                .map(|revision| in_revision(&revision.items))
                .collect();
            members.push(latest);
            states.push((state, rule, members));
        }
        let models = Models::open(context)?;
        // A set with an attribute of the same name shows that channel its own way.
        let built_in = |channel: &str| match &models {
            Some(models) if models.has_attribute(channel) => Ok(None),
            Some(_)
                if matches!(channel, "health" | "season")
                    && context.encoding_text(channel).is_some() =>
            {
                context.warn(format!(
                    "the model set has no attribute {channel}, so that channel does not show"
                ));
                Ok(None)
            }
            _ => context.numbers(channel),
        };
        let shapes = models.as_ref().map_or(SPECIES.len(), |models| models.set.type_names().len());
        Ok(Self {
            kinds: species
                .as_ref()
                .map_or_else(Vec::new, |scale| style_kinds(context, land, scale, shapes)),
            species,
            growth: built_in("growth")?,
            height: built_in("height")?,
            crown_width: built_in("crown_width")?,
            health: built_in("health")?,
            season: built_in("season")?,
            color: context.colors("color", Palette::Viridis)?,
            models,
            states,
            lesser: context.shown.difference(&leading(context)),
            unknown: context.theme.unknown,
        })
    }

    /// Whether leaves show an amount or a kind other than the species.
    pub fn colors_carry_data(&self) -> bool {
        self.color.is_some() || self.season.is_some()
    }

    /// The item's traits in a revision; with no revisions, number 0 is the dataset itself.
    pub fn traits(&self, context: &Context, revision: usize, item: ItemId) -> Traits {
        let table_with = |column: &str| -> &Table {
            let at_the_time = context.dataset.revisions().get(revision).map(|state| &state.items);
            at_the_time
                .filter(|table| table.column(column).is_some())
                .unwrap_or(context.dataset.items())
        };
        let amount = |scale: &Option<NumberScale>| {
            scale.as_ref().and_then(|scale| scale.of(table_with(&scale.column), item))
        };
        let kind =
            self.species.as_ref().and_then(|scale| scale.of(table_with(&scale.column), item));
        Traits {
            kind,
            model: self.model(kind, amount),
            is_lesser: self.lesser.contains(item),
            growth: amount(&self.growth),
            height: amount(&self.height),
            crown_width: amount(&self.crown_width),
            health: amount(&self.health),
            season: amount(&self.season),
            color: self.color.as_ref().map(|scale| scale.of(table_with(scale.column()), item)),
            state: self
                .states
                .iter()
                .find(|(.., members)| members[revision].contains(item))
                .map(|(state, ..)| *state),
        }
    }

    /// The set's model for a kind, given a way to read each mapped attribute.
    pub fn model(
        &self,
        kind: Option<usize>,
        amount: impl Fn(&Option<NumberScale>) -> Option<f32>,
    ) -> Option<usize> {
        let models = self.models.as_ref()?;
        let values: Vec<Option<f32>> = models.scales.iter().map(amount).collect();
        Some(models.set.best_fit(kind.map_or(0, |kind| self.kinds[kind].0), &values))
    }

    /// The height of a tree of this form, at a height factor of 1.
    pub fn stature(&self, form: Form) -> f32 {
        match (form.state, form.model.zip(self.models.as_ref())) {
            (_, Some((model, models))) => models.set.height(model),
            (State::Stump | State::Fallen, None) => 0.5,
            (State::Standing, None) => SPECIES[form.species].height(),
            (State::Burning, None) => tree_mesh::flame_tip(&SPECIES[form.species]),
        }
    }

    /// An unknown size is the least, and an unknown kind, health or season is gray.
    pub fn look(&self, traits: Traits) -> Look {
        let stretch = |scale: &Option<NumberScale>, amount: Option<f32>, low: f32, high: f32| {
            if scale.is_some() { low + (high - low) * amount.unwrap_or(0.0) } else { 1.0 }
        };
        let growth =
            if self.growth.is_some() { traits.growth.unwrap_or(0.0) } else { PLAIN_GROWTH };
        let [narrow, low] = if traits.is_lesser { LESSER_SIZE } else { [1.0; 2] };
        let seasons = [Season::Spring, Season::Summer, Season::Autumn, Season::Winter];
        let season = traits.season.map(|amount| seasons[quarter(amount)]);
        let leaf_loss = traits.health.map_or(0, |health| 3 - quarter(health));
        let form = Form {
            species: self.silhouette(traits.kind),
            leaf_loss,
            season,
            state: traits.state.unwrap_or(State::Standing),
            model: traits.model.filter(|_| traits.state.is_none()),
        };
        let width = narrow
            * (0.64 + 0.66 * growth).min(1.0)
            * stretch(&self.crown_width, traits.crown_width, 0.4, 1.0);
        let height = low * (0.6 + 1.0 * growth) * stretch(&self.height, traits.height, 0.5, 1.8);
        if form.model.is_some() {
            // The user's models keep their proportions and their own colors.
            let size = narrow * if self.growth.is_some() { 0.5 + 0.5 * growth } else { 1.0 };
            let width = size * stretch(&self.crown_width, traits.crown_width, 0.4, 1.0);
            let height = size * stretch(&self.height, traits.height, 0.5, 1.8);
            return Look { form, color: traits.color.unwrap_or(Color::WHITE), width, height };
        }
        let is_down = matches!(form.state, State::Stump | State::Fallen);
        let (width, height) =
            if is_down { (width.max(0.8), width.max(0.8)) } else { (width, height) };
        Look {
            form,
            color: traits.color.unwrap_or_else(|| self.leaves(traits, form)),
            width,
            height,
        }
    }

    fn silhouette(&self, kind: Option<usize>) -> usize {
        const LIME: usize = 2;
        kind.map_or(LIME, |kind| self.kinds[kind].0 % SPECIES.len())
    }

    fn leaves(&self, traits: Traits, form: Form) -> Color {
        let healthy = match (form.season, traits.kind) {
            _ if self.health.is_some() && traits.health.is_none() => return self.unknown,
            (Some(season), _) => return SEASON_LEAVES[season as usize],
            _ if self.season.is_some() => return self.unknown,
            (None, Some(kind)) if traits.is_lesser => self.kinds[kind].1.mix(SHRUB_LEAVES, 0.62),
            (None, Some(kind)) => self.kinds[kind].1,
            (None, None) if self.species.is_some() => self.unknown,
            (None, None) => PLAIN_LEAVES,
        };
        healthy.mix(WILTED_LEAVES, 0.3 * form.leaf_loss as f32)
    }
}

fn quarter(amount: f32) -> usize {
    ((amount * 4.0) as usize).min(3)
}

fn style_kinds(
    context: &Context,
    land: &Land,
    scale: &CategoryScale,
    shapes: usize,
) -> Vec<(usize, Color)> {
    let table = context.dataset.items();
    let mut places = vec![Vec::new(); scale.labels.len()];
    for item in table.ids() {
        if let Some(kind) = scale.of(table, item) {
            let [x, z] = land.center(item);
            places[kind].push([x, 0.0, z]);
        }
    }
    let hearts: Vec<[f32; 3]> = places.iter().map(|points| heart(points)).collect();
    let colors = unlike_neighbors(&hearts, LEAVES.len()).into_iter().map(|index| LEAVES[index]);
    unlike_neighbors(&hearts, shapes).into_iter().zip(colors).collect()
}
