//! What a newcomer should know first, as `sylva overview` tells it.

use eframe::egui::{Label, RichText, Ui};
use sylva_dataset::counted;
use sylva_questions::{Overview, ProjectRisk, ProjectRiskKind};

use super::app::Shell;
use super::row::Row;
use super::widgets::{hint, percent, remark, section, sentence};
use crate::state::{Action, Project, Session, Subject};

const LISTED: usize = 3;

pub fn show(ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
    let Some(lists) = session.lists() else { return };
    let Some(overview) = lists.ok().and_then(|lists| lists.overview.as_ref()) else {
        return hint(
            ui,
            "Click something in a view or a list. It lights up everywhere, and its details appear here.",
        );
    };
    head(ui, overview, session, project);
    ui.spacing_mut().item_spacing.y = 0.0;
    if !overview.reading_order.is_empty() {
        section(ui, "Read first");
    }
    for file in &overview.reading_order {
        Row::of_path(&file.path)
            .select(ui, Subject::Item(file.item), session, shell)
            .on_hover_text(&file.path);
        remark(ui, &file.reason);
    }
    if !overview.risks.is_empty() {
        section(ui, "Risks");
    }
    overview.risks.iter().for_each(|risk| show_risk(ui, risk, session, project, shell));
    let folders: Vec<&str> = overview.set_aside.iter().take(LISTED).map(|one| &*one.path).collect();
    let set_aside = (!folders.is_empty()).then(|| {
        let more = if overview.set_aside.len() > LISTED { " and more" } else { "" };
        format!("set aside as vendored or generated: {}{more}", folders.join(", "))
    });
    if set_aside.is_some() || !overview.notes.is_empty() {
        section(ui, "Not covered");
        ui.add_space(4.0);
    }
    set_aside.iter().chain(&overview.notes).for_each(|note| remark(ui, &sentence(note)));
}

fn head(ui: &mut Ui, overview: &Overview, session: &Session, project: &Project) {
    ui.add_space(4.0);
    ui.add(Label::new(RichText::new(&overview.name).heading()).wrap());
    ui.spacing_mut().item_spacing.y = 2.0;
    if session.scope().is_some_and(|scope| scope.is_filtered()) {
        hint(ui, "Only what passes the filter.");
    }
    let source = counted(overview.source_files, &format!("source {}", project.dataset.unit()));
    hint(ui, &format!("{source}, {} of code", counted(overview.code_lines as usize, "line")));
    let languages = overview.languages.iter().take(LISTED);
    let languages: Vec<String> =
        languages.map(|one| format!("{} {}", one.language, percent(one.share as f32))).collect();
    if !languages.is_empty() {
        hint(ui, &languages.join(", "));
    }
    if let Some((commit, day)) = overview.commit.as_ref().zip(overview.date.as_ref()) {
        hint(ui, &format!("Commit {} of {day}", commit.get(..9).unwrap_or(commit)));
    }
}

fn show_risk(
    ui: &mut Ui,
    risk: &ProjectRisk,
    session: &Session,
    project: &Project,
    shell: &mut Shell,
) {
    let (value, is_path) = match risk.kind {
        ProjectRiskKind::Hotspot => ("hotspot", true),
        ProjectRiskKind::LostKnowledge => ("lost knowledge", true),
        ProjectRiskKind::BusFactor => ("bus factor", false),
        ProjectRiskKind::Cycle => ("cycle", false),
        _ => ("", false),
    };
    let path = risk.subject.trim_end_matches('/');
    let row =
        if is_path { Row::of_path(path) } else { Row { title: &risk.subject, ..Row::default() } };
    // Finding the items of a path reads every key, so it waits for the click.
    if (Row { value, ..row }).show(ui).on_hover_text(&risk.subject).clicked() {
        let items = project.dataset.select_path(path);
        let subject = match items.iter().next() {
            Some(item) if project.dataset.key(item) == path => Some(Subject::Item(item)),
            Some(_) => Some(Subject::Folder(path.into())),
            None if risk.kind == ProjectRiskKind::BusFactor => {
                let people = session.lists().and_then(|lists| lists.ok()?.people.as_ref().ok());
                let named = people.into_iter().flatten().find(|one| path.starts_with(&one.author));
                named.map(|person| Subject::Author(person.author.clone()))
            }
            None => None,
        };
        shell.actions.extend(subject.map(Action::Reveal));
    }
    remark(ui, &risk.reason);
}
