//! Communities by modularity: the Louvain method (Blondel et al. 2008), with the best of several
//! starts. Each round begins again at the single items, so that an early merger can be undone.

use crate::{Graph, Options};

/// The work that the starts share, in links, and the most starts.
const BUDGET: usize = 2_000_000;
const MAX_STARTS: usize = 16;
const MAX_ROUNDS: usize = 4;
const MAX_PASSES: usize = 32;
/// A smaller gain is a rounding error.
const MIN_GAIN: f64 = 1e-9;

impl Graph {
    /// The community of each item, numbered in order of first appearance.
    ///
    /// A community is connected, and has more weight inside than chance would give it. A `resolution`
    /// above 1 gives more and smaller ones. Only the seed of the options matters.
    pub fn communities(&self, resolution: f32, options: &Options) -> Vec<usize> {
        let mut random = fastrand::Rng::with_seed(options.seed);
        let size: usize = (0..self.len()).map(|item| self.links(item).len()).sum();
        let start = |_| {
            let mut groups: Vec<usize> = (0..self.len()).collect();
            for _ in 0..MAX_ROUNDS {
                let before = groups.clone();
                groups = self.connected(&self.merge_up(groups, resolution.into(), &mut random));
                if groups == before {
                    break;
                }
            }
            (self.modularity(&groups, resolution), groups)
        };
        let starts = (0..(BUDGET / size.max(1)).clamp(1, MAX_STARTS)).map(start);
        starts.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default()
    }

    /// The share of all weight that lies inside the communities, less `resolution` times the share
    /// that chance would put there.
    ///
    /// # Panics
    /// Unless `communities` has a number for each item.
    pub fn modularity(&self, communities: &[usize], resolution: f32) -> f64 {
        let mut degrees = vec![0.0; communities.iter().max().map_or(0, |last| last + 1)];
        let mut inside = 0.0;
        for item in 0..self.len() {
            for &(other, weight) in self.links(item) {
                degrees[communities[item]] += f64::from(weight);
                inside += f64::from(weight) * f64::from(communities[item] == communities[other]);
            }
        }
        let total = degrees.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let chance: f64 = degrees.iter().map(|degree| (degree / total).powi(2)).sum();
        inside / total - f64::from(resolution) * chance
    }

    /// Moves items, then whole groups, then groups of groups, until nothing merges.
    fn merge_up(
        &self,
        mut groups: Vec<usize>,
        resolution: f64,
        random: &mut fastrand::Rng,
    ) -> Vec<usize> {
        self.move_items(&mut groups, resolution, random);
        let groups = self.connected(&groups);
        let count = groups.iter().max().map_or(0, |last| last + 1);
        if count == self.len() {
            return groups;
        }
        let mut lists = vec![Vec::new(); count];
        for (item, &group) in groups.iter().enumerate() {
            lists[group].extend(self.links(item).iter().map(|&(to, weight)| (groups[to], weight)));
        }
        let merged = Self::from_lists(lists).merge_up((0..count).collect(), resolution, random);
        groups.into_iter().map(|group| merged[group]).collect()
    }

    /// Moves each item to the neighboring group that gains most, until none moves.
    fn move_items(&self, groups: &mut [usize], resolution: f64, random: &mut fastrand::Rng) {
        let degrees: Vec<f64> = (0..self.len()).map(|item| self.degree(item).into()).collect();
        let total: f64 = degrees.iter().sum();
        let mut totals = vec![0.0; self.len()];
        groups.iter().zip(&degrees).for_each(|(&group, degree)| totals[group] += degree);
        let mut order: Vec<usize> = (0..self.len()).collect();
        random.shuffle(&mut order);
        let mut ties = vec![0.0; self.len()];
        for _ in 0..MAX_PASSES {
            let mut has_moved = false;
            for &item in &order {
                let (own, others) =
                    (groups[item], || self.links(item).iter().filter(|l| l.0 != item));
                others().for_each(|&(other, weight)| ties[groups[other]] += f64::from(weight));
                totals[own] -= degrees[item];
                let gain =
                    |group: usize| ties[group] - resolution * degrees[item] * totals[group] / total;
                let better = |best, group| {
                    if gain(group) > gain(best) + MIN_GAIN * total { group } else { best }
                };
                let best = others().map(|&(other, _)| groups[other]).fold(own, better);
                others().for_each(|&(other, _)| ties[groups[other]] = 0.0);
                totals[best] += degrees[item];
                groups[item] = best;
                has_moved |= best != own;
            }
            if !has_moved {
                break;
            }
        }
    }

    /// Splits each group into its connected pieces, and numbers them in order of appearance.
    fn connected(&self, groups: &[usize]) -> Vec<usize> {
        let mut pieces = vec![None; self.len()];
        let mut count = 0;
        for first in 0..self.len() {
            if pieces[first].is_some() {
                continue;
            }
            pieces[first] = Some(count);
            let mut open = vec![first];
            while let Some(item) = open.pop() {
                for &(other, _) in self.links(item) {
                    if groups[other] == groups[item] && pieces[other].is_none() {
                        pieces[other] = Some(count);
                        open.push(other);
                    }
                }
            }
            count += 1;
        }
        pieces.into_iter().flatten().collect()
    }
}
