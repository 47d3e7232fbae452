//! The one place where bytes become text.
//!
//! `chardetng` picks the encoding and `encoding_rs` decodes. They are made for the web, so the
//! functions below add only what they leave out: binary files, UTF-32, UTF-16 with no byte order
//! mark, and UTF-8 with a stray byte.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// As in git, the first bytes tell whether a file is binary.
const HEAD_BYTES: usize = 8000;
const DETECTED_BYTES: usize = 256 << 10;

/// The text of a file in any usual encoding, without a byte order mark. Never fails: bytes that make no
/// sense become `�`.
pub fn decode_text(bytes: &[u8]) -> String {
    decode(bytes, None).0.into_owned()
}

/// Like [`decode_text`], but `None` for a binary file. UTF-8 is not copied.
pub fn try_decode_text(bytes: &[u8]) -> Option<Cow<'_, str>> {
    (!is_binary(bytes)).then(|| decode(bytes, None).0)
}

/// The text, its encoding, and whether any bytes made no sense. `declared` is what the file's
/// format says of a text that is not Unicode.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    declared: Option<&'static Encoding>,
) -> (Cow<'a, str>, &'static Encoding, bool) {
    if let Some(text) = utf32(bytes) {
        return (text.into(), UTF_8, false);
    }
    let known = unmarked_utf16(bytes).or_else(|| is_mostly_utf8(bytes).then_some(UTF_8));
    known.or(declared).unwrap_or_else(|| guess(bytes)).decode(bytes)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + DETECTED_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Allow)
}

/// Whether control characters are common. One NUL in a string, or NULs as padding, make no binary.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let head =
        &head[..head.iter().rposition(|&byte| byte != 0).map_or(head.len(), |last| last + 1)];
    // Without branches and in sums of one byte, so that the compiler vectorizes it.
    let is_control =
        |&byte: &u8| (byte < 9) | (byte.wrapping_sub(14) < 12) | (byte.wrapping_sub(28) < 3);
    let count = |chunk: &[u8]| chunk.iter().map(|byte| u8::from(is_control(byte))).sum::<u8>();
    let controls: usize = head.chunks(192).map(|chunk| usize::from(count(chunk))).sum();
    let is_wide = || {
        Encoding::for_bom(bytes).is_some()
            || unmarked_utf16(bytes).is_some()
            || utf32(bytes).is_some()
    };
    (controls > 2 + head.len() / 50 || head.starts_with(&[0])) && !is_wide()
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, units) = bytes.as_chunks().0.split_first()?;
    let read =
        [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|read| read(*mark) == 0xfeff)?;
    Some(units.iter().map(|&unit| char::from_u32(read(unit)).unwrap_or('�')).collect())
}

/// Most characters of code and tables are ASCII, which has a NUL on one side in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let is_plain = |unit: u16| matches!(unit, 9..=13 | 32..=126);
    let fits = |read: fn([u8; 2]) -> u16| {
        2 * pairs.iter().filter(|&&pair| is_plain(read(pair))).count() > pairs.len().max(2)
    };
    fits(u16::from_le_bytes).then_some(UTF_16LE).or(fits(u16::from_be_bytes).then_some(UTF_16BE))
}

/// One stray byte must not garble every accent.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide =
        || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    let stray = || bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>();
    Encoding::utf8_valid_up_to(bytes) == bytes.len() || wide().count() > 2 * stray()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn legacy_and_damaged_text_is_read() {
        for (text, encoding) in [
            ("José Núñez", encoding_rs::WINDOWS_1252),
            ("// 設定ファイルを読み込む", encoding_rs::SHIFT_JIS),
            ("// 读取配置文件并返回", encoding_rs::GBK),
            ("# Чтение файла настроек", encoding_rs::WINDOWS_1251),
            ("key = parts.join('\0')", UTF_8),
        ] {
            assert_eq!(try_decode_text(&encoding.encode(text).0).as_deref(), Some(text));
        }
        assert_eq!(decode_text(&["crème brûlée".as_bytes(), b"\x92"].concat()), "crème brûlée�");
    }

    #[test]
    fn binary_files_have_no_text() {
        for bytes in [&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], &[0; 100], b"\x01\0\x02\0\x03\0"] {
            assert_eq!(try_decode_text(bytes), None);
        }
    }
}
