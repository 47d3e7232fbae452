//! Who is who: `.mailmap`, then safe rules, with the user's aliases above both.

use std::cmp::Reverse;

use gix::mailmap::Snapshot;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names;
use super::record::{Record, Signature};

/// An address with more names than this belongs to a team or a tool.
const MAX_NAMES_PER_ADDRESS: usize = 3;
/// A capitalized word that is longer is more likely a handle than a given name.
const MAX_GIVEN_NAME_CHARS: usize = 7;

/// The distinct signatures of a history, each with its place and number of commits.
#[derive(Default)]
pub(super) struct Signatures {
    places: FxHashMap<Signature, usize>,
    counted: Vec<(Signature, u32)>,
}

/// Who is behind a signature.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Signer {
    Person(u32),
    /// A program that writes code. Its changes are real work, but it knows nothing afterwards.
    Agent,
    /// A program that does chores.
    Bot,
}

/// The people behind the signatures.
pub(super) struct People {
    places: FxHashMap<Signature, usize>,
    signers: Vec<Signer>,
    names: Vec<String>,
}

impl People {
    /// The people who wrote a commit, each once, and its author before any co-author.
    pub fn of(&self, record: &Record) -> Vec<u32> {
        let mut people = Vec::new();
        for signature in std::iter::once(&record.author).chain(&record.coauthors) {
            match self.signer(signature) {
                Signer::Person(person) if !people.contains(&person) => people.push(person),
                _ => {}
            }
        }
        people
    }

    /// Whether a bot made the commit. Whoever merges it is often named as a co-author.
    pub fn is_chore(&self, record: &Record) -> bool {
        self.signer(&record.author) == Signer::Bot
    }

    /// The person, if any, behind each signature of [`Signatures`], by its place.
    pub fn by_signature(&self) -> impl Iterator<Item = Option<u32>> {
        self.signers.iter().map(|signer| match *signer {
            Signer::Person(person) => Some(person),
            Signer::Agent | Signer::Bot => None,
        })
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, person: u32) -> &str {
        &self.names[person as usize]
    }

    /// Every name of a person, since an older map may show another than today's. A name that
    /// someone else is shown by is not among them.
    pub fn spellings(&self, person: u32) -> Vec<String> {
        let own =
            self.places.iter().filter(|&(_, &place)| self.signers[place] == Signer::Person(person));
        let names = own.map(|(signature, _)| names::tidy(&signature.name));
        let free = names.filter(|name| !self.names.contains(name));
        free.chain([self.name(person).to_owned()]).collect()
    }

    fn signer(&self, signature: &Signature) -> Signer {
        self.places.get(signature).map_or(Signer::Bot, |&place| self.signers[place])
    }
}

/// A signature after the mailmap.
struct Identity<'a> {
    name: String,
    folded: String,
    email: String,
    commits: u32,
    /// The mailmap chose this name.
    is_official: bool,
    /// The name that the user's settings give it.
    alias: Option<&'a str>,
    program: Option<Signer>,
}

impl Signatures {
    /// Counts a commit for its author and its co-authors, and tells `visit` their places.
    pub fn add(&mut self, record: &Record, mut visit: impl FnMut(usize)) {
        for signature in std::iter::once(&record.author).chain(&record.coauthors) {
            let place = self.places.get(signature).copied().unwrap_or_else(|| {
                self.places.insert(signature.clone(), self.counted.len());
                self.counted.push((signature.clone(), 0));
                self.counted.len() - 1
            });
            self.counted[place].1 += 1;
            visit(place);
        }
    }

    pub fn resolve(self, mailmap: &Snapshot, aliases: &[(String, String)]) -> People {
        let identify = |(raw, commits): &(_, u32)| Identity::new(raw, *commits, mailmap, aliases);
        let identities: Vec<_> = self.counted.iter().map(identify).collect();
        let mut signers: Vec<_> =
            identities.iter().map(|identity| identity.program.unwrap_or(Signer::Bot)).collect();
        let mut groups = group(&identities);
        // Of two people with one name, the one whom the settings name or who did more keeps it plain.
        groups.sort_by_cached_key(|group| {
            let commits: u32 = group.iter().map(|&index| identities[index].commits).sum();
            (group.iter().all(|&index| identities[index].alias.is_none()), Reverse(commits))
        });
        let (mut names, mut taken) = (Vec::new(), FxHashMap::<String, u32>::default());
        for group in groups {
            let name = best_name(group.iter().map(|&index| &identities[index]));
            if names::is_bot(&name) {
                continue;
            }
            group.iter().for_each(|&index| signers[index] = Signer::Person(names.len() as u32));
            let number = *taken.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
            names.push(if number == 1 { name } else { format!("{name} ({number})") });
        }
        People { places: self.places, signers, names }
    }
}

impl<'a> Identity<'a> {
    fn new(
        raw: &Signature,
        commits: u32,
        mailmap: &Snapshot,
        aliases: &'a [(String, String)],
    ) -> Self {
        let mapped = mailmap.try_resolve_ref(gix::actor::SignatureRef {
            name: raw.name.as_str().into(),
            email: raw.email.as_str().into(),
            time: "",
        });
        let (name, email) = mapped.map_or((None, None), |mapped| (mapped.name, mapped.email));
        let is_official = name.is_some();
        let email = email.map_or_else(|| raw.email.clone(), ToString::to_string).to_lowercase();
        let name = name.map_or_else(|| raw.name.clone(), ToString::to_string);
        let name = names::tidy(if name.is_empty() { &email } else { &name });

        // The most exact spelling decides, so that addresses can part two people of one name.
        let whole = format!("{} <{}>", raw.name, raw.email);
        let alias = [&whole, &raw.email, &email, &raw.name, &name].into_iter().find_map(|own| {
            let is_own = |other: &str| other.trim().to_lowercase() == own.to_lowercase();
            let found = aliases.iter().find(|(other, shown)| is_own(other) || is_own(shown));
            found.map(|(_, shown)| shown.as_str())
        });
        let program = match alias {
            Some(_) => None,
            None if names::is_agent(&name, &email) => Some(Signer::Agent),
            None => names::is_bot(&name).then_some(Signer::Bot),
        };
        Self { folded: names::fold(&name), name, email, commits, is_official, alias, program }
    }

    fn has_full_name(&self) -> bool {
        self.name.contains(' ') && !names::is_shared(&self.folded)
    }
}

/// The indices of the identities that are one person. Programs are in no group.
fn group(identities: &[Identity]) -> Vec<Vec<usize>> {
    let people = || identities.iter().enumerate().filter(|(_, one)| one.program.is_none());
    let mut sets = Sets::new(identities);
    sets.join_by(people().filter_map(|(index, one)| Some((index, one.alias?))), false);

    let mut names_at: FxHashMap<&str, [FxHashSet<&str>; 2]> = FxHashMap::default();
    for (_, one) in people() {
        let Some(address) = names::own_address(&one.email) else { continue };
        let [all, official] = names_at.entry(address).or_default();
        all.insert(&one.folded);
        official.extend(one.is_official.then_some(one.folded.as_str()));
    }
    let addresses = people().filter_map(|(index, one)| {
        let address = names::own_address(&one.email)?;
        // A mailmap that gives one address two names says that two people share it.
        let [all, official] = &names_at[address];
        (all.len() <= MAX_NAMES_PER_ADDRESS && official.len() <= 1).then_some((index, address))
    });
    sets.join_by(addresses, false);

    let named = || people().filter(|(_, one)| !names::is_shared(&one.folded));
    let certain = named().filter(|(_, one)| one.has_full_name() || one.is_official);
    sets.join_by(certain.map(|(index, one)| (index, &one.folded)), false);

    let first_words = named().filter_map(|(_, one)| one.name.split_once(' '));
    let given_names: FxHashSet<_> = first_words.map(|(first, _)| names::fold(first)).collect();
    let logins: FxHashSet<_> = people().filter_map(|(_, one)| names::login(&one.email)).collect();
    let is_given_name = |one: &Identity| {
        let is_word = one.name.starts_with(char::is_uppercase)
            && one.name.chars().skip(1).all(char::is_lowercase)
            && one.name.chars().count() <= MAX_GIVEN_NAME_CHARS;
        (is_word || given_names.contains(&one.folded)) && !logins.contains(&*one.folded)
    };
    let handles = named().filter(|(_, one)| !is_given_name(one));
    sets.join_by(handles.map(|(index, one)| (index, &one.folded)), true);
    // A given name is enough together with a mailbox that says more than it does.
    let mailboxes = named().filter_map(|(index, one)| {
        let mailbox = names::fold(names::own_address(&one.email)?.split('@').next()?);
        (mailbox != one.folded).then_some((index, (&one.folded, mailbox)))
    });
    sets.join_by(mailboxes, true);

    let mut groups = vec![Vec::new(); identities.len()];
    people().for_each(|(index, _)| groups[sets.leader(index)].push(index));
    groups.retain(|group| !group.is_empty());
    groups
}

/// Disjoint sets of identities. Two with different aliases are never joined.
struct Sets<'a> {
    leaders: Vec<usize>,
    aliases: Vec<Option<&'a str>>,
    has_full_name: Vec<bool>,
}

impl<'a> Sets<'a> {
    fn new(identities: &[Identity<'a>]) -> Self {
        Self {
            leaders: (0..identities.len()).collect(),
            aliases: identities.iter().map(|one| one.alias).collect(),
            has_full_name: identities.iter().map(Identity::has_full_name).collect(),
        }
    }

    /// Joins the identities that have the same key. A weak key does not join two full names.
    fn join_by<K: Eq + std::hash::Hash>(
        &mut self,
        keys: impl Iterator<Item = (usize, K)>,
        is_weak: bool,
    ) {
        let mut first_with = FxHashMap::default();
        for (index, key) in keys {
            let (a, b) = (self.leader(*first_with.entry(key).or_insert(index)), self.leader(index));
            let are_parted = self.aliases[a].zip(self.aliases[b]).is_some_and(|(a, b)| a != b);
            if are_parted || is_weak && self.has_full_name[a] && self.has_full_name[b] {
                continue;
            }
            let (leader, other) = (a.min(b), a.max(b));
            self.leaders[other] = leader;
            self.aliases[leader] = self.aliases[leader].or(self.aliases[other]);
            self.has_full_name[leader] |= self.has_full_name[other];
        }
    }

    fn leader(&mut self, mut index: usize) -> usize {
        while self.leaders[index] != index {
            self.leaders[index] = self.leaders[self.leaders[index]];
            index = self.leaders[index];
        }
        index
    }
}

/// The alias, or else the mailmap's name, or else a full name before a handle, or else the one with
/// the most commits.
fn best_name<'a>(members: impl Iterator<Item = &'a Identity<'a>>) -> String {
    let mut spellings: FxHashMap<&str, (bool, bool, u32)> = FxHashMap::default();
    for member in members {
        if let Some(alias) = member.alias {
            return alias.to_owned();
        }
        let (official, full, commits) = spellings.entry(&member.name).or_default();
        *official |= member.is_official;
        *full = member.has_full_name();
        *commits += member.commits;
    }
    let best = spellings.into_iter().max_by_key(|&(name, rank)| (rank, Reverse(name)));
    best.map(|(name, _)| name).filter(|name| !name.is_empty()).unwrap_or("unknown").to_owned()
}
