//! From the bytes of a file to its text: decompression and encodings.

use std::borrow::Cow;
use std::io::Read;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::limits;
use crate::file_error::Problem;

const GZIP: &[u8] = b"\x1f\x8b";

/// Signatures of files that people take for tables, and what to do about each.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "this is a workbook or a ZIP archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "this is an Excel workbook; save the sheet as CSV"),
    (b"PAR1\x15", "this is a Parquet file; convert it to CSV or JSON Lines"),
    (b"SQLite format 3\0", "this is an SQLite database; export a table as CSV"),
    (b"%PDF-", "this is a PDF document, not a data file"),
    (b"\x28\xb5\x2f\xfd", "this is compressed with zstd; unpack it, or compress it with gzip"),
    (b"version https://git-lfs", "this is a Git LFS pointer; fetch the file with `git lfs pull`"),
];

/// All that `reader` holds, up to the limit of size.
pub(super) fn read_capped(reader: impl Read) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    reader.take(((limits::MEBIBYTES as u64) << 20) + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(super) fn check_size(bytes: u64) -> Result<(), Problem> {
    let mebibytes = usize::try_from(bytes.div_ceil(1 << 20)).unwrap_or(usize::MAX);
    limits::check(mebibytes, limits::MEBIBYTES, "MiB")
}

pub(super) fn decompress(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Problem> {
    if !bytes.starts_with(GZIP) {
        return Ok(Cow::Borrowed(bytes));
    }
    // Measuring first keeps a small file that unpacks to gigabytes from taking any memory.
    let unpack = || flate2::read::MultiGzDecoder::new(bytes);
    let mut capped = unpack().take(((limits::MEBIBYTES as u64) << 20) + 1);
    let size = std::io::copy(&mut capped, &mut std::io::sink()).map_err(|error| {
        Problem::invalid(format!("the gzip data is damaged or cut short ({error})"))
    })?;
    check_size(size)?;
    read_capped(unpack()).map(Cow::Owned)
}

/// The text of a file in any usual encoding, without a byte order mark. Never fails: bytes that make no
/// sense become `�`.
pub fn decode_text(bytes: &[u8]) -> String {
    decode(bytes, &mut Vec::new()).unwrap_or_else(|_| String::from_utf8_lossy(bytes)).into_owned()
}

/// Decodes by the byte order mark, else as UTF-8, else by an XML declaration, else by a guess.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>, Problem> {
    if let Some((_, advice)) = FOREIGN.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Problem::invalid(*advice));
    }
    if let Some(text) = utf32(bytes) {
        return Ok(Cow::Owned(text));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = match marked.or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => encoding,
        None if is_binary(bytes) => {
            return Err(Problem::invalid("this is a binary file, not a table or graph"));
        }
        None if is_mostly_utf8(bytes) => encoding_rs::UTF_8,
        None => declared(bytes).unwrap_or_else(|| guess(bytes, warnings)),
    };
    let (text, _, damaged) = encoding.decode(bytes);
    if damaged {
        let line = line_at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        warnings.push(format!(
            "line {line} has bytes that are not {}; they are shown as �",
            encoding.name()
        ));
    }
    Ok(text)
}

/// Text with its accents composed, so that a word is the same however it was typed.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// The line, counted from 1, of a byte of `text`.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&at: &usize| {
        bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    1 + (0..offset.min(bytes.len())).filter(ends_line).count()
}

/// Drops what copying and old editors leave around a text: a Markdown code fence and end marks.
/// Line numbers stay as they were.
pub(super) fn unwrap(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    fenced.and_then(|inner| Some(&inner[inner.find(['\n', '\r'])?..])).unwrap_or(text)
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, units) = bytes.as_chunks::<4>().0.split_first()?;
    let from_bytes =
        [u32::from_le_bytes, u32::from_be_bytes].into_iter().find(|read| read(*mark) == 0xfeff)?;
    let decode = |&unit| char::from_u32(from_bytes(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Some(units.iter().map(decode).collect())
}

/// In UTF-16, every other byte of the separators and digits is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = &bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let mostly = |zero: usize| {
        2 * pairs.iter().filter(|p| p[zero] == 0 && p[1 - zero] != 0).count() > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(zero, _)| mostly(zero))
        .map(|(_, encoding)| encoding)
}

fn is_binary(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let is_odd = |byte: &&u8| matches!(byte, 1..=8 | 14..=25 | 28..=30);
    start.iter().filter(is_odd).count() > 2 + start.len() / 50 || start.starts_with(&[0; 4])
}

/// One stray byte must not garble every accent in a UTF-8 file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if std::str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut wide, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    wide > 4 * invalid
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
        .filter(|&encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

fn guess(bytes: &[u8], warnings: &mut Vec<String>) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let sample = &bytes[first..bytes.len().min(first + (1 << 20))];
    detector.feed(sample, first + sample.len() == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    if encoding != WINDOWS_1252 {
        let name = encoding.name();
        warnings.push(format!(
            "the file is not UTF-8 and was read as {name}; if names look wrong, save it as UTF-8"
        ));
    }
    encoding
}
