//! The commands that menus, buttons and keys share.

use eframe::egui::os::OperatingSystem;
use eframe::egui::{Context, InputState, Key, KeyboardShortcut, Modifiers};
use sylva_views::ViewKind;

use super::app::Shell;
use super::dialogs::{Dialog, Purpose};
use super::widgets::focus_field;
use super::{results, toolbar};
use crate::state::{Action, Gesture, Restriction, Session, draw_command};

const KEY_STEP: f32 = 60.0;
const KEY_ZOOM: f32 = 1.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Open,
    SaveSpec,
    SaveMap,
    Export,
    CopyInvocation,
    Compare,
    LeaveComparison,
    Join,
    Refit,
    WriteNames,
    Source,
    Editor,
    NextPlace,
    PreviousPlace,
    Back,
    Unfold,
    Undo,
    Redo,
    Search,
    Filter,
    Split,
    ResetView,
    FlyToSelection,
    Magnifier,
    NextPreset,
    Play,
    Keep,
    Remove,
    NewCloud,
    ClearSelection,
    Panels,
    Theme,
    Help,
}

const COMMAND_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// A shortcut with Shift comes before the same one without, which would match it too.
pub const SHORTCUTS: [(Command, Modifiers, Key); 30] = [
    (Command::Open, Modifiers::COMMAND, Key::O),
    (Command::SaveMap, COMMAND_SHIFT, Key::S),
    (Command::SaveSpec, Modifiers::COMMAND, Key::S),
    (Command::Export, Modifiers::COMMAND, Key::E),
    (Command::CopyInvocation, Modifiers::COMMAND, Key::K),
    (Command::Compare, Modifiers::COMMAND, Key::D),
    (Command::Join, Modifiers::COMMAND, Key::J),
    (Command::Source, Modifiers::NONE, Key::C),
    (Command::Editor, Modifiers::NONE, Key::E),
    (Command::PreviousPlace, Modifiers::SHIFT, Key::G),
    (Command::NextPlace, Modifiers::NONE, Key::G),
    (Command::Back, Modifiers::ALT, Key::ArrowLeft),
    (Command::Unfold, Modifiers::NONE, Key::U),
    (Command::Redo, COMMAND_SHIFT, Key::Z),
    (Command::Undo, Modifiers::COMMAND, Key::Z),
    (Command::Search, Modifiers::COMMAND, Key::F),
    (Command::Filter, Modifiers::COMMAND, Key::L),
    (Command::Split, Modifiers::NONE, Key::S),
    (Command::ResetView, Modifiers::NONE, Key::R),
    (Command::FlyToSelection, Modifiers::NONE, Key::F),
    (Command::Magnifier, Modifiers::NONE, Key::M),
    (Command::NextPreset, Modifiers::NONE, Key::P),
    (Command::Play, Modifiers::NONE, Key::Space),
    (Command::Keep, Modifiers::NONE, Key::K),
    (Command::Remove, Modifiers::NONE, Key::Delete),
    (Command::NewCloud, Modifiers::NONE, Key::N),
    (Command::ClearSelection, Modifiers::NONE, Key::Escape),
    (Command::Panels, Modifiers::NONE, Key::H),
    (Command::Theme, Modifiers::NONE, Key::T),
    (Command::Help, Modifiers::NONE, Key::F1),
];

/// The shortcuts on this system. The key that a Mac calls Delete is Backspace elsewhere.
fn shortcuts(ctx: &Context) -> impl Iterator<Item = (Command, Modifiers, Key)> {
    let is_mac = ctx.os() == OperatingSystem::Mac;
    is_mac
        .then_some((Command::Remove, Modifiers::NONE, Key::Backspace))
        .into_iter()
        .chain(SHORTCUTS)
}

impl Command {
    /// Its name with its shortcut.
    pub fn hint(self, ctx: &Context) -> String {
        format!("{} ({})", self.name(), shortcut_text(ctx, self))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "Open…",
            Self::SaveSpec => "Save spec…",
            Self::SaveMap => "Save map…",
            Self::Export => "Export picture…",
            Self::CopyInvocation => "Copy command",
            Self::Compare => "Compare revisions…",
            Self::LeaveComparison => "Leave the comparison",
            Self::Join => "Join a table…",
            Self::Refit => "Lay the map out anew",
            Self::WriteNames => "Write names to sylva.toml…",
            Self::Source => "Show or hide the source",
            Self::Editor => "Open in editor",
            Self::NextPlace => "Next match or change",
            Self::PreviousPlace => "Previous match or change",
            Self::Back => "Back to the selection before",
            Self::Unfold => "Unfold in the graph",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Search => "Search",
            Self::Filter => "Filter",
            Self::Split => "Add a view",
            Self::ResetView => "Reset view",
            Self::FlyToSelection => "Fly to the selection",
            Self::Magnifier => "Magnifier",
            Self::NextPreset => "Next preset",
            Self::Play => "Play or pause",
            Self::Keep => "Keep only the selection",
            Self::Remove => "Remove the selection",
            Self::NewCloud => "New cloud of the selection",
            Self::ClearSelection => "Clear the selection",
            Self::Panels => "Hide or show the panels",
            Self::Theme => "Light or dark",
            Self::Help => "Help",
        }
    }

    pub fn is_available(self, session: &Session) -> bool {
        match self {
            Self::Open | Self::Theme | Self::Help => true,
            Self::Undo => session.can_undo(),
            Self::Redo => session.can_redo(),
            Self::Compare => session.project().is_some_and(|project| project.has_commits()),
            Self::LeaveComparison => session.is_comparing(),
            Self::Join => session.project().is_some() && !session.is_comparing(),
            Self::Refit => {
                session.project().is_some_and(|project| project.keeps_layout)
                    && !session.is_comparing()
            }
            Self::WriteNames => session.names_to_write().is_some(),
            Self::Source | Self::Editor => session.readable().is_some(),
            Self::NextPlace | Self::PreviousPlace => session.reader().is_some(),
            Self::Back => session.can_go_back(),
            Self::Unfold => session.folded().is_some(),
            Self::Play => session.duration().is_some(),
            Self::Magnifier => session
                .panes()
                .any(|(_, pane, _)| pane.picture().is_some_and(|picture| picture.scene.is_none())),
            Self::FlyToSelection
            | Self::Keep
            | Self::Remove
            | Self::NewCloud
            | Self::ClearSelection => session.selected().is_some(),
            _ => session.project().is_some(),
        }
    }

    pub fn run(self, ctx: &Context, session: &Session, shell: &mut Shell) {
        match self {
            Self::Open => shell.dialog = Some(Dialog::file(Purpose::Open, session)),
            Self::SaveSpec => shell.dialog = Some(Dialog::file(Purpose::SaveSpec, session)),
            Self::SaveMap => shell.dialog = Some(Dialog::file(Purpose::SaveMap, session)),
            Self::Export => shell.dialog = Some(Dialog::file(Purpose::Export, session)),
            Self::CopyInvocation => {
                ctx.copy_text(draw_command(session).unwrap_or_default());
                shell.note = Some(
                    match session.needs_saved_map() {
                        true => {
                            "Copied. For these very names and places, save the map and copy again."
                        }
                        false => "Copied the command",
                    }
                    .into(),
                );
            }
            Self::Compare => {
                shell.dialog = Some(Dialog::compare(session));
                shell.act(Action::ListTags);
            }
            Self::LeaveComparison => shell.act(Action::LeaveComparison),
            Self::Join => shell.dialog = Some(Dialog::file(Purpose::Join, session)),
            Self::Refit => shell
                .actions
                .extend(session.project().map(|own| Action::Open(own.source.path.clone()))),
            Self::WriteNames => shell.dialog = Some(Dialog::WriteNames),
            Self::Source => shell.act(Action::ShowSource(session.reader().is_none())),
            Self::Editor => shell.act(Action::OpenInEditor),
            Self::NextPlace => shell.act(Action::Skip { forward: true }),
            Self::PreviousPlace => shell.act(Action::Skip { forward: false }),
            Self::Back => shell.act(Action::Back),
            Self::Unfold => shell.act(Action::Unfold),
            Self::Undo => shell.act(Action::Undo),
            Self::Redo => shell.act(Action::Redo),
            Self::Search => {
                (shell.hides_panels, shell.inspects) = (false, false);
                focus_field(ctx, results::search_id());
            }
            Self::Filter => ctx.memory_mut(|memory| memory.request_focus(toolbar::filter_id())),
            Self::Split => shell.act(Action::Split),
            Self::ResetView => shell.act(Action::ResetView),
            Self::FlyToSelection => shell.act(Action::FlyToSelection),
            Self::Magnifier => shell.magnifies = !shell.magnifies,
            Self::NextPreset => shell.act(Action::NextPreset),
            Self::Play => shell.act(Action::TogglePlaying),
            Self::Keep => shell.act(Action::Restrict(Restriction::Keep)),
            Self::Remove => shell.act(Action::Restrict(Restriction::Remove)),
            Self::NewCloud => shell.act(Action::Restrict(Restriction::NewCloud)),
            Self::ClearSelection => shell.act(Action::ClearSelection),
            Self::Panels => shell.hides_panels = !shell.hides_panels,
            Self::Theme => shell.act(Action::SetDark(!session.is_dark())),
            Self::Help => shell.shows_help = !shell.shows_help,
        }
    }
}

pub fn shortcut_text(ctx: &Context, command: Command) -> String {
    let shortcut = shortcuts(ctx).find(|(other, ..)| *other == command);
    shortcut
        .map(|(_, modifiers, key)| ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key)))
        .unwrap_or_default()
}

/// Reads the keys and dropped files of this frame. Fields, menus and dialogs keep their own keys.
pub fn handle(ctx: &Context, session: &Session, shell: &mut Shell) {
    let dropped: Vec<_> = ctx
        .input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    match dropped.as_slice() {
        [table] if session.could_join(table) => {
            shell.dialog = Some(Dialog::JoinOrOpen(table.clone()))
        }
        _ => shell.actions.extend(dropped.into_iter().map(Action::Open)),
    }
    if shell.dialog.is_some() || shell.shows_help || ctx.any_popup_open() {
        return;
    }
    let is_typing = ctx.egui_wants_keyboard_input();
    for (command, modifiers, key) in shortcuts(ctx) {
        let is_for_field = is_typing && (key == Key::Z || (!modifiers.command && key != Key::F1));
        // Escape also ends typing, which the field has yet to see.
        let is_pressed = |input: &mut InputState| match key {
            Key::Escape => input.key_pressed(key),
            _ => input.consume_key(modifiers, key),
        };
        if !is_for_field && ctx.input_mut(is_pressed) && command.is_available(session) {
            command.run(ctx, session, shell);
        }
    }
    if !is_typing && session.project().is_some() {
        navigate(ctx, session, shell);
    }
}

fn navigate(ctx: &Context, session: &Session, shell: &mut Shell) {
    let is_pressed = |modifiers, key| ctx.input_mut(|input| input.consume_key(modifiers, key));
    let mut gesture = |gesture| shell.act(Action::Navigate(session.active(), gesture));
    let arrows = [
        (Key::ArrowLeft, [1.0, 0.0]),
        (Key::ArrowRight, [-1.0, 0.0]),
        (Key::ArrowUp, [0.0, 1.0]),
        (Key::ArrowDown, [0.0, -1.0]),
    ];
    for (key, direction) in arrows {
        let travel = direction.map(|share| share * KEY_STEP);
        if is_pressed(Modifiers::SHIFT, key) {
            gesture(Gesture::Turn(travel.map(|points| points / 2.0)));
        } else if is_pressed(Modifiers::NONE, key) {
            gesture(Gesture::Pan(travel));
        }
    }
    for (key, factor) in
        [(Key::Plus, KEY_ZOOM), (Key::Equals, KEY_ZOOM), (Key::Minus, KEY_ZOOM.recip())]
    {
        if is_pressed(Modifiers::NONE, key) {
            gesture(Gesture::Zoom { at: session.pane().size().map(|side| side / 2.0), factor });
        }
    }
    let digits = [
        Key::Num1,
        Key::Num2,
        Key::Num3,
        Key::Num4,
        Key::Num5,
        Key::Num6,
        Key::Num7,
        Key::Num8,
        Key::Num9,
    ];
    let selected =
        digits.into_iter().zip(ViewKind::ALL).filter(|(key, _)| is_pressed(Modifiers::NONE, *key));
    shell.actions.extend(selected.map(|(_, kind)| Action::Show(*kind)));
}
