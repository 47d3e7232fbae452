//! Whole identifiers, which say more than their words: `into_self`, `JsonReader`, `ec2`.

use xxhash_rust::xxh3::xxh3_64;

use super::counter::mask;
use super::split::{is_base64, is_number};

/// A longer run is data.
const MAX_BYTES: usize = 96;

/// The hash by which a map knows an identifier. Case and punctuation do not count, so `max_size`,
/// `maxSize` and `--max-size` are one. Maps hold these, so the function may never change.
pub fn identifier_hash(name: &str) -> u32 {
    hash(name.as_bytes())
}

fn hash(name: &[u8]) -> u32 {
    let mut folded = [0; MAX_BYTES];
    let len = fold_ascii(name, &mut folded);
    xxh3_64(&folded[..len]) as u32
}

/// Copies as much as fits, in lower case and without ASCII signs and spaces. Returns the length.
pub(crate) fn fold_ascii(text: &[u8], folded: &mut [u8]) -> usize {
    static FOLDED: [u8; 256] = {
        let (mut table, mut at) = ([0; 256], 0);
        while at < table.len() {
            let byte = at as u8;
            if byte.is_ascii_alphanumeric() || !byte.is_ascii() {
                table[at] = byte.to_ascii_lowercase();
            }
            at += 1;
        }
        table
    };
    let mut len = 0;
    for &byte in text {
        let Some(to) = folded.get_mut(len) else { break };
        *to = FOLDED[usize::from(byte)];
        len += usize::from(*to != 0);
    }
    len
}

/// The distinct hashes of a text's identifiers that are more than one plain word, and of the words
/// with digits in them: `start_ec2` gives `startec2` and `ec2`.
pub fn identifier_hashes(text: &str) -> Vec<u32> {
    let (mut hashes, bytes) = (Vec::new(), text.as_bytes());
    let class = |byte: &u8| CLASSES[usize::from(*byte)];
    // Plain words are most of a text, and are passed over 64 bytes at a time.
    let is_telling = |byte: u8| byte.is_ascii_uppercase() | byte.is_ascii_digit() | (byte == b'_');
    let mut at = 0;
    while at < bytes.len() {
        let rest = &bytes[at..];
        let skipped = match rest.first_chunk() {
            Some(block) => mask(block, is_telling).trailing_zeros() as usize,
            None => rest.iter().position(|&byte| is_telling(byte)).unwrap_or(rest.len()),
        };
        at += skipped;
        if skipped == 64 || at == bytes.len() {
            continue;
        }
        let start = at - bytes[..at].iter().rev().take_while(|byte| class(byte) != 0).count();
        let mut classes = if start + 1 < at { LOWER } else { 0 };
        at = at.max(start + 1);
        while let Some(class @ 1..) = bytes.get(at).map(class) {
            (at, classes) = (at + 1, classes | class);
        }
        let name = &bytes[start..at];
        let is_plain = classes & !LOWER == 0 || (classes == UPPER && name[0].is_ascii_uppercase());
        if is_plain || name.len() > MAX_BYTES || (classes & DIGIT != 0 && is_data(name)) {
            continue;
        }
        hashes.push(hash(name));
        if classes & DIGIT != 0 {
            hashes.extend(words_with_digits(name).map(hash));
        }
    }
    hashes.sort_unstable();
    hashes.dedup();
    hashes.shrink_to_fit();
    hashes
}

const LOWER: u8 = 1;
const UPPER: u8 = 2;
const DIGIT: u8 = 4;
const UNDERSCORE: u8 = 8;

/// What each byte is to an identifier; 0 ends one.
static CLASSES: [u8; 256] = {
    let (mut classes, mut byte) = ([0; 256], 0);
    while byte < 128 {
        classes[byte] = match byte as u8 {
            b'a'..=b'z' => LOWER,
            b'A'..=b'Z' => UPPER,
            b'0'..=b'9' => DIGIT,
            b'_' => UNDERSCORE,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

/// `ec2` and `e501` could be hexadecimal, but data comes in longer pieces.
fn is_data(name: &[u8]) -> bool {
    name[0].is_ascii_digit() || (name.len() >= 6 && is_number(name)) || is_base64(name)
}

/// `Ipv6` in `parseIpv6Address`, and `utf8` in `to_utf8`.
fn words_with_digits(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    let words = name.chunk_by(|a, b| {
        let opens_word = b.is_ascii_uppercase() && a.is_ascii_lowercase();
        !(*a == b'_' || opens_word || (a.is_ascii_digit() && !b.is_ascii_digit()))
    });
    words.filter(|word| word[0].is_ascii_alphabetic() && word[word.len() - 1].is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_identifiers(text: &str, expected: &str) {
        let mut hashes: Vec<u32> = expected.split_whitespace().map(identifier_hash).collect();
        hashes.sort_unstable();
        assert_eq!(identifier_hashes(text), hashes, "{text}");
    }

    #[test]
    fn compounds_and_words_with_digits_count() {
        assert_identifiers("impl IntoSelf for max_size { MAX_SIZE }", "intoself maxsize");
        assert_identifiers("start_ec2(host.s3)", "startec2 ec2 s3");
        assert_identifiers("parseIPv6Address", "parseipv6address ipv6");
    }

    #[test]
    fn plain_words_and_data_do_not() {
        assert_identifiers("plain Plain PLAIN 10px 0xff e3b0c442 größe", "");
    }

    proptest::proptest! {
        #[test]
        fn the_place_of_a_name_in_a_text_does_not_matter(text in "([a-z]{1,70}|[aAB_1]{1,4}| |é){0,40}") {
            let names = text.split([' ', 'é']).filter(|name| !name.is_empty());
            let is_plain = |name: &str| {
                name[1..].bytes().all(|byte| byte.is_ascii_lowercase())
                    || name.bytes().all(|byte| byte.is_ascii_uppercase())
            };
            let has_digit = |name: &str| name[1..].contains('1');
            let mut expected = Vec::new();
            for name in names.filter(|name| !is_plain(name) && name.len() <= MAX_BYTES) {
                if !has_digit(name) {
                    expected.push(identifier_hash(name));
                } else if !is_data(name.as_bytes()) {
                    expected.extend(words_with_digits(name.as_bytes()).map(hash));
                    expected.push(identifier_hash(name));
                }
            }
            expected.sort_unstable();
            expected.dedup();
            proptest::prop_assert_eq!(identifier_hashes(&text), expected);
        }
    }

    #[test]
    fn the_hash_is_the_one_that_maps_hold() {
        assert_eq!(identifier_hash("--Max_size"), xxh3_64(b"maxsize") as u32);
    }
}
