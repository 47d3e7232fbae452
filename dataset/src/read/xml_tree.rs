//! An XML document as a tree of elements. No DTD is read, so no entity can expand or name a file.

use encoding_rs::Encoding;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::text;
use crate::file_error::{Problem, cite};
use crate::limits;

/// Names are without their namespace prefix.
#[derive(Default)]
pub(super) struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub text: String,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value.as_str())
    }

    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| name.eq_ignore_ascii_case(&self.name))
    }

    pub fn children_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |child| child.name == name)
    }
}

/// The encoding that an XML declaration at the start of a file names, unless it is Unicode.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut reader =
        quick_xml::Reader::from_reader(bytes[..bytes.len().min(200)].trim_ascii_start());
    let Event::Decl(declaration) = reader.read_event().ok()? else { return None };
    let encoding = Encoding::for_label(declaration.encoding()?.ok()?.as_bytes());
    encoding.filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

/// The root element.
pub(super) fn parse(text: &str) -> Result<Element, Problem> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut current, mut open) = (Element::default(), Vec::new());
    let mut count = 0;
    loop {
        let start = reader.buffer_position() as usize;
        let line = || text::line_at(text, start);
        let invalid =
            |cause: String| Problem::at(line(), format!("this is not well-formed XML: {cause}"));
        match reader.read_event().map_err(|error| invalid(error.to_string()))? {
            Event::Start(tag) => {
                // Counted before they take any memory.
                let mut attributes = tag.attributes();
                let attributes = attributes.with_checks(false).map_while(Result::ok);
                count += 1 + attributes.take(limits::ELEMENTS).count();
                limits::check(count, limits::ELEMENTS, "elements and attributes")?;
                let element = element(&tag).map_err(invalid)?;
                limits::check(open.len(), limits::DEPTH, "levels of elements")
                    .map_err(|problem| problem.on_line(line()))?;
                open.push(std::mem::replace(&mut current, element));
            }
            Event::End(_) => {
                let parent = open.pop().ok_or_else(|| invalid("this tag closes nothing".into()))?;
                let finished = std::mem::replace(&mut current, parent);
                current.children.push(finished);
            }
            Event::Text(content) => current.text.push_str(&content.xml10_content()),
            Event::CData(content) => current.text.push_str(&content.xml10_content()),
            Event::GeneralRef(reference) => {
                current.text.push(resolve(&reference).map_err(invalid)?)
            }
            Event::Eof if !open.is_empty() => {
                return Err(invalid(format!("{} is never closed", cite(&current.name))));
            }
            // Records with no root around them, as logs have, get one.
            Event::Eof if current.children.len() > 1 => return Ok(current),
            Event::Eof => {
                return current.children.pop().ok_or_else(|| invalid("it has no element".into()));
            }
            _ => {}
        }
    }
}

fn element(tag: &BytesStart) -> Result<Element, String> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        let is_schema = attribute.key.prefix().is_some_and(|prefix| prefix.into_inner() == "xsi");
        if attribute.key.as_namespace_binding().is_none() && !is_schema {
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| error.to_string())?;
            attributes
                .push((attribute.key.local_name().into_inner().to_owned(), value.into_owned()));
        }
    }
    Ok(Element { name: tag.local_name().into_inner().to_owned(), attributes, ..Element::default() })
}

fn resolve(reference: &BytesRef) -> Result<char, String> {
    let name = reference.xml10_content();
    let named = || resolve_predefined_entity(&name)?.chars().next();
    let numbered = reference.resolve_char_ref().map_err(|error| error.to_string())?;
    let resolved = numbered.or_else(named).or((name == "nbsp").then_some('\u{a0}'));
    resolved.ok_or_else(|| {
        format!("the entity {} is not one of XML's own; write the character itself", cite(&name))
    })
}
