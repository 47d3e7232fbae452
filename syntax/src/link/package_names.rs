//! Names the package of each file, as people call it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use sylva_text::file_name;

use super::paths::{ancestors, folder};
use super::project::Project;
use super::resolve::go::short_name;
use crate::grammar::Modules;

/// A package's folder, and its name.
type Home<'p> = (&'p str, &'p str);

pub(super) fn of_files(project: &Project) -> Vec<Option<String>> {
    let own: Vec<_> = (0..project.files.len()).map(|file| own_home(project, file)).collect();
    // The files of each package, and whether it takes in the folders below its own.
    let mut sizes: BTreeMap<Home, (usize, bool)> = BTreeMap::new();
    for (home, file) in
        own.iter().zip(&project.files).filter_map(|(home, file)| Some(((*home)?, file)))
    {
        sizes.entry(home).or_insert((0, file.modules() != Some(Modules::Go))).0 += 1;
    }
    // Any other file goes with the nearest package, and of two in one folder with the larger.
    let mut by_size: Vec<_> = sizes.iter().collect();
    by_size.sort_by_key(|(_, (files, _))| files);
    let by_folder: FxHashMap<_, _> =
        by_size.into_iter().map(|(&home, &(_, is_deep))| (home.0, (home, is_deep))).collect();
    let nearest = |path| {
        let mut homes = ancestors(folder(path)).enumerate();
        homes.find_map(|(up, at)| by_folder.get(at).filter(|(_, is_deep)| *is_deep || up == 0))
    };
    let names = distinct_names(&sizes);
    let homes = own
        .iter()
        .zip(&project.files)
        .map(|(own, file)| own.or_else(|| Some(nearest(file.path)?.0)));
    homes.map(|home| names.get(&home?).cloned()).collect()
}

fn own_home<'p>(project: &'p Project, index: usize) -> Option<Home<'p>> {
    let file = &project.files[index];
    match file.modules()? {
        Modules::Go if file.folder().is_empty() => {
            let declared = Some(file.namespace().trim_end_matches("_test"));
            Some(("", project.package_of(index).map(|module| &module.name[..]).or(declared)?))
        }
        // With its major version, as in `client/v3`.
        Modules::Go => {
            let folder = file.folder();
            Some((folder, &folder[folder.rfind(short_name(folder))?..]))
        }
        Modules::Python => {
            let is_package =
                |at: &&str| !at.is_empty() && project.paths.relative(at, "__init__.py").is_some();
            ancestors(file.folder()).filter(is_package).last().map(|top| (top, file_name(top)))
        }
        modules => {
            let above = project.packages.above(file.folder(), modules);
            let named =
                above.map(|id| &project.packages.all[id]).find(|one| !one.name.is_empty())?;
            Some((&named.folder, &named.name))
        }
    }
}

/// Packages that share a name are called by as much of their paths as tells them apart.
fn distinct_names<'p>(homes: &BTreeMap<Home<'p>, (usize, bool)>) -> FxHashMap<Home<'p>, String> {
    let mut by_name: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    homes.keys().for_each(|&(folder, name)| by_name.entry(name).or_default().push(folder));
    let mut names = FxHashMap::default();
    for (name, folders) in by_name {
        // `a/b/c` offers `c`, `b/c` and `a/b/c`; a folder that has another name stands before it.
        let offers = |folder: &str| {
            let whole = match file_name(folder) {
                "" => name.to_owned(),
                _ if folder == name || folder.ends_with(&format!("/{name}")) => folder.to_owned(),
                _ => format!("{folder}/{name}"),
            };
            let starts =
                whole[..whole.len() - name.len()].rmatch_indices('/').map(|(at, _)| at + 1);
            starts.chain([0]).map(|start| whole[start..].to_owned()).collect::<Vec<_>>()
        };
        let offers: Vec<_> = folders.iter().map(|folder| offers(folder)).collect();
        let mut takers: FxHashMap<&str, u32> = FxHashMap::default();
        offers.iter().flatten().for_each(|offer| *takers.entry(offer).or_default() += 1);
        // A project's root and its folder of the same name are one, unless each is a Go package.
        let has_root = homes.get(&("", name)).is_some_and(|&(_, is_deep)| !is_deep);
        for (&folder, offers) in folders.iter().zip(&offers) {
            let free = offers.iter().find(|offer| takers[&offer[..]] == 1).or(offers.last());
            let own = if has_root && folder == name {
                format!("./{name}")
            } else {
                free.cloned().unwrap_or_default()
            };
            names.insert((folder, name), own);
        }
    }
    names
}
