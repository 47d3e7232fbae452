//! What is told about the selection.

use sylva_dataset::ItemId;
use sylva_questions::{Expert, Hotspot, LinkKind, LinkList};

use super::jobs::{Outcome, Same};
use super::scope::Scope;
use super::{Selected, Session};

/// As many as `sylva experts` and `sylva similar` give.
const ANSWERS: usize = 10;
const TOPICS: usize = 4;
const LISTED: usize = 200;

#[derive(Debug, Default)]
pub struct Details {
    /// The item's own heat, or the hottest of several items.
    pub hotspot: Option<Hotspot>,
    /// Its place among all hotspots that pass the filter, counted from 1, if it is near the top.
    pub hotspot_rank: Option<usize>,
    /// The largest topics and their shares, for one item.
    pub topic_mix: Vec<(usize, f32)>,
    pub links: Vec<LinkList>,
    pub experts: Vec<Expert>,
    /// Of several items the first, the most important first, and the number of all.
    pub members: Vec<ItemId>,
    pub member_count: usize,
}

impl Details {
    pub(super) fn gather((scope, selected): &(Same<Scope>, Same<Selected>)) -> Outcome<Self> {
        let index = &scope.index;
        let present = selected.items.intersection(&scope.present);
        let mut details = Self {
            experts: index.experts_of(&selected.items, ANSWERS).unwrap_or_default(),
            ..Self::default()
        };
        if let Some(item) = selected.item() {
            // A series also has the files that are long gone, which no one wants to be led to.
            let newest = scope.project.dataset.revisions().last();
            let living =
                newest.map_or_else(|| index.clone(), |newest| index.within(newest.present.clone()));
            let list = |&kind: &LinkKind| match kind {
                LinkKind::Similar => living.links_of_kind(item, kind, ANSWERS),
                _ => index.links_of_kind(item, kind, LISTED),
            };
            let lists = LinkKind::ALL.iter().map(list);
            details.links = lists.filter(|list| list.total + list.filtered_out > 0).collect();
            details.topic_mix = index.topic_mix(item, TOPICS);
            details.hotspot = index.hotspot_of(item);
        } else {
            details.members = index.by_importance(&present);
            details.member_count = details.members.len();
            details.members.truncate(LISTED);
            details.hotspot = index.within(present).hotspots(1).unwrap_or_default().pop();
        }
        details.hotspot.take_if(|_| !scope.is_newest());
        details.hotspot_rank = details.hotspot.as_ref().and_then(|own| {
            let all = index.hotspots(LISTED).ok()?;
            Some(1 + all.iter().position(|other| other.item == own.item)?)
        });
        Ok(details)
    }
}

impl Session {
    /// `None` until they are gathered.
    pub fn details(&self) -> Option<Result<&Details, &str>> {
        let ((scope, selected), details) = self.interaction.details.latest()?;
        (self.is_current(scope) && self.interaction.selected.as_ref() == Some(selected))
            .then_some(details)
    }
}
