//! Checks what the demo prints.

use anyhow::{Result, bail};

use super::jni_warnings;
use super::tally::Tally;
use crate::beds::Bed;
use crate::java::Module;
use crate::outcome::Outcome;
use crate::{demo, java, progress};

const IN_PROCESS: &[&str] = &[
    "bound CalcService: dev.ferrobinder.sample.ICalc",
    "add(12, 12) = 24",
    "subtract(50, 12) = 38",
    "Rust called a Java listener on the thread calc-reporter: 50 - 12 = 38",
    "Java called a Rust listener, which recorded: 6 * 7 = 42",
    "add(2147483647, 1) threw java.lang.IllegalArgumentException: 2147483647 + 1 overflows",
    "the screen shows Progress(percent=100, primes=9592)",
    "bound NotesService: dev.ferrobinder.sample.Notes",
    "add(tea) = Note(id=1, text=tea)",
    "add(tea) threw Duplicate(id=1): note 1 says that already",
    "Rust streamed Note(id=2, text=milk)",
    "Rust streamed Note(id=1, text=tea)",
    "unbound",
];

/// A `*` stands for what differs from run to run.
const ACROSS_PROCESSES: &[&str] = &[
    "bound CalcService in process *, through a BinderProxy",
    "add(12, 12) = 24",
    "Rust called a Java listener on the thread binder-*: 50 - 12 = 38",
    "add(2147483647, 1) threw java.lang.IllegalArgumentException: 2147483647 + 1 overflows",
    "bound NotesService: dev.ferrobinder.sample.Notes",
    "add(tea) = Note(id=1, text=tea)",
    "add(tea) threw Duplicate(id=1): note 1 says that already",
    "Rust streamed Note(id=2, text=milk)",
    "Rust streamed Note(id=1, text=tea)",
    "the screen shows Connected(pid=*, isRebound=false)",
    "killing process *",
    "the client was told of the death, on its thread binder-*",
    "add(12, 12) threw android.os.DeadObjectException",
    "the screen shows Died",
    "bound CalcService in process *, through a BinderProxy",
    "add(12, 12) = 24",
    "the screen shows Connected(pid=*, isRebound=true)",
    "the screen shows Progress(percent=100, primes=168)",
    "the screen shows Progress(percent=*)",
    "counts open in Rust: 1",
    "the screen has left",
    "counts open in Rust: 0",
];

pub(super) fn in_process(_: &mut Tally) -> Result<()> {
    let job = java::checking_jni(demo::in_process()?);
    progress::step("Running the demo", || {
        jni_warnings::check(&check(job.capture()?, IN_PROCESS)?)
    })
}

/// ART's CheckJNI aborts where HotSpot's warns.
pub(super) fn check_on_art(app: &Module) -> Result<()> {
    let job = Bed::Art.main(app, demo::IN_PROCESS)?.limit(demo::LIMIT);
    progress::step("Running the demo on ART", || {
        check(job.capture()?, IN_PROCESS).map(drop)
    })
}

/// This demo runs without `-Xcheck:jni`, because Google's `BinderProxy` warns when it calls a dead
/// process.
pub(super) fn across_processes(_: &mut Tally, outcome: Outcome) -> Result<()> {
    check(outcome, ACROSS_PROCESSES).map(drop)
}

/// Returns the output of a demo that printed what it should.
fn check(outcome: Outcome, expected: &[&str]) -> Result<String> {
    let output = outcome.into_output()?;
    if let Some(line) = first_missing(&output, expected) {
        bail!("the demo did not print `{line}` in its turn:\n{output}");
    }
    Ok(output)
}

/// Other lines may come between the expected ones, since the JVM and the framework print too.
fn first_missing<'a>(output: &str, expected: &[&'a str]) -> Option<&'a str> {
    let mut lines = output.lines();
    let mut expected = expected.iter().copied();
    expected.find(|&wanted| !lines.any(|line| matches(line, wanted)))
}

fn matches(line: &str, pattern: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => line
            .strip_prefix(start)
            .is_some_and(|rest| rest.ends_with(end)),
        None => line == pattern,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_must_come_whole_and_in_order() {
        assert_eq!(first_missing("a\nnoise\nb\n", &["a", "b"]), None);
        assert_eq!(first_missing("b\na\n", &["a", "b"]), Some("b"));
        assert_eq!(first_missing("a = 240\n", &["a = 24"]), Some("a = 24"));
    }

    #[test]
    fn star_leaves_the_rest_of_the_line_checked() {
        assert!(matches("process 12 ends", "process * ends"));
        assert!(!matches("process 12 starts", "process * ends"));
        assert!(!matches("thread 12 ends", "process * ends"));
    }
}
