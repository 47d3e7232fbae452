//! The forest's legend, drawn with the very looks that its trees have.

use sylva_dataset::{Role, plural};
use sylva_render::{Color, Drawing};

use super::scenery::PLAIN_LEAVES;
use super::styling::{Look, State, Styling, Traits};
use super::symbol;
use crate::chrome::Legend;
use crate::context::Context;
use crate::scale::{CategoryScale, NumberScale};

const MOST_SPECIES: usize = 12;
const CELL_PIXELS: f32 = 19.0;

type SetTrait = fn(&mut Traits, f32);

pub(super) fn build<'a>(context: &'a Context, styling: &Styling) -> Legend<'a> {
    let mut legend = Legend::new(context);
    let painter = Painter { styling, blank: legend.symbol([0.0; 2]) };
    if let Some(colors) = &styling.color {
        legend.colors("color", colors);
    }
    let amounts: [(&str, &Option<NumberScale>, SetTrait); 4] = [
        ("health", &styling.health, |traits, amount| traits.health = Some(amount)),
        ("size", &styling.growth, |traits, amount| traits.growth = Some(amount)),
        ("height", &styling.height, |traits, amount| traits.height = Some(amount)),
        ("width", &styling.crown_width, |traits, amount| traits.crown_width = Some(amount)),
    ];
    if let Some(kinds) = styling.species.as_ref().filter(|_| !styling.colors_carry_data()) {
        legend.list("species", &kinds.title(), painter.species(context, kinds));
    }
    if let Some(scale) = &styling.season {
        legend.list("season", &scale.title(), painter.seasons(context, scale));
    }
    for (channel, scale, set) in amounts {
        let Some(scale) = scale else { continue };
        legend.amounts(channel, scale, |amount| {
            let mut traits = painter.typical();
            set(&mut traits, amount);
            painter.sample(traits, false, CELL_PIXELS)
        });
    }
    for (attribute, scale) in
        styling.models.iter().flat_map(|models| models.set.attributes().iter().zip(&models.scales))
    {
        let Some(scale) = scale else { continue };
        legend.amounts(attribute, scale, |amount| {
            let only_this = |other: &Option<NumberScale>| {
                other.as_ref().filter(|&other| std::ptr::eq(other, scale)).map(|_| amount)
            };
            painter.sample(
                Traits { model: styling.model(None, only_this), ..painter.typical() },
                true,
                1.5 * CELL_PIXELS,
            )
        });
    }
    for (state, rule, _) in &styling.states {
        let name = match state {
            State::Stump => "stump",
            State::Fallen => "fallen",
            _ => "burning",
        };
        legend.list(
            name,
            "",
            vec![(
                painter.sample(Traits { state: Some(*state), ..painter.typical() }, false, 15.0),
                rule.clone(),
            )],
        );
    }
    if !styling.lesser.is_empty() {
        let shrub =
            painter.sample(Traits { is_lesser: true, ..painter.typical() }, false, CELL_PIXELS);
        legend.list("shrub", "not source", vec![(shrub, lesser_roles(context, styling))]);
    }
    if context.dataset.revisions().len() > 1 {
        let stump = painter.sample(
            Traits { state: Some(State::Stump), ..painter.typical() },
            false,
            CELL_PIXELS,
        );
        legend.list("stump", "", vec![(stump, "deleted".into())]);
    }
    if let Some(kinds) = styling.species.as_ref().filter(|_| styling.colors_carry_data()) {
        legend.note(
            "shape",
            &kinds.title(),
            &format!("Trees of one {} share a silhouette.", kinds.title()),
        );
    }
    legend
}

/// `tests, docs, build`: the commonest roles of the shrubs.
fn lesser_roles(context: &Context, styling: &Styling) -> String {
    const LISTED: usize = 3;
    let count = |role| {
        styling.lesser.iter().filter(|&item| context.dataset.role(item) == Some(role)).count()
    };
    let mut roles: Vec<(usize, Role)> =
        Role::ALL.iter().map(|&role| (count(role), role)).filter(|r| r.0 > 0).collect();
    roles.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    let name = |&(_, role): &(usize, Role)| match role {
        Role::Build | Role::Data => role.name().into(),
        _ => plural(2, role.name()),
    };
    let names: Vec<String> = roles.iter().take(LISTED).map(name).collect();
    names.join(", ") + if roles.len() > LISTED { ", …" } else { "" }
}

struct Painter<'a> {
    styling: &'a Styling,
    blank: Drawing,
}

impl Painter<'_> {
    fn typical(&self) -> Traits {
        Traits {
            growth: Some(0.5),
            height: Some(0.4),
            crown_width: Some(1.0),
            health: Some(1.0),
            model: self.styling.model(None, |_| None),
            ..Traits::default()
        }
    }

    /// A tree in its own color, or in a green that stands for none.
    fn sample(&self, traits: Traits, colored: bool, cell: f32) -> Drawing {
        let look = self.styling.look(traits);
        self.draw(
            &if colored || look.form.model.is_some() {
                look
            } else {
                Look { color: PLAIN_LEAVES.mix(Color::hex(0x9aa59c), 0.45), ..look }
            },
            cell,
        )
    }

    fn draw(&self, look: &Look, cell: f32) -> Drawing {
        let height = self.styling.stature(look.form);
        let size = [cell, height * look.height * cell];
        let mut drawing = Drawing::new(size).with_fonts(self.blank.fonts().clone());
        drawing.extend(symbol::shapes(self.styling, look, [size[0] / 2.0, size[1]], cell));
        drawing
    }

    /// All four, each with the least value that its trees have.
    fn seasons(&self, context: &Context, scale: &NumberScale) -> Vec<(Drawing, String)> {
        let tree = |season: Option<f32>| {
            self.sample(Traits { season, ..self.typical() }, self.styling.color.is_none(), 16.0)
        };
        let entry = |((start, name), index): ((Option<String>, &str), u8)| {
            let values = start.map_or("none".into(), |start| format!("from {start}"));
            (tree(Some((f32::from(index) + 0.5) / 4.0)), format!("{name}: {values}"))
        };
        let starts = scale.starts(4, &context.sample()).into_iter();
        (starts.zip(["spring", "summer", "autumn", "winter"]).zip(0..).map(entry))
            .chain(scale.has_unknown.then(|| (tree(None), "unknown".into())))
            .collect()
    }

    /// The kinds of the shown trees.
    fn species(&self, context: &Context, kinds: &CategoryScale) -> Vec<(Drawing, String)> {
        let (mut is_shown, mut has_unknown) = (vec![false; kinds.labels.len()], false);
        for (column, item) in context.sample().cells(&kinds.column) {
            match kinds.read(column, item) {
                Some(kind) => is_shown[kind] = true,
                None => has_unknown = true,
            }
        }
        let shown: Vec<usize> = (0..is_shown.len()).filter(|&kind| is_shown[kind]).collect();
        let listed = if shown.len() > MOST_SPECIES { MOST_SPECIES - 1 } else { MOST_SPECIES };
        let symbol = |kind: Option<usize>| {
            let look = self.styling.look(Traits {
                kind,
                model: self.styling.model(kind, |_| None),
                ..self.typical()
            });
            self.draw(
                &Look {
                    width: 1.0,
                    height: (1.3 / self.styling.stature(look.form)).min(1.0),
                    ..look
                },
                14.5,
            )
        };
        let entry = |&kind: &usize| (symbol(Some(kind)), kinds.labels[kind].clone());
        let mut entries: Vec<_> = shown.iter().take(listed).map(entry).collect();
        if shown.len() > listed {
            entries.push((self.blank.clone(), format!("and {} more", shown.len() - listed)));
        }
        entries.extend(has_unknown.then(|| (symbol(None), "none".into())));
        entries
    }
}
