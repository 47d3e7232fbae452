//! Where tags would like to be, given their relationships.
//!
//! Tags are strung into one sequence, strongest relationships first, so that clusters stay
//! unbroken. The sequence is wrapped around the center, which gives each cluster a sector.

use std::collections::HashMap;
use std::f32::consts::TAU;

use crate::Tag;

/// How far from the center to the rim of the cloud a sector's tags gather.
const SECTOR_RADIUS: f32 = 0.5;

/// For each tag, the indices of the tags that it is related to, and the weights.
pub(crate) struct Relations(Vec<Vec<(usize, f32)>>);

impl Relations {
    pub fn new(tags: &[Tag], relationships: &[(u32, u32, f32)]) -> Self {
        let index: HashMap<u32, usize> = tags.iter().map(Tag::id).zip(0..).collect();
        let mut lists = vec![Vec::new(); tags.len()];
        for (a, b, weight) in relationships {
            if let (Some(&a), Some(&b)) = (index.get(a), index.get(b))
                && a != b
                && *weight > 0.0
            {
                lists[a].push((b, weight.min(1e20)));
                lists[b].push((a, weight.min(1e20)));
            }
        }
        Self(lists)
    }

    /// The weighted mean of the centers of the tag's relatives that have one.
    pub fn pull(&self, tag: usize, centers: &[Option<[f32; 2]>]) -> Option<[f32; 2]> {
        let placed =
            self.0[tag].iter().filter_map(|&(other, weight)| Some((centers[other]?, weight)));
        let (sum, total) = placed.fold(([0.0; 2], 0.0), |(sum, total), ([x, y], weight)| {
            ([sum[0] + x * weight, sum[1] + y * weight], total + weight)
        });
        (total > 0.0).then(|| sum.map(|value| value / total))
    }

    /// The middle of each tag's sector; the center for a tag with no relatives.
    pub fn anchors(&self, sizes: &[[f32; 2]], region: [f32; 2]) -> Vec<[f32; 2]> {
        let area = |tag: usize| sizes[tag][0] * sizes[tag][1];
        let sequence = self.sequence();
        let total = sequence.iter().map(|&tag| area(tag)).sum::<f32>().max(f32::MIN_POSITIVE);
        let radius = SECTOR_RADIUS * (0.4 * total / (region[0] * region[1])).sqrt().min(0.5);
        let mut anchors = vec![region.map(|side| side / 2.0); sizes.len()];
        let mut before = 0.0;
        for tag in sequence {
            let (sin, cos) = (TAU * (before + area(tag) / 2.0) / total).sin_cos();
            anchors[tag] = [region[0] * (0.5 - radius * cos), region[1] * (0.5 - radius * sin)];
            before += area(tag);
        }
        anchors
    }

    /// The related tags in the order of single-linkage clustering.
    fn sequence(&self) -> Vec<usize> {
        let mut pairs: Vec<(f32, usize, usize)> = (self.0.iter().enumerate())
            .flat_map(|(a, list)| list.iter().map(move |&(b, weight)| (weight, a, b)))
            .collect();
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut cluster_of: Vec<usize> = (0..self.0.len()).collect();
        let mut clusters: Vec<Vec<usize>> = (0..self.0.len()).map(|tag| vec![tag]).collect();
        for (_, a, b) in pairs {
            let mut both = [cluster_of[a], cluster_of[b]];
            both.sort_by_key(|&cluster| clusters[cluster].len());
            let [small, large] = both;
            if small != large {
                let moved = std::mem::take(&mut clusters[small]);
                moved.iter().for_each(|&tag| cluster_of[tag] = large);
                clusters[large].extend(moved);
            }
        }
        clusters.into_iter().filter(|cluster| cluster.len() > 1).flatten().collect()
    }
}
