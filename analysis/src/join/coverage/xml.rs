//! The XML reports of JaCoCo, Cobertura and Clover, which are read as a stream.
//!
//! | Format | A file | A line |
//! |---|---|---|
//! | JaCoCo | `<package name><sourcefile name>` | `<line nr ci>` |
//! | Cobertura | `<class filename>`, below one of the `<source>` folders | `<line number hits>` |
//! | Clover | `<file name path>` | `<line num count type>` |

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Report;

/// Tables in XML have roots of these names too, so an element of the format must follow.
pub(super) fn starts(head: &str) -> bool {
    let mut reader = Reader::from_str(head);
    let events =
        std::iter::from_fn(|| reader.read_event().ok().filter(|event| *event != Event::Eof));
    let mut names = events.filter_map(|event| match event {
        Event::Start(tag) | Event::Empty(tag) => Some(tag.local_name().into_inner().to_owned()),
        _ => None,
    });
    matches!(
        (names.next().as_deref(), names.next().as_deref()),
        (Some("report"), Some("sessioninfo" | "package" | "group"))
            | (Some("coverage"), Some("sources" | "packages" | "project"))
    )
}

pub(super) fn parse(text: &str) -> Result<Report, String> {
    let (mut reader, mut parser) = (Reader::from_str(text), Parser::default());
    reader.config_mut().expand_empty_elements = true;
    loop {
        let step =
            reader.read_event().map_err(|cause| format!("this is not well-formed XML: {cause}"));
        match step.and_then(|event| parser.take(event)) {
            Ok(true) => {}
            Ok(false) => return Ok(parser.report),
            Err(cause) => {
                let before = text.bytes().take(reader.buffer_position() as usize);
                return Err(format!(
                    "line {}: {cause}",
                    1 + before.filter(|&byte| byte == b'\n').count()
                ));
            }
        }
    }
}

#[derive(Default)]
struct Parser {
    report: Report,
    depth: usize,
    package: String,
    /// The open file, and the depth of its element.
    file: Option<(String, usize)>,
    /// The text of an open `<source>`.
    source: Option<String>,
}

impl Parser {
    /// Returns whether more follows.
    fn take(&mut self, event: Event) -> Result<bool, String> {
        match (event, &mut self.source) {
            (Event::Start(tag), _) => {
                self.depth += 1;
                self.open(&tag)?;
            }
            (Event::End(_), source) => {
                let folder = source.take().map(|text| text.trim().to_owned());
                self.report.sources.extend(folder.filter(|folder| !folder.is_empty()));
                self.file.take_if(|(_, depth)| *depth == self.depth);
                self.depth = self.depth.saturating_sub(1);
            }
            (Event::Text(text), Some(source)) => source.push_str(&text.xml10_content()),
            (Event::Eof, _) if self.depth > 0 => return Err("the report is cut short".into()),
            (Event::Eof, _) => return Ok(false),
            _ => {}
        }
        Ok(true)
    }

    fn open(&mut self, tag: &BytesStart) -> Result<(), String> {
        let value = |name: &str| {
            let attribute = tag.try_get_attribute(name).ok()??;
            Some(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
        };
        let path = match tag.local_name().into_inner() {
            "source" => {
                self.source = Some(String::new());
                None
            }
            "package" => {
                self.package = value("name")
                    .filter(|name| !name.is_empty())
                    .map_or_else(String::new, |name| name + "/");
                None
            }
            "sourcefile" => value("name").map(|name| format!("{}{name}", self.package)),
            "class" => value("filename"),
            "file" => value("path").or_else(|| value("name")),
            "line" if value("type").as_deref() != Some("method") => {
                let Some((path, _)) = &self.file else { return Ok(()) };
                let number = ["nr", "number", "num"].into_iter().find_map(value);
                // JaCoCo's schema lets a count of 0 be left out.
                let runs =
                    ["ci", "hits", "count"].into_iter().find_map(value).unwrap_or("0".into());
                let (number, runs) = (number.and_then(|number| number.trim().parse().ok()))
                    .zip(runs.trim().parse::<f64>().ok())
                    .ok_or("a <line> needs a number and a count")?;
                self.report.files.entry(path.clone()).or_default().add(number, runs > 0.0);
                None
            }
            _ => None,
        };
        if let Some(path) = path {
            self.file = Some((path, self.depth));
        }
        Ok(())
    }
}
