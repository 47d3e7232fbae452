//! Decodes any usual encoding, so that a file reads the same however it was saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde_json::Value;

/// As in git, a NUL among the first bytes marks a binary file.
const SNIFFED_BYTES: usize = 8000;
const DETECTED_BYTES: usize = 32 * 1024;
/// The first starts like the mark of UTF-16.
const UTF_32_MARKS: [&[u8]; 2] = [b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

/// The text of `bytes`, or `None` if they are binary. Lines end in LF or CRLF.
pub(crate) fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let head = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    let text = if UTF_32_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        Cow::Owned(sylva_dataset::decode_text(bytes))
    } else if let Some((encoding, bom)) = Encoding::for_bom(bytes) {
        encoding.decode_without_bom_handling(&bytes[bom..]).0
    } else if memchr::memchr(0, head).is_some() {
        unmarked_utf16(head)?.decode_without_bom_handling(bytes).0
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else if head.iter().filter(|&&byte| byte < 9 || (14..27).contains(&byte)).count() * 50
        > head.len()
    {
        return None;
    } else {
        legacy_encoding(bytes).decode_without_bom_handling(bytes).0
    };
    Some(without_bare_returns(text))
}

/// Like [`decode`], but a notebook gives the text of its cells, without their output.
pub(crate) fn decode_file<'a>(path: &str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    let text = decode(bytes)?;
    let cells = path.ends_with(".ipynb").then(|| notebook_cells(&text)).flatten();
    Some(cells.map_or(text, Cow::Owned))
}

/// UTF-16 with no byte-order mark shows in ASCII characters with a NUL on one side.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let pairs = head.as_chunks::<2>().0;
    let is_plain = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let mostly = |low: usize| {
        let plain = pairs.iter().filter(|pair| pair[1 - low] == 0 && is_plain(pair[low])).count();
        pairs.len() >= 4 && plain * 10 >= pairs.len() * 9
    };
    [(0, UTF_16LE), (1, UTF_16BE)].into_iter().find(|&(low, _)| mostly(low)).map(|found| found.1)
}

fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid > 4 * invalid {
        return UTF_8;
    }
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + DETECTED_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

fn without_bare_returns(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes).all(|at| bytes.get(at + 1) == Some(&b'\n')) {
        return text;
    }
    Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn notebook_cells(json: &str) -> Option<String> {
    let notebook: Value = serde_json::from_str(json).ok()?;
    let mut text = String::new();
    for cell in notebook["cells"].as_array()? {
        match &cell["source"] {
            Value::Array(lines) => text.extend(lines.iter().filter_map(Value::as_str)),
            source => text.extend(source.as_str()),
        }
        text.push('\n');
    }
    Some(text)
}
