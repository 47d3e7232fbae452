//! Gives egui the fonts that the pictures use, so that every name reads the same in both.

use std::collections::BTreeSet;
use std::sync::{Arc, Weak};

use eframe::egui::{Context, FontData, FontDefinitions, FontFamily};
use sylva_render::{Fonts, TextStyle};

use super::style::bold_family;
use crate::state::{Project, Session};

pub struct FontSet {
    definitions: FontDefinitions,
    checked: BTreeSet<char>,
    covered: Weak<Project>,
    /// The number of the last listing that was covered.
    read: u64,
}

impl FontSet {
    pub fn install(ctx: &Context) -> Self {
        let mut definitions = FontDefinitions::default();
        let symbols = definitions.families[&FontFamily::Proportional].clone();
        for (family, bold) in [(FontFamily::Proportional, false), (bold_family(), true)] {
            let own = register(&mut definitions, 'a', bold);
            definitions.families.insert(family, own.into_iter().chain(symbols.clone()).collect());
        }
        ctx.set_fonts(definitions.clone());
        Self { definitions, checked: BTreeSet::new(), covered: Weak::new(), read: 0 }
    }

    /// Adds system fonts for any characters of the session that the others lack.
    pub fn cover(&mut self, ctx: &Context, session: &Session) {
        let fresh =
            session.project().filter(|project| self.covered.as_ptr() != Arc::as_ptr(project));
        if let Some(project) = fresh {
            self.covered = Arc::downgrade(project);
        }
        let names = fresh.into_iter().flat_map(|project| project.characters.iter().copied());
        let hovered = session.hovered().map_or("", |(_, target)| &target.label);
        let listing = session.reader().filter(|reader| self.read != reader.listings);
        self.read = listing.map_or(self.read, |reader| reader.listings);
        let lines =
            listing.and_then(|reader| reader.listing()?.ok()).map_or(&[][..], |own| &own.lines);
        let names = names.chain(lines.iter().flat_map(|line| line.text.chars()));
        let count = self.definitions.font_data.len();
        for character in names.chain(session.query().chars()).chain(hovered.chars()) {
            if !character.is_ascii()
                && self.checked.insert(character)
                && let Some(name) = register(&mut self.definitions, character, false)
            {
                let families = self.definitions.families.values_mut();
                families
                    .filter(|names| !names.contains(&name))
                    .for_each(|names| names.push(name.clone()));
            }
        }
        if self.definitions.font_data.len() > count {
            ctx.set_fonts(self.definitions.clone());
            ctx.request_repaint();
        }
    }
}

/// Makes sure that the font which draws the character is defined, and returns its name.
fn register(definitions: &mut FontDefinitions, character: char, bold: bool) -> Option<String> {
    let fonts = Fonts::new();
    let (data, index) = fonts.data_for(character, TextStyle::new(1.0).with_bold(bold))?;
    let name = format!("{:p}", data.as_ptr());
    let load = || Arc::new(FontData { index, ..FontData::from_owned(data.to_vec()) });
    definitions.font_data.entry(name.clone()).or_insert_with(load);
    Some(name)
}
