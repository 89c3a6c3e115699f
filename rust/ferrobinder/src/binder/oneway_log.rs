//! The log of oneway calls that failed, which their callers never hear of.
//!
//! A caller can make thousands fail each second, so the log has a ration.

use std::fmt;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const PERIOD: Duration = Duration::from_secs(10);
const LINES_PER_PERIOD: u32 = 10;

/// Methods are spread over several, so that one which keeps failing hides few others.
static RATIONS: Mutex<[Ration; 16]> = Mutex::new([Ration::UNUSED; 16]);

/// Logs that the oneway call `code` has failed, unless its ration is used up.
#[cold]
pub fn log_oneway_failure(descriptor: &str, code: u32, cause: &dyn fmt::Display) {
    let hash = (descriptor.bytes()).fold(code, |sum, byte| sum.wrapping_add(byte.into()));
    let mut rations = RATIONS.lock().unwrap_or_else(PoisonError::into_inner);
    let index = hash as usize % rations.len();
    let Some(left_out) = rations[index].take(Instant::now()) else {
        return;
    };
    // A logger may itself make a oneway call.
    drop(rations);
    let mut line = format!("oneway call {code} to `{descriptor}` failed: {cause}");
    if left_out > 0 {
        line += &format!(" ({left_out} earlier failures were not logged)");
    }
    if log::max_level() == log::LevelFilter::Off {
        // There is no logger, and nowhere left to report a failure to write.
        let _ = writeln!(io::stderr(), "ferrobinder: {line}");
    } else {
        log::error!("{line}");
    }
}

struct Ration {
    start: Option<Instant>,
    lines: u32,
    left_out: u32,
}

impl Ration {
    const UNUSED: Self = Self {
        start: None,
        lines: 0,
        left_out: 0,
    };

    /// If a line may be logged, returns how many have been refused since the last.
    fn take(&mut self, now: Instant) -> Option<u32> {
        if self.start.is_none_or(|start| now - start >= PERIOD) {
            (self.start, self.lines) = (Some(now), 0);
        }
        if self.lines == LINES_PER_PERIOD {
            self.left_out = self.left_out.saturating_add(1);
            return None;
        }
        self.lines += 1;
        Some(std::mem::take(&mut self.left_out))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn next_period_starts_with_the_count_of_what_was_left_out() {
        let (mut ration, start) = (Ration::UNUSED, Instant::now());
        assert_eq!((0..25).filter_map(|_| ration.take(start)).count(), 10);
        assert_eq!(ration.take(start + PERIOD / 2), None);
        assert_eq!(ration.take(start + PERIOD), Some(16));
        assert_eq!(ration.take(start + PERIOD), Some(0));
    }
}
