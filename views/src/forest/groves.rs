//! Blocks of neighboring cells, whose trees merge into one grove when seen from afar.

use std::collections::BTreeMap;

use sylva_dataset::{ItemId, Selection};

/// A block's side in cells.
pub(super) const BLOCK_SIZE: f32 = 3.0;
/// Trees merge where a cell is narrower than this, in pixels.
pub(super) const MERGE_BELOW_PIXELS: f32 = 4.0;
/// Blocks merge at these multiples of that width. With one alone, a seam would run across the land.
const STAGGER: [f32; 4] = [1.0, 1.1, 1.2, 1.3];
/// A smaller forest is never far enough away, in a picture of any use.
const LEAST_TREES: usize = 3000;
/// Above every item's and region's pick id.
const FIRST_PICK: u32 = 1 << 23;

/// Which of the staggered widths a block merges at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wave(usize);

impl Wave {
    pub fn of(pick: u32) -> Self {
        Self(fastrand::Rng::with_seed(pick.into()).u8(..STAGGER.len() as u8).into())
    }

    pub fn pixels(self) -> f32 {
        MERGE_BELOW_PIXELS * STAGGER[self.0]
    }
}

pub(super) struct Blocks {
    members: Vec<Vec<ItemId>>,
    block_of_item: Vec<u32>,
}

impl Blocks {
    pub fn new(centers: &[[f32; 2]]) -> Self {
        let mut by_place: BTreeMap<[i32; 2], Vec<ItemId>> = BTreeMap::new();
        for (index, [x, z]) in centers.iter().enumerate().filter(|_| centers.len() >= LEAST_TREES) {
            // Staggered like bricks, so that groves do not line up.
            let row = (z / BLOCK_SIZE).floor();
            by_place
                .entry([row as i32, (x / BLOCK_SIZE + 0.5 * row).floor() as i32])
                .or_default()
                .push(ItemId::new(index));
        }
        let members: Vec<Vec<ItemId>> = by_place.into_values().collect();
        let mut block_of_item = vec![0; if members.is_empty() { 0 } else { centers.len() }];
        for (block, items) in members.iter().enumerate() {
            items.iter().for_each(|item| block_of_item[item.index()] = block as u32);
        }
        Self { members, block_of_item }
    }

    /// The pick id of the item's block.
    pub fn pick_of(&self, item: ItemId) -> Option<u32> {
        self.block_of_item.get(item.index()).map(|block| FIRST_PICK + block)
    }

    pub fn picks_of(&self, items: &Selection) -> impl Iterator<Item = u32> {
        items.iter().filter_map(|item| self.pick_of(item))
    }

    pub fn members(&self, pick: u32) -> Option<&[ItemId]> {
        self.members.get(pick.checked_sub(FIRST_PICK)? as usize).map(Vec::as_slice)
    }
}
