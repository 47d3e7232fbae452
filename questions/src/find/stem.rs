//! What related words have in common: `valid` for `validate`, `validator` and `validation`.

/// Endings that make one word of another, the longest first.
const SUFFIXES: [&str; 22] = [
    "ization", "ations", "ation", "ator", "ment", "able", "ity", "ate", "ize", "ion", "ing", "ive",
    "ies", "er", "or", "ed", "al", "iz", "ly", "s", "e", "y",
];
const MIN_LETTERS: usize = 4;
/// Korean writes these onto the end of a noun.
const PARTICLES: [&str; 18] = [
    "에서", "으로", "에게", "부터", "까지", "을", "를", "이", "가", "은", "는", "의", "에", "로",
    "와", "과", "도", "만",
];

/// A lower-case word without its endings. The result need not be a word.
pub(super) fn stem(mut word: &str) -> &str {
    if !word.is_ascii() {
        let bare = PARTICLES.iter().find_map(|particle| word.strip_suffix(particle));
        return bare.filter(|bare| bare.chars().count() > 1).unwrap_or(word);
    }
    while let Some(shorter) = SUFFIXES.iter().find_map(|suffix| {
        let rest = word.strip_suffix(suffix)?;
        let is_plural = *suffix == "s";
        let is_long = rest.len() >= MIN_LETTERS - usize::from(is_plural);
        (is_long && !(is_plural && rest.ends_with('s'))).then_some(rest)
    }) {
        word = shorter;
    }
    // `regist(e)r`, `registr(ation)` and `mapp(ing)` lose their last letter too.
    match word.as_bytes() {
        [_, _, .., b't', b'r'] => &word[..word.len() - 1],
        [_, _, .., a, b] if a == b && !b"sl".contains(a) => &word[..word.len() - 1],
        _ => word,
    }
}

#[cfg(test)]
mod tests {
    use super::stem;

    #[test]
    fn a_family_has_one_stem_and_strangers_do_not() {
        let families = [
            "validate validation validator validates",
            "register registration registry",
            "serialize serializer serialization",
            "route router routing routes",
            "map mapping maps",
            "query queries",
            "class classes",
            "state states",
            "배송 배송을 배송에서",
        ];
        let mut stems = Vec::new();
        for family in families {
            let own: Vec<&str> = family.split(' ').map(stem).collect();
            assert!(own.iter().all(|&stem| stem == own[0]), "{own:?}");
            assert!(!stems.contains(&own[0]), "{own:?}");
            stems.push(own[0]);
        }
    }
}
