//! The phrases that the project itself has given its files: in folders, file names and type names.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Selection, SymbolKind, Words};
use sylva_text::{file_name, name_words};

use super::folders::is_layout;
use crate::roles::{folders_of, stem, tested_stem};

const MAX_WORDS: usize = 3;
const MAX_NUMBERED: usize = 5;
/// A file with more types is a catalog, and the later ones say little about it.
const MAX_TYPES: usize = 12;
/// What a phrase counts for as all of a name, and as a piece of one.
const FOLDER: [f32; 2] = [1.0, 0.7];
const STEM: [f32; 2] = [0.8, 0.7];
const TYPE: [f32; 2] = [0.4, 0.3];
/// No phrase that only a type's name has counts for more.
pub(super) const TYPE_ALONE: f32 = TYPE[0];
/// A factor for a phrase that starts with the project's name, or ends inside a word.
const PREFIXED: f32 = 0.6;
const CUT: f32 = 0.8;
/// A folder with more of the product than this is only a wrapper, and names nothing.
const MAX_FOLDER_SHARE: f32 = 0.6;
/// A word that opens this many folder names may be the project's name.
const MIN_PREFIXED: usize = 3;

/// Sections of lower-case words, each opened by a `[title]`.
static LISTS: LazyLock<FxHashMap<&str, FxHashSet<&str>>> = LazyLock::new(|| {
    let sections = include_str!("words.txt").split('[').filter_map(|part| part.split_once(']'));
    sections.map(|(title, names)| (title, names.split_whitespace().collect())).collect()
});

pub(super) fn listed(title: &str, word: &str) -> bool {
    LISTS[title].contains(word)
}

/// One to three words in a row.
pub(super) struct Phrase {
    /// As the weightiest name spells them.
    pub words: Vec<Word<String>>,
    /// Whether it is all of some folder's name.
    pub is_folder: bool,
    weight: f32,
    /// The word before it, if that is always the same, and how many names have had both.
    leader: Option<(String, usize)>,
}

impl Phrase {
    /// Whether it is only ever the end of a longer phrase, as `Brainz` is of `MusicBrainz`.
    pub fn is_fragment(&self) -> bool {
        self.leader.as_ref().is_some_and(|&(_, names)| names > 1)
    }

    pub fn is_generic(&self) -> bool {
        self.words.iter().all(|word| listed("generic words", &singular(&word.text.to_lowercase())))
    }
}

/// Each item's phrases.
pub(crate) struct Titles {
    pub(super) phrases: Vec<Phrase>,
    /// For each item, indices into `phrases`, in order, with how much each counts from 0 to 1.
    of_item: Vec<Vec<(u32, f32)>>,
    /// The items whose folders have no phrase, as they lie at the top of the source.
    pub(super) at_top: Selection,
}

impl Titles {
    pub fn new(dataset: &Dataset, words: &Words, product: &Selection) -> Self {
        let mut reader = Reader::new(dataset, words, product);
        let mut of_folder: FxHashMap<&str, Vec<(u32, f32)>> = FxHashMap::default();
        let mut sizes: FxHashMap<&str, usize> = FxHashMap::default();
        for folder in product.iter().flat_map(|item| folders_of(dataset.key(item))) {
            *sizes.entry(folder).or_default() += 1;
        }
        let is_wrapper = |folder| {
            sizes
                .get(folder)
                .is_some_and(|&size| size as f32 > MAX_FOLDER_SHARE * product.len() as f32)
        };
        of_folder.extend(
            sizes.keys().filter(|folder| is_wrapper(**folder)).map(|&folder| (folder, Vec::new())),
        );
        let mut at_top = Selection::new();
        let title = |item: ItemId| {
            let path = dataset.key(item);
            let mut phrases = Vec::new();
            for folder in folders_of(path) {
                phrases.extend_from_slice(
                    of_folder.entry(folder).or_insert_with(|| reader.folder(folder)),
                );
            }
            if phrases.is_empty() && product.contains(item) {
                at_top.insert(item);
            }
            let tested = tested_stem(file_name(path)).filter(|_| !product.contains(item));
            let mut pieces =
                tested.unwrap_or(stem(path)).split('.').filter(|piece| !piece.is_empty());
            phrases.extend(reader.name(pieces.next().unwrap_or_default(), STEM, false));
            for name in type_names(dataset, item).filter(|_| product.contains(item)) {
                phrases.extend(reader.name(name, TYPE, false));
            }
            phrases.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
            phrases.dedup_by_key(|phrase| phrase.0);
            phrases
        };
        let of_item = dataset.items().ids().map(title).collect();
        Self { phrases: reader.phrases, of_item, at_top }
    }

    /// The number of distinct phrases.
    pub fn len(&self) -> usize {
        self.phrases.len()
    }

    pub fn of(&self, item: ItemId) -> &[(u32, f32)] {
        &self.of_item[item.index()]
    }

    /// Whether a phrase is one that any project could have, such as `utils`.
    pub fn is_generic(&self, phrase: u32) -> bool {
        self.phrases[phrase as usize].is_generic()
    }
}

fn type_names(dataset: &Dataset, item: ItemId) -> impl Iterator<Item = &str> {
    let symbols = dataset.symbols().into_iter().flat_map(move |symbols| symbols.of(item));
    let types = symbols.filter(|symbol| symbol.kind == SymbolKind::Type && symbol.owner.is_none());
    types.map(|symbol| symbol.name).take(MAX_TYPES)
}

/// A word of a name. `is_glued` if no case or sign parts it from the one before, as in `httpproxy`.
#[derive(Clone)]
pub(super) struct Word<Text> {
    pub text: Text,
    pub is_glued: bool,
}

struct Reader<'a> {
    /// How many items use each word.
    users: FxHashMap<&'a str, u32>,
    /// The project's name, and what else opens many names without telling them apart.
    prefixes: FxHashSet<String>,
    /// Words such as `http2` that several names have. In any other, the digits only count files.
    numbered: FxHashSet<String>,
    numbers: FxHashMap<String, u32>,
    phrases: Vec<Phrase>,
}

impl<'a> Reader<'a> {
    fn new(dataset: &Dataset, words: &'a Words, product: &Selection) -> Self {
        let users = words.vocabulary().iter().map(String::as_str).zip(words.document_frequencies());
        let mut reader = Self {
            users: users.collect(),
            prefixes: FxHashSet::default(),
            numbered: FxHashSet::default(),
            numbers: FxHashMap::default(),
            phrases: Vec::new(),
        };
        let paths = || product.iter().map(|item| dataset.key(item));
        let folders: FxHashSet<&str> = paths().flat_map(folders_of).map(file_name).collect();
        let stems: FxHashSet<&str> = paths().map(stem).collect();

        let mut numbered: FxHashMap<String, usize> = FxHashMap::default();
        for word in stems.iter().chain(&folders).flat_map(|name| name_words(name)) {
            if word.ends_with(|c: char| c.is_ascii_digit()) {
                *numbered.entry(word.to_lowercase()).or_default() += 1;
            }
        }
        reader.numbered =
            numbered.into_iter().filter(|pair| pair.1 > 1).map(|pair| pair.0).collect();

        let mut openers: FxHashMap<String, usize> = FxHashMap::default();
        for name in &folders {
            if let [first, _, ..] = &reader.words(name, true)[..] {
                *openers.entry(first.text.to_lowercase()).or_default() += 1;
            }
        }
        let is_everywhere = |word: &str| {
            let users = |word| product.iter().filter(|&item| words.count(item, word) > 0).count();
            words.index_of(word).is_some_and(|word| users(word) * 2 > product.len())
        };
        let is_prefix = |(word, count): &(String, usize)| {
            *count >= MIN_PREFIXED
                && (*count * 8 >= folders.len() || folders.contains(word.as_str()))
                && is_everywhere(word)
        };
        let prefixes: Vec<String> =
            openers.into_iter().filter(is_prefix).map(|pair| pair.0).collect();
        reader.prefixes.extend(prefixes);
        reader
            .prefixes
            .extend(dataset.origins().iter().map(|origin| origin.project.to_lowercase()));
        reader
    }

    /// The phrases of a folder's own name. In `Acme.Billing.Api`, the first piece is the vendor.
    fn folder(&mut self, path: &str) -> Vec<(u32, f32)> {
        let name = file_name(path);
        let is_source_set = path.strip_suffix(name).is_some_and(|parent| parent.ends_with("src/"))
            && name.starts_with("common")
            && name.len() > "common".len();
        if is_layout(name) || is_source_set || listed("silent folders", &name.to_ascii_lowercase())
        {
            return Vec::new();
        }
        let pieces: Vec<&str> = name.split('.').filter(|piece| !piece.is_empty()).collect();
        let vendor = usize::from(pieces.len() > 1 && name.starts_with(char::is_uppercase));
        pieces[vendor..].iter().flat_map(|piece| self.name(piece, FOLDER, true)).collect()
    }

    fn name(
        &mut self,
        name: &str,
        [whole, piece]: [f32; 2],
        keeps_digits: bool,
    ) -> Vec<(u32, f32)> {
        let words = self.words(name, keeps_digits);
        let letters = |words: &[Word<&str>]| {
            words.iter().map(|word| word.text.to_lowercase()).collect::<String>()
        };
        let prefix =
            (1..=words.len().min(2)).find(|&end| self.prefixes.contains(&letters(&words[..end])));
        let own = prefix.unwrap_or(0);
        let is_edge = |word: &Word<&str>| {
            word.text.chars().count() > 1 && !listed("joining words", &word.text.to_lowercase())
        };
        let mut found = Vec::new();
        for start in 0..words.len() {
            for end in start + 1..=words.len().min(start + MAX_WORDS) {
                let run = &words[start..end];
                let has_number =
                    run.iter().any(|word| word.text.starts_with(|c: char| c.is_ascii_digit()));
                if end <= own || has_number || !is_edge(&run[0]) || !is_edge(&run[run.len() - 1]) {
                    continue;
                }
                // `caddyfile` is a word of its own, but `caddytls` only says `tls`.
                let is_generic = |word: &Word<&str>| {
                    listed("generic words", &singular(&word.text.to_lowercase()))
                };
                if start < own && !words[own..end].iter().all(is_generic) {
                    continue;
                }
                let is_cut = (start > own && run[0].is_glued)
                    || words.get(end).is_some_and(|next| next.is_glued);
                let weight = match () {
                    () if start < own => PREFIXED * piece,
                    () if start == own && end == words.len() => whole,
                    () if is_cut => CUT * piece,
                    () => piece,
                };
                let leader = (start > own).then(|| words[start - 1].text.to_lowercase());
                found.push((self.number(singular(&letters(run)), run, weight, leader), weight));
            }
        }
        found
    }

    fn number(
        &mut self,
        key: String,
        run: &[Word<&str>],
        weight: f32,
        leader: Option<String>,
    ) -> u32 {
        let next = self.phrases.len() as u32;
        let number = *self.numbers.entry(key).or_insert(next);
        let own = |word: &Word<&str>| Word { text: word.text.to_owned(), is_glued: word.is_glued };
        let phrase = || Phrase {
            words: run.iter().map(own).collect(),
            is_folder: weight >= FOLDER[0],
            weight,
            leader: None,
        };
        let leader = match self.phrases.get_mut(number as usize) {
            Some(known) => known.leader.take().filter(|(word, _)| Some(word) == leader.as_ref()),
            None => leader.map(|word| (word, 0)),
        };
        match self.phrases.get_mut(number as usize) {
            Some(known) if (known.weight, known.words.len()) >= (weight, run.len()) => {}
            Some(known) => *known = phrase(),
            None => self.phrases.push(phrase()),
        }
        self.phrases[number as usize].leader = leader.map(|(word, names)| (word, names + 1));
        number
    }

    fn words<'n>(&self, name: &'n str, keeps_digits: bool) -> Vec<Word<&'n str>> {
        let mut words = Vec::new();
        for word in name_words(name) {
            let bare = word.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_whole = bare.is_empty()
                || bare == word
                || keeps_digits
                || self.numbered.contains(&word.to_lowercase());
            // A long word with a digit is a package's version, such as `mockwebserver3`.
            let word = if is_whole && bare.len() <= MAX_NUMBERED { word } else { bare };
            match self.seam(word) {
                Some(at) => words.extend([
                    Word { text: &word[..at], is_glued: false },
                    Word { text: &word[at..], is_glued: true },
                ]),
                None => words.push(Word { text: word, is_glued: false }),
            }
        }
        // The `I` of an interface, and the `C` of a class.
        if words.len() > 1 && words[0].text.len() == 1 {
            words.remove(0);
        }
        words
    }

    /// Where a word such as `reverseproxy` parts into two that the project uses on their own.
    fn seam(&self, word: &str) -> Option<usize> {
        if word.len() < 6 || !word.bytes().all(|byte| byte.is_ascii_lowercase()) {
            return None;
        }
        let users = |word: &str| {
            self.users.get(word).or_else(|| self.users.get(&*singular(word))).copied().unwrap_or(0)
        };
        let least = (users(word) / 2).max(3);
        let seams = (3..=word.len() - 3).map(|at| (users(&word[..at]).min(users(&word[at..])), at));
        seams.filter(|&(fewer, _)| fewer >= least).max().map(|(_, at)| at)
    }
}

/// Enough of a singular for `entities` and `entity` to be one phrase. It is never shown.
pub(super) fn singular(word: &str) -> String {
    match word.strip_suffix("ies") {
        Some(stem) if stem.len() > 1 => format!("{stem}y"),
        _ if word.len() <= 3 || word.ends_with("ss") => word.into(),
        _ if ["sses", "xes", "ches", "shes"].iter().any(|ending| word.ends_with(ending)) => {
            word[..word.len() - 2].into()
        }
        _ => word.strip_suffix('s').unwrap_or(word).into(),
    }
}
