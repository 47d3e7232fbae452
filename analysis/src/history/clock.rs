//! Dates that can be believed.

use std::time::{SystemTime, UNIX_EPOCH};

use super::record::Record;

pub(super) const DAY: i64 = 86_400;
/// The start of 1972. Earlier dates come from clocks that were never set.
const EARLIEST: i64 = 730 * DAY;

/// Tells real dates from those of 1970 or the future.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    pub latest: i64,
}

impl Clock {
    pub fn new() -> Self {
        let now =
            SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |age| age.as_secs() as i64);
        // Whole days, so that a result holds for the rest of the day.
        Self { latest: (now / DAY + 3) * DAY }
    }

    /// When the change was written or, if that date is absurd, committed.
    pub fn written(self, record: &Record) -> Option<i64> {
        self.believe(record.author_time).or(self.believe(record.commit_time))
    }

    /// When the change was committed or, if that date is absurd, written.
    pub fn committed(self, record: &Record) -> Option<i64> {
        self.believe(record.commit_time).or(self.believe(record.author_time))
    }

    fn believe(self, time: i64) -> Option<i64> {
        (EARLIEST..=self.latest).contains(&time).then_some(time)
    }
}
