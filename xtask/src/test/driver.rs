//! Everything that needs a binder driver, in one boot.

use std::time::Duration;

use anyhow::Result;

use super::tally::Tally;
use super::{demo, driver_targets, jni_warnings};
use crate::java::{self, Module};
use crate::job::Job;
use crate::machine::Machine;
use crate::outcome::Outcome;
use crate::progress;

/// Main classes that report as libtest does, each after the folder whose tests have it.
const JAVA_SUITES: &[(&str, &str)] = &[(
    "tests/conformance",
    "dev.ferrobinder.conformance.DriverSuite",
)];
const LIMIT: Duration = Duration::from_secs(10 * 60);

/// Judges how a job ended, and counts its tests.
type Judge = fn(&mut Tally, Outcome) -> Result<()>;

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let checks = build()?;
    let mut machine = Machine::with_driver()?;
    for (job, judge) in checks {
        let job = job.limit(LIMIT);
        let title = format!("Running {} on the driver", job.name);
        tally.attempt(|tally| progress::step(&title, || judge(tally, machine.capture(&job)?)));
    }
    Ok(())
}

fn build() -> Result<Vec<(Job, Judge)>> {
    let mut checks: Vec<(Job, Judge)> = Vec::new();
    for job in progress::step("Building the driver's Rust tests", driver_targets::build)? {
        checks.push((job, rust_tests));
    }
    for (folder, class) in JAVA_SUITES {
        let module = progress::step(&format!("Building {class}"), || {
            Module::build(folder, "test")
        })?;
        checks.push((java::checking_jni(module.main(class)?), java_tests));
    }
    checks.push((crate::demo::across_processes()?, demo::across_processes));
    Ok(checks)
}

fn rust_tests(tally: &mut Tally, outcome: Outcome) -> Result<()> {
    tally.add_libtest(outcome).map(drop)
}

fn java_tests(tally: &mut Tally, outcome: Outcome) -> Result<()> {
    jni_warnings::check(&tally.add_libtest(outcome)?)
}
