//! Whole identifiers, which say more than their words: `into_self`, `JsonReader`, `ec2`.

use xxhash_rust::xxh3::xxh3_64;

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
    let kept = name.iter().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    let len = folded.iter_mut().zip(kept).map(|(to, byte)| *to = byte.to_ascii_lowercase()).count();
    xxh3_64(&folded[..len]) as u32
}

/// The distinct hashes of a text's identifiers that are more than one plain word, and of the words
/// with digits in them: `start_ec2` gives `startec2` and `ec2`.
pub fn identifier_hashes(text: &str) -> Vec<u32> {
    let mut hashes = Vec::new();
    let mut rest = text.as_bytes();
    while let Some(start) = rest.iter().position(|&byte| CLASSES[usize::from(byte)] != 0) {
        let (mut end, mut classes) = (start + 1, 0);
        while let Some(class @ 1..) = rest.get(end).map(|&byte| CLASSES[usize::from(byte)]) {
            (end, classes) = (end + 1, classes | class);
        }
        let name = &rest[start..end];
        rest = &rest[end..];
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

    #[test]
    fn the_hash_is_the_one_that_maps_hold() {
        assert_eq!(identifier_hash("--Max_size"), xxh3_64(b"maxsize") as u32);
    }
}
