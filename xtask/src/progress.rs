//! Tells the user which step is running, on standard error.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

/// Two steps may run at once.
static SPINNERS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Runs `work` under a spinner, and leaves one line that says how it went.
pub(crate) fn step<T>(title: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let style = ProgressStyle::with_template("{spinner:>6} {msg} ({elapsed})")?;
    let spinner = SPINNERS
        .add(ProgressBar::new_spinner())
        .with_style(style)
        .with_message(title.to_owned());
    if spinner.is_hidden() {
        eprintln!("   ... {title}");
    }
    spinner.enable_steady_tick(Duration::from_millis(100));

    let start = Instant::now();
    let outcome = work();
    spinner.finish_and_clear();
    let verdict = if outcome.is_ok() { "ok" } else { "FAILED" };
    SPINNERS.suspend(|| eprintln!("{verdict:>6} {title} ({} s)", start.elapsed().as_secs()));
    outcome
}
