//! Who worked on what, from which `player/experts.js` answers who knows it.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use sylva_dataset::{Contribution, Dataset, ItemId, Person};
use sylva_render::Baker;

use super::lists::{lists, numbers};

/// A share is stored in this many steps.
const STEPS: f32 = 16_000.0;
const DAY: i64 = 86_400;

pub(super) fn describe(dataset: &Dataset, baker: &mut Baker) -> Option<Value> {
    let authorship = dataset.authorship()?;
    let work = || dataset.items().ids().flat_map(|item| authorship.contributions(item));
    let logged = dataset.commit_log().map_or(&[][..], |log| log.people());
    let by_name: FxHashMap<&str, _> =
        logged.iter().map(|one| (&*one.name, one.last_commit)).collect();
    let mut last_seen: Vec<Option<i64>> =
        authorship.authors().iter().map(|name| by_name.get(&**name).copied().flatten()).collect();
    for one in work() {
        let last = &mut last_seen[one.author as usize];
        *last = one.last_changed.max(*last);
    }
    let latest = last_seen.iter().chain(by_name.values()).flatten().copied().max().unwrap_or(0);

    let steps = |share: f32| (share * STEPS).round() as u32;
    let recent_shares = |item: ItemId| {
        let work = authorship.contributions(item);
        let all = work.iter().map(|one| one.recent).sum::<f32>().max(f32::MIN_POSITIVE);
        work.iter().map(move |one| steps(one.recent / all))
    };
    // 0 is unknown.
    let age = |one: &Contribution| {
        one.last_changed
            .map_or(0, |time| (latest.div_euclid(DAY) - time.div_euclid(DAY) + 1) as u32)
    };
    let authors = |item| authorship.contributions(item).iter().map(|one| one.author);
    Some(json!({
        "names": authorship.authors(),
        "lastSeen": last_seen,
        "latest": latest,
        "absenceDays": Person::ABSENCE_DAYS,
        "steps": STEPS,
        "authors": lists(baker, dataset.items().ids().map(authors)),
        "commits": numbers(baker, work().map(|one| one.commits)),
        "shares": numbers(baker, work().map(|one| steps(one.share))),
        "recentShares": numbers(baker, dataset.items().ids().flat_map(recent_shares)),
        "ages": numbers(baker, work().map(age)),
    }))
}
