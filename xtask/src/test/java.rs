//! The Maven build, with its lints and tests.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::tally::Tally;
use super::{jni_warnings, rust};
use crate::job::Job;
use crate::{java, paths, progress};

const ANDROID_17: &str = "-Dandroid.version=17-robolectric-15733970";

pub(super) fn verify(tally: &mut Tally) -> Result<()> {
    test(tally, "Running the Java tests", &["verify"])
}

pub(super) fn android_17(tally: &mut Tally) -> Result<()> {
    let arguments = [ANDROID_17, "--projects=conformance", "--also-make", "test"];
    test(
        tally,
        "Running the bridge's suite on Android 17",
        &arguments,
    )
}

fn test(tally: &mut Tally, title: &str, arguments: &[&str]) -> Result<()> {
    rust::build()?;
    test_with(tally, title, java::maven()?.args(arguments)).map(drop)
}

/// Counts the tests that `maven` runs, and returns its output.
pub(super) fn test_with(tally: &mut Tally, title: &str, maven: Job) -> Result<String> {
    progress::step(title, || {
        // The report of a class that is gone would be counted for ever.
        reports()?.iter().try_for_each(fs::remove_file)?;
        let outcome = maven.arg("--fail-at-end").capture()?;
        for report in reports()? {
            *tally += Tally::of_surefire(&fs::read_to_string(&report)?)
                .with_context(|| format!("cannot read {}", report.display()))?;
        }
        let output = outcome.into_output()?;
        ensure!(tally.passed > 0, "Maven ran no test");
        jni_warnings::check(&output).map(|()| output)
    })
}

fn reports() -> Result<Vec<PathBuf>> {
    let mut reports = Vec::new();
    let gradle = paths::root().join("gradle");
    for module in fs::read_dir(paths::java())?.chain(fs::read_dir(gradle)?) {
        let directory = module?.path().join("target/surefire-reports");
        if directory.is_dir() {
            for entry in fs::read_dir(directory)? {
                reports.push(entry?.path());
            }
        }
    }
    reports.retain(|path| path.extension().is_some_and(|extension| extension == "xml"));
    Ok(reports)
}
