//! Who is who: `.mailmap`, then safe rules, then the user's aliases.

use std::cmp::Reverse;

use gix::mailmap::Snapshot;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::record::Signature;

const MAX_MAILMAP_BYTES: u64 = 1 << 20;
/// Names that many unrelated people commit under, folded.
const SHARED_NAMES: [&str; 10] = [
    "",
    "admin",
    "administrator",
    "root",
    "ubuntu",
    "unknown",
    "user",
    "yourname",
    "noauthor",
    "dev",
];
/// Mailboxes that many unrelated people commit under.
const SHARED_MAILBOXES: [&str; 10] =
    ["", "root", "noreply", "no-reply", "none", "nobody", "unknown", "you", "user", "devnull"];
/// An address with more names than this belongs to a team or a tool.
const MAX_NAMES_PER_ADDRESS: usize = 3;
/// Programs that do not call themselves a bot, folded.
const BOTS: [&str; 14] = [
    "bors",
    "copybaraservice",
    "dependabot",
    "dependabotpreview",
    "githubaction",
    "githubactions",
    "greenkeeper",
    "imgbot",
    "jenkins",
    "precommitci",
    "renovate",
    "tensorflowergardener",
    "travisci",
    "weblate",
];

/// The repository's own `.mailmap`: that of the work tree or else of `HEAD`, so that every revision
/// names people alike, or else that of `tip`. Links and git settings are not followed.
pub(super) fn mailmap(repo: &gix::Repository, tip: gix::ObjectId) -> Snapshot {
    let on_disk = || {
        let path = repo.workdir()?.join(".mailmap");
        let file = path.symlink_metadata().ok()?;
        (file.is_file() && file.len() <= MAX_MAILMAP_BYTES).then(|| std::fs::read(path).ok())?
    };
    let stored = |commit: gix::ObjectId| {
        let tree = repo.find_commit(commit).ok()?.tree().ok()?;
        let id = tree.find_entry(".mailmap")?.object_id();
        repo.find_header(id).ok().filter(|header| header.size() <= MAX_MAILMAP_BYTES)?;
        Some(repo.find_object(id).ok()?.detach().data)
    };
    let text = on_disk().or_else(|| stored(repo.head_id().ok()?.detach())).or_else(|| stored(tip));
    let text = text.unwrap_or_default();
    Snapshot::from_bytes(crate::decode::decode(&text).unwrap_or_default().as_bytes())
}

/// The distinct signatures of a history, each with its place and number of commits.
#[derive(Default)]
pub(super) struct Signatures {
    places: FxHashMap<Signature, usize>,
    counted: Vec<(Signature, u32)>,
}

/// The people behind the signatures.
pub(super) struct People {
    places: FxHashMap<Signature, usize>,
    /// The person of each signature; `None` for a bot.
    persons: Vec<Option<u32>>,
    names: Vec<String>,
}

impl People {
    pub fn find(&self, signature: &Signature) -> Option<u32> {
        self.persons[*self.places.get(signature)?]
    }

    pub fn name(&self, person: u32) -> &str {
        &self.names[person as usize]
    }

    /// Every name of a person, since an older map may show another than today's.
    pub fn spellings(&self, person: u32) -> Vec<String> {
        let own = self.places.iter().filter(|&(_, &place)| self.persons[place] == Some(person));
        let names = own.map(|(signature, _)| without_address(&signature.name));
        names.chain([self.name(person).to_owned()]).collect()
    }
}

/// A signature after the mailmap.
struct Identity<'a> {
    raw: &'a Signature,
    name: String,
    email: String,
    commits: u32,
    /// The mailmap chose this name.
    is_official: bool,
}

impl Signatures {
    pub fn add(&mut self, signature: &Signature) {
        if let Some(&place) = self.places.get(signature) {
            self.counted[place].1 += 1;
        } else {
            self.places.insert(signature.clone(), self.counted.len());
            self.counted.push((signature.clone(), 1));
        }
    }

    pub fn resolve(self, mailmap: &Snapshot, aliases: &[(String, String)]) -> People {
        let identities: Vec<_> = self
            .counted
            .iter()
            .map(|(raw, commits)| Identity::new(raw, *commits, mailmap))
            .collect();
        let mut persons = vec![None; identities.len()];
        let mut names = Vec::new();
        let mut by_name = FxHashMap::default();
        for group in group(&identities) {
            let members = || group.iter().map(|&index| &identities[index]);
            let alias = aliases.iter().find(|(other, shown)| {
                members().any(|member| member.answers_to(other) || member.answers_to(shown))
            });
            let name = alias.map_or_else(|| best_name(members()), |(_, shown)| shown.clone());
            if is_bot(&name) {
                continue;
            }
            let person = *by_name.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() as u32 - 1
            });
            group.iter().for_each(|&index| persons[index] = Some(person));
        }
        People { places: self.places, persons, names }
    }
}

impl<'a> Identity<'a> {
    fn new(raw: &'a Signature, commits: u32, mailmap: &Snapshot) -> Self {
        let mapped = mailmap.try_resolve_ref(gix::actor::SignatureRef {
            name: raw.name.as_str().into(),
            email: raw.email.as_str().into(),
            time: "",
        });
        let (name, email) = mapped.map_or((None, None), |mapped| (mapped.name, mapped.email));
        let is_official = name.is_some();
        let email = email.map_or_else(|| raw.email.clone(), ToString::to_string).to_lowercase();
        let name = name.map_or_else(|| raw.name.clone(), ToString::to_string);
        let name = if name.is_empty() { &email } else { &name };
        Self { raw, name: without_address(name), email, commits, is_official }
    }

    fn answers_to(&self, alias: &str) -> bool {
        let alias = alias.trim().to_lowercase();
        let spellings = [&self.name, &self.email, &self.raw.name, &self.raw.email];
        spellings.iter().any(|spelling| spelling.to_lowercase() == alias)
    }

    /// The address, if it is a person's own. GitHub's two forms of a private address are one.
    fn own_address(&self) -> Option<&str> {
        let (mailbox, host) = self.email.split_once('@')?;
        if host == "users.noreply.github.com" {
            return self.email.rsplit('+').next();
        }
        let is_shared = SHARED_MAILBOXES.contains(&mailbox) || host.starts_with("localhost");
        (!is_shared).then_some(&self.email)
    }
}

/// The indices of the identities that share a name or an address, in order of first appearance.
fn group(identities: &[Identity]) -> Vec<Vec<usize>> {
    let folded: Vec<_> = identities.iter().map(|identity| fold(&identity.name)).collect();
    let mut names_at: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
    let mut official_at: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
    for (identity, name) in identities.iter().zip(&folded) {
        let Some(address) = identity.own_address() else { continue };
        names_at.entry(address).or_default().insert(name);
        official_at
            .entry(address)
            .or_default()
            .extend(identity.is_official.then_some(name.as_str()));
    }

    let mut leaders: Vec<usize> = (0..identities.len()).collect();
    let mut first_with: FxHashMap<&str, usize> = FxHashMap::default();
    for (index, (identity, name)) in identities.iter().zip(&folded).enumerate() {
        // A mailmap that gives one address two names says that two people share it.
        let address = identity.own_address().filter(|address| {
            names_at[address].len() <= MAX_NAMES_PER_ADDRESS
                && official_at[address].len() <= 1
                && !is_bot(&identity.name)
        });
        let name = Some(name.as_str()).filter(|name| !SHARED_NAMES.contains(name));
        for key in address.into_iter().chain(name) {
            let other = *first_with.entry(key).or_insert(index);
            let (a, b) = (leader(&mut leaders, other), leader(&mut leaders, index));
            leaders[a.max(b)] = a.min(b);
        }
    }
    let mut groups = vec![Vec::new(); identities.len()];
    (0..identities.len()).for_each(|index| groups[leader(&mut leaders, index)].push(index));
    groups.retain(|group| !group.is_empty());
    groups
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}

/// The mailmap's name, or else a full name before a handle, or else the one with the most commits.
fn best_name<'a>(members: impl Iterator<Item = &'a Identity<'a>>) -> String {
    let mut spellings: FxHashMap<&str, (bool, bool, u32)> = FxHashMap::default();
    for member in members {
        let (official, full, commits) = spellings.entry(&member.name).or_default();
        *official |= member.is_official;
        *full = member.name.contains(' ');
        *commits += member.commits;
    }
    let best = spellings.into_iter().max_by_key(|&(name, rank)| (rank, Reverse(name)));
    best.map(|(name, _)| name).filter(|name| !name.is_empty()).unwrap_or("unknown").to_owned()
}

/// Cuts the host from a name that is, or holds, an address.
fn without_address(name: &str) -> String {
    let words = name.split_whitespace().map(|word| match word.split_once('@') {
        Some((mailbox, host)) if !mailbox.is_empty() && host.contains('.') => mailbox,
        _ => word,
    });
    words.collect::<Vec<_>>().join(" ")
}

/// A name without case, accents, spaces and punctuation.
fn fold(name: &str) -> String {
    name.nfkd().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_bot(name: &str) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphanumeric());
    words.any(|word| matches!(word, "bot" | "robot" | "buildbot" | "automation"))
        || name.ends_with("Bot")
        || BOTS.contains(&fold(name).as_str())
}
