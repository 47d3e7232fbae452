//! The text of a source's files, with the same lines however they were saved.

use std::borrow::Cow;

use serde_json::Value;

/// The text of `bytes`, or `None` if they are binary. Lines end in LF or CRLF.
pub(crate) fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    sylva_dataset::try_decode_text(bytes).map(without_bare_returns)
}

/// Like [`decode`], but a notebook gives the text of its cells, without their output.
/// Its prose becomes comments.
pub(crate) fn decode_file<'a>(path: &str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    let text = decode(bytes)?;
    let cells = path.ends_with(".ipynb").then(|| notebook_cells(&text)).flatten();
    Some(cells.map_or(text, Cow::Owned))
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
        let source: String = match &cell["source"] {
            Value::Array(lines) => lines.iter().filter_map(Value::as_str).collect(),
            source => source.as_str().unwrap_or_default().into(),
        };
        let is_prose = matches!(cell["cell_type"].as_str(), Some("markdown" | "raw"));
        for line in source.lines() {
            text.extend([if is_prose && !line.trim().is_empty() { "# " } else { "" }, line, "\n"]);
        }
    }
    Some(text)
}
