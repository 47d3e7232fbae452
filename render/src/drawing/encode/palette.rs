//! Chooses the colors of a GIF frame.
//!
//! The colors in use are split into groups, always the group with the largest squared error, at
//! the mean of its widest axis. One round of k-means then mends the borders. Large flat areas
//! keep their exact color, and nothing is dithered, which keeps files small and free of flicker.

/// Colors that agree in so many bits of each channel share a bin.
const BITS: u32 = 6;

/// The pixels of one bin, or of a group of bins.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: f64,
    sum: [f64; 3],
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.count += other.count;
        self.sum = [0, 1, 2].map(|channel| self.sum[channel] + other.sum[channel]);
    }

    fn mean(self) -> [f64; 3] {
        self.sum.map(|sum| sum / self.count.max(1.0))
    }
}

struct Group {
    bins: Vec<Tally>,
    mean: [f64; 3],
    /// The squared error of each channel.
    error: [f64; 3],
}

impl Group {
    fn new(bins: Vec<Tally>) -> Self {
        let mut total = Tally::default();
        bins.iter().for_each(|&bin| total.add(bin));
        let mean = total.mean();
        // The root of the count lets a small, vivid area win a color against a wide, dull one.
        let error = [0, 1, 2].map(|channel| {
            bins.iter()
                .map(|bin| bin.count.sqrt() * (bin.mean()[channel] - mean[channel]).powi(2))
                .sum()
        });
        Self { bins, mean, error }
    }

    fn total_error(&self) -> f64 {
        self.error.iter().sum()
    }

    fn split(self) -> [Self; 2] {
        let axis = (0..3).max_by(|&a, &b| self.error[a].total_cmp(&self.error[b])).unwrap_or(0);
        let (low, high) = self.bins.into_iter().partition(|bin| bin.mean()[axis] < self.mean[axis]);
        [Self::new(low), Self::new(high)]
    }
}

pub(super) struct Palette {
    pub colors: Vec<[u8; 3]>,
    index_of_bin: Vec<u8>,
}

impl Palette {
    /// At most `size` colors for the pixels; `size` is at most 256.
    pub fn new(pixels: impl Iterator<Item = [u8; 3]>, size: usize) -> Self {
        let mut histogram = vec![Tally::default(); 1 << (3 * BITS)];
        for pixel in pixels {
            histogram[bin_of(pixel)].add(Tally { count: 1.0, sum: pixel.map(f64::from) });
        }
        let used = || histogram.iter().copied().enumerate().filter(|(_, bin)| bin.count > 0.0);
        let centers = centers(used().map(|(_, bin)| bin).collect(), size);

        let mut members = vec![Tally::default(); centers.len()];
        let mut index_of_bin = vec![0; histogram.len()];
        for (key, bin) in used() {
            let index = nearest(&centers, bin.mean());
            members[index].add(bin);
            index_of_bin[key] = index as u8;
        }
        let colors =
            members.iter().map(|tally| tally.mean().map(|channel| channel.round() as u8)).collect();
        Self { colors, index_of_bin }
    }

    /// The index of the color for one of the pixels that the palette was made from.
    pub fn index(&self, pixel: [u8; 3]) -> u8 {
        self.index_of_bin[bin_of(pixel)]
    }
}

fn bin_of(pixel: [u8; 3]) -> usize {
    pixel.iter().fold(0, |key, &channel| key << BITS | usize::from(channel >> (8 - BITS)))
}

fn centers(bins: Vec<Tally>, size: usize) -> Vec<[f64; 3]> {
    let mut groups = vec![Group::new(bins)];
    while groups.len() < size {
        let splittable = (0..groups.len()).filter(|&index| groups[index].bins.len() > 1);
        let Some(worst) =
            splittable.max_by(|&a, &b| groups[a].total_error().total_cmp(&groups[b].total_error()))
        else {
            break;
        };
        let halves = groups.swap_remove(worst).split();
        groups.extend(halves);
    }
    groups.iter().map(|group| group.mean).collect()
}

fn nearest(centers: &[[f64; 3]], [r, g, b]: [f64; 3]) -> usize {
    let distances = centers
        .iter()
        .map(|center| (center[0] - r).powi(2) + (center[1] - g).powi(2) + (center[2] - b).powi(2));
    distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}
