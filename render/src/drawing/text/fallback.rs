//! The system's fonts, which are not read until a character needs one.

use std::sync::OnceLock;

use skrifa::{FontRef, MetadataProvider};

use super::face::Face;
use super::style::{FontFamily, TextStyle};

struct Candidate {
    id: fontdb::ID,
    family: FontFamily,
    /// The characters that the face has, sorted.
    coverage: OnceLock<Vec<u32>>,
    face: OnceLock<Option<Face>>,
}

struct SystemFonts {
    database: fontdb::Database,
    candidates: Vec<Candidate>,
    /// For each variant of [`TextStyle`], the indices of the candidates, best first.
    rankings: [Vec<usize>; 4],
}

/// The installed face that has the character and suits the style best.
///
/// The answer does not depend on what was asked before, so pictures repeat.
pub(super) fn face_for(character: char, style: TextStyle) -> Option<&'static Face> {
    best_face(character, style, |_| true)
}

/// The installed Latin face of the style's family that suits it best.
pub(super) fn family_face(style: TextStyle) -> Option<&'static Face> {
    best_face('a', style, |family| family == style.family)
}

fn best_face(
    character: char,
    style: TextStyle,
    takes: impl Fn(FontFamily) -> bool,
) -> Option<&'static Face> {
    static SYSTEM: OnceLock<SystemFonts> = OnceLock::new();
    let SystemFonts { database, candidates, rankings } = SYSTEM.get_or_init(SystemFonts::scan);
    rankings[style.variant()].iter().filter(|&&index| takes(candidates[index].family)).find_map(
        |&index| {
            let Candidate { id, coverage, face, .. } = &candidates[index];
            let coverage = coverage
                .get_or_init(|| database.with_face_data(*id, characters).unwrap_or_default());
            coverage.binary_search(&character.into()).ok()?;
            face.get_or_init(|| {
                database.with_face_data(*id, |data, index| Face::new(data.to_vec(), index))?
            })
            .as_ref()
        },
    )
}

impl SystemFonts {
    fn scan() -> Self {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        // The last-resort font of macOS has a box for every character.
        let faces: Vec<_> =
            database.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
        let rankings =
            [(false, false), (true, false), (false, true), (true, true)].map(|(bold, italic)| {
                let mut ranking: Vec<usize> = (0..faces.len()).collect();
                ranking.sort_by_key(|&index| unsuitability(faces[index], bold, italic));
                ranking
            });
        let candidates = faces
            .iter()
            .map(|face| Candidate {
                id: face.id,
                family: family(face),
                coverage: OnceLock::new(),
                face: OnceLock::new(),
            })
            .collect();
        Self { database, candidates, rankings }
    }
}

fn family(face: &fontdb::FaceInfo) -> FontFamily {
    let is_named = |part: &str| face.post_script_name.contains(part);
    if face.monospaced {
        FontFamily::Monospace
    } else if ["Serif", "Times", "Georgia"].into_iter().any(is_named) && !is_named("Sans") {
        FontFamily::Serif
    } else {
        FontFamily::Sans
    }
}

/// Orders faces by how well they go with Noto Sans in the given style.
fn unsuitability(face: &fontdb::FaceInfo, bold: bool, italic: bool) -> impl Ord + '_ {
    const FAMILIES: [&str; 6] =
        ["NotoSans", "SegoeUI", "PingFang", "MicrosoftYaHei", "Arial", "Sans"];
    let name = face.post_script_name.as_str();
    (
        face.monospaced,
        FAMILIES.iter().position(|family| name.contains(family)).unwrap_or(FAMILIES.len()),
        face.stretch != fontdb::Stretch::Normal,
        face.weight.0.abs_diff(if bold { 700 } else { 400 }),
        (face.style != fontdb::Style::Normal) != italic,
        name,
    )
}

/// The characters of a face that can be drawn as outlines, which leaves out color emoji.
fn characters(data: &[u8], index: u32) -> Vec<u32> {
    let Ok(font) = FontRef::from_index(data, index) else { return Vec::new() };
    if font.table_data(skrifa::Tag::new(b"COLR")).is_some()
        || font.table_data(skrifa::Tag::new(b"sbix")).is_some()
    {
        return Vec::new();
    }
    let mut characters: Vec<u32> =
        font.charmap().mappings().map(|(character, _)| character).collect();
    characters.sort_unstable();
    characters
}
