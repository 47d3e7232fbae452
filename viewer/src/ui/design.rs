//! The controls for a view's presets, channels and options, all made from its description.

use eframe::egui::{
    Align, Button, Checkbox, Label, Layout, Popup, PopupCloseBehavior, RichText, Sense, Slider,
    SliderClamping, Ui, UiBuilder, vec2,
};
use sylva_dataset::{Column, Table};
use sylva_views::{Channel, ChannelRole, OptionKind, ViewOption};

use super::app::Shell;
use super::dialogs::{Dialog, Purpose};
use super::icons::Icon;
use super::style::Palette;
use super::widgets::{
    committed_field, dropdown, hint, humanized, icon_button, section, split_path,
};
use crate::state::{Action, Edit, Project, Session};

const LABEL_WIDTH: f32 = 104.0;
const SCALES: [&str; 4] = ["linear", "log", "rank", "tanh"];
const REVERSE: &str = "reverse";

/// A channel of the view, or one that a model set adds.
struct Mapping<'a> {
    name: &'a str,
    role: ChannelRole,
    help: &'a str,
    channel: Option<&'a Channel>,
}

impl Mapping<'_> {
    fn suits(&self, column: &Column) -> bool {
        self.channel.map_or(!column.is_text(), |channel| channel.suits(column.kind()))
    }
}

pub fn show(ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
    let description = session.spec().view().description();
    hint(ui, description.summary());
    presets(ui, session, shell);
    section(ui, "Channels");
    let own = description.channels().iter().map(|channel| Mapping {
        name: channel.name,
        role: channel.role,
        help: channel.help,
        channel: Some(channel),
    });
    let extra = session.pane().view().into_iter().flat_map(|view| view.extra_channels());
    let extra = extra.map(|name| Mapping {
        name,
        role: ChannelRole::Amount,
        help: "An attribute of the model set.",
        channel: None,
    });
    let table = session.pane().view().map_or(project.dataset.items(), |view| view.marks());
    for mapping in own.chain(extra) {
        setting(ui, mapping.name, mapping.help, |ui| {
            let edit =
                encoding(ui, &mapping, session.encoding(mapping.name).unwrap_or("none"), table);
            shell.actions.extend(
                edit.map(|encoding| Action::Edit(Edit::Encode(mapping.name.into(), encoding))),
            );
        });
    }
    section(ui, "Options");
    for option in description.options() {
        setting(ui, option.name, option.help, |ui| control(ui, option, session, shell));
    }
    ui.add_space(8.0);
    if ui.button("Back to defaults").clicked() {
        shell.act(Action::Edit(Edit::Defaults));
    }
}

fn presets(ui: &mut Ui, session: &Session, shell: &mut Shell) {
    if session.presets().next().is_none() {
        return;
    }
    section(ui, "Presets");
    ui.horizontal_wrapped(|ui| {
        for preset in session.presets() {
            let is_on = session.spec().preset() == Some(preset.name);
            let chip = Button::new(humanized(preset.name)).selected(is_on).corner_radius(13);
            if ui
                .add(chip)
                .on_hover_text(preset.help)
                .accessible_name(format!("Preset {}", preset.name))
                .clicked()
            {
                shell.act(Action::Edit(Edit::Preset((!is_on).then_some(preset.name))));
            }
        }
    });
}

/// A name with its control beside it.
fn setting(ui: &mut Ui, name: &str, help: &str, control: impl FnOnce(&mut Ui)) {
    // The row is allotted first, so that no control can widen the panel.
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), 26.0), Sense::hover());
    let (left, right) = row.split_left_right_at_x(row.left() + LABEL_WIDTH);
    let mut part = |rect| {
        ui.new_child(
            UiBuilder::new()
                .id_salt((name, rect == left))
                .max_rect(rect)
                .layout(Layout::left_to_right(Align::Center)),
        )
    };
    part(left).add(Label::new(humanized(name)).truncate()).on_hover_text(help);
    control(&mut part(right));
}

/// Returns the encoding that the user chose, with `None` for the default.
fn encoding(
    ui: &mut Ui,
    channel: &Mapping<'_>,
    current: &str,
    table: &Table,
) -> Option<Option<String>> {
    let column = table.column(current).or_else(|| table.column(current.split(':').next()?));
    let name = column.map_or(current, Column::name);
    let mut selected = None;
    dropdown(ui, &format!("{} column", channel.name), name, ui.available_width() - 34.0, |ui| {
        if ui.selectable_label(false, "Default").clicked() {
            selected = Some(None);
        }
        let (suited, others): (Vec<_>, Vec<_>) =
            table.columns().iter().partition(|column| channel.suits(column));
        for group in [
            vec!["none"],
            suited.into_iter().map(Column::name).collect(),
            others.into_iter().map(Column::name).collect(),
        ] {
            for &other in &group {
                if ui.selectable_label(other == name, other).clicked() {
                    selected = Some(Some(other.to_owned()));
                }
            }
            ui.separator();
        }
    });
    let more = icon_button(ui, Icon::Pencil, &format!("Refine {}", channel.name), false);
    let is_scaled = matches!(channel.role, ChannelRole::Amount | ChannelRole::Color)
        && column.is_some_and(|column| !column.is_text());
    let popup = Popup::menu(&more).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let refined = popup
        .show(|ui| refine(ui, channel, name, current, is_scaled))
        .and_then(|popup| popup.inner);
    selected.or(refined.map(Some))
}

/// The scale, the direction and the encoding as text. Returns a new encoding.
fn refine(
    ui: &mut Ui,
    channel: &Mapping<'_>,
    column: &str,
    current: &str,
    is_scaled: bool,
) -> Option<String> {
    ui.set_width(280.0);
    hint(ui, channel.help);
    let parts: Vec<&str> = current[column.len().min(current.len())..]
        .split(':')
        .filter(|part| !part.is_empty())
        .collect();
    let mut toggled = None;
    if is_scaled {
        ui.horizontal(|ui| {
            for word in SCALES.into_iter().chain([REVERSE]) {
                if ui.selectable_label(parts.contains(&word), humanized(word)).clicked() {
                    let clashes =
                        |part: &&str| *part == word || (word != REVERSE && SCALES.contains(part));
                    let kept = parts.iter().copied().filter(|part| !clashes(part));
                    let words: Vec<&str> = [column]
                        .into_iter()
                        .chain(kept)
                        .chain((!parts.contains(&word)).then_some(word))
                        .collect();
                    toggled = Some(words.join(":"));
                }
            }
        });
    }
    let typed =
        committed_field(ui, ui.scope_id().with("text"), "Encoding", current, "column:log:0..100");
    let example = if channel.role == ChannelRole::State {
        "A column, or a filter such as commits > 50"
    } else {
        "Such as commits:log:0..100:viridis"
    };
    ui.label(RichText::new(example).small().color(Palette::of(ui).muted));
    toggled.or(typed)
}

fn control(ui: &mut Ui, option: &'static ViewOption, session: &Session, shell: &mut Shell) {
    let current = session.option(option.name).unwrap_or(option.default);
    let name = format!("{} option", option.name);
    let mut set = |value: &str| {
        shell.act(Action::Edit(Edit::Set(option.name, (!value.is_empty()).then(|| value.into()))))
    };
    match option.kind {
        OptionKind::Flag => {
            let mut is_on = current == "true";
            ui.spacing_mut().icon_width = 18.0;
            ui.visuals_mut().widgets.inactive.bg_fill = Palette::of(ui).line;
            if ui.add(Checkbox::without_text(&mut is_on)).accessible_name(name).changed() {
                set(&is_on.to_string());
            }
        }
        OptionKind::Choice(choices) => {
            dropdown(ui, &name, current, ui.available_width(), |ui| {
                for &choice in choices {
                    if ui.selectable_label(choice == current, choice).clicked() {
                        set(choice);
                    }
                }
            });
        }
        OptionKind::Number(least, most) => slider(ui, option, current, [least, most], shell),
        OptionKind::Count(least, most) => {
            slider(ui, option, current, [least, most].map(f64::from), shell)
        }
        OptionKind::Path => {
            let width = ui.available_width() - if current.is_empty() { 0.0 } else { 34.0 };
            let text = if current.is_empty() { "Choose…" } else { split_path(current).1 };
            let is_chosen = ui
                .add_sized([width, 26.0], Button::new(text).truncate())
                .accessible_name(name)
                .clicked();
            if !current.is_empty()
                && icon_button(ui, Icon::Close, &format!("Clear {}", option.name), false).clicked()
            {
                set("");
            }
            if is_chosen {
                shell.dialog = Some(Dialog::file(Purpose::Option(option.name), session));
            }
        }
        _ => committed_field(ui, ui.scope_id().with("text"), &name, current, "")
            .iter()
            .for_each(|text| set(text)),
    }
}

fn slider(
    ui: &mut Ui,
    option: &'static ViewOption,
    current: &str,
    [least, most]: [f64; 2],
    shell: &mut Shell,
) {
    let is_whole = matches!(option.kind, OptionKind::Count(..));
    let before = current.parse().unwrap_or(least);
    let mut value = before;
    let decimals = if is_whole { 0 } else { 2 };
    ui.spacing_mut().slider_width = ui.available_width() - 60.0;
    ui.spacing_mut().interact_size = vec2(52.0, 18.0);
    ui.spacing_mut().button_padding = vec2(3.0, 0.0);
    ui.visuals_mut().selection.bg_fill = Palette::of(ui).accent.gamma_multiply(0.6);
    let slider = Slider::new(&mut value, least..=most)
        .logarithmic(most - least > 100.0)
        .smallest_positive(1.0)
        .clamping(SliderClamping::Edits)
        .update_while_editing(false)
        .max_decimals(decimals)
        .custom_formatter(|value, _| {
            if current.is_empty() && value == before {
                "auto".into()
            } else {
                format!("{value:.decimals$}")
            }
        });
    let response = ui.add(slider).accessible_name(format!("{} option", option.name));
    if response.changed() && value != before {
        shell.act(Action::Adjust(Edit::Set(
            option.name,
            Some(value.clamp(least, most).to_string()),
        )));
    }
    if response.drag_stopped() || (response.changed() && !response.dragged()) {
        shell.act(Action::EndAdjusting);
    }
}
