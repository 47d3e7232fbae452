//! The trees of one step in time: where each stands, and how it grows.

use std::collections::BTreeMap;

use sylva_dataset::ItemId;
use sylva_render::Growth;

use super::groves::{BLOCK_SIZE, Wave};
use super::land::Land;
use super::styling::{Look, State, Styling};
use crate::context::Context;

/// Fewer trees than this stay single, however far away.
const LEAST_IN_A_GROVE: usize = 4;

pub(super) struct Tree {
    pub item: ItemId,
    pub look: Look,
    pub foot: [f32; 3],
    pub growth: Growth,
    /// When a grove stands in for it, if one does.
    pub merges: Option<Wave>,
}

impl Tree {
    pub fn top(&self, styling: &Styling) -> [f32; 3] {
        let [x, y, z] = self.foot;
        [x, y + self.look.height * styling.stature(self.look.form), z]
    }
}

pub(super) struct Grove {
    pub pick: u32,
    pub look: Look,
    pub foot: [f32; 3],
}

pub(super) struct Stand {
    /// Ordered by item. One that is cut down in this step has two: the tree, then its stump.
    pub trees: Vec<Tree>,
    pub groves: Vec<Grove>,
}

impl Stand {
    /// The trees on their way from revision `step` to the next, or simply the dataset's.
    pub fn new(context: &Context, land: &Land, styling: &Styling, step: usize) -> Self {
        let mut trees = Vec::with_capacity(context.shown.len());
        for item in context.shown.iter() {
            // Through time a tree keeps one place, so it must leave room to grow.
            let is_still = context.dataset.revisions().len() < 2;
            for (look, growth) in life(context, styling, item, step) {
                let radius =
                    if is_still { look.width / 2.0 } else { widest(context, styling, item) / 2.0 };
                let foot = land.on_ground(land.placement.jittered(item.index(), radius));
                trees.push(Tree { item, look, foot, growth, merges: None });
            }
        }
        let groves = if context.flag("groves") { merge(&mut trees, land) } else { Vec::new() };
        Self { trees, groves }
    }

    /// The item's tree, if it can be seen at this point of the step.
    pub fn tree(&self, item: ItemId, progress: f32) -> Option<&Tree> {
        let first = self.trees.partition_point(|tree| tree.item < item);
        self.trees[first..]
            .iter()
            .take_while(|tree| tree.item == item)
            .find(|tree| tree.growth.at(progress) > 0.3)
    }
}

fn widest(context: &Context, styling: &Styling, item: ItemId) -> f32 {
    let revisions = context.dataset.revisions();
    if revisions.iter().any(|revision| !revision.present.contains(item))
        || !styling.states.is_empty()
    {
        return 1.0;
    }
    (0..revisions.len())
        .map(|revision| styling.look(styling.traits(context, revision, item)).width)
        .fold(0.0, f32::max)
}

/// What shows of an item during a step: a tree that sprouts, grows or is felled, and what is left of it.
fn life(context: &Context, styling: &Styling, item: ItemId, step: usize) -> Vec<(Look, Growth)> {
    let revisions = context.dataset.revisions();
    let look = |revision: usize| styling.look(styling.traits(context, revision, item));
    if revisions.len() < 2 {
        return vec![(look(0), Growth::NONE)];
    }
    let lives = |revision: usize| revisions[revision].present.contains(item);
    let stump = (0..=step).rfind(|&revision| lives(revision)).map(|revision| {
        let mut traits = styling.traits(context, revision, item);
        traits.state = Some(State::Stump);
        styling.look(traits)
    });
    let (rises, sinks) = (Growth::new(0.0, 1.0), Growth::new(1.0, 0.0));
    match (lives(step), lives(step + 1)) {
        (true, true) => match (look(step), look(step + 1)) {
            (before, after) if (before.form, before.color) != (after.form, after.color) => {
                vec![(before, sinks), (after, rises)]
            }
            (before, after) if before.height <= after.height => {
                vec![(after, Growth::new(before.height / after.height, 1.0))]
            }
            (before, after) => vec![(before, Growth::new(1.0, after.height / before.height))],
        },
        (true, false) => [(look(step), sinks)]
            .into_iter()
            .chain(stump.map(|stump| (stump, rises.during(0.0, 0.5))))
            .collect(),
        (false, true) => {
            stump.map(|stump| (stump, sinks)).into_iter().chain([(look(step + 1), rises)]).collect()
        }
        (false, false) => stump.map(|stump| (stump, Growth::NONE)).into_iter().collect(),
    }
}

/// A grove takes the look of its largest tree of the commonest form. Anomalies and change stay single.
fn merge(trees: &mut [Tree], land: &Land) -> Vec<Grove> {
    let mut blocks: BTreeMap<u32, Vec<&mut Tree>> = BTreeMap::new();
    for tree in trees.iter_mut().filter(|tree| {
        tree.look.form.state == State::Standing && tree.growth.from == tree.growth.to
    }) {
        if let Some(pick) = land.blocks.pick_of(tree.item) {
            blocks.entry(pick).or_default().push(tree);
        }
    }
    let grove = |(pick, mut members): (u32, Vec<&mut Tree>)| {
        members.iter_mut().for_each(|tree| tree.merges = Some(Wave::of(pick)));
        let kin =
            |tree: &Tree| members.iter().filter(|other| other.look.form == tree.look.form).count();
        let chief = members
            .iter()
            .max_by(|a, b| kin(a).cmp(&kin(b)).then(a.look.height.total_cmp(&b.look.height)))?;
        let count = members.len() as f32;
        let middle =
            [0, 2].map(|axis| members.iter().map(|tree| tree.foot[axis]).sum::<f32>() / count);
        let width = (1.05 * count.sqrt()).min(1.1 * BLOCK_SIZE);
        let height = members.iter().map(|tree| tree.look.height).sum::<f32>() / count * width * 1.2;
        Some(Grove {
            pick,
            look: Look { width, height, ..chief.look },
            foot: land.on_ground(middle),
        })
    };
    blocks
        .into_iter()
        .filter(|(_, members)| members.len() >= LEAST_IN_A_GROVE)
        .filter_map(grove)
        .collect()
}
