//! From the bytes of a data file to its text.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{UTF_8, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::xml_tree;
use crate::file_error::Problem;
use crate::{decode, limits};

const GZIP: &[u8] = b"\x1f\x8b";

/// Signatures of files that people take for tables, and what to do about each.
const FOREIGN: [(&[u8], &str); 6] = [
    (b"\xd0\xcf\x11\xe0", "this is an old or encrypted Excel workbook; save it as .xlsx or CSV"),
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

/// The text of a data file, with a warning if its encoding is in doubt.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>, Problem> {
    if let Some((_, advice)) = FOREIGN.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Problem::invalid(*advice));
    } else if decode::is_binary(bytes) {
        return Err(Problem::invalid("this is a binary file, not a table or graph"));
    }
    let declared = xml_tree::declared_encoding(bytes);
    let (text, encoding, is_damaged) = decode::decode(bytes, declared);
    let name = encoding.name();
    if declared.is_none() && ![UTF_8, WINDOWS_1252].contains(&encoding.output_encoding()) {
        warnings.push(format!(
            "the file is not UTF-8 and was read as {name}; if names look wrong, save it as UTF-8"
        ));
    }
    if is_damaged {
        let line = line_at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        warnings.push(format!("line {line} has bytes that are not {name}; they are shown as �"));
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
