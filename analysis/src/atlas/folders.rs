//! The folder tree, as far as it says something about where a file belongs.

use std::collections::BTreeMap;

use sylva_text::file_name;

use super::titles::listed;

/// A subtree with at most this share of the files is never split between parts.
const ATOM_SHARE: f32 = 0.05;
/// The loose files of one folder stay together too, unless they are more than this share.
const MAX_ATOM_SHARE: f32 = 0.4;
/// A folder links each of its atoms with at most this many others.
const MAX_PARTNERS: usize = 48;

pub(super) struct Folders {
    /// Each file's folders, outermost first.
    chains: Vec<Vec<usize>>,
    /// The files in each folder, at any depth.
    sizes: Vec<usize>,
}

impl Folders {
    /// Folders such as `src` and `include` count as the one above them.
    pub fn new(paths: &[&str]) -> Self {
        let mut numbers: BTreeMap<String, usize> = BTreeMap::new();
        let mut chain = |path: &&str| {
            let (mut folder, mut chain) = (String::new(), Vec::new());
            let names = path[..path.len() - file_name(path).len()].split_terminator('/');
            for name in names.filter(|name| !is_layout(name)) {
                folder.extend([name, "/"]);
                let next = numbers.len();
                chain.push(*numbers.entry(folder.clone()).or_insert(next));
            }
            chain
        };
        let chains: Vec<Vec<usize>> = paths.iter().map(&mut chain).collect();
        let mut sizes = vec![0; numbers.len()];
        chains.iter().flatten().for_each(|&folder| sizes[folder] += 1);
        Self { chains, sizes }
    }

    /// For each file, the number of its atom: a group of files that no part splits.
    pub fn atoms(&self) -> Vec<usize> {
        let files = self.chains.len() as f32;
        let is_small = |folder: &&usize| self.sizes[**folder] as f32 <= ATOM_SHARE * files;
        let home = |chain: &Vec<usize>| chain.iter().find(is_small).or(chain.last()).copied();
        let mut sizes: BTreeMap<Option<usize>, usize> = BTreeMap::new();
        self.chains.iter().for_each(|chain| *sizes.entry(home(chain)).or_default() += 1);
        let mut numbers = BTreeMap::new();
        let atom = |(file, chain): (usize, &Vec<usize>)| {
            let is_dissolved = sizes[&home(chain)] as f32 > MAX_ATOM_SHARE * files;
            let next = numbers.len();
            *numbers.entry((home(chain), is_dissolved.then_some(file))).or_insert(next)
        };
        self.chains.iter().enumerate().map(atom).collect()
    }

    /// The links between atoms that shared folders make, for a mean degree of 1 a file. A folder of
    /// `n` of the `N` files links each pair of them by `ln(N / n) / n`, so a small one says more.
    pub fn links(&self, atoms: &[usize]) -> Vec<(usize, usize, f32)> {
        let files = self.chains.len() as f32;
        let strength =
            |folder: usize| (files / self.sizes[folder] as f32).ln() / self.sizes[folder] as f32;
        let mut shares: Vec<BTreeMap<usize, f32>> = vec![BTreeMap::new(); self.sizes.len()];
        for (chain, &atom) in self.chains.iter().zip(atoms) {
            let degree: f32 =
                chain.iter().map(|&folder| strength(folder) * self.sizes[folder] as f32).sum();
            for &folder in chain.iter().filter(|_| degree > 0.0) {
                *shares[folder].entry(atom).or_default() += degree.sqrt().recip();
            }
        }
        let mut links = Vec::new();
        for (folder, shares) in shares.into_iter().enumerate() {
            let shares: Vec<(usize, f32)> = shares.into_iter().collect();
            let stride = shares.len().div_ceil(MAX_PARTNERS);
            for (index, &(a, own)) in shares.iter().enumerate() {
                links.push((a, a, strength(folder) * own * own / 2.0));
                let others = shares[index + 1..].iter().step_by(stride);
                links.extend(
                    others
                        .map(|&(b, other)| (a, b, strength(folder) * own * other * stride as f32)),
                );
            }
        }
        let total: f32 = links.iter().map(|link| 2.0 * link.2).sum();
        links.iter_mut().for_each(|link| link.2 *= files / total.max(f32::MIN_POSITIVE));
        links
    }
}

/// Whether a folder only follows a build tool's layout, as `src/commonMain/kotlin` does.
pub(super) fn is_layout(name: &str) -> bool {
    listed("layout folders", &name.to_ascii_lowercase()) || name.ends_with("Main")
}
