//! Wall time, CPU time and memory, reported as the peers report them.

use std::time::Instant;

use cpu_time::ProcessTime;
use serde::Serialize;
use serde_json::Value;

/// What a computation took. CPU time is that of all threads.
#[derive(Clone, Copy, Serialize)]
pub struct Seconds {
    pub wall_s: f64,
    pub cpu_s: f64,
}

impl Seconds {
    /// Prints a line of JSON: the object `figures`, with these times added.
    pub fn report(self, mut figures: Value) {
        figures["wall_s"] = self.wall_s.into();
        figures["cpu_s"] = self.cpu_s.into();
        println!("{figures}");
    }
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Seconds) {
    let (wall, cpu) = (Instant::now(), ProcessTime::now());
    let result = work();
    (result, Seconds { wall_s: wall.elapsed().as_secs_f64(), cpu_s: cpu.elapsed().as_secs_f64() })
}

/// The most memory that the process has held, where Linux's `/proc` tells.
pub fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 1000)
}
