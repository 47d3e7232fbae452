//! The search box and its matches.

use eframe::egui::{Id, Key, Modifiers, Rect, Ui, Vec2, vec2};
use sylva_questions::Match;

use super::app::Shell;
use super::icons::Icon;
use super::row::{Row, is_gone, is_selected, rows};
use super::widgets::{field, hint, icon_button_at, link, sentence};
use crate::state::{Action, Edit, Found, Project, Session, Subject};

pub fn search_id() -> Id {
    Id::unique("search")
}

/// Returns the match that an arrow key has gone to.
pub fn search_box(ui: &mut Ui, session: &Session, shell: &mut Shell) -> Option<usize> {
    let matches = session.found().and_then(Result::ok).map_or(&[][..], |found| &found.matches);
    let current = matches.iter().position(|found| is_selected(session, &Subject::Item(found.item)));
    let has_focus = ui.memory(|memory| memory.has_focus(search_id()));
    let is_pressed =
        |key| has_focus && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    let wanted = match current {
        _ if is_pressed(Key::ArrowDown) => Some(current.map_or(0, |current| current + 1)),
        Some(current) if is_pressed(Key::ArrowUp) => current.checked_sub(1),
        _ => None,
    };
    shell
        .actions
        .extend(wanted.and_then(|index| Some(Action::Read(matches.get(index)?.item, None))));

    let mut query = session.query().to_owned();
    let response = ui
        .add(field(ui, search_id(), &mut query, "Search for a feature or a file"))
        .accessible_name("Search");
    let left_by = |key| response.lost_focus() && ui.input(|input| input.key_pressed(key));
    let clear =
        Rect::from_center_size(response.rect.right_center() - vec2(14.0, 0.0), Vec2::splat(22.0));
    if !query.is_empty()
        && (left_by(Key::Escape)
            || icon_button_at(ui, clear, Icon::Close, "Clear search", false).clicked())
    {
        query.clear();
    }
    if query != session.query() {
        shell.act(Action::Search(query));
    } else if current.is_some() {
        // Enter stays with the match that the arrows have chosen.
        return wanted;
    }
    if left_by(Key::Enter) {
        shell.act(Action::AcceptSearch);
    }
    wanted
}

pub fn show(
    ui: &mut Ui,
    session: &Session,
    project: &Project,
    wanted: Option<usize>,
    shell: &mut Shell,
) {
    let Found { matches, caveats, filtered_out } = match session.found() {
        None => return hint(ui, "Searching…"),
        Some(Err(reason)) => return hint(ui, reason),
        Some(Ok(found)) => found,
    };
    if matches.is_empty() && *filtered_out == 0 {
        return hint(ui, "Nothing matches. Try other words, or part of a name.");
    }
    caveats.iter().for_each(|caveat| hint(ui, &sentence(caveat)));
    if *filtered_out > 0 && link(ui, &format!("Show {filtered_out} that the filter hides")) {
        shell.act(Action::Edit(Edit::Filter(String::new())));
    }
    let height = |found: &Match| Row::TALL + if found.excerpt.is_some() { Row::LINE } else { 0.0 };
    rows(ui, "matches", matches.iter().map(height), wanted, |ui, index| {
        let found = &matches[index];
        let path = project.dataset.key(found.item);
        let names: Vec<&str> =
            found.owner.iter().chain(&found.symbol).map(String::as_str).collect();
        let place = if names.is_empty() { found.reason.clone() } else { names.join(".") };
        let value = Found::line(found).map(|line| format!(":{line}")).unwrap_or_default();
        let row = Row {
            detail: Some(&place),
            code: found.excerpt.as_ref().map(|excerpt| &*excerpt.text),
            value: &value,
            is_gone: is_gone(found.item, session, project),
            is_selected: is_selected(session, &Subject::Item(found.item)),
            ..Row::of_path(path)
        };
        if row.show(ui).on_hover_text(format!("{path}\n{}", found.reason)).clicked() {
            shell.act(Action::Read(found.item, None));
        }
    });
}
