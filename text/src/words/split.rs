//! Splits a run of letters and digits into lower-case words, and drops encoded data.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark, is_nfc};

const MAX_LETTERS: usize = 30;

/// Shorter words are mostly variable names, but these say something.
pub(super) const SHORT_WORDS: &[&str] = &[
    "ai", "ci", "db", "dx", "fs", "gc", "gl", "io", "ip", "ir", "js", "ml", "os", "qt", "rx", "tx",
    "ui", "vk", "vm",
];
pub(super) const WORDS_WITH_DIGITS: &[&str] =
    &["a11y", "i18n", "i2c", "i2p", "i2s", "k8s", "l10n", "md5", "mp3", "mp4", "p2p", "s3", "x86"];
/// After a backslash, any other `n`, `r` or `t` is an escape.
const DOC_COMMANDS: &[&str] = &["note", "ref", "remark", "ret", "throw", "todo", "tparam", "text"];

/// Whether `byte` can be part of a run. The three signs keep base64 and escapes in one piece.
#[inline(always)]
pub(super) fn is_run_byte(byte: u8) -> bool {
    ((byte | 0x20).wrapping_sub(b'a') < 26)
        | (byte.wrapping_sub(b'/') < 11)
        | (byte >= 0x80)
        | (byte == b'+')
        | (byte == b'\\')
}

/// Runs that are numbers, or too short for a word, need no closer look.
#[inline(always)]
pub(super) fn may_hold_words(run: &[u8]) -> bool {
    run.len() > 1 && !run[0].is_ascii_digit()
}

/// The words of `text`, in order. [`Counter`](super::Counter) finds the same ones, faster.
pub(super) fn split_text(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let runs = text.split(|c: char| c.is_ascii() && !is_run_byte(c as u8));
    for run in runs.filter(|run| may_hold_words(run.as_bytes())) {
        split_run(run, &mut |word| words.push(word.to_owned()));
    }
    words
}

pub(super) fn split_run(run: &str, emit: &mut impl FnMut(&str)) {
    if is_base64(run.as_bytes()) {
        return;
    }
    for (index, piece) in run.split('\\').enumerate() {
        let piece = if index == 0 { piece } else { after_backslash(piece) };
        if piece.is_ascii() {
            piece.split(['/', '+']).for_each(|identifier| split_identifier(identifier, emit));
        } else if is_nfc(piece) {
            split_scripts(piece, emit);
        } else {
            split_scripts(&piece.nfc().collect::<String>(), emit);
        }
    }
}

fn after_backslash(piece: &str) -> &str {
    match piece.as_bytes() {
        _ if DOC_COMMANDS.iter().any(|command| piece.starts_with(command)) => "",
        [b'x' | b'u', digits @ ..] if digits.iter().take(2).all(u8::is_ascii_hexdigit) => "",
        [b'n' | b'r' | b't', ..] => &piece[1..],
        _ => piece,
    }
}

/// Chinese and Japanese leave no spaces, so each pair of neighboring characters is a word.
fn split_scripts(piece: &str, emit: &mut impl FnMut(&str)) {
    let is_unspaced = |c: char| matches!(c, '\u{3040}'..='\u{9fff}' | '\u{f900}'..='\u{faff}');
    let is_spaced = |c: char| (c.is_alphanumeric() || is_combining_mark(c)) && !is_unspaced(c);
    for identifier in piece.split(|c| !is_spaced(c)) {
        split_identifier(identifier, emit);
    }
    for phrase in piece.split(|c: char| !(is_unspaced(c) && c.is_alphabetic())) {
        let bounds: Vec<usize> =
            phrase.char_indices().map(|(at, _)| at).chain([phrase.len()]).collect();
        if bounds.len() == 2 {
            emit(phrase);
        }
        bounds.windows(3).for_each(|pair| emit(&phrase[pair[0]..pair[2]]));
    }
}

/// Splits at digits and changes of case: `parseHTTP2URLs` gives `parse`, `http` and `urls`.
fn split_identifier(identifier: &str, emit: &mut impl FnMut(&str)) {
    if identifier.len() < 2 || is_number(identifier.as_bytes()) {
        return;
    }
    if let Some(word) = WORDS_WITH_DIGITS.iter().find(|w| w.eq_ignore_ascii_case(identifier)) {
        return emit(word);
    }
    for letters in identifier.split(char::is_numeric) {
        let mut start = 0;
        let mut previous = ' ';
        for (at, letter) in letters.char_indices() {
            if letter.is_uppercase()
                && (previous.is_lowercase() || opens_word(&letters[at + letter.len_utf8()..]))
            {
                emit_word(&letters[start..at], emit);
                start = at;
            }
            previous = letter;
        }
        emit_word(&letters[start..], emit);
    }
}

/// Whether the capital before `rest` starts a word, rather than ends an acronym or its plural.
fn opens_word(rest: &str) -> bool {
    let mut lower = rest.chars().take_while(|letter| letter.is_lowercase());
    !matches!((lower.next(), lower.next()), (None, _) | (Some('s'), None))
}

fn emit_word(word: &str, emit: &mut impl FnMut(&str)) {
    if !word.is_ascii() {
        if (2..=MAX_LETTERS).contains(&word.chars().count()) {
            // The small form of the Turkish `İ` is a plain `i`, not one with a second dot.
            emit(&word.replace('İ', "i").to_lowercase());
        }
        return;
    }
    let mut buffer = [0; MAX_LETTERS];
    let Some(lower) = buffer.get_mut(..word.len()) else { return };
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    let repeats = lower.windows(3).any(|three| three[0] == three[1] && three[1] == three[2]);
    let lower = str::from_utf8(lower).expect("ASCII is UTF-8");
    if (lower.len() > 2 && (!repeats || lower == "ieee")) || SHORT_WORDS.contains(&lower) {
        emit(lower);
    }
}

/// A number with its suffix, or hexadecimal data such as `e3b0c442` or `deadbeef`.
pub(super) fn is_number(identifier: &[u8]) -> bool {
    let is_hex = identifier.iter().all(u8::is_ascii_hexdigit);
    identifier[0].is_ascii_digit()
        || (is_hex && (identifier.len() >= 8 || identifier.iter().any(u8::is_ascii_digit)))
}

/// Random characters change between capitals, small letters and digits far more often than names.
pub(super) fn is_base64(run: &[u8]) -> bool {
    let breaks_word = |pair: &&[u8]| {
        pair[0].is_ascii_digit() != pair[1].is_ascii_digit()
            || (pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase())
    };
    let letters_per_break = match run.len() {
        ..16 => return false,
        16..48 => 3.7,
        _ => 5.0,
    };
    let breaks = run.windows(2).filter(breaks_word).count();
    run.is_ascii() && breaks as f32 * letters_per_break >= run.len() as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> String {
        split_text(text).join(" ")
    }

    #[test]
    fn identifiers_split_at_case_underscores_and_digits() {
        assert_eq!(split("camelCase HTTPServer snake_case"), "camel case http server snake case");
        assert_eq!(
            split("sha256Sum parseURLsFast MAX_TX i x86"),
            "sha sum parse urls fast max tx x86"
        );
        assert_eq!(
            split("a.b/open+close \"\\nfailed\\tagain\" \\return"),
            "open close failed again"
        );
    }

    #[test]
    fn other_scripts_give_words() {
        assert_eq!(split("größeÄndern cafe\u{301} ملف"), "größe ändern café ملف");
        assert_eq!(split("İptal İSTANBUL"), "iptal istanbul");
        assert_eq!(split("保存文件file，好"), "file 保存 存文 文件 好");
    }

    #[test]
    fn encoded_data_gives_no_words() {
        assert_eq!(split("0xdeadbeef e3b0c44298fc1cfbf4c8 deadbeef \\xab\\xcd ffff 10px"), "");
        let mut random = fastrand::Rng::with_seed(1);
        let line = |_| (0..76).map(|_| random.alphanumeric()).collect::<String>().replace('Q', "/");
        let leaking = (0..200).map(line).filter(|line| !split(line).is_empty()).count();
        assert_eq!(leaking, 0);
    }
}
